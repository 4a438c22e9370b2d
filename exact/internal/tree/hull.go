package tree

import "toursolve/exact/internal/problem"

// tieTolerance is the gap, in typical profits, within which a node would seldom lose anything by a split.
const tieTolerance = 0.02

// A Hull is a tree that finds where the schedules which reach the target lie, and not the best of them.
// Its board must be aimed. It has one worker, and proves no bound.
type Hull struct {
	*Worker
}

// NewHull takes over a tree that has had no worker.
func NewHull(t *Tree) Hull {
	t.twins = problem.Twins{}
	w := t.NewWorker(0)
	w.kept = make([]problem.Span, len(w.p.Options))
	for o := range w.kept {
		w.kept[o] = problem.Nothing
	}
	return Hull{w}
}

// Starts returns a span for each option that holds its start in every schedule which reaches the target.
func (h Hull) Starts() []problem.Span {
	open := h.tree.waiting
	if h.node != nil {
		open = append(open[:len(open):len(open)], h.node)
	}
	for _, n := range open {
		d := h.tree.board.State().Domain.Clone()
		n.limits.apply(d)
		h.keep(d)
	}
	return h.kept
}

func (w *Worker) keep(d problem.Domain) {
	for o, starts := range d.Starts {
		w.kept[o] = w.kept[o].Join(starts)
	}
}

// keeps reports whether the worker belongs to a hull, and has added its node to that in place of splitting it.
func (w *Worker) keeps(splittable bool) bool {
	if w.kept == nil {
		return false
	}
	for o, starts := range w.domain.Starts {
		if splittable && w.gap() > tieTolerance*w.p.TypicalProfit && !starts.Empty() && starts.Meet(w.kept[o]) != starts {
			return false
		}
	}
	w.keep(w.domain)
	return true
}
