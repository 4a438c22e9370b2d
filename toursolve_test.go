package toursolve_test

import (
	"context"
	"errors"
	"math"
	"strings"
	"testing"
	"time"

	"toursolve"
	"toursolve/heuristics"
	"toursolve/internal/testkit"
	"toursolve/model"
	"toursolve/readers"
)

func load(t *testing.T, name string) *model.Instance {
	t.Helper()
	in, err := readers.Instance(name, readers.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return in
}

func solve(ctx context.Context, t *testing.T, in *model.Instance, options toursolve.Options) *model.Solution {
	t.Helper()
	solution, err := toursolve.Solve(ctx, in, options)
	if err != nil {
		t.Fatalf("%s: %v", in.Name, err)
	}
	return solution
}

// eachMethod runs a subtest for every method that is installed.
func eachMethod(t *testing.T, test func(t *testing.T, method string)) {
	for _, method := range toursolve.Methods() {
		t.Run(method, func(t *testing.T) {
			_, err := toursolve.Solve(t.Context(), testkit.Tiny(0), toursolve.Options{Method: method, Iterations: 1})
			testkit.Need(t, err)
			test(t, method)
		})
	}
}

func TestNoMethodContradictsBruteForce(t *testing.T) {
	eachMethod(t, func(t *testing.T, method string) {
		exact := method == "auto" || method == "milp"
		for seed := range uint64(100) {
			in := testkit.TinyVenues(seed)
			best, possible := testkit.BruteForce(in)
			got := solve(t.Context(), t, in, toursolve.Options{Method: method, Iterations: 2, Seed: int64(seed)})

			activities := 0
			for _, group := range in.Groups {
				activities += len(group.Activities)
			}
			optimum, proven := in.Profit(best...), got.Status == model.Optimal || got.Status == model.Infeasible
			for claim, holds := range map[string]bool{
				"it names its method and seed":      got.Method == method && got.Seed == int64(seed),
				"an exact method ends in a proof":   !exact || proven && got.Stop == model.Completed,
				"infeasible is true, and explained": got.Status != model.Infeasible || !possible && len(got.Conflict) > 0,
				"optimal is true":                   got.Status != model.Optimal || got.Profit == optimum && got.Bound == optimum,
				"the bound holds":                   !possible || got.Bound >= optimum,
				"the schedule is valid":             !got.HasSchedule() || len(model.Check(in, got.Schedule)) == 0,
				"all that is left out has a reason": !got.HasSchedule() || len(got.Schedule)+len(got.LeftOut) == activities,
			} {
				if !holds {
					t.Fatalf("%s, whose optimum is %v: it is false that %s: %+v", in.Name, optimum, claim, got)
				}
			}
		}
	})
}

func TestAStoppedSearchKeepsItsStart(t *testing.T) {
	in := load(t, "bench/instances/peak-12.json")
	start := solve(t.Context(), t, in, toursolve.Options{Method: "hgakv", Iterations: 50})
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	late, cancel := context.WithDeadline(t.Context(), time.Now())
	defer cancel()
	eachMethod(t, func(t *testing.T, method string) {
		for stop, ctx := range map[model.Stop]context.Context{model.Interrupted: cancelled, model.TimeLimit: late} {
			got := solve(ctx, t, in, toursolve.Options{Method: method, Start: start.Schedule})
			if got.Status != model.Feasible || got.Profit < start.Profit || got.Bound >= model.MaxMoney {
				t.Errorf("%s: %s with the profit %v and the bound %v, from %v", stop, got.Status, got.Profit, got.Bound, start.Profit)
			}
			if got.WarmStart == nil || got.WarmStart.Source != "given" || got.WarmStart.Profit != start.Profit {
				t.Errorf("%s: the warm start is %+v", stop, got.WarmStart)
			}
			if got.Stop != stop && method != "fcfs" { // which makes its one schedule regardless
				t.Errorf("stopped for %s, want %s", got.Stop, stop)
			}
		}
	})
}

func TestProgressOnlyImproves(t *testing.T) {
	in := load(t, "examples/khon-kaen.json")
	eachMethod(t, func(t *testing.T, method string) {
		last := model.Solution{Status: model.Unknown, Bound: model.MaxMoney}
		final := solve(t.Context(), t, in, toursolve.Options{Method: method, Iterations: 5, Progress: func(now model.Solution) {
			if now.Bound > last.Bound || last.HasSchedule() && now.Profit < last.Profit || now.Elapsed < last.Elapsed {
				t.Errorf("profit %v and bound %v came after %v and %v", now.Profit, now.Bound, last.Profit, last.Bound)
			}
			last = now
		}})
		if last.Status != final.Status || last.Profit != final.Profit || last.Bound != final.Bound {
			t.Errorf("progress ended at %v of %v, but the result is %v of %v", last.Profit, last.Bound, final.Profit, final.Bound)
		}
	})
}

func TestSolveRefuses(t *testing.T) {
	in := load(t, "examples/khon-kaen.json")
	for complaint, options := range map[string]toursolve.Options{
		`"simplex" is not a method`:          {Method: "simplex"},
		"is not a method for a warm start":   {WarmStart: "plan.json"},
		"must be 0 or more":                  {Threads: -1},
		"gap must be 0 or more":              {Gap: math.NaN()},
		"the population must be between":     {Parameters: &heuristics.Parameters{}},
		"the starting schedule is not valid": {Start: model.Schedule{{Group: 99}}},
	} {
		if _, err := toursolve.Solve(t.Context(), in, options); err == nil || !strings.Contains(err.Error(), complaint) {
			t.Errorf("got %v, want %q", err, complaint)
		}
	}

	in.Groups[0].Size = 0
	_, fromSolve := toursolve.Solve(t.Context(), in, toursolve.Options{})
	_, fromVerify := toursolve.Verify(in, nil)
	if !errors.As(fromSolve, &model.Faults{}) || !errors.As(fromVerify, &model.Faults{}) {
		t.Errorf("a malformed instance gave %v and %v", fromSolve, fromVerify)
	}
}

func TestVerifyOptimal(t *testing.T) {
	in := load(t, "examples/khon-kaen.json")
	best := solve(t.Context(), t, in, toursolve.Options{}).Schedule
	for name, c := range map[string]struct {
		schedule               model.Schedule
		valid, optimal, beaten bool
	}{
		"the best": {schedule: best, valid: true, optimal: true},
		"nil":      {valid: true, beaten: true},
		"doubled":  {schedule: append(best.Sorted(), best[0])},
	} {
		got, err := toursolve.VerifyOptimal(t.Context(), in, c.schedule, toursolve.Options{})
		if err != nil || got.Valid() != c.valid || got.Optimal() != c.optimal || got.Beaten() != c.beaten {
			t.Errorf("%s: %+v, %v", name, got, err)
		}
	}
}

func TestProgressHearsOfInfeasibilityBeforeItIsExplained(t *testing.T) {
	in := testkit.WithDeadline(testkit.Contended("shop", 1), 20*model.Hour)
	in.Serve = model.ServeAll
	var last model.Solution
	got, err := toursolve.Solve(t.Context(), in, toursolve.Options{Progress: func(s model.Solution) { last = s }})
	if err != nil || len(got.Conflict) == 0 || last.Status != model.Infeasible || last.Conflict != nil {
		t.Errorf("progress last heard %+v, and the result is %+v: %v", last, got, err)
	}
}
