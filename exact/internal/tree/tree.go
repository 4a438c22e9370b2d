// Package tree is branch and price: it splits the domain until the bound of every piece falls below the target.
//
// The relaxation only suggests prices and where to branch. A node is closed when the bound that those prices give,
// in integers, is too low, and branching alone would end the search if the relaxation were no help at all.
package tree

import (
	"container/heap"
	"math"
	"sync"

	"toursolve/exact/internal/board"
	"toursolve/exact/internal/price"
	"toursolve/exact/internal/problem"
	"toursolve/exact/internal/relax"
)

// A Tree holds the open nodes of one part, for any number of workers.
type Tree struct {
	board   *board.Board
	history *history
	// twins is zero if every schedule counts, and not just one of those that are images of each other.
	twins       problem.Twins
	mostWaiting int

	mu      sync.Mutex
	root    *record
	waiting queue
	// taken holds the bound of each worker's node, which is open too.
	taken map[*Worker]int64
}

// A node is a domain still to be searched.
type node struct {
	// bound is times the scale.
	bound  int64
	depth  int
	limits *limits
	// affirmed holds the questions on the way here that were answered yes.
	affirmed []question
	// from is where its parent's relaxation left off.
	from *relax.Snapshot
	// branch and side made it from a parent of this estimated value; the root has none.
	branch      *branch
	side        int
	parentValue float64
	record      *record
}

// New returns a tree of just the root, whose relaxation goes on from a snapshot.
func New(b *board.Board, from *relax.Snapshot) *Tree {
	root := &node{bound: b.State().PriceBound, from: from, record: newRecord()}
	return &Tree{
		board: b, history: newHistory(b.Problem), twins: b.Problem.Twins(), mostWaiting: heldShares / (10 + 10*len(b.Problem.Groups)),
		root: root.record, waiting: queue{root}, taken: map[*Worker]int64{},
	}
}

// Waiting reports whether any node waits for a worker.
func (t *Tree) Waiting() bool {
	t.mu.Lock()
	defer t.mu.Unlock()
	return len(t.waiting) > 0
}

// Promising returns the domain of the waiting node with the greatest bound and its parent's relaxation, or else nil for that.
func (t *Tree) Promising() (problem.Domain, *relax.Snapshot) {
	d := t.board.State().Domain.Clone()
	t.mu.Lock()
	defer t.mu.Unlock()
	if len(t.waiting) == 0 {
		return d, nil
	}
	t.waiting[0].limits.apply(d)
	return d, t.waiting[0].from
}

const (
	// patience is how far a child's bound may be below the best node's, as a share of the gap, for its worker to dive.
	patience = 0.05
	// heldShares limits the open nodes' memory. Past so many itineraries in their snapshots, roughly, workers only dive.
	heldShares = 4_000_000
)

// exchange replaces a worker's node with its children, if any, and returns the next node to work on, if any.
// That is the first child unless its bound is well below the best one's, since it can go on from its parent's relaxation.
func (t *Tree) exchange(w *Worker, children []*node, target int64) *node {
	t.mu.Lock()
	defer t.mu.Unlock()
	var next *node
	for i, child := range children {
		if i == 0 && t.worthDiving(child, target) {
			next = child
		} else {
			heap.Push(&t.waiting, child)
		}
	}
	for next == nil && len(t.waiting) > 0 {
		index := 0
		if len(t.waiting) > t.mostWaiting {
			index = t.waiting.deepest()
		}
		if n := heap.Remove(&t.waiting, index).(*node); n.bound >= target {
			next = n
		}
	}
	delete(t.taken, w)
	if next != nil {
		t.taken[w] = next.bound
	}
	t.postBound()
	return next
}

func (t *Tree) worthDiving(child *node, target int64) bool {
	if len(t.waiting) == 0 || len(t.waiting) > t.mostWaiting {
		return true
	}
	top := t.waiting[0].bound
	return float64(top-child.bound) <= patience*float64(top-target)
}

// postBound posts the greatest bound of any open node.
func (t *Tree) postBound() {
	bound := int64(math.MinInt64 / 2)
	if len(t.waiting) > 0 {
		bound = t.waiting[0].bound
	}
	for _, taken := range t.taken {
		bound = max(bound, taken)
	}
	t.board.PostBound(price.Round(bound, t.board.Scale), t.Argue)
}

// A queue is a heap of nodes with the greatest bound first.
type queue []*node

func (q queue) Len() int      { return len(q) }
func (q queue) Swap(i, j int) { q[i], q[j] = q[j], q[i] }
func (q *queue) Push(n any)   { *q = append(*q, n.(*node)) }

func (q queue) Less(i, j int) bool {
	return q[i].bound > q[j].bound || q[i].bound == q[j].bound && q[i].depth > q[j].depth
}

func (q *queue) Pop() any {
	last := len(*q) - 1
	n := (*q)[last]
	(*q)[last], *q = nil, (*q)[:last]
	return n
}

func (q queue) deepest() (index int) {
	for i, n := range q {
		if n.depth > q[index].depth {
			index = i
		}
	}
	return index
}
