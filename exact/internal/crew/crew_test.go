package crew

import (
	"slices"
	"sync"
	"testing"
)

func TestEveryIndexRunsOnceWhoeverJoins(t *testing.T) {
	var c Crew
	if c.Wanted() || c.Join(1) != 0 {
		t.Fatal("there is work before any loop")
	}
	for members := range 8 {
		runs, joined, helped := make([]int, 200), make(chan struct{}, 200), make([]int64, members+1)
		var others sync.WaitGroup
		own := int64(0)
		c.Each(len(runs), func(member, index int) int64 {
			if runs[index]++; member > 0 {
				joined <- struct{}{}
			} else if own++; index == 0 && members > 0 {
				for m := 1; m <= members; m++ {
					others.Go(func() { helped[m] = c.Join(m) })
				}
				<-joined
			}
			return 1
		})
		if slices.Min(runs) != 1 || slices.Max(runs) != 1 || c.Wanted() {
			t.Fatalf("with %d members the indices ran %v times", members, runs)
		}
		others.Wait()
		for _, work := range helped {
			own += work
		}
		if own != int64(len(runs)) {
			t.Fatalf("%d members report %d of %d units of work", members, own, len(runs))
		}
	}
}
