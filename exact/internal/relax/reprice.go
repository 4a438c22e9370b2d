package relax

import (
	"toursolve/exact/internal/price"
	"toursolve/exact/internal/problem"
)

const (
	pricedEvery = 3               // rounds
	wholeEvery  = 2 * pricedEvery // rounds, of which one looks beyond the likely options
	// A group is restless while its best itinerary gains this share of a typical profit over those that it knew.
	restless = 0.003
)

// reprice adds the groups' best itineraries under the mix's prices. Most rounds ask only the restless groups,
// and so give no bound, unless it looks as if that would fall below the goal.
func (r *Relaxation) reprice(d problem.Domain) {
	m, a := r.mix, r.Appraiser
	whole := r.Likely.Starts == nil || r.Rounds%wholeEvery == 0
	if !whole {
		d = r.Likely
	}
	a.Begin(m.prices())
	for g := range r.known {
		r.known[g] = m.bestGain(g)
	}
	m.recentre()
	r.asked, r.resting = r.asked[:0], r.resting[:0]
	for g, restless := range r.restless {
		if restless {
			r.asked = append(r.asked, int32(g))
		} else {
			r.resting = append(r.resting, int32(g))
		}
	}
	r.ask(d, r.asked)
	hope := float64(a.Total)
	for _, known := range r.known {
		hope += known * float64(a.Scale)
	}
	all := r.Rounds%pricedEvery == 0 || hope < float64(r.Goal) || len(r.resting) <= len(r.known)/5
	if all {
		r.ask(d, r.resting)
	}
	if r.Priced = all && whole; !r.Priced {
		return
	}
	if bound := a.Finish(d); bound < r.Bound {
		r.Bound, r.Quote = bound, a.Quote()
	}
}

// ask adds some groups' best itineraries.
func (r *Relaxation) ask(d problem.Domain, groups []int32) {
	const rounding = 1e-4
	a := r.Appraiser
	worths := a.Appraise(d, groups, func(g int32) int64 {
		return int64(max((r.known[g]-rounding*r.p.TypicalProfit)*float64(a.Scale), -price.MaxTotal))
	})
	for _, g := range groups {
		worth := float64(worths[g]) / float64(a.Scale)
		r.known[g], r.restless[g] = worth, worth-r.known[g] > restless*r.p.TypicalProfit
		r.mix.offer(g, a.Itineraries[g])
	}
}
