package tree

import (
	"math/rand/v2"
	"slices"

	"toursolve/exact/internal/board"
	"toursolve/exact/internal/lns"
	"toursolve/exact/internal/price"
	"toursolve/exact/internal/problem"
	"toursolve/exact/internal/relax"
)

const (
	mostLevels = 20
	// Each dive gives a level a few more rounds than the last, up to the most.
	firstLevelRounds, moreLevelRounds, mostLevelRounds = 4, 3, 13
	// Among many groups a careless dive is of little use, so the first is twice as careful, up to so many options.
	mostCarefulOptions = 20_000
	// A polish takes so many steps for each group, up to the most.
	polishSteps, mostPolishSteps = 10, 1500
	// Itineraries are held in order of their extent times a power of their profit, with some noise.
	profitPower, noise = 1.5, 0.3
)

// A Dive seeks a schedule down one path of a tree that it does not keep. It holds a few groups at a time to their
// weightiest itineraries, lets the others' prices settle around them, and in the end polishes the best that it has rounded.
type Dive struct {
	// Best is the best schedule of the dive in hand, or nil.
	Best []problem.Visit

	board      *board.Board
	relaxation *relax.Relaxation
	search     *lns.Search
	random     *rand.Rand

	// rounds are those of each level.
	rounds int
	domain problem.Domain
	// booked holds the loads of the held groups, by business.
	booked []problem.Profile
	held   []bool
	// free counts the other groups. The next rounding comes when there are no more than roundAt.
	free, roundAt int
	// until is the search's count of steps at which the polish ends, or 0 before it.
	until int64
}

// NewDive returns a dive that has yet to begin.
func NewDive(b *board.Board, seed uint64) *Dive {
	v := &Dive{
		board: b, relaxation: relax.New(b.Problem, b.Scale, seed), search: lns.New(b.Problem, b.Scale, seed),
		random: rand.New(rand.NewPCG(seed, 3)), rounds: firstLevelRounds - moreLevelRounds,
	}
	// A level then moves the prices further than a few ordinary rounds would follow.
	if v.relaxation.Hasty = len(b.Problem.Groups) >= manyGroups; v.relaxation.Hasty && len(b.Problem.Options) <= mostCarefulOptions {
		v.rounds += firstLevelRounds
	}
	return v
}

// Work is the effort spent so far, in rough nanoseconds.
func (v *Dive) Work() int64 { return v.relaxation.Work() + v.search.Work() }

// Begin starts anew, from a relaxation in a domain.
func (v *Dive) Begin(from *relax.Snapshot, d problem.Domain) {
	p := v.board.Problem
	v.Best, v.until, v.rounds = nil, 0, min(v.rounds+moreLevelRounds, mostLevelRounds)
	v.domain, v.booked, v.held, v.free = d.Clone(), make([]problem.Profile, len(p.Businesses)), make([]bool, len(p.Groups)), len(p.Groups)
	v.domain.Vacant, v.roundAt = make([][]problem.Span, len(p.Options)), v.free/2
	v.relaxation.Load(from)
	v.relaxation.Restrict(d)
}

// Step does about so much work, and reports whether there is more to do.
func (v *Dive) Step(budget int64) bool {
	switch r := v.relaxation; {
	case v.until > 0:
		if v.search.Run(budget) {
			v.Best = v.search.Best
			v.board.PostSchedule(v.Best)
		}
		return v.search.Steps < v.until
	case r.Bound == price.NoSchedule:
		return v.beginPolish()
	case r.Rounds < v.rounds:
		r.Round(v.domain)
	case !v.descend():
		return v.beginPolish()
	}
	return true
}

func (v *Dive) round() {
	p := v.board.Problem
	if visits := Round(v.relaxation, v.search, v.board); visits != nil && (v.Best == nil || p.Profit(visits) > p.Profit(v.Best)) {
		v.Best = visits
	}
}

// descend goes a level down, and reports whether any group could be held.
func (v *Dive) descend() bool {
	p, before := v.board.Problem, v.free
	if v.free <= v.roundAt {
		if v.round(); len(v.held) >= manyGroups { // roundings are then dear, and differ little
			v.roundAt /= 2
		}
	}
	shares := slices.DeleteFunc(v.relaxation.Shares(), func(s relax.Share) bool { return len(s.Visits) == 0 || v.held[s.Group] })
	for i := range shares {
		shares[i].Extent *= dearness(p, shares[i], profitPower) * (1 + noise*v.random.Float64())
	}
	slices.SortStableFunc(shares, weightiestFirst)
	for _, s := range shares {
		if (before-v.free)*mostLevels < len(v.held) && !v.held[s.Group] && !slices.ContainsFunc(s.Visits, v.overbooks) {
			v.hold(s)
		}
	}
	if v.free == before {
		return false
	}
	v.avoidBookings()
	v.relaxation.Restrict(v.domain)
	return true
}

func (v *Dive) overbooks(visit problem.Visit) bool {
	return len(v.vacant(visit.Option, problem.Span{From: visit.Start, To: visit.Start})) == 0
}

func (v *Dive) vacant(option int32, within problem.Span) []problem.Span {
	p := v.board.Problem
	o := &p.Options[option]
	return v.booked[o.Business].Vacant(o, p.Businesses[o.Business].Room, within, []problem.Span{})
}

// avoidBookings leaves the free groups only the starts at which they fit whole. Prices would let a part of one in.
func (v *Dive) avoidBookings() {
	for o, starts := range v.domain.Starts {
		if !starts.Empty() && !v.held[v.board.Problem.Options[o].Group] {
			v.domain.Vacant[o] = v.vacant(int32(o), starts)
		}
	}
}

func (v *Dive) hold(s relax.Share) {
	p := v.board.Problem
	v.held[s.Group], v.free = true, v.free-1
	for o, end := p.OptionsOf(s.Group); o < end; o++ {
		v.domain.Starts[o] = problem.Nothing
	}
	for _, visit := range s.Visits {
		o := &p.Options[visit.Option]
		v.domain.Must[o.Activity], v.domain.Starts[visit.Option] = true, problem.Span{From: visit.Start, To: visit.Start}
		v.booked[o.Business] = v.booked[o.Business].With(visit.Start, visit.Start+o.Duration, o.Load)
	}
}

// beginPolish reports whether there is a schedule to polish.
func (v *Dive) beginPolish() bool {
	if v.round(); v.Best == nil {
		return false
	}
	state, steps := v.board.State(), min(polishSteps*len(v.held), mostPolishSteps)
	v.search.Guide(state.Prices, state.Domain, state.Regrets)
	v.search.Polish(v.Best, steps)
	v.until = v.search.Steps + int64(steps)
	return true
}
