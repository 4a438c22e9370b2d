package reasons

import (
	"cmp"
	"slices"

	"toursolve/internal/day"
	"toursolve/model"
)

// A route is a group's present visits. They keep their businesses and their order, but may move in time.
type route struct {
	*day.Day
	stops []*day.Option
	// gaps lie before each stop, and after the last.
	gaps []gap
	// found and extended are scratch, since a huge instance has millions of options to try.
	found    []insertion
	extended []*day.Option
}

// A gap is the most time that a group with every business to itself can have between two places.
type gap struct {
	from, to    int
	leaves, due model.Time
}

func newRoute(d *day.Day, visits model.Schedule) *route {
	r := &route{Day: d, gaps: []gap{{from: d.Origin, leaves: d.Depart}}}
	for i, v := range visits {
		o := d.At(v.Activity, v.Business)
		start, _ := o.From(r.gaps[i].leaves + d.Way(r.gaps[i].from, o.Business))
		r.stops, r.gaps = append(r.stops, o), append(r.gaps, gap{from: o.Business, leaves: start + o.Duration})
	}
	to, due := d.Destination, d.Group.Finish
	for i := len(r.stops); ; i-- {
		if r.gaps[i].to, r.gaps[i].due = to, due; i == 0 {
			return r
		}
		o := r.stops[i-1]
		due, _ = o.Until(due - d.Way(o.Business, to) - o.Duration)
		to = o.Business
	}
}

// An insertion is a gap for a new stop, with what that would add to the profit.
type insertion struct {
	gap  int
	gain model.Money
	// inTime reports whether the group would have the time, with every business to itself.
	inTime bool
}

// insertions lists the gaps that the group's order allows for an option, the most gainful first. The next call overwrites them.
func (r *route) insertions(o *day.Option) []insertion {
	found := r.found[:0]
	for i, g := range r.gaps {
		if i > 0 && r.Before(o.Activity, r.stops[i-1].Activity) {
			break
		} else if i > 0 && r.Before(r.stops[i-1].Activity, o.Activity) {
			found = found[:0]
		}
		gain := o.Earns - r.Fare(g.from, o.Business) - r.Fare(o.Business, g.to)
		if len(r.stops) > 0 { // without a visit there is no journey to replace
			gain += r.Fare(g.from, g.to)
		}
		start, usable := o.From(g.leaves + r.Way(g.from, o.Business))
		found = append(found, insertion{i, gain, usable && start+o.Duration+r.Way(o.Business, g.to) <= g.due})
	}
	slices.SortStableFunc(found, func(x, y insertion) int { return cmp.Compare(y.gain, x.gain) })
	r.found = found
	return found
}

// tryToAdd judges a new stop on a group's route. Other groups stay as they are.
func (e *explainer) tryToAdd(r *route, o *day.Option) verdict {
	if r.Once(o.Business) && slices.ContainsFunc(r.stops, func(stop *day.Option) bool { return stop.Business == o.Business }) {
		return verdict{cause: revisit, gain: o.Earns}
	}
	insertions := r.insertions(o)
	v := verdict{cause: ownVisits, gain: insertions[0].gain}
	if insertions = slices.DeleteFunc(insertions, func(i insertion) bool { return !i.inTime }); len(insertions) > 0 {
		v.gain = insertions[0].gain
	}
	if v.gain <= 0 {
		v.cause = unprofitable
	}
	for _, i := range insertions {
		if i.gain <= 0 {
			break
		}
		// Minding other groups first at the new stop alone finds the plainest cause.
		r.extended = slices.Insert(append(r.extended[:0], r.stops...), i.gap, o)
		stops, why := r.extended, gaveWay
		met, fits := e.follow(r.Day, stops, func(stop int) bool { return stop == i.gap })
		if fits {
			why = hemmedIn
			met, fits = e.follow(r.Day, stops, func(int) bool { return true })
		}
		if fits {
			return verdict{cause: stillFits, gain: i.gain}
		}
		if v.cause = max(v.cause, why); v.hindrances != nil {
			met = append(v.hindrances, met...)
		}
		v.hindrances = met
	}
	return v
}

// follow makes the stops in order, each as early as it can, and minds other groups only where told to.
func (e *explainer) follow(d *day.Day, stops []*day.Option, minds func(stop int) bool) (met []hindrance, fits bool) {
	at, leaves := d.Origin, d.Depart
	for i, o := range stops {
		start, fits := o.From(leaves + d.Way(at, o.Business))
		if wanted := start; fits && minds(i) {
			var taken model.Time
			if start, fits, taken = e.booked.earliest(d.Index, o, wanted); taken > wanted {
				met = append(met, hindrance{o.Business, model.Period{Start: wanted, End: min(taken, lastEnd(d, stops[i:]))}})
			}
		}
		if !fits {
			return met, false
		}
		at, leaves = o.Business, start+o.Duration
	}
	return met, leaves <= d.Departure(at)
}

// lastEnd is a time after which the first of these stops cannot end without making the group late.
func lastEnd(d *day.Day, stops []*day.Option) model.Time {
	to, due := d.Destination, d.Group.Finish
	for _, o := range slices.Backward(stops) {
		to, due = o.Business, min(o.Last, due-d.Way(o.Business, to)-o.Duration)
	}
	return due + stops[0].Duration
}
