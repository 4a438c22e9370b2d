package portfolio

import (
	"toursolve/exact/internal/board"
	"toursolve/exact/internal/lns"
	"toursolve/exact/internal/price"
	"toursolve/exact/internal/problem"
	"toursolve/exact/internal/relax"
	"toursolve/exact/internal/tree"
)

const (
	leastRootRounds = 40
	roundingEvery   = 16
	// With fewer options, a round is over before another thread is free.
	worthAssisting = 1000
	// Dives may start from the relaxation once its bound is within this share of the gap of where it would settle.
	roughTolerance = 0.3
	roughEvery     = 5 // rounds
)

// A pricer solves the root's relaxation, and then plants the tree.
type pricer struct {
	*part
	seed    uint64
	threads int

	// It is done when the bound is within tolerance, as a share of the gap, of where it would settle,
	// or after patience rounds for each group.
	tolerance float64
	patience  int

	relaxation     *relax.Relaxation
	rounder        *lns.Search
	domain         problem.Domain
	fixings        int
	rounds         int
	rough, settled *relax.Snapshot
}

func (m *pricer) share(state *board.State, goal Goal) float64 {
	switch {
	case m.tree != nil:
		return 0
	case goal == Prices: // no tree will make up for rough ones
		m.tolerance, m.patience = 0.001, 200
		return 4
	}
	// A tree takes over sooner where it can close the gap.
	m.tolerance, m.patience = 0.03+0.09*m.near(state), 25
	if m.root == nil && m.priced { // dives wait for it
		return 3 - 2*m.near(state)
	}
	return 1
}

func (m *pricer) step(budget int64) int64 {
	b, state := m.board, m.board.State()
	if m.relaxation == nil {
		m.relaxation, m.rounder, m.fixings = relax.New(b.Problem, b.Scale, m.seed), lns.New(b.Problem, b.Scale, m.seed), -1
		m.relaxation.Guess()
		if len(b.Problem.Options) >= worthAssisting {
			m.relaxation.Appraiser.Enlist(&m.crew, m.threads)
		}
	}
	r := m.relaxation
	work := func() int64 { return r.Work() + m.rounder.Work() }
	before := work()
	if state.Fixings != m.fixings {
		m.catchUp(&state)
	}
	for r.Bound >= state.Target*b.Scale && m.settled == nil && work()-before < budget {
		r.Round(state.Domain)
		if m.rounds++; m.shouldRound(&state) {
			tree.Round(r, m.rounder, b)
		}
		gap := float64(r.Bound)/float64(b.Scale) - float64(state.Profit())
		if m.rounds%roughEvery == 0 && m.rounds >= leastRootRounds/2 && r.Slack() <= roughTolerance*gap {
			m.rough = r.Save()
		}
		if m.rounds >= leastRootRounds && r.Rounds > 3 && r.Slack() <= m.tolerance*gap || m.rounds >= m.patience*len(b.Problem.Groups) {
			m.settled = r.Save()
		}
	}
	b.PostPrices(r.Quote, r.Bound)
	return work() - before
}

// shouldRound leaves a wide gap to the dives once they can start, since they round far better.
func (m *pricer) shouldRound(state *board.State) bool {
	switch {
	case len(m.board.Problem.Groups) == 1:
		return true
	case m.far(state) && m.rounds > roundingEvery:
		return m.rough == nil && m.rounds%(roundingEvery/2) == 0
	}
	return m.rounds%roundingEvery == 0
}

func (m *pricer) catchUp(state *board.State) {
	if m.fixings < 0 || !m.domain.Equal(state.Domain) {
		m.relaxation.Restrict(state.Domain)
	}
	m.domain, m.fixings, m.relaxation.Likely = state.Domain, state.Fixings, problem.Domain{}
	if state.Regrets != nil && m.far(state) {
		// Rounds that keep to the likely options give no bound, so they must be much quicker.
		if likely := price.Likely(m.board.Problem, m.board.Scale, state.Domain, state.Regrets); 2*likely.Alive() < state.Domain.Alive() {
			m.relaxation.Likely = likely
		}
	}
}

func (m *pricer) finish() {
	if m.priced, m.root = true, m.rough; m.settled != nil {
		m.tree, m.root, m.relaxation, m.rounder = tree.New(m.board, m.settled), m.settled, nil, nil
	}
}
