package tree

import (
	"sync"

	"toursolve/exact/internal/problem"
)

const (
	// priorWeight is how much experience of a branch the guess from its stake is worth.
	priorWeight = 0.5
	// A stake counts for at most so many gaps. A narrow gap often hangs on a cheap visit, while dear ones only tie.
	mostStake = 3
	// Each side counts as closing this share of the gap, so that one useless side does not hide the other.
	leastFall = 0.03
)

// A history holds pseudo-costs: how far branches have lowered the bound. It is safe for concurrent use.
type history struct {
	mu sync.Mutex
	// own is by kind, then option or activity, then side; its causes are the extents moved.
	own [kinds][][2]experience
	// all pools every branch; its causes are the extents moved, times their stakes.
	all experience
}

type experience struct{ fall, cause float64 }

func newHistory(p *problem.Problem) *history {
	h := &history{all: experience{fall: 1, cause: 20}}
	h.own[isServed], h.own[startsBy] = make([][2]experience, len(p.Activities)), make([][2]experience, len(p.Activities))
	h.own[takesOption] = make([][2]experience, len(p.Options))
	return h
}

func (h *history) of(b *branch, side int) *experience {
	if b.kind == takesOption {
		return &h.own[b.kind][b.option][side]
	}
	return &h.own[b.kind][b.activity][side]
}

func (h *history) record(b *branch, side int, fall float64) {
	h.mu.Lock()
	defer h.mu.Unlock()
	own := h.of(b, side)
	*own = experience{own.fall + fall, own.cause + b.moved[side]}
	h.all = experience{h.all.fall + fall, h.all.cause + b.moved[side]*b.stake}
}

// best returns the candidate that should lower the bound most on both sides, if there is any.
func (h *history) best(candidates []branch, gap float64) (best branch, ok bool) {
	h.mu.Lock()
	defer h.mu.Unlock()
	var most float64
	for _, b := range candidates {
		b.stake = 1 / (1/b.stake + 1/(mostStake*(gap+1)))
		score, guess := 1.0, b.stake*h.all.fall/h.all.cause
		for side, moved := range b.moved {
			own := h.of(&b, side)
			score *= moved*(own.fall+priorWeight*guess)/(own.cause+priorWeight) + leastFall*gap
		}
		if !ok || score > most {
			best, most, ok = b, score, true
		}
	}
	return best, ok
}
