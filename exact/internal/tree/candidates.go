package tree

import (
	"cmp"
	"math"
	"slices"

	"toursolve/exact/internal/problem"
)

const (
	leastFraction = 0.01 // the relaxation is approximate, so less than this is noise
	tollWeight    = 0.9  // of a visit's price in its stake; the rest is its profit
	timeWeight    = 0.6  // of the stake in a branch on time, since a visit that is only moved loses little
)

// A use is a visit that the fractional schedule makes to some extent.
type use struct {
	problem.Visit
	extent float64
}

// candidates lists the branches that cut off the fractional schedule on both sides.
func (w *Worker) candidates() (list []branch) {
	for a := range w.uses {
		w.uses[a] = w.uses[a][:0]
	}
	for _, s := range w.relaxation.Shares() {
		for _, v := range s.Visits {
			if w.domain.Starts[v.Option].Has(v.Start) {
				a := w.p.Options[v.Option].Activity
				w.uses[a] = append(w.uses[a], use{v, s.Extent})
			}
		}
	}
	for a, uses := range w.uses {
		if len(uses) > 0 {
			list = w.branchesOn(int32(a), uses, list)
		}
	}
	return list
}

func (w *Worker) branchesOn(activity int32, uses []use, list []branch) []branch {
	var served, stake float64
	for _, u := range uses {
		served, stake = served+u.extent, stake+u.extent*w.stake(u.Visit)
	}
	stake /= served
	add := func(kind kind, option int32, yes float64) {
		if yes > leastFraction && yes < 1-leastFraction {
			list = append(list, branch{question: question{kind: kind, activity: activity, option: option}, moved: [2]float64{yes, 1 - yes}, stake: stake})
		}
	}
	if !w.domain.Must[activity] {
		add(isServed, 0, served)
	}
	slices.SortStableFunc(uses, func(x, y use) int { return cmp.Compare(x.Option, y.Option) })
	if uses[0].Option != uses[len(uses)-1].Option {
		taken := 0.0
		for i, u := range uses {
			if taken += u.extent; i+1 == len(uses) || uses[i+1].Option != u.Option {
				add(takesOption, u.Option, taken)
				taken = 0
			}
		}
	}
	if b, ok := w.timeBranch(uses, served); ok {
		b.activity, b.stake = activity, stake*timeWeight
		list = append(list, b)
	}
	return list
}

// stake guesses how much hangs on a visit, from its profit and from the price of the time that it takes.
func (w *Worker) stake(v problem.Visit) float64 {
	profit := float64(w.p.Options[v.Option].Profit)
	w.pieces = w.relaxation.Appraiser.Pieces(v.Option, problem.Span{From: v.Start, To: v.Start}, w.pieces[:0])
	w.work += 150
	toll := profit - float64(w.pieces[0].Gain)/float64(w.scale)
	return 1 + (1-tollWeight)*math.Abs(profit) + tollWeight*max(toll, 0)
}

// timeBranch splits an activity's starts at their mean. What a side moves counts by how far it has to go.
func (w *Worker) timeBranch(uses []use, served float64) (branch, bool) {
	var mean float64
	for _, u := range uses {
		mean += float64(u.Start) * u.extent / served
	}
	b := branch{question: question{kind: startsBy, instant: problem.Tick(mean + 1e-6)}}
	for _, u := range uses {
		duration := float64(w.p.Options[u.Option].Duration)
		if u.Start <= b.instant {
			b.moved[0] += u.extent * min(1, float64(b.instant+1-u.Start)/duration)
		} else {
			b.moved[1] += u.extent * min(1, float64(u.Start-b.instant)/duration)
		}
	}
	ok := b.moved[0] > 0 && b.moved[1] > 0
	b.moved[1] += max(0, 1-served)
	return b, ok
}
