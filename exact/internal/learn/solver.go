// Package learn searches for a schedule that earns a target, and learns a clause from every dead end.
//
// It is lazy clause generation: all variables are integers, a literal is a bound on one, and each propagator
// can name the literals behind what it concluded. An activity has a start, an end, a boolean for being served and
// one for each option; two activities that can meet have a boolean for each order. Clauses and edges tie these
// together, tours keep each stint to the itineraries that are worth enough, ledgers share out the profit that
// may be lost, and businesses keep their visits apart. The search decides only booleans.
package learn

import (
	"cmp"
	"math/bits"
	"math/rand/v2"
	"slices"

	"toursolve/exact/internal/price"
	"toursolve/exact/internal/problem"
	"toursolve/exact/internal/proof"
)

// An Outcome says why Search returned.
type Outcome int

const (
	// Paused means that the budget is used up. Searching again goes on from there.
	Paused Outcome = iota
	// Found comes with a schedule that earns the target.
	Found
	// Exhausted proves that the domain has no such schedule.
	Exhausted
)

// A Solver keeps what it has learnt from one search to the next. The same calls always give the same results.
type Solver struct {
	p *problem.Problem
	trail
	ranking
	analysis
	formulation

	clauses   []clause
	arena     []literal // where the next clauses' literals go
	watches   [][]watch // by view
	edges     []edge
	edgesFrom [][]arc   // by view
	edgesIf   [][]int32 // by view
	sums      []sum
	ledgers   [ledgerCount]ledger
	margins   []oldMargin

	agenda     agenda
	propagated int // how many events have been propagated
	// conflict is literals that hold but cannot all hold.
	conflict []literal

	target    int64
	exhausted bool
	hint      []problem.Visit
	random    *rand.Rand

	work, conflicts, restarts int64
	nextRestart, nextForget   int64

	// journal is nil unless a proof is wanted.
	journal *journal

	reason []literal
	tourScratch
	businessScratch
}

// Suits reports whether the search can take a problem. It sees a free order only through pairs of visits,
// which say nothing of what the journeys cost, or of a detour that saves time.
func Suits(p *problem.Problem) bool {
	return !slices.ContainsFunc(p.Groups, func(g problem.Group) bool { return g.Free && (!g.Direct || g.Pays()) })
}

// New returns a solver for the schedules in a domain of a problem that suits it.
// It keeps the steps of a proof in the spool, unless that is nil.
func New(p *problem.Problem, d problem.Domain, seed uint64, spool *proof.Spool) *Solver {
	s := &Solver{p: p, random: rand.New(rand.NewPCG(seed, 0)), nextForget: forgetEvery, journal: newJournal(p, spool)}
	s.increment = 1
	s.target, _ = p.ProfitRange()
	s.formulate(d)
	return s
}

// Size estimates how many variables New would make.
func Size(p *problem.Problem, d problem.Domain) int {
	size, pairs := 3*len(p.Activities)+d.Alive(), 0
	for _, b := range p.Businesses {
		alive := 0
		for _, o := range b.Options {
			if !d.Starts[o].Empty() {
				alive++
			}
		}
		pairs += alive * (alive - 1)
	}
	for _, g := range p.Groups {
		if g.Free {
			pairs += int((g.End - g.First) * (g.End - g.First))
		}
	}
	return size + min(pairs, len(p.Activities)*len(p.Activities))
}

// Work returns the work done so far, in rough nanoseconds that are the same on every run.
func (s *Solver) Work() int64 { return s.work }

// Restrict gives up for good the schedules outside a domain.
func (s *Solver) Restrict(d problem.Domain) {
	s.backtrack(0)
	s.restrict(d)
	s.wakeAll()
}

// Require gives up for good the schedules that earn less than the target.
func (s *Solver) Require(target int64) {
	if target <= s.target {
		return
	}
	if _, most := s.p.ProfitRange(); target > most {
		s.exhaustByPrices(nil, 1)
		return
	}
	s.backtrack(0)
	s.target = target
	s.wakeAll()
}

// Hint makes the search look near these visits first. They need not form a valid schedule.
func (s *Solver) Hint(visits []problem.Visit) {
	s.backtrack(0)
	s.hint = append(make([]problem.Visit, 0, len(visits)), visits...)
	s.followHint()
}

// Price lets the search prune by the bound of these prices, in place of any earlier ones.
func (s *Solver) Price(prices price.Prices, scale int64) {
	if s.exhausted {
		return
	}
	s.backtrack(0)
	s.openLedger(priced, prices, scale)
}

// Search looks for a schedule that earns the target.
// It pauses soon after it has done the given work.
func (s *Solver) Search(work int64) (Outcome, []problem.Visit) {
	limit := s.work + min(work, 1<<62)
	for !s.exhausted {
		if !s.propagate() {
			s.resolve()
			continue
		}
		switch {
		case !s.reviewed:
			s.reviewRoot()
		case s.work >= limit:
			return Paused, nil
		case s.conflicts >= s.nextRestart:
			s.restart()
		default:
			if visits, found := s.advance(); found {
				return Found, visits
			}
		}
	}
	s.backtrack(0)
	return Exhausted, nil
}

// resolve learns from the conflict, or notes that it leaves nothing to search.
func (s *Solver) resolve() {
	s.conflicts++
	top := s.conflictLevel()
	if top == 0 {
		s.exhaust()
		return
	}
	s.backtrack(top)
	s.learn()
	s.decay()
}

const restartUnit, forgetEvery = 25, 2000

func (s *Solver) restart() {
	s.restarts++
	s.nextRestart = s.conflicts + restartUnit*luby(s.restarts)
	s.backtrack(0)
	if s.conflicts >= s.nextForget {
		s.nextForget = s.conflicts + forgetEvery + s.conflicts/50
		s.forget()
	}
	s.followHint()
}

// luby returns the nth of 1, 1, 2, 1, 1, 2, 4, 1, ...
func luby(n int64) int64 {
	for n&(n+1) != 0 {
		n -= 1<<(bits.Len64(uint64(n))-1) - 1
	}
	return (n + 1) / 2
}

// advance takes one decision. Once every option is settled it tries all visits at their earliest starts,
// and either returns that schedule or deals with what is wrong with it.
func (s *Solver) advance() (visits []problem.Visit, found bool) {
	decision, ok := s.nextStart()
	if !ok {
		decision, ok = s.nextDecision()
	}
	if !ok {
		if crowd := s.findCrowd(); crowd != nil {
			decision, ok = s.separate(crowd)
		} else if hurried := s.findHurry(); hurried != nil {
			decision, ok = s.separate(hurried)
		} else if visits = s.earliestVisits(); s.p.Profit(visits) >= s.target {
			return visits, true
		} else {
			s.blameOptions()
		}
	}
	if ok {
		s.openLevel()
		s.imply(decision, cause{})
	} else {
		s.resolve()
	}
	return nil, false
}

func (s *Solver) earliestVisits() []problem.Visit {
	visits := make([]problem.Visit, 0, len(s.activities))
	for o := range s.options {
		if option := &s.options[o]; s.now.holds(option.taken) {
			visits = append(visits, problem.Visit{Option: int32(o), Start: problem.Tick(s.now[option.start])})
		}
	}
	slices.SortFunc(visits, func(v, w problem.Visit) int {
		return cmp.Or(cmp.Compare(s.options[v.Option].group, s.options[w.Option].group), cmp.Compare(v.Start, w.Start))
	})
	return slices.Clip(visits)
}

// blameOptions makes the whole choice of options the conflict. Only a ledger's rounding lets it come to this.
func (s *Solver) blameOptions() {
	s.conflict = s.conflict[:0]
	for o := range s.options {
		l := s.options[o].taken
		if s.now.fails(l) {
			l = l.not()
		}
		s.conflict = append(s.conflict, l)
	}
	if w := s.newFailure(); w != nil {
		w.Prices(nil, 1, false)
		w.Derive(proof.False).ByPrices()
	}
}
