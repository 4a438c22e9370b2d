// Package price turns prices on the businesses' time into proven bounds.
//
// Groups interact only through rows: limits that every schedule obeys. For any prices y ≥ 0 on rows,
//
//	Σ y × the row's limit + Σ over groups of (the best itinerary's profit less the prices it pays)
//
// is at least the profit of every schedule. Each bound in the engine comes from this formula, evaluated in
// integers, so no tolerance of whatever suggested the prices can fake a proof.
package price

import (
	"cmp"
	"slices"

	"toursolve/exact/internal/problem"
)

// NoOwner is the Owner of a row that treats all activities alike.
const NoOwner = -1

// A Row limits the weight of the visits that are at a business throughout the instants From..To.
//
// A visit of the Owner activity counts if it is there at any of those instants. That is valid because the
// activity is served at most once, and at such an instant all the other counted visits are present too.
type Row struct {
	Business int32
	problem.Span
	Owner int32
	// Weights gives each group's weight; nil means its load. No groups that fit in together weigh more than Limit.
	// They are bytes since fetching them is much of what pricing costs among hundreds of groups.
	Weights []uint8
	Limit   int32
}

// Instant returns the row that keeps a business from being overbooked at one instant.
func Instant(p *problem.Problem, business int32, t problem.Tick) Row {
	return Row{Business: business, Span: problem.Span{From: t, To: t}, Owner: NoOwner, Limit: p.Businesses[business].Room}
}

// Starts returns the starts at which a visit to an option of the row's business counts.
func (r *Row) Starts(o *problem.Option) problem.Span {
	if o.Activity == r.Owner {
		return problem.Span{From: r.From - o.Duration + 1, To: r.To}
	}
	return problem.Span{From: r.To - o.Duration + 1, To: r.From}
}

// Weight is what such a visit counts.
func (r *Row) Weight(o *problem.Option) int32 {
	if r.Weights == nil {
		return o.Load
	}
	return int32(r.Weights[o.Group])
}

// Compare orders rows by business, then time. Only identical rows compare equal.
func Compare(a, b *Row) int {
	switch {
	case a == b:
		return 0
	case a.Business != b.Business:
		return int(a.Business - b.Business)
	case a.From != b.From:
		return int(a.From - b.From)
	case a.To != b.To:
		return int(a.To - b.To)
	}
	return cmp.Or(int(a.Owner-b.Owner), int(a.Limit-b.Limit), slices.Compare(a.Weights, b.Weights))
}

// A Price is what one unit of weight in a row costs, in units of profit times a Tariff's Scale.
type Price struct {
	Row   *Row
	Value int64
}

// Prices are positive, and in the order of Compare. They are never changed once shared.
type Prices []Price

// Charged yields the prices that count. Any that would take Σ price × limit past MaxTotal count as 0,
// which is just another choice of prices.
func (ps Prices) Charged(yield func(Price) bool) {
	left := int64(MaxTotal)
	for _, price := range ps {
		if price.Value > 0 && price.Value <= left/int64(max(price.Row.Limit, 1)) {
			if left -= price.Value * int64(price.Row.Limit); !yield(price) {
				return
			}
		}
	}
}
