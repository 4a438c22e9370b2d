package price

import (
	"math"
	"slices"

	"toursolve/exact/internal/crew"
	"toursolve/exact/internal/itinerary"
	"toursolve/exact/internal/problem"
)

// NoSchedule is the bound of a domain in which some group has no itinerary.
const NoSchedule = itinerary.Impossible

// Unknown is the worth of a group that has not been appraised.
const Unknown = math.MaxInt64

// A Quote is prices, with what each group's best itinerary is worth under them, or more. It never changes.
type Quote struct {
	Prices Prices
	// Worths may be nil.
	Worths []int64
}

// An Appraiser evaluates the bound that prices give.
type Appraiser struct {
	*Tariff
	planner *itinerary.Planner
	// hands are by member of the crew. The first has planner and Tariff.
	hands []hand
	crew  *crew.Crew
	// Itineraries and worths hold each group's best under the prices last given.
	Itineraries [][]problem.Visit
	worths      []int64
	prices      Prices
}

// A hand is what one thread needs to appraise groups.
type hand struct {
	*itinerary.Planner
	tariff *Tariff
}

// NewAppraiser returns an appraiser whose prices and bounds are in units of profit times scale.
func NewAppraiser(p *problem.Problem, scale int64) *Appraiser {
	a := &Appraiser{
		Tariff: NewTariff(p, scale), planner: itinerary.New(p), crew: new(crew.Crew),
		worths: make([]int64, len(p.Groups)), Itineraries: make([][]problem.Visit, len(p.Groups)),
	}
	a.hands = []hand{{a.planner, a.Tariff}}
	return a
}

// Work is the effort that the caller's thread has spent so far, in rough nanoseconds.
func (a *Appraiser) Work() int64 { return a.planner.Work }

// Bound returns a value that no schedule in the domain earns more than, times Scale.
func (a *Appraiser) Bound(d problem.Domain, prices Prices) int64 {
	return a.appraise(d, Quote{Prices: prices})
}

// Quote returns the prices last given, with the worths behind their bound.
func (a *Appraiser) Quote() Quote {
	return Quote{a.prices, slices.Clone(a.worths)}
}

// appraise takes the worths from the quote, as far as it has them.
func (a *Appraiser) appraise(d problem.Domain, q Quote) int64 {
	a.Begin(q.Prices)
	copy(a.worths, q.Worths)
	return a.Finish(d)
}

// Begin sets prices, under which no group has been appraised yet.
func (a *Appraiser) Begin(prices Prices) {
	a.Set(prices)
	a.planner.Work += 20 * int64(len(prices))
	a.prices = prices
	for g := range a.worths {
		a.worths[g] = Unknown
	}
}

// Enlist lets so many members of a crew, the caller included, share the work of Appraise.
func (a *Appraiser) Enlist(c *crew.Crew, members int) {
	for a.crew = c; len(a.hands) < members; {
		a.hands = append(a.hands, hand{itinerary.New(a.p), a.view()})
	}
}

// Appraise finds the worths of some groups, with hints as for [itinerary.Planner.Best]. It returns those of all, by group.
func (a *Appraiser) Appraise(d problem.Domain, groups []int32, hint func(group int32) int64) []int64 {
	a.crew.Each(len(groups), func(member, i int) int64 { return a.plan(a.hands[member], d, groups[i], hint(groups[i])) })
	return a.worths
}

// plan appraises one group, and returns the work that took.
func (a *Appraiser) plan(h hand, d problem.Domain, group int32, hint int64) int64 {
	before := h.Work
	a.worths[group] = h.Best(group, d, h.tariff, hint)
	a.Itineraries[group] = h.Itinerary(a.Itineraries[group][:0])
	return h.Work - before
}

// Finish appraises the groups that are left, and returns the bound.
func (a *Appraiser) Finish(d problem.Domain) int64 {
	bound := a.Total
	for g := range int32(len(a.worths)) {
		if a.worths[g] == Unknown {
			a.plan(a.hands[0], d, g, itinerary.Impossible)
		}
		if a.worths[g] == itinerary.Impossible {
			return NoSchedule
		}
		// Raising a bound keeps it valid, and here keeps a sum of many huge losses from overflowing.
		bound = max(bound+a.worths[g], -2*MaxTotal)
	}
	return bound
}

// Round turns a bound into whole units of profit. Profits are whole, so it may round down.
func Round(bound, scale int64) int64 {
	if bound%scale < 0 {
		return bound/scale - 1
	}
	return bound / scale
}

// Fix narrows the domain to what a quote for it, or for a wider one, allows in a schedule that earns at least target,
// and reports whether anything is left. Long lists stay as they are.
// If regrets is not nil, it receives for each option how far taking it lowers the bound, times Scale.
func (a *Appraiser) Fix(d problem.Domain, q Quote, target int64, regrets []int64) bool {
	bound := a.appraise(d, q)
	if bound < target*a.Scale {
		return false
	}
	// The other groups earn at most their best, so no group may fall further short of its own than the slack.
	slack := bound - target*a.Scale
	for g, best := range a.worths {
		if a.p.Groups[g].Network == nil {
			continue
		}
		a.planner.Narrow(int32(g), d, a.Tariff, best-slack, regrets)
		for o, end := a.p.OptionsOf(int32(g)); o < end && regrets != nil; o++ {
			regrets[o] = best - regrets[o]
		}
	}
	return true
}
