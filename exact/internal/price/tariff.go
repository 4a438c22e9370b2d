package price

import (
	"math/bits"
	"slices"
	"sort"

	"toursolve/exact/internal/itinerary"
	"toursolve/exact/internal/problem"
)

// MaxTotal limits Σ price × limit, which keeps every itinerary's value far from overflow.
const MaxTotal = 1 << 59

// A Tariff is the [itinerary.Offer] in which a visit gains its profit less the prices of the rows that it counts in.
type Tariff struct {
	// Scale is the fixed point: one unit of profit is worth this much.
	Scale int64
	// Total is Σ price × limit.
	Total int64

	p *problem.Problem
	// Each business's prices by their rows' first and last instants, and each activity's own.
	byFrom, byTo, owned [][]charge
	changes             []change
}

type charge struct {
	problem.Span
	owner int32
	// byLoad repeats that the row has no weights, which saves fetching it.
	byLoad bool
	value  int64
	row    *Row
}

// A change is a step in the price of a visit, as its start moves later.
type change struct {
	at problem.Tick
	by int64
}

// Scale returns a fixed point for prices that is fine, but leaves room for prices far above all profits.
func Scale(p *problem.Problem) int64 {
	least, most := p.ProfitRange()
	return 1 << max(0, min(30, 50-bits.Len64(uint64(most-least))))
}

// NewTariff returns a tariff without prices.
func NewTariff(p *problem.Problem, scale int64) *Tariff {
	return &Tariff{
		Scale: scale, p: p,
		byFrom: make([][]charge, len(p.Businesses)), byTo: make([][]charge, len(p.Businesses)),
		owned: make([][]charge, len(p.Activities)),
	}
}

// view returns a tariff that always charges the same, for another thread to read.
func (t *Tariff) view() *Tariff {
	view := *t
	view.changes = nil
	return &view
}

// Set replaces the prices.
func (t *Tariff) Set(prices Prices) {
	for _, lists := range [][][]charge{t.byFrom, t.byTo, t.owned} {
		for i := range lists {
			lists[i] = lists[i][:0]
		}
	}
	t.Total = 0
	for price := range prices.Charged {
		row := price.Row
		t.Total += price.Value * int64(row.Limit)
		c := charge{row.Span, row.Owner, row.Weights == nil, price.Value, row}
		t.byFrom[row.Business] = append(t.byFrom[row.Business], c)
		byTo := append(t.byTo[row.Business], c)
		i := len(byTo) - 1
		for ; i > 0 && byTo[i-1].To > c.To; i-- {
			byTo[i] = byTo[i-1]
		}
		byTo[i], t.byTo[row.Business] = c, byTo
		if row.Owner != NoOwner {
			t.owned[row.Owner] = append(t.owned[row.Owner], c)
		}
	}
}

// Pieces implements [itinerary.Offer].
func (t *Tariff) Pieces(option int32, within problem.Span, to []itinerary.Piece) []itinerary.Piece {
	o := &t.p.Options[option]
	gain, changes := o.Profit*t.Scale, t.changes[:0]
	if len(t.byFrom[o.Business]) > 0 {
		var paid int64
		paid, changes = t.priceChanges(o, within)
		gain -= paid
	}
	for _, open := range o.Starts {
		open = open.Meet(within)
		for !open.Empty() {
			for ; len(changes) > 0 && changes[0].at <= open.From; changes = changes[1:] {
				gain -= changes[0].by
			}
			piece := itinerary.Piece{Span: open, Gain: gain}
			if len(changes) > 0 {
				piece.To = min(open.To, changes[0].at-1)
			}
			to, open.From = append(to, piece), piece.To+1
		}
	}
	return to
}

// FareWeight implements [itinerary.Offer].
func (t *Tariff) FareWeight() int64 { return t.Scale }

// priceChanges returns what a visit pays at the first start of a span, and the changes from there on in order.
func (t *Tariff) priceChanges(o *problem.Option, within problem.Span) (paid int64, changes []change) {
	changes = t.changes[:0]
	// A row that ends before the span, or begins before it, is never covered.
	entering, leaving := t.byTo[o.Business], t.byFrom[o.Business]
	entering = entering[sort.Search(len(entering), func(i int) bool { return entering[i].To >= within.From }):]
	leaving = leaving[sort.Search(len(leaving), func(i int) bool { return leaving[i].From >= within.From }):]
	cost := func(c *charge) int64 {
		if c.To-c.From >= o.Duration || c.owner == o.Activity || c.From < within.From {
			return 0
		} else if c.byLoad {
			return c.value * int64(o.Load)
		}
		return c.value * int64(c.row.Weight(o))
	}
	for i, k := 0, 0; k < len(leaving); {
		var next change
		if i < len(entering) && entering[i].To-o.Duration <= leaving[k].From {
			next = change{entering[i].To - o.Duration + 1, cost(&entering[i])}
			i++
		} else {
			next = change{leaving[k].From + 1, -cost(&leaving[k])}
			k++
		}
		if next.at > within.To {
			break
		}
		if next.at <= within.From {
			paid += next.by
		} else if next.by != 0 {
			changes = append(changes, next)
		}
	}
	for _, c := range t.owned[o.Activity] {
		if c.row.Business == o.Business {
			starts, value := c.row.Starts(o), c.value*int64(c.row.Weight(o))
			changes = insert(insert(changes, change{starts.From, value}), change{starts.To + 1, -value})
		}
	}
	t.changes = changes
	return paid, changes
}

func insert(changes []change, c change) []change {
	i := len(changes)
	for i > 0 && changes[i-1].at > c.at {
		i--
	}
	return slices.Insert(changes, i, c)
}
