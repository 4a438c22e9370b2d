package tree

import (
	"slices"

	"toursolve/exact/internal/problem"
)

// A mirror is the image of a branch's question among identical groups or businesses. Any schedule that says yes to it
// has an image that says yes to the question itself, so the side that says no to that says no to the mirror too.
// This is orbital branching (Ostrowski, Linderoth, Rossi and Smriglio 2011).
type mirror struct {
	question
	swap problem.Swap
}

// mirrors returns a question's images under the swaps that leave the questions affirmed so far as they are.
// Those that were denied do not matter: a proof derives their answers, and supposes only the others.
func (t *Tree) mirrors(q question, affirmed []question) (mirrors []mirror) {
	if t.twins.Groups == nil {
		return nil
	}
	p := t.board.Problem
	group, business := p.Activities[q.activity].Group, p.Options[q.option].Business
	businesses := []int32{business}
	if q.kind == takesOption {
		businesses = t.twins.Businesses[business]
	}
	for _, g := range t.twins.Groups[group] {
		for _, b := range businesses {
			swap := problem.Swap{Groups: [2]int32{group, g}, Businesses: [2]int32{business, b}}
			changed := func(yes question) bool {
				image := yes.under(p, swap)
				return image != yes && !slices.Contains(affirmed, image)
			}
			if image := q.under(p, swap); image != q && !slices.ContainsFunc(affirmed, changed) {
				mirrors = append(mirrors, mirror{image, swap})
			}
		}
	}
	return mirrors
}

func (q question) under(p *problem.Problem, swap problem.Swap) question {
	if q.activity = swap.Activity(p, q.activity); q.kind == takesOption {
		q.option = swap.Option(p, q.option)
	}
	return q
}
