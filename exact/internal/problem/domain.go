package problem

import "slices"

// A Domain is a subset of a problem's schedules, left by fixing or branching.
type Domain struct {
	// Starts limits each option's start further than Option.Starts does. An empty span rules the option out.
	Starts []Span
	// Must marks the activities that have to be served.
	Must []bool
	// Vacant lists the ascending spans that an option's start must lie in too, unless it or its element is nil.
	// Only dives set it, so no proof speaks of it.
	Vacant [][]Span
}

// Domain returns the domain of all schedules.
func (p *Problem) Domain() Domain {
	d := Domain{Starts: make([]Span, len(p.Options)), Must: make([]bool, len(p.Activities))}
	for o := range p.Options {
		d.Starts[o] = p.Options[o].Window()
	}
	for a := range p.Activities {
		d.Must[a] = p.Activities[a].Required
	}
	return d
}

// Clone returns a copy that shares nothing with d.
func (d Domain) Clone() Domain {
	return Domain{slices.Clone(d.Starts), slices.Clone(d.Must), slices.Clone(d.Vacant)}
}

// Allows reports whether one group's itinerary lies in the domain.
func (d Domain) Allows(p *Problem, group int32, itinerary []Visit) bool {
	g, lacking := &p.Groups[group], 0
	for _, must := range d.Must[g.First:g.End] {
		if must {
			lacking++
		}
	}
	for _, v := range itinerary {
		if !d.Starts[v.Option].Has(v.Start) || !slices.ContainsFunc(d.Spans(v.Option), func(s Span) bool { return s.Has(v.Start) }) {
			return false
		} else if d.Must[p.Options[v.Option].Activity] {
			lacking--
		}
	}
	return lacking == 0
}

// Equal reports whether two domains have the same Starts and Must.
func (d Domain) Equal(other Domain) bool {
	return slices.Equal(d.Starts, other.Starts) && slices.Equal(d.Must, other.Must)
}

// Spans returns spans that hold an option's starts, if each is cut down to Starts.
func (d Domain) Spans(option int32) []Span {
	if d.Vacant != nil && d.Vacant[option] != nil {
		return d.Vacant[option]
	}
	return d.Starts[option : option+1]
}

// Alive counts the options that are left.
func (d Domain) Alive() (count int) {
	for _, starts := range d.Starts {
		if !starts.Empty() {
			count++
		}
	}
	return count
}
