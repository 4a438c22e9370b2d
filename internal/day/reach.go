package day

import (
	"cmp"
	"slices"

	"toursolve/model"
)

// Arrivals returns, by activity and option, a time before which the group cannot be there if it serves the needed
// activities that come earlier, or NoLimit if it never can. Any other activity may lie on the way, since a detour may save time.
//
// Under a fixed order, and but for Once, some itinerary does arrive then. Otherwise the way may repeat a visit.
func (d *Day) Arrivals(needed Set) [][]model.Time {
	return d.sweep(needed, direction{
		sequence: d.Sequence, behind: d.Earlier, neighbours: d.Previous, way: d.Way, setOut: d.Arrival,
		leave: func(o *Option, arrival model.Time) (model.Time, bool) {
			start, usable := o.From(arrival)
			return start + o.Duration, usable
		},
	})
}

// Departures is Arrivals backwards: a time after which the group cannot leave and still serve the needed activities
// that come later and reach its destination. It is negative if no time will do.
func (d *Day) Departures(needed Set) [][]model.Time {
	sequence := slices.Clone(d.Sequence)
	slices.Reverse(sequence)
	// The sweep's clock counts back from MaxTime.
	departures := d.sweep(needed, direction{
		sequence: sequence, behind: d.Later, neighbours: d.Next,
		way:    func(from, to int) model.Time { return d.Way(to, from) },
		setOut: func(business int) model.Time { return model.MaxTime - d.Departure(business) },
		leave: func(o *Option, arrival model.Time) (model.Time, bool) {
			start, usable := o.Until(model.MaxTime - arrival - o.Duration)
			return model.MaxTime - start, usable
		},
	})
	for _, times := range departures {
		for i, t := range times {
			times[i] = model.MaxTime - t
		}
	}
	return departures
}

// Narrow takes from each option the starts that are too early or too late for any itinerary.
func (d *Day) Narrow() {
	for a, arrivals := range d.Arrivals(d.Needed) {
		for i, arrival := range arrivals {
			o := &d.Options[a][i]
			o.Starts = o.Within(Span{arrival, o.Last})
		}
	}
	for a, departures := range d.Departures(d.Needed) {
		for i, departure := range departures {
			o := &d.Options[a][i]
			o.Starts = o.Within(Span{o.First, departure - o.Duration})
		}
	}
}

// A direction is the day as seen from one of its ends, on a clock that runs towards the other.
type direction struct {
	sequence   []int
	behind     func(activity int) Set
	neighbours func(activity int, needed Set) (Set, bool)
	way        func(from, to int) model.Time
	setOut     func(business int) model.Time
	leave      func(o *Option, arrival model.Time) (model.Time, bool)
}

// An exit is the soonest that the group can leave a business.
type exit struct {
	business int
	at       model.Time
}

// sweep finds the soonest arrivals. After n rounds they hold for the first n visits of every itinerary,
// and under a fixed order one round is enough.
func (d *Day) sweep(needed Set, dir direction) [][]model.Time {
	n := len(d.Options)
	arrivals, exits := make([][]model.Time, n), make([][]exit, n)
	done := slices.Repeat([]model.Time{model.NoLimit}, n) // the soonest exit of each activity
	for a, options := range d.Options {
		arrivals[a] = slices.Repeat([]model.Time{model.NoLimit}, len(options))
	}
	var from, spare []exit
	for round, changed := 0, true; changed && round < n; round++ {
		changed = false
		for _, a := range dir.sequence {
			neighbours, outermost := dir.neighbours(a, needed)
			from = from[:0]
			for b := range neighbours.All() {
				from, spare = mergeExits(spare[:0], from, exits[b]), from
			}
			floor, firstExit := model.Time(0), model.NoLimit
			for b := range neighbours.All() {
				firstExit = min(firstExit, done[b])
			}
			for b := range dir.behind(a).And(needed).All() {
				floor = max(floor, done[b])
			}
			exits[a] = exits[a][:0]
			for i := range d.Options[a] {
				o := &d.Options[a][i]
				arrival := model.NoLimit
				if outermost {
					arrival = min(arrival, dir.setOut(o.Business))
				}
				if firstExit < arrival {
					arrival = min(arrival, d.soonest(dir, from, o.Business))
				}
				arrival = max(floor, arrival)
				arrivals[a][i], changed = arrival, changed || !d.Fixed && arrival < arrivals[a][i]
				if at, usable := dir.leave(o, arrival); usable {
					exits[a], done[a] = append(exits[a], exit{o.Business, at}), min(done[a], at)
				}
			}
			slices.SortFunc(exits[a], func(x, y exit) int { return cmp.Compare(x.business, y.business) })
		}
	}
	return arrivals
}

// soonest is the first arrival at a business from any of the exits.
func (d *Day) soonest(dir direction, from []exit, business int) model.Time {
	arrival := model.NoLimit
	for _, e := range from {
		if e.at < arrival && (e.business != business || !d.Once(business)) {
			arrival = min(arrival, e.at+dir.way(e.business, business))
		}
	}
	return arrival
}

// mergeExits appends the sooner exit from each business in two lists, which are in order of business.
func mergeExits(merged, x, y []exit) []exit {
	for len(x) > 0 && len(y) > 0 {
		switch {
		case x[0].business < y[0].business:
			merged, x = append(merged, x[0]), x[1:]
		case x[0].business > y[0].business:
			merged, y = append(merged, y[0]), y[1:]
		default:
			merged, x, y = append(merged, exit{x[0].business, min(x[0].at, y[0].at)}), x[1:], y[1:]
		}
	}
	return append(append(merged, x...), y...)
}
