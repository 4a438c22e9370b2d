package reasons

import (
	"cmp"
	"context"
	"slices"

	"toursolve/internal/day"
	"toursolve/model"
)

// suspects orders groups by how likely they are to be in a clash. It books them in turn, and ranks first
// one that finds no room, then those in its way, then those in theirs, and so on. If all find room, there is no suspect.
func (e *explainer) suspects(ctx context.Context, groups [][]need) [][]need {
	booked := newCalendar(e.in, nil)
	unranked := map[int][]need{}
	var stuck []int
	for _, needs := range groups {
		if ctx.Err() != nil {
			return groups
		}
		g := needs[0].group
		unranked[g] = needs
		if t := booked.itinerary(e.rules.Day(g), among(needs)); t.exists {
			booked.book(t.visits)
		} else {
			stuck = append(stuck, g)
		}
	}
	if len(stuck) == 0 {
		return nil
	}
	var ranked [][]need
	rank := func(groups ...int) {
		for _, g := range groups {
			if needs, ok := unranked[g]; ok {
				ranked = append(ranked, needs)
				delete(unranked, g)
			}
		}
	}
	for next := 0; len(stuck) > 0 && ctx.Err() == nil; stuck = stuck[1:] {
		for rank(stuck[0]); next < len(ranked); next++ {
			for _, h := range e.contested(ranked[next]) {
				rank(slices.Collect(booked.rivals(ranked[next][0].group, h))...)
			}
		}
	}
	for _, needs := range groups {
		rank(needs[0].group)
	}
	return ranked
}

// overloads lists the needs that have only one option, for each business at which they add up to more than its hours hold.
func (e *explainer) overloads(needs []need) (overloads [][]need) {
	type demand struct {
		needs []need
		hours model.Period
		load  float64
	}
	demands := make([]demand, len(e.in.Businesses))
	for _, n := range needs {
		g := &e.in.Groups[n.group]
		if options := g.Activities[n.activity].Options; len(options) == 1 {
			o := &options[0]
			d, hours := &demands[o.Business], day.Window(g, o)
			if d.needs != nil {
				hours = model.Period{Start: min(hours.Start, d.hours.Start), End: max(hours.End, d.hours.End)}
			}
			*d = demand{append(d.needs, n), hours, d.load + float64(o.Duration)*float64(e.in.Businesses[o.Business].Load(g.Size))}
		}
	}
	for b, d := range demands {
		if d.load > float64(d.hours.End-d.hours.Start)*float64(e.in.Businesses[b].Room()) {
			overloads = append(overloads, d.needs)
		}
	}
	return overloads
}

// contested lists where one group's needs could be met, those with the least choice first.
func (e *explainer) contested(needs []need) []hindrance {
	g := &e.in.Groups[needs[0].group]
	var places []hindrance
	for _, n := range slices.SortedStableFunc(slices.Values(needs), func(m, n need) int {
		return cmp.Compare(slack(g, m.activity), slack(g, n.activity))
	}) {
		for _, o := range g.Activities[n.activity].Options {
			places = append(places, hindrance{o.Business, day.Window(g, &o)})
		}
	}
	return places
}

// slack is how many times over an activity would fit into its options' windows.
func slack(g *model.Group, activity int) (times float64) {
	for _, o := range g.Activities[activity].Options {
		within := day.Window(g, &o)
		times += float64(max(0, within.End-within.Start)) / float64(o.Duration)
	}
	return times
}
