// Package relax finds good prices, and a fractional schedule to go with them, without an LP solver.
//
// It is column and row generation on the linear relaxation, by the augmented Lagrangian method. Each group holds a
// blend of itineraries, and each row's price is its last price plus a spring that the blend's overload stretches.
// A round adds the groups' best itineraries and the rows that the blend breaks, lets the groups shift towards what
// gains most, and keeps the resulting prices. Unlike a simplex method's duals, these move smoothly, so few rounds
// are needed, and a round costs no more than reading the matrix a few times.
package relax

import (
	"math"
	"slices"

	"toursolve/exact/internal/cuts"
	"toursolve/exact/internal/price"
	"toursolve/exact/internal/problem"
)

const (
	sweeps, moreSweeps = 8, 4 // over the groups, before and after new rows are added
	firstCuts          = 20   // rounds before the stronger rows are sought
	cutsEvery          = 3    // rounds between searches for them
	haste              = 3    // times as far, and as seldom, in hasty rounds
	memory             = 0.6  // of the last estimate in the next
)

// A Relaxation improves its prices round by round.
type Relaxation struct {
	// Quote has the best prices since the last Load or Restrict, and Bound is their bound, times the scale.
	price.Quote
	Bound int64
	// Rounds counts those since the last Restrict.
	Rounds int
	// Goal is a Bound below which the caller has no more need of rounds.
	Goal int64
	// Likely, unless it is zero, is a part of the domain to which most rounds keep. They are quicker, and give no bound.
	Likely problem.Domain
	// Priced means that the last round could have lowered Bound.
	Priced bool
	// Hasty rounds move the prices further and seek fewer rows. The prices are rougher, but sooner near where they belong.
	Hasty bool

	Appraiser *price.Appraiser

	p      *problem.Problem
	mix    *mix
	finder *cuts.Finder
	age    int // rounds, those before a Save included
	// estimate is a guess from below, in profit, at where Bound would settle.
	estimate float64
	rows     []*price.Row
	shares   []Share
	// By group: the gain of the best itinerary that it knows, and whether it is restless.
	known          []float64
	restless       []bool
	asked, resting []int32
}

// A Share is an itinerary that the fractional schedule follows to some extent. Its visits never change.
type Share struct {
	Group  int32
	Visits []problem.Visit
	Extent float64
}

// A Snapshot is a relaxation's state, to go on from later or elsewhere.
type Snapshot struct {
	shares []Share
	rows   []row
	prices price.Prices
	age    int
}

// New returns a relaxation without prices. Restrict must come before the first round.
func New(p *problem.Problem, scale int64, seed uint64) *Relaxation {
	r := &Relaxation{p: p, mix: newMix(p, scale, seed), finder: cuts.NewFinder(p), Appraiser: price.NewAppraiser(p, scale)}
	r.finder.Known, r.known, r.restless = r.mix.covers, make([]float64, len(p.Groups)), make([]bool, len(p.Groups))
	return r
}

// Work is the effort spent so far, in rough nanoseconds.
func (r *Relaxation) Work() int64 { return r.mix.work + r.finder.Work + r.Appraiser.Work() }

// Save returns the current state.
func (r *Relaxation) Save() *Snapshot {
	return &Snapshot{slices.Clone(r.Shares()), slices.Clone(r.mix.rows), r.Prices, r.age}
}

// Load goes back to a saved state. Restrict must follow.
func (r *Relaxation) Load(s *Snapshot) {
	m := r.mix
	r.Prices, r.age, m.rows = s.prices, s.age, append(m.rows[:0], s.rows...)
	for b := range m.rowsAt {
		m.rowsAt[b] = m.rowsAt[b][:0]
	}
	m.listRows(0)
	for g := range m.columns {
		m.columns[g] = m.columns[g][:0]
	}
	for _, share := range s.shares {
		m.add(share.Group, share.Visits, share.Extent)
	}
}

// Restrict moves to another domain: it evaluates the prices there, and hands the extent of each itinerary
// outside it to its group's best.
func (r *Relaxation) Restrict(d problem.Domain) {
	r.Rounds = 0
	r.Bound = r.Appraiser.Bound(d, r.Prices)
	if r.Quote = r.Appraiser.Quote(); r.Bound == price.NoSchedule {
		return
	}
	for g := range int32(len(r.p.Groups)) {
		r.restless[g] = true
		columns, n, left := r.mix.columns[g], 0, 1.0
		for j := range columns {
			if d.Allows(r.p, g, columns[j].visits) {
				left -= columns[j].extent
				columns[n], columns[j] = columns[j], columns[n]
				n++
			}
		}
		r.mix.columns[g] = columns[:n]
		r.mix.work += 20 * int64(len(columns))
		r.mix.offer(g, r.Appraiser.Itineraries[g]).extent += max(left, 0)
		if d.Allows(r.p, g, nil) { // without it, prices soar where most groups can have nothing
			r.mix.offer(g, nil)
		}
	}
}

// Round does one round in the domain last given to Restrict.
func (r *Relaxation) Round(d problem.Domain) {
	m := r.mix
	every := cutsEvery
	if m.stiffness = r.stiffness(); r.Hasty {
		m.stiffness, every = haste*m.stiffness, haste*every
	}
	m.weigh(0)
	m.balance(sweeps)
	r.finder.Reset()
	for _, s := range r.Shares() {
		r.finder.Add(s.Visits, s.Extent)
	}
	r.rows = r.finder.Overloads(r.rows[:0])
	if r.age++; r.age > firstCuts && r.age%every == 0 {
		r.rows = r.finder.Cuts(r.rows)
	}
	m.addRows(r.rows)
	m.balance(moreSweeps)

	profit, overload := m.value()
	if r.Rounds++; r.Rounds == 1 {
		r.estimate = profit - overload
	}
	r.estimate = memory*r.estimate + (1-memory)*(profit-overload)
	r.reprice(d)
}

// stiffness starts high, to get prices off the ground and to answer a change of domain, and then falls so that
// they settle. The more groups there are, the less any one should move them.
func (r *Relaxation) stiffness() float64 {
	const first = 0.05
	last := 1.2 / float64(len(r.p.Groups)+4)
	return last*(1+2*math.Pow(0.85, float64(r.Rounds))) + max(0, first-last)*math.Pow(0.99, float64(r.age))
}

// Shares returns the fractional schedule, by group. The next call overwrites it.
func (r *Relaxation) Shares() []Share {
	r.shares = r.shares[:0]
	for g, columns := range r.mix.columns {
		for _, c := range columns {
			if c.extent > 1e-7 {
				r.shares = append(r.shares, Share{int32(g), c.visits, c.extent})
			}
		}
	}
	return r.shares
}

// Slack is how far Bound might yet fall, in profit.
func (r *Relaxation) Slack() float64 {
	return float64(r.Bound)/float64(r.Appraiser.Scale) - r.estimate
}
