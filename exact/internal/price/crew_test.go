package price_test

import (
	"slices"
	"sync"
	"testing"

	"toursolve/exact/internal/crew"
	"toursolve/exact/internal/enginetest"
	"toursolve/exact/internal/itinerary"
	"toursolve/exact/internal/price"
	"toursolve/exact/internal/problem"
	"toursolve/internal/testkit"
)

func TestACrewAppraisesAsOneThreadDoes(t *testing.T) {
	const members = 8
	for seed := range uint64(100) {
		p, r := problem.Compile(testkit.SomeDayRules(testkit.Crowded(seed, 8, 9), seed)), enginetest.Random(seed)
		scale, d, c := price.Scale(p), enginetest.Domain(r, p), new(crew.Crew)
		alone, together := price.NewAppraiser(p, scale), price.NewAppraiser(p, scale)
		together.Enlist(c, members)
		for range 3 {
			prices, groups := enginetest.Prices(r, p, scale), []int32{0, 1, 2, 3, 4, 5, 6, 7}
			alone.Begin(prices)
			together.Begin(prices)
			want := alone.Appraise(d, groups, func(int32) int64 { return itinerary.Impossible })
			// Each member that takes a group calls in the next, and waits until that one has taken one too.
			var taken, others sync.WaitGroup
			taken.Add(members)
			got := together.Appraise(d, groups, func(g int32) int64 {
				if taken.Done(); g+1 < members {
					others.Go(func() { c.Join(int(g + 1)) })
				}
				taken.Wait()
				return itinerary.Impossible
			})
			if others.Wait(); !slices.Equal(got, want) {
				t.Fatalf("seed %d: worths of %v, want %v", seed, got, want)
			}
		}
	}
}
