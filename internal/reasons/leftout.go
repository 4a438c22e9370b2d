// Package reasons says why a schedule leaves an activity out, and why an instance has no schedule.
//
// Every reason is a fact about the instance and the schedule at hand. None assumes that the schedule is good.
package reasons

import (
	"cmp"
	"runtime"
	"slices"
	"sync"

	"toursolve/internal/day"
	"toursolve/model"
)

// A cause is what keeps an option out of a schedule. Each is nearer to being served than the one before.
type cause int

const (
	noOptions cause = iota
	tooLarge
	shortWindow
	closed
	setTimes
	travel
	destination
	wholeGroup
	revisit
	unprofitable
	ownVisits
	hemmedIn // it gave way, but where the group makes its other visits
	gaveWay
	stillFits
	notFound
	conflict
)

func (c cause) String() string {
	return [...]string{
		"no_options", "too_large", "window", "closed", "starts", "travel", "destination", "whole_group", "once",
		"unprofitable", "own_visits", "gave_way", "gave_way", "fits", "not_found", "conflict",
	}[c]
}

// A verdict is the cause for one option, with what its sentence needs.
type verdict struct {
	cause      cause
	option     *model.Option
	gain       model.Money // what it would add to the profit
	soonest    model.Time  // for travel, its arrival; for destination, its end
	hindrances []hindrance // for hemmedIn and gaveWay
}

type explainer struct {
	in    *model.Instance
	clock model.Clock
	rules *day.Rules
	// untimed are the rules without the businesses' set times.
	untimed *day.Rules
	// open is empty; booked holds the schedule.
	open, booked *calendar
	// The rest is scratch.
	order            []int
	verdicts, sorted []verdict
}

func newExplainer(in *model.Instance, schedule model.Schedule) *explainer {
	untimed := *in
	untimed.Businesses = slices.Clone(in.Businesses)
	for b := range untimed.Businesses {
		untimed.Businesses[b].Starts = nil
	}
	return &explainer{
		in: in, clock: in.Clock(), rules: day.NewRules(in), untimed: day.NewRules(&untimed),
		open: newCalendar(in, nil), booked: newCalendar(in, schedule),
	}
}

// LeftOut gives a reason for each activity that a valid schedule does not serve, in order of group and activity.
func LeftOut(in *model.Instance, schedule model.Schedule) []model.Reason {
	const groupsEach = 500 // make a thread worth its own explainer
	threads := min(runtime.GOMAXPROCS(0), 1+len(in.Groups)/groupsEach)
	byGroup := make([][]model.Reason, len(in.Groups))
	var explaining sync.WaitGroup
	for first := range threads {
		explaining.Go(func() {
			e := newExplainer(in, schedule)
			for g := first; g < len(in.Groups); g += threads {
				byGroup[g] = e.group(g)
			}
		})
	}
	explaining.Wait()
	return slices.Concat(byGroup...)
}

func (e *explainer) group(g int) []model.Reason {
	switch {
	case len(e.booked.byGroup[g]) == len(e.in.Groups[g].Activities):
		return nil
	case e.in.Serve == model.ServeWhole:
		return e.wholeGroup(e.rules.Day(g))
	}
	return e.activities(e.rules.Day(g))
}

// activities explains what is missing from a group whose activities stand or fall one by one.
func (e *explainer) activities(d *day.Day) []model.Reason {
	visits := e.booked.byGroup[d.Index]
	missing := day.Below(len(d.Options))
	for _, v := range visits {
		missing.Remove(v.Activity)
	}
	limits, route := newLimits(d, d.Required), newRoute(d, visits)
	var reasons []model.Reason
	for a := range missing.All() {
		e.verdicts = slices.Grow(e.verdicts[:0], len(d.Options[a]))
		verdicts := e.verdicts[:len(d.Options[a])]
		for i := range verdicts {
			var ruledOut bool
			if verdicts[i], ruledOut = e.ruleOut(limits, a, i); !ruledOut {
				verdicts[i] = e.tryToAdd(route, &d.Options[a][i])
				verdicts[i].option = &d.Group.Activities[a].Options[i]
			}
		}
		reasons = append(reasons, e.reason(d.Index, a, verdicts))
	}
	return reasons
}

// limits are the soonest that a group can get to each option, and the latest that it can leave for its destination.
type limits struct {
	*day.Day
	arrivals, departures [][]model.Time
}

func newLimits(d *day.Day, onTheWay day.Set) limits {
	l := limits{Day: d, arrivals: d.Arrivals(onTheWay)}
	if d.Destination != day.Nowhere {
		l.departures = d.Departures(day.Set{})
	}
	return l
}

// ruleOut says why a group can never take one of an activity's options, if that is so.
func (e *explainer) ruleOut(l limits, activity, option int) (verdict, bool) {
	o, terms := &l.Options[activity][option], &l.Group.Activities[activity].Options[option]
	v, within := verdict{option: terms, gain: o.Earns, soonest: l.arrivals[activity][option]}, day.Window(l.Group, terms)
	start, inTime := o.From(v.soonest)
	switch {
	case !e.in.Businesses[o.Business].Holds(l.Group.Size):
		v.cause = tooLarge
	case within.End-within.Start < o.Duration:
		v.cause = shortWindow
	case o.Empty() && e.untimed.Option(l.Index, activity, terms).Empty():
		v.cause = closed
	case o.Empty():
		v.cause = setTimes
	case v.soonest == model.NoLimit && l.Once(o.Business) && l.Arrival(o.Business) < model.NoLimit:
		return v, false // a required visit on the way has used up the business
	case !inTime:
		v.cause = travel
	case l.departures != nil && start+o.Duration > l.departures[activity][option]:
		v.cause, v.soonest = destination, start+o.Duration
	default:
		return v, false
	}
	return v, true
}

// impossible gives a reason for each activity of a group that no schedule can serve, whatever else is left out.
func (e *explainer) impossible(d *day.Day) []model.Reason {
	limits := newLimits(d, day.Set{})
	var reasons []model.Reason
	for a, options := range d.Options {
		var verdicts []verdict
		for i := range options {
			v, ruledOut := e.ruleOut(limits, a, i)
			if !ruledOut {
				break
			}
			verdicts = append(verdicts, v)
		}
		if len(verdicts) == len(options) {
			reasons = append(reasons, e.reason(d.Index, a, verdicts))
		}
	}
	return reasons
}

// reason sums up the verdicts on an activity's options. Its cause is that of the option nearest to being served.
func (e *explainer) reason(group, activity int, verdicts []verdict) model.Reason {
	if len(verdicts) == 0 {
		return model.Reason{Group: group, Activity: activity, Cause: noOptions.String(), Text: "no business offers it"}
	}
	// Sorting their places is several times quicker than a stable sort of the verdicts.
	e.order, e.sorted = e.order[:0], e.sorted[:0]
	for i := range verdicts {
		e.order = append(e.order, i)
	}
	slices.SortFunc(e.order, func(i, k int) int {
		if v, w := &verdicts[i], &verdicts[k]; v.cause != w.cause {
			return int(w.cause - v.cause)
		}
		return cmp.Or(cmp.Compare(verdicts[k].gain, verdicts[i].gain), i-k)
	})
	for _, i := range e.order {
		e.sorted = append(e.sorted, verdicts[i])
	}
	return model.Reason{Group: group, Activity: activity, Cause: e.sorted[0].cause.String(), Text: e.sentence(group, e.sorted)}
}

// wholeGroup explains the activities of a group that is served whole or not at all, and is not served.
func (e *explainer) wholeGroup(d *day.Day) []model.Reason {
	impossible := e.impossible(d)
	why, text := e.whyNotWhole(d, impossible)
	reasons := make([]model.Reason, len(d.Options))
	for a := range reasons {
		reasons[a] = model.Reason{Group: d.Index, Activity: a, Cause: why.String(), Text: text}
	}
	for _, r := range impossible {
		reasons[r.Activity] = r
	}
	return reasons
}

func (e *explainer) whyNotWhole(d *day.Day, impossible []model.Reason) (cause, string) {
	group := d.Index
	if len(impossible) > 0 {
		return wholeGroup, "only whole groups are served, and " + e.in.ActivityName(group, impossible[0].Activity) + " cannot be"
	}
	beside := e.booked.tour(d)
	if beside.exists && beside.profit > 0 {
		return stillFits, "the whole group still fits, and would add " + e.money(beside.profit)
	}
	switch alone := e.open.tour(d); {
	case !alone.exists && alone.complete:
		return travel, "only whole groups are served, and it cannot get to all of its activities" + e.provisos(d)
	case !beside.exists && (!beside.complete || !alone.exists):
		return notFound, "only whole groups are served, and no way was found to fit in all of its activities"
	case alone.best && alone.profit <= 0:
		return unprofitable, "only whole groups are served, and at best it would " + e.loss(alone.profit)
	case !beside.exists:
		return gaveWay, "the whole group gave way " + e.toRivals(group, beside.hindrances)
	case beside.best && alone.profit > 0:
		return gaveWay, "the whole group gave way " + e.toRivals(group, beside.hindrances) +
			"; with what is still free it would " + e.loss(beside.profit)
	}
	return stillFits, "the whole group still fits, but the best way found would " + e.loss(beside.profit)
}
