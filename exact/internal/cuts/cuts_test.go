package cuts_test

import (
	"fmt"
	"testing"

	"toursolve/exact/internal/cuts"
	"toursolve/exact/internal/enginetest"
	"toursolve/exact/internal/price"
	"toursolve/exact/internal/problem"
	"toursolve/internal/testkit"
)

// heaviest is the most that a row counts of any visits that fit in together, one for each of the groups from the given one on.
// A second visit of a group cannot count too, since it would overlap the first.
func heaviest(p *problem.Problem, row *price.Row, group int32, chosen []problem.Visit) int64 {
	if int(group) == len(p.Groups) {
		return 0
	}
	most := heaviest(p, row, group+1, chosen)
	for o, end := p.OptionsOf(group); o < end; o++ {
		for _, v := range enginetest.Visits(p, o) {
			if weight := enginetest.Weight(p, row, v); weight > 0 && enginetest.Fits(p, append(chosen, v)) {
				most = max(most, weight+heaviest(p, row, group+1, append(chosen, v)))
			}
		}
	}
	return most
}

func TestEveryRowHoldsForEveryScheduleAndBreaksTheSolution(t *testing.T) {
	kinds := map[string]int{}
	for seed := range uint64(400) {
		p, r := problem.Compile(testkit.Crowded(seed, 7, 7)), enginetest.Random(seed)
		finder := cuts.NewFinder(p)
		for range 3 {
			finder.Reset()
			extents := map[problem.Visit]float64{}
			for g := range int32(len(p.Groups)) {
				itineraries, left := enginetest.Itineraries(p, g, p.Domain()), 1.0
				for range min(len(itineraries), 4) {
					visits, extent := itineraries[r.IntN(len(itineraries))], left*(0.2+0.4*r.Float64())
					finder.Add(visits, extent)
					for _, v := range visits {
						extents[v] += extent
					}
					left -= extent
				}
			}
			for _, row := range finder.Cuts(finder.Overloads(nil)) {
				kinds[fmt.Sprintf("owner %v, weights %v", row.Owner != price.NoOwner, row.Weights != nil)]++
				if most := heaviest(p, row, 0, nil); most > int64(row.Limit) {
					t.Fatalf("seed %d: a schedule counts %d in %+v", seed, most, *row)
				}
				counted := 0.0
				for v, extent := range extents {
					counted += extent * float64(enginetest.Weight(p, row, v))
				}
				if counted <= float64(row.Limit) {
					t.Fatalf("seed %d: the solution counts only %v in %+v", seed, counted, *row)
				}
			}
		}
	}
	if len(kinds) < 4 /* instants and cliques, each by load and with knapsack weights */ {
		t.Errorf("not every kind of row was found: %v", kinds)
	}
	t.Log(kinds)
}

func TestOverloadsAreFoundJustWhereVisitsDoNotFit(t *testing.T) {
	for seed := range uint64(1000) {
		p, r := problem.Compile(testkit.Crowded(seed, 4, 7)), enginetest.Random(seed)
		finder := cuts.NewFinder(p)
		var schedule []problem.Visit
		for g := range int32(len(p.Groups)) {
			if itineraries := enginetest.Itineraries(p, g, p.Domain()); len(itineraries) > 0 {
				visits := itineraries[r.IntN(len(itineraries))]
				finder.Add(visits, 1)
				schedule = append(schedule, visits...)
			}
		}
		if rows := finder.Overloads(nil); enginetest.Fits(p, schedule) != (len(rows) == 0) {
			t.Fatalf("seed %d: %d overloads in %v", seed, len(rows), schedule)
		}
	}
}
