package tree

import (
	"math"

	"toursolve/exact/internal/price"
	"toursolve/exact/internal/problem"
	"toursolve/exact/internal/proof"
)

// A record is what a proof needs of a node. There are none unless a proof is wanted.
type record struct {
	// bound, times the scale, is what the prices in the passage `priced` give. Both are set once the node is done.
	bound  int64
	priced proof.Passage
	// narrowed holds its fixing and, if that left a single schedule, why that is no better one.
	narrowed proof.Passage
	// The children answer no and yes to the question.
	question proof.Fact
	mirrors  []proof.Image
	children [2]*record
}

func newRecord() *record { return &record{bound: math.MaxInt64} }

// Argue is the [proof.Argument] for the tree's bound. It stops at any node whose own bound is below the goal.
func (t *Tree) Argue(o *proof.Output, goal int64) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.root.write(o, goal*t.board.Scale)
}

func (r *record) write(o *proof.Output, goal int64) {
	if o.Copy(r.priced); r.bound < goal {
		o.Derive(proof.False).ByPrices()
		return
	}
	if o.Copy(r.narrowed); r.children[1] != nil {
		o.Suppose(r.question)
		r.children[1].write(o, goal)
		o.CloseWithImages(r.mirrors)
		r.children[0].write(o, goal)
	}
}

// recordPrices begins the record of the node in hand, after whatever keepApart wrote.
func (w *Worker) recordPrices() {
	if w.steps != nil {
		w.steps.Quote(w.relaxation.Quote, w.scale)
		w.record = record{bound: w.relaxation.Bound, priced: w.tree.board.Spool.Store(w.steps)}
	}
}

// recordLoss says that the one schedule that is left of a node does not reach the target.
func (w *Worker) recordLoss(q price.Quote) {
	if w.steps != nil {
		w.steps.Quote(q, w.scale)
		w.steps.Derive(proof.False).ByPrices()
	}
}

// recordOverbooking says that it is no schedule.
func (w *Worker) recordOverbooking(business int32, at problem.Tick) {
	if w.steps != nil {
		w.steps.Derive(proof.False).ByEnergy(price.Price{Row: new(price.Instant(w.p, business, at)), Value: 1})
	}
}

func (w *Worker) recordBranch(q question, mirrors []mirror) {
	if w.steps == nil {
		return
	}
	w.record.question = q.fact(w.p)
	for _, m := range mirrors {
		w.record.mirrors = append(w.record.mirrors, proof.Image{Fact: m.fact(w.p), Swap: m.swap})
	}
}

// recordEnd completes the record of the node in hand, and gives its children theirs.
func (w *Worker) recordEnd(children []*node) {
	if w.steps == nil {
		return
	}
	w.record.narrowed = w.tree.board.Spool.Store(w.steps)
	for _, child := range children {
		child.record = newRecord()
		w.record.children[child.side] = child.record
	}
	w.tree.mu.Lock()
	defer w.tree.mu.Unlock()
	*w.node.record = w.record
}
