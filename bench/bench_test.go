package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"toursolve/internal/testkit"
	"toursolve/model"
	"toursolve/readers"
)

func answer(instance, name string, profit, bound, seconds float64) result {
	r := result{Instance: instance, Contender: name, Team: name, Status: model.Feasible, Profit: &profit, Bound: &bound, Seconds: seconds}
	if strings.HasPrefix(name, cpsat) {
		r.Team = cpsat
	}
	if profit == bound {
		r.Status = model.Optimal
	}
	return r
}

func sample() *book {
	return &book{results: []result{
		answer("flat-01", auto, 50, 50, 1),
		answer("flat-01", earlier, 50, 50, 0.95),
		answer("flat-01", "cpsat-carry-2", 50, 50, 6),
		answer("flat-01", "cpsat-path-2", 50, 50, 0.5),
		answer("flat-01", "cpsat-path-8", 40, 60, 0.4),
		answer("paper-16", auto, 100, 104, 10),
		answer("paper-16", autoLong, 102, 102, 30),
		answer("paper-16", "cpsat-carry-2", 102, 102, 4.5),
		answer("venue-06", auto, 100, 105, 10),
		answer("venue-06", "cpsat-carry-2", 100, 150, 10),
		answer("venue-06", "cpsat-path-2", 80, 112, 10),
	}}
}

func TestFiguresAndLosses(t *testing.T) {
	testkit.Same(t, [][]string{
		{"Proven by `auto`, of `paper`, `flat` and `peak`", "1 of 2"},
		{"Total time on those of them that CP-SAT proves", "11.00 s against 5.00 s on 2 instances: 2.20 of its time"},
		{"Their largest gap in 60 s", "none"},
		{"Gap above a third of CP-SAT's, of `venue`, `roam` and `rotation`", "venue-06"}, // 5% against 12%, from two runs' profit and bound
		{"Total time on what the earlier build proves within 1 s", "1.00 s against 0.95 s on 1 instances: 1.05 of its time"},
	}, figures(sample(), 10*time.Second))
	testkit.Same(t, []string{
		"`flat-01`: CP-SAT proves it in 0.50 s against our 1.00 s.",
		"`paper-16`: CP-SAT proves it in 4.50 s, where we leave a gap of 4.00%, and earns 102 against our 100.",
	}, losses(sample(), cpsat))
	testkit.Same(t, []string{"Proofs at which the earlier build is quicker by 0.1 s at most: 1."}, losses(sample(), earlier))
}

func TestTables(t *testing.T) {
	b := sample()
	proved := func(r result, checking float64, size int64) result {
		r.CheckSeconds, r.ProofBytes = checking, size
		return r
	}
	b.know(course{name: "optw-c101", known: result{Profit: new(320.0), Bound: new(320.0)}})
	b.results = append(b.results,
		proved(answer("flat-01", proof, 50, 50, 1.5), 0.25, 2e6), proved(answer("paper-16", proof, 100, 104, 10), 9, 7e6),
		answer("optw-c101", auto, 310, 341, 10),
		answer("jobshop-a@9", auto, 1, 1, 1), result{Instance: "jobshop-a@8", Contender: auto, Team: auto, Status: model.Infeasible, Seconds: 2},
		answer("jobshop-b@9", auto, 1, 1, 1), result{Instance: "jobshop-b@8", Contender: auto, Team: auto, Status: model.Unknown, Seconds: 10},
		answer("peak-200x400x6", auto, 100, 106, 10),
	)
	text := tables(b, settings{seed: 1, limit: 10 * time.Second}, nil)
	for _, want := range []string{
		"| CP-SAT | 1 of 1 | 1 of 1 | 0.00% | none | 0.50 s against 1.00 s on 1 |",
		"| `auto` | 0 of 1 | 0 of 1 | 4.00% | 4.00% (paper-16) | - |",
		"| `auto` | 0 of 1 | 0 of 1 | 10.00% | 10.00% (optw-c101) | - |",
		"| `auto` | 1 of 2 | b@8 | 4.00 s |",
		"| peak-200x400x6 | gap 6.00%, back in 10.00 s |",
		"| `paper` to `rotation` | 2 of 2 | 7.00 MB | 1 of 1 | 1.00 s | 1.50 s | 0.25 s | 2.00 MB |",
	} {
		if !strings.Contains(text, want) {
			t.Errorf("want %s in\n%s", want, text)
		}
	}
}

func TestLimits(t *testing.T) {
	for _, c := range []struct {
		team, instance string
		want           time.Duration
	}{
		{cpsat, "flat-01", 501 * time.Millisecond}, {cpsat, "venue-06", 10 * time.Second}, {cpsat, "peak-200x400x6", 0},
		{autoLong, "flat-01", 0}, {autoLong, "peak-19", time.Minute}, {autoLong, "venue-06", 0},
		{autoShort, "flat-01", 0}, {autoShort, shortInstance, time.Second}, {auto, "peak-200x400x6", 10 * time.Second},
		{proof, "flat-01", time.Minute}, {proof, "paper-16", 10 * time.Second}, {milp, "optw-c101", 0},
	} {
		if got := (contender{team: c.team}).limitOn(c.instance, 10*time.Second, sample()); got != c.want {
			t.Errorf("%s gets %v on %s, want %v", c.team, got, c.instance, c.want)
		}
	}
}

func TestFaults(t *testing.T) {
	t.Chdir(testkit.Path("."))
	courses, err := listCourses(settings{instances: "flat-0[1-6]", seed: keptSeed})
	testkit.Same(t, nil, err)
	boast := answer("flat-04", auto, 1, 70200, 1)
	boast.Status = model.Optimal
	b := book{results: []result{
		answer("flat-01", auto, 23000, 23399, 1),
		answer("flat-02", auto, 59671, 59671, 1),
		{Instance: "flat-03", Contender: milp, Status: model.Infeasible},
		boast,
		{Instance: "flat-05", Contender: milp, Status: model.Unknown},
		{Instance: "flat-06", Contender: milp, Status: model.Unknown, Fault: "no answer"},
	}}
	for _, c := range courses {
		b.know(c)
	}
	testkit.Same(t, []string{
		"flat-01, auto: its bound of 23399 is below the profit of 23400 from the reference",
		"flat-03, milp: it says infeasible, but the reference has a schedule",
		"flat-04, auto: it says optimal, but its profit is not its bound",
		"flat-06, milp: no answer",
		"flat-02, the reference: its bound of 59670 is below the profit of 59671 from auto",
	}, b.faults())
}

func TestEveryKeptInstanceIsRaced(t *testing.T) {
	t.Chdir(testkit.Path("."))
	courses, err := listCourses(settings{instances: "*-??", seed: keptSeed})
	testkit.Same(t, nil, err)
	var files []string
	for _, c := range courses {
		files = append(files, filepath.FromSlash(c.file))
	}
	kept, _ := filepath.Glob("bench/instances/*.json")
	testkit.Same(t, kept, slices.Sorted(slices.Values(files)))
}

func TestAShopIsRacedOnBothSides(t *testing.T) {
	folder := t.TempDir()
	for name, text := range map[string]string{
		"optima.csv": "file,jobs,machines,lower,upper\njsp/a,2,2,50,55\n", "openshop/optima.csv": "file,optimum\nb.txt,9\n", "optw/optima.csv": "file,optimum\nc.txt,7\n",
	} {
		file := filepath.Join(folder, name)
		testkit.Same(t, nil, errors.Join(os.MkdirAll(filepath.Dir(file), 0o777), os.WriteFile(file, []byte(text), 0o600)))
	}
	courses, err := publicCourses(folder)
	testkit.Same(t, nil, err)
	var b book
	for _, c := range courses {
		b.know(c)
	}
	testkit.Same(t, []string{"jobshop-a@49", "jobshop-a@55", "openshop-b@8", "openshop-b@9", "optw-c"}, b.instances(everything))
	b.results = append(b.results, answer("jobshop-a@49", auto, 4, 4, 1), result{Instance: "openshop-b@9", Contender: auto, Status: model.Infeasible})
	testkit.Same(t, []string{
		"jobshop-a@49, the reference: it says infeasible, but auto has a schedule",
		"openshop-b@9, auto: it says infeasible, but the reference has a schedule",
	}, b.faults())
}

func TestCheckSchedule(t *testing.T) {
	in, err := readers.Instance(testkit.Path("examples/khon-kaen.json"), readers.Options{})
	testkit.Same(t, nil, err)
	check := func(end string, profit float64) error {
		visits := `{"visits": [{"group": "g1", "activity": 1, "business": "b1", "start": "2:00", "end": "` + end + `"}]}`
		return checkSchedule(in, filepath.Join(t.TempDir(), "answer.json"), []byte(visits), profit)
	}
	testkit.Same(t, nil, check("4:00", 768))
	if check("4:00", 769) == nil || check("3:00", 768) == nil {
		t.Error("a wrong profit or an invalid schedule passed")
	}
}

func TestResultsSurviveARestart(t *testing.T) {
	b := sample()
	b.path = filepath.Join(t.TempDir(), "results", "race.jsonl")
	if err := b.add(answer("peak-01", milp, 1, 2, 3)); err != nil {
		t.Fatal(err)
	}
	again, err := openBook(b.path)
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(b.results, again.results, cmp.AllowUnexported(result{})); diff != "" {
		t.Error(diff)
	}
}

func TestPublishKeepsTheProseAndOtherRaces(t *testing.T) {
	path := filepath.Join(t.TempDir(), "benchmarks.md")
	add := func(label, text string, profit float64) error {
		return publish(path, label, text, rows(&book{results: []result{answer("flat-01", auto, profit, 2e6, 0.5)}}, label))
	}
	testkit.Same(t, nil, errors.Join(os.WriteFile(path, []byte("Prose.\n"), 0o600), add("a", "old\n", 1), add("b", "other\n", 2e6), add("a", "new\n", 1e6)))
	text, _ := os.ReadFile(path)
	testkit.Same(t, "Prose.\n\n<!-- bench a -->\nnew\n<!-- end of bench a -->\n\n<!-- bench b -->\nother\n<!-- end of bench b -->\n", string(text))
	text, _ = os.ReadFile(strings.TrimSuffix(path, "md") + "csv")
	testkit.Same(t, strings.Join(rowHeader, ",")+"\na,flat-01,auto,feasible,1000000,2000000,100.000,0.5,,,\nb,flat-01,auto,optimal,2000000,2000000,0.000,0.5,,,\n", string(text))
}

func TestAProofMustHoldAndShowWhatWasClaimed(t *testing.T) {
	t.Chdir(testkit.Path("."))
	a, b := arena{folder: t.TempDir()}, &book{path: filepath.Join(t.TempDir(), "race.jsonl")}
	testkit.Same(t, nil, a.prepare(t.Context(), nil))
	testkit.Same(t, nil, a.heat(t.Context(), generated("peak-03", 2), []contender{{name: proof, team: proof}}, time.Minute, b))
	r := b.best("peak-03", proof)
	if !r.proven() || r.Fault != "" || r.ProofBytes == 0 {
		t.Fatalf("got %+v", r)
	}
	r.Bound = new(*r.Bound - 1)
	for file, want := range map[string]string{filepath.Join(a.folder, "instance.json"): "shows only a bound", "bench/instances/paper-07.json": "was refused"} {
		if err := a.checkProof(t.Context(), file, &r); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", file, err, want)
		}
	}
}

func TestDrawnInstancesAreValidAndFollowTheSeed(t *testing.T) {
	t.Chdir(testkit.Path("."))
	texts := map[string]bool{}
	for seed := 2; seed < 6; seed++ {
		courses, err := listCourses(settings{instances: "shape-*,crowd-*", seed: seed})
		if err != nil {
			t.Fatal(err)
		}
		for _, c := range courses {
			if in := c.draw(); in.Validate() != nil || !reflect.DeepEqual(in, c.draw()) {
				t.Errorf("%s of seed %d is not valid, or not the same twice: %v", c.name, seed, in.Validate())
			}
			texts[fmt.Sprint(c.draw())] = true
		}
	}
	if want := 4 * (len(shapes) + 1); len(texts) != want {
		t.Errorf("%d different instances, want %d", len(texts), want)
	}
}
