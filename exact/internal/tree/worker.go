package tree

import (
	"slices"

	"toursolve/exact/internal/itinerary"
	"toursolve/exact/internal/lns"
	"toursolve/exact/internal/problem"
	"toursolve/exact/internal/proof"
	"toursolve/exact/internal/relax"
)

// A node is split once its bound is near where it would settle: within a share of its gap,
// since the rest cannot close it, and of a typical profit, since the open nodes' bounds are the result.
const (
	gapTolerance    = 0.7
	profitTolerance = 0.2
	// After the usual rounds the gap no longer matters, and after the most nothing does.
	leastRounds, usualRounds, mostRounds = 6, 24, 48
)

// A Worker solves the tree's nodes, one at a time.
type Worker struct {
	tree       *Tree
	p          *problem.Problem
	scale      int64
	relaxation *relax.Relaxation
	rounder    *lns.Search

	// node is the one in hand, or nil. Its bound improves with each round. Its domain is zero until the first.
	node   *node
	domain problem.Domain

	// steps is nil unless a proof is wanted. It holds those of the node that are not in its record yet.
	steps  *proof.Writer
	record record

	// kept is nil, except in a [Hull].
	kept []problem.Span

	uses   [][]use // by activity
	pieces []itinerary.Piece
	work   int64
}

// NewWorker returns a worker without a node.
func (t *Tree) NewWorker(seed uint64) *Worker {
	p, scale := t.board.Problem, t.board.Scale
	return &Worker{
		tree: t, p: p, scale: scale, relaxation: relax.New(p, scale, seed), rounder: lns.New(p, scale, seed),
		uses: make([][]use, len(p.Activities)), steps: t.board.NewWriter(),
	}
}

// Work is the effort spent so far, in rough nanoseconds.
func (w *Worker) Work() int64 { return w.work + w.relaxation.Work() + w.rounder.Work() }

// Busy reports whether the worker has a node in hand.
func (w *Worker) Busy() bool { return w.node != nil }

// target is the least bound, times the scale, that keeps a node open.
func (w *Worker) target() int64 { return w.tree.board.State().Target * w.scale }

// gap is how far the node's bound has to fall, in profit.
func (w *Worker) gap() float64 { return float64(w.node.bound-w.target()) / float64(w.scale) }

// Step does one round on the worker's node, taking one first if need be. It reports whether there was any.
func (w *Worker) Step() bool {
	if w.node == nil {
		if w.next(nil); w.node == nil {
			return false
		}
	}
	r := w.relaxation
	if w.domain.Starts == nil {
		w.begin()
	} else {
		r.Goal = w.target()
		r.Round(w.domain)
	}
	w.node.bound = min(w.node.bound, r.Bound)
	switch {
	case w.node.bound < w.target():
		w.noteFall()
		w.recordPrices()
		w.next(nil)
	case r.Priced && w.ripe():
		w.noteFall()
		w.recordPrices()
		w.next(w.split())
	}
	return true
}

// ripe reports whether a split would do more for the node than further rounds.
func (w *Worker) ripe() bool {
	r := w.relaxation
	if r.Rounds < leastRounds || r.Slack() > profitTolerance*w.p.TypicalProfit {
		return r.Rounds >= mostRounds
	}
	return r.Rounds >= usualRounds || r.Slack() <= gapTolerance*w.gap()
}

func (w *Worker) next(children []*node) {
	if w.node != nil {
		w.recordEnd(children)
	}
	w.node, w.domain = w.tree.exchange(w, children, w.target()), problem.Domain{}
	if len(children) > 0 && w.node == children[0] {
		w.node.from = nil // the relaxation is still at hand
	}
}

// begin sets up the node's domain and relaxation.
func (w *Worker) begin() {
	w.domain = w.inherited()
	keepApart(w.p, w.domain, w.steps)
	if w.node.from != nil {
		w.relaxation.Load(w.node.from)
	}
	w.relaxation.Restrict(w.domain)
}

// inherited returns what the board's fixing and the node's ancestors leave.
func (w *Worker) inherited() problem.Domain {
	d := w.tree.board.State().Domain.Clone()
	w.node.limits.apply(d)
	w.work += 1000 + 10*int64(len(w.p.Options))
	return d
}

// noteFall notes how far the node's branch lowered the bound.
func (w *Worker) noteFall() {
	if n := w.node; n.branch != nil {
		w.tree.history.record(n.branch, n.side, max(0, n.parentValue-w.estimate()))
	}
}

// estimate is where the node's bound would settle, in profit. A closed node's would have gone on falling a little.
func (w *Worker) estimate() float64 {
	target, gap := float64(w.target())/float64(w.scale), w.gap()
	if gap < 0 {
		return target - 0.2*(w.node.parentValue-target)
	}
	return target + gap - min(max(w.relaxation.Slack(), 0), gap)/2
}

// split rounds the relaxation into a schedule, narrows the node by its prices, and returns its children, if it needs any.
func (w *Worker) split() []*node {
	r, b := w.relaxation, w.tree.board
	Round(r, w.rounder, b)
	unfixed := w.domain.Clone()
	if !r.Appraiser.Fix(w.domain, r.Quote, b.State().Target, nil) {
		return nil
	}
	if w.steps != nil {
		w.steps.Narrow(unfixed, w.domain)
	}
	choice, ok := w.tree.history.best(w.candidates(), w.gap())
	if !ok {
		choice, ok = anyBranch(w.p, w.domain)
	}
	if w.keeps(ok) {
		return nil
	} else if !ok {
		w.settle()
		return nil
	}
	return w.children(choice)
}

// children returns the two sides of a branch, with the one that moves less first.
func (w *Worker) children(choice branch) []*node {
	n, mirrors := w.node, w.tree.mirrors(choice.question, w.node.affirmed)
	w.recordBranch(choice.question, mirrors)
	fixed, saved := narrowed(n.limits, w.inherited(), w.domain), w.relaxation.Save()
	children := make([]*node, 2)
	for side := range children {
		d, affirmed := w.domain.Clone(), n.affirmed
		if choice.apply(w.p, d, side); side == 1 {
			affirmed = append(slices.Clip(affirmed), choice.question)
		} else {
			for _, m := range mirrors {
				m.apply(w.p, d, side)
			}
		}
		children[side] = &node{
			bound: n.bound, depth: n.depth + 1, limits: narrowed(fixed, w.domain, d), affirmed: affirmed, from: saved,
			branch: &choice, side: side, parentValue: w.estimate(),
		}
	}
	if choice.moved[1] < choice.moved[0] {
		slices.Reverse(children)
	}
	return children
}

// settle ends a node that has at most one schedule.
func (w *Worker) settle() {
	a := w.relaxation.Appraiser
	if a.Bound(w.domain, nil) < w.target() {
		w.recordLoss(a.Quote())
		return
	}
	visits := slices.Concat(a.Itineraries...)
	if business, at, overbooked := w.p.Overbooks(visits); overbooked {
		w.recordOverbooking(business, at)
	} else if w.tree.board.PostSchedule(visits); w.p.Profit(visits)*w.scale < w.target() {
		w.recordLoss(a.Quote())
	}
}
