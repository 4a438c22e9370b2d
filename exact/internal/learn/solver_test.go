package learn

import (
	"math/rand/v2"
	"slices"
	"testing"

	"toursolve/exact/internal/enginetest"
	"toursolve/exact/internal/price"
	"toursolve/exact/internal/problem"
	"toursolve/internal/testkit"
	"toursolve/model"
)

const noSchedule = int64(worthless)

// climb raises the target past each schedule that the solver finds, checks them all, and returns the last.
func climb(t testing.TB, in *model.Instance, s *Solver, between func()) (best int64, visits []problem.Visit) {
	t.Helper()
	for best = noSchedule; ; between() {
		outcome, found := s.Search(20_000)
		switch outcome {
		case Exhausted:
			return best, visits
		case Found:
			check(t, in, s, found)
			best, visits = s.p.Profit(found), found
			s.Hint(found)
			s.Require(best + 1)
		}
	}
}

func check(t testing.TB, in *model.Instance, s *Solver, visits []problem.Visit) {
	t.Helper()
	if broken := model.Check(in, s.p.Schedule(visits)); len(broken) > 0 {
		t.Fatalf("%s: %v", in.Name, broken)
	}
	if s.p.Profit(visits) < s.target {
		t.Fatalf("%s: profit %d misses the target %d", in.Name, s.p.Profit(visits), s.target)
	}
}

func randomPrices(p *problem.Problem, random *rand.Rand, scale int64) (prices price.Prices) {
	for _, o := range p.Options {
		if o.Load > 0 && random.IntN(3) == 0 {
			at := o.Window().From + problem.Tick(random.Int32N(int32(o.Window().To+o.Duration-o.Window().From)))
			row := price.Instant(p, o.Business, at)
			prices = append(prices, price.Price{Row: &row, Value: 1 + random.Int64N(1+max(o.Profit, 0)*scale/int64(4*row.Limit))})
		}
	}
	return enginetest.Sorted(prices)
}

func TestOptimumMatchesBruteForce(t *testing.T) {
	for seed := range uint64(3000) {
		in := testkit.Tiny(seed)
		if seed%2 == 1 {
			in = testkit.TinyVenues(seed)
		}
		p, random := problem.Compile(testkit.SomeDayRules(in, seed)), rand.New(rand.NewPCG(seed, 1))
		if !Suits(p) {
			continue
		}
		want := noSchedule
		if schedule, ok := testkit.BruteForce(in); ok {
			want = int64(in.Profit(schedule...) / p.Step)
		}
		for _, withPrices := range []bool{false, true} {
			s := New(p, p.Domain(), seed, nil)
			got, _ := climb(t, in, s, func() {
				if withPrices && random.IntN(2) == 0 {
					s.Price(randomPrices(p, random, price.Scale(p)), price.Scale(p))
				}
			})
			if got != want {
				t.Fatalf("seed %d, prices %v: optimum %d, want %d", seed, withPrices, got, want)
			}
		}
	}
}

// shop returns a job shop in which two jobs take two machines in opposite orders, for one tick each.
func shop(deadline model.Time) *model.Instance {
	in := &model.Instance{Serve: model.ServeAll, Businesses: []model.Business{{Capacity: 1}, {Capacity: 1}}}
	for job := range 2 {
		group := model.Group{Size: 1, Finish: deadline}
		for _, machine := range []int{job, 1 - job} {
			group.Activities = append(group.Activities, model.Activity{Options: []model.Option{{Business: machine, Duration: 1, Latest: deadline}}})
		}
		in.Groups = append(in.Groups, group)
	}
	return in
}

func TestCycleOfOrdersFailsAtOnceOnALongHorizon(t *testing.T) {
	p := problem.Compile(shop(360_000_000))
	s := New(p, p.Domain(), 1, nil)
	// Each job's last visit comes before the other's first.
	for _, both := range s.pairs {
		if both.first == 1 {
			s.require(ground{}, both.inOrder)
		} else {
			s.require(ground{}, both.reversed)
		}
	}
	if outcome, _ := s.Search(1e6); outcome != Exhausted || s.Work() > 1e6 {
		t.Errorf("outcome %d after work %d, want a prompt proof", outcome, s.Work())
	}
}

func TestSameCallsGiveTheSameSearch(t *testing.T) {
	in := crowded(1)
	p := problem.Compile(in)
	first, second := New(p, p.Domain(), 7, nil), New(p, p.Domain(), 7, nil)
	_, want := climb(t, in, first, func() {})
	if _, got := climb(t, in, second, func() {}); !slices.Equal(got, want) || first.Work() != second.Work() {
		t.Errorf("%v after work %d, then %v after %d", want, first.Work(), got, second.Work())
	}
}
