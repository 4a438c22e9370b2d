package relax

import (
	"cmp"
	"slices"

	"toursolve/exact/internal/price"
	"toursolve/exact/internal/problem"
)

const (
	// First prices lie on a grid with at least so many instants to a visit, and one for so many options, up to the most.
	instantsEach, optionsEach, mostInstants = 3, 3, 150
	// A business gets them if it has so many options, and is asked for so many times its room. Elsewhere rounds do better.
	leastOptions, leastDemand = 30, 8
	// Groups flock to what earns most, so the best options are asked for so many times their even share.
	flocking = 3
)

// Guess gives a new relaxation first prices at the businesses that are swamped. It supposes that each activity spreads over its
// options and their windows, and prices a business's time at what the best guest for whom it then has no room would pay.
func (r *Relaxation) Guess() {
	m := r.mix
	for b := range int32(len(r.p.Businesses)) {
		m.guess(b)
	}
	m.listRows(0)
	m.weigh(0)
	r.Prices = m.prices()
}

// A bid is an option's claim on its business: what it pays for a unit of room and time, and its mean load over some hours.
type bid struct {
	rate, load float64
	hours      problem.Span
}

func (m *mix) guess(business int32) {
	b := &m.p.Businesses[business]
	bids, hours, durations, demand := make([]bid, 0, len(b.Options)), problem.Nothing, 0.0, 0.0
	for _, index := range b.Options {
		o := &m.p.Options[index]
		a, stay := &m.p.Activities[o.Activity], problem.Span{From: o.Window().From, To: o.Window().To + o.Duration - 1}
		room := float64(o.Load) * float64(o.Duration)
		share := room / float64(a.End-a.First)
		bids = append(bids, bid{float64(o.Profit) / room, share / float64(stay.To-stay.From+1), stay})
		hours, durations, demand = hours.Join(stay), durations+float64(o.Duration), demand+share
	}
	length := hours.To - hours.From + 1
	if len(bids) < leastOptions || demand < leastDemand*float64(b.Room)*float64(length) {
		return
	}
	slices.SortFunc(bids, func(x, y bid) int { return cmp.Compare(y.rate, x.rate) })
	every := max(1, length/mostInstants, min(problem.Tick(durations/float64(len(bids)))/instantsEach, optionsEach*length/problem.Tick(len(bids))))
	for t := hours.From + every/2; t <= hours.To; t += every {
		left := float64(b.Room)
		refused := slices.IndexFunc(bids, func(x bid) bool {
			if x.hours.Has(t) {
				left -= flocking * x.load
			}
			return left < 0
		})
		if m.work += 2 * int64(len(bids)); refused >= 0 && bids[refused].rate > 0 {
			centre := bids[refused].rate * float64(every) * float64(b.Room)
			m.rows = append(m.rows, row{Row: new(price.Instant(m.p, business, t)), centre: centre, temper: 1})
		}
	}
}
