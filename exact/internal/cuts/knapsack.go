package cuts

import (
	"cmp"
	"math"
	"slices"

	"toursolve/exact/internal/price"
	"toursolve/exact/internal/problem"
)

const (
	mostGuests   = 10 // that one knapsack row is fitted to
	mostSeatings = 300
	mostWeight   = 16 // of a guest; no limit or lifted weight then passes a byte
)

// knapsacks looks for instants at which a shared business has seats enough on average, but no mix of
// real seatings would do: three groups of 30 never share 80 seats.
func (f *Finder) knapsacks(business int32) {
	f.eachPeak(business, func(instant problem.Tick, _ float64) {
		row := price.Instant(f.p, business, instant)
		if v := f.knapsackRow(row, f.present(&row)); v.by > leastViolation {
			f.found = append(f.found, v)
		}
	})
}

// knapsackRow gives a row the whole weights that these guests violate most. Its limit is computed exactly,
// so the row is valid whatever weights the linear program suggests.
func (f *Finder) knapsackRow(row price.Row, guests []guest) violated {
	room := f.p.Businesses[row.Business].Room
	var extent, load float64
	var total int64
	for _, g := range guests {
		extent, load, total = extent+g.extent, load+g.extent*float64(g.load), total+int64(g.load)
	}
	if extent <= 1+leastViolation || 2*load <= float64(room) || total <= int64(room) {
		return violated{}
	}
	// Equal loads that divide the room, as where it counts groups, can always fill it.
	if room%guests[0].load == 0 && !slices.ContainsFunc(guests, func(g guest) bool { return g.load != guests[0].load }) {
		return violated{}
	}
	slices.SortStableFunc(guests, func(a, b guest) int { return cmp.Compare(b.extent*float64(b.load), a.extent*float64(a.load)) })
	guests = guests[:min(len(guests), mostGuests)]
	shares := f.deepestWeights(guests, room)
	if shares == nil {
		return violated{}
	}

	var best violated
	var weights []int32
	for denominator := 1; denominator <= mostWeight; denominator++ {
		trial, weighed := make([]int32, len(guests)), 0.0
		var seating price.Seating
		for i, g := range guests {
			trial[i] = int32(math.Floor(shares[i]*float64(denominator) + 1e-4))
			weighed += float64(trial[i]) * g.extent
			seating = seating.With(g.load, trial[i], room)
		}
		f.Work += 200
		if limit := seating.Heaviest(room); limit > 0 && weighed/float64(limit)-1 > best.by+1e-3 {
			best.by, weights = weighed/float64(limit)-1, trial
		}
	}
	if best.by > leastViolation {
		best.row = f.lift(row, guests, weights)
	}
	return best
}

// deepestWeights maximises the guests' weighted extent, over weights under which no seating weighs more than 1.
// It returns nil if that maximum is no violation.
func (f *Finder) deepestWeights(guests []guest, room int32) []float64 {
	f.packing.reset(guests)
	seatings := 0
	var seat func(next int, left, smallestOut int32, seated uint)
	seat = func(next int, left, smallestOut int32, seated uint) {
		f.Work += 5
		switch {
		case seatings >= mostSeatings:
		case next < len(guests):
			if load := guests[next].load; load <= left {
				seat(next+1, left-load, smallestOut, seated|1<<next)
			}
			seat(next+1, left, min(smallestOut, guests[next].load), seated)
		case left < smallestOut: // only full seatings matter
			f.packing.limit(seated)
			seatings++
		}
	}
	if seat(0, room, math.MaxInt32, 0); seatings >= mostSeatings {
		return nil
	}
	shares, weighed, work := f.packing.solve()
	if f.Work += 300 + work; weighed <= 1+leastViolation {
		return nil
	}
	return shares
}

// lift completes a row: each other group in turn gets the greatest weight that keeps every seating within the limit.
func (f *Finder) lift(row price.Row, guests []guest, weights []int32) price.Row {
	business := &f.p.Businesses[row.Business]
	row.Weights = make([]uint8, len(f.p.Groups))
	var seating price.Seating
	for i, g := range guests {
		row.Weights[g.group] = uint8(weights[i])
		seating = seating.With(g.load, weights[i], business.Room)
	}
	row.Limit = seating.Heaviest(business.Room)

	var others []*problem.Option
	for _, index := range business.Options {
		if o := &f.p.Options[index]; row.Weights[o.Group] == 0 && !row.Starts(o).Meet(o.Window()).Empty() {
			others = append(others, o)
		}
	}
	slices.SortStableFunc(others, func(a, b *problem.Option) int { return int(b.Load - a.Load) })
	for _, o := range others {
		if row.Weights[o.Group] == 0 {
			weight := row.Limit - seating.Heaviest(business.Room-o.Load)
			row.Weights[o.Group], seating = uint8(weight), seating.With(o.Load, weight, business.Room)
		}
	}
	f.Work += 300 + 60*int64(len(others))
	return row
}
