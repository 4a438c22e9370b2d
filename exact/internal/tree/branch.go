package tree

import (
	"toursolve/exact/internal/problem"
	"toursolve/exact/internal/proof"
)

// A branch splits a domain in two. Side 1 says yes to its question, and side 0 says no.
type branch struct {
	question
	// moved is how much of the fractional solution each side rules out.
	moved [2]float64
	// stake is a guess at what depends on it, for lack of experience.
	stake float64
}

// A question is about one activity. It has an option or an instant only if its kind speaks of one.
type question struct {
	kind     kind
	activity int32
	option   int32
	instant  problem.Tick
}

type kind int

const (
	isServed    kind = iota // is the activity served?
	takesOption             // is it served by this option?
	startsBy                // is it served, starting at this instant or before?
	kinds
)

func (q question) apply(p *problem.Problem, d problem.Domain, side int) {
	a := &p.Activities[q.activity]
	d.Must[q.activity] = d.Must[q.activity] || side == 1
	for o := a.First; o < a.End; o++ {
		switch starts := &d.Starts[o]; {
		case q.kind == startsBy && side == 1:
			starts.To = min(starts.To, q.instant)
		case q.kind == startsBy:
			starts.From = max(starts.From, q.instant+1)
		case q.kind == isServed && side == 0, q.kind == takesOption && (o == q.option) != (side == 1):
			*starts = problem.Nothing
		}
	}
}

// fact returns the one that holds on side 1.
func (q question) fact(p *problem.Problem) proof.Fact {
	switch q.kind {
	case isServed:
		return proof.OfActivity(proof.Visited, q.activity).Yes()
	case takesOption:
		return proof.OfOption(proof.Visited, p, q.option).Yes()
	default:
		return proof.OfActivity(proof.Start, q.activity).AtMost(int64(q.instant))
	}
}

// anyBranch splits a domain without regard to the relaxation. It fails only if the domain has at most one schedule.
func anyBranch(p *problem.Problem, d problem.Domain) (branch, bool) {
	var widest branch
	var width problem.Tick
	for a, activity := range p.Activities {
		alive := 0
		for o := activity.First; o < activity.End; o++ {
			starts := d.Starts[o]
			if starts.Empty() {
				continue
			}
			b := branch{question: question{kind: takesOption, activity: int32(a), option: o}, moved: [2]float64{1, 1}, stake: 1}
			if alive++; alive > 1 || !d.Must[a] {
				return b, true
			}
			if starts.To-starts.From > width {
				b.question = question{kind: startsBy, activity: int32(a), instant: (starts.From + starts.To) / 2}
				widest, width = b, starts.To-starts.From
			}
		}
	}
	return widest, width > 0
}
