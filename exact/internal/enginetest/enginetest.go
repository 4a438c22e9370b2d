// Package enginetest holds what the engine's tests share: random prices and domains, and plain enumerations as oracles.
package enginetest

import (
	"math/rand/v2"
	"slices"
	"testing"

	"toursolve/exact/internal/price"
	"toursolve/exact/internal/problem"
	"toursolve/model"
)

// Random returns the generator of a test case.
func Random(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 99)) }

// Itineraries lists every itinerary of a group in the domain, with every start.
func Itineraries(p *problem.Problem, group int32, d problem.Domain) (all [][]problem.Visit) {
	g := p.Groups[group]
	var extend func(visits []problem.Visit, last *problem.Option)
	extend = func(visits []problem.Visit, last *problem.Option) {
		whole := !g.Whole || len(visits) == 0 || len(visits) == int(g.End-g.First)
		if whole && d.Allows(p, group, visits) && (last == nil || visits[len(visits)-1].Start+last.Duration <= last.Leave) {
			all = append(all, slices.Clone(visits))
		}
		for o, end := p.OptionsOf(group); o < end; o++ {
			next := &p.Options[o]
			ready := next.FromOrigin
			if last != nil {
				ready = visits[len(visits)-1].Start + last.Duration + p.Travel(last, next)
			}
			if slices.ContainsFunc(visits, func(v problem.Visit) bool {
				made := &p.Options[v.Option]
				return made.Activity == next.Activity || made.Once != problem.None && made.Business == next.Business ||
					g.Order.Before(int(next.Activity-g.First), int(made.Activity-g.First))
			}) {
				continue
			}
			for _, v := range Visits(p, o) {
				if v.Start >= ready && d.Starts[o].Has(v.Start) {
					extend(append(visits, v), next)
				}
			}
		}
	}
	extend(nil, nil)
	return all
}

// Visits lists the visits that an option's windows and closures allow.
func Visits(p *problem.Problem, option int32) (visits []problem.Visit) {
	for _, open := range p.Options[option].Starts {
		for start := open.From; start <= open.To; start++ {
			visits = append(visits, problem.Visit{Option: option, Start: start})
		}
	}
	return visits
}

// Schedules lists every schedule in the domain.
func Schedules(p *problem.Problem, d problem.Domain) [][]problem.Visit {
	schedules := [][]problem.Visit{nil}
	for g := range int32(len(p.Groups)) {
		var longer [][]problem.Visit
		for _, itinerary := range Itineraries(p, g, d) {
			for _, schedule := range schedules {
				if joined := slices.Concat(schedule, itinerary); Fits(p, joined) {
					longer = append(longer, joined)
				}
			}
		}
		schedules = longer
	}
	return schedules
}

// Fits reports whether the visits overbook no business.
func Fits(p *problem.Problem, visits []problem.Visit) bool {
	_, _, overbooked := p.Overbooks(visits)
	return !overbooked
}

// Weight is what a visit counts in a row, straight from the row's definition.
func Weight(p *problem.Problem, row *price.Row, v problem.Visit) int64 {
	o := &p.Options[v.Option]
	stay := problem.Span{From: v.Start, To: v.Start + o.Duration - 1}
	covers, touches := stay.Has(row.From) && stay.Has(row.To), !stay.Meet(row.Span).Empty()
	switch counts := covers || touches && o.Activity == row.Owner; {
	case o.Business != row.Business || !counts:
		return 0
	case row.Weights != nil:
		return int64(row.Weights[o.Group])
	}
	return int64(o.Load)
}

// Value is what visits earn, times the scale, less the prices that they pay.
func Value(p *problem.Problem, scale int64, prices price.Prices, visits ...problem.Visit) int64 {
	value := p.Profit(visits) * scale
	for _, v := range visits {
		for _, priced := range prices {
			value -= priced.Value * Weight(p, priced.Row, v)
		}
	}
	return value
}

// Prices draws prices on valid rows of every kind: instants and ranges, with and without an owner and weights.
func Prices(r *rand.Rand, p *problem.Problem, scale int64) (prices price.Prices) {
	for range min(r.IntN(12), 12*len(p.Options)) {
		o := &p.Options[r.IntN(len(p.Options))]
		window := o.Window()
		row := price.Instant(p, o.Business, window.From+problem.Tick(r.IntN(int(window.To-window.From+o.Duration))))
		row.To += problem.Tick(r.IntN(2) * r.IntN(int(o.Duration)+2))
		if r.IntN(2) == 0 {
			row.Owner = o.Activity
		}
		if r.IntN(2) == 0 {
			weigh(r, p, &row)
		}
		most := 1 + max(o.Profit, -o.Profit)*scale/int64(max(row.Limit, 1))
		prices = append(prices, price.Price{Row: &row, Value: 1 + r.Int64N(most)})
	}
	return Sorted(prices)
}

// Sorted puts prices in the order that a tariff needs.
func Sorted(prices price.Prices) price.Prices {
	slices.SortFunc(prices, func(a, b price.Price) int { return price.Compare(a.Row, b.Row) })
	return prices
}

// weigh gives a row random weights, and finds its limit by trying every set of groups.
func weigh(r *rand.Rand, p *problem.Problem, row *price.Row) {
	loads := make([]int32, len(p.Groups))
	row.Weights, row.Limit = make([]uint8, len(p.Groups)), 0
	for _, o := range p.Businesses[row.Business].Options {
		g := p.Options[o].Group
		loads[g], row.Weights[g] = p.Options[o].Load, uint8(r.Int32N(4))
	}
	for set := range 1 << len(p.Groups) {
		var load, weight int32
		for g := range p.Groups {
			if set>>g&1 == 1 {
				load, weight = load+loads[g], weight+int32(row.Weights[g])
			}
		}
		if load <= p.Businesses[row.Business].Room {
			row.Limit = max(row.Limit, weight)
		}
	}
}

// Domain draws a domain such as branching leaves; now and then, that of all schedules.
func Domain(r *rand.Rand, p *problem.Problem) problem.Domain {
	d := p.Domain()
	for range min(r.IntN(5), len(p.Options)) {
		o := r.IntN(len(p.Options))
		switch starts := &d.Starts[o]; r.IntN(4) {
		case 0:
			*starts = problem.Nothing
		case 1:
			starts.From += problem.Tick(r.IntN(4))
		case 2:
			starts.To -= problem.Tick(r.IntN(4))
		default:
			d.Must[p.Options[o].Activity] = true
		}
	}
	return d
}

// Check fails the test unless the visits are a valid schedule of the instance, by group and in order of time. It returns their profit.
func Check(t testing.TB, in *model.Instance, p *problem.Problem, visits []problem.Visit) model.Money {
	t.Helper()
	schedule := p.Schedule(visits)
	if broken := model.Check(in, schedule); len(broken) > 0 {
		t.Fatalf("%s: %s", in.Name, broken[0].Text)
	}
	if !slices.Equal(schedule, schedule.Chronological()) {
		t.Fatalf("%s: %v is not in order", in.Name, visits)
	}
	if profit := model.Money(p.Profit(visits)) * p.Step; profit != in.Profit(schedule...) {
		t.Fatalf("%s: the engine counts a profit of %v, the model %v", in.Name, profit, in.Profit(schedule...))
	}
	return in.Profit(schedule...)
}
