package portfolio

import (
	"math"
	"slices"

	"toursolve/exact/internal/board"
	"toursolve/exact/internal/crew"
	"toursolve/exact/internal/problem"
	"toursolve/exact/internal/relax"
	"toursolve/exact/internal/tree"
)

// A method is one way to make progress on a part. Work is in rough nanoseconds that are the same on every run.
type method interface {
	// share is how much of the part's time it should have now, next to the others; 0 if it has nothing to do.
	share(state *board.State, goal Goal) float64
	// step does about so much work, and returns how much it did. It alone runs without the portfolio's lock,
	// so it may use the board and the crew, but no other field of the part.
	step(budget int64) int64
	// finish updates the part after a step.
	finish()
}

// second is a second's work.
const second = 1e9

// A task is a method with its place in the queue.
type task struct {
	method
	running bool
	weight  float64 // its latest share
	pass    float64 // its work so far, over its weight
}

// A part is a problem with the methods at work on it.
type part struct {
	board        *board.Board
	hasFreeOrder bool
	tasks        []*task
	clock        float64 // the pass of the task last begun
	spent        int64
	// crew is the pricer and its assistants.
	crew crew.Crew

	// priced is set once there is a bound from the itineraries, and tree once the root's relaxation has settled.
	priced         bool
	tree           *tree.Tree
	neighbourhoods int64
	// root is the root's relaxation, once that is good enough to dive from.
	root *relax.Snapshot
	// improvedAt is how much had been spent when neighbourhood search last found a best schedule.
	improvedAt int64
}

func newPart(b *board.Board, threads int, seed uint64) *part {
	p := &part{board: b, hasFreeOrder: slices.ContainsFunc(b.Problem.Groups, func(g problem.Group) bool { return g.Free })}
	for i := range uint64(threads) {
		own, spare := seed+i<<32, i > 0
		p.add(&improver{part: p, seed: own, spare: spare})
		if !spare {
			p.add(&pricer{part: p, seed: own, threads: threads}, &fixer{part: p})
		} else {
			p.add(&assistant{part: p, member: int(i)})
		}
		p.add(&learner{part: p, seed: own, spare: spare}, &brancher{part: p, seed: own}, &diver{part: p, seed: own, spare: spare, promise: 1})
	}
	return p
}

func (p *part) add(methods ...method) {
	for _, m := range methods {
		p.tasks = append(p.tasks, &task{method: m})
	}
}

// next returns the task that is furthest behind its share, or nil if none can run.
func (p *part) next(state *board.State, goal Goal) (next *task) {
	if goal == Prices && p.tree != nil {
		return nil
	}
	for _, t := range p.tasks {
		if t.running {
			continue
		}
		if t.weight = t.share(state, goal); t.weight > 0 {
			// A task earns no credit while it has nothing to do.
			if t.pass = max(t.pass, p.clock); next == nil || t.pass < next.pass {
				next = t
			}
		}
	}
	return next
}

// begin returns the budget for a task's step. The first steps are short, since most small parts need no more.
func (p *part) begin(t *task) int64 {
	t.running, p.clock = true, t.pass
	return min(500_000, 20_000*int64(len(p.board.Problem.Groups))+p.spent/8)
}

func (p *part) end(t *task, work int64) {
	t.running, t.pass, p.spent = false, t.pass+float64(work)/t.weight, p.spent+work
	t.finish()
}

// open falls from 1 towards 0 as the tree closes the gap that the prices left. The other methods then give way to it.
func (p *part) open(state *board.State) float64 {
	left := float64(state.Bound-state.Profit()) / max(1, float64(state.PriceBound/p.board.Scale-state.Profit()))
	return math.Pow(min(1, left), 5)
}

// near falls from 1 as the gap among many groups grows to many whole visits, which no search for a proof can close.
func (p *part) near(state *board.State) float64 {
	const reach = 15
	if state.Best == nil || len(p.board.Problem.Groups) <= reach {
		return 1
	}
	visits := float64(state.Bound-state.Profit()) / p.board.Problem.TypicalProfit
	return max(0.02, math.Pow(reach/max(reach, visits), 4))
}

// far reports whether the gap is worth so many visits that nothing can be fixed, and only good prices lead to good schedules.
func (p *part) far(state *board.State) bool { return p.near(state) <= 1.0/16 }
