// Package problem is the engine's view of an instance: flat arrays, times and profits divided by their
// common factors, useless options dropped, and groups that never meet split into separate parts.
package problem

import (
	"cmp"
	"slices"

	"toursolve/internal/day"
	"toursolve/model"
)

// A Tick is a time in multiples of the problem's Unit.
type Tick int32

// A Span is the ticks From..To, both included. It is empty if From > To.
type Span struct {
	From, To Tick
}

// Nothing is an empty Span.
var Nothing = Span{From: 1, To: 0}

// Empty reports whether the span holds no tick.
func (s Span) Empty() bool { return s.From > s.To }

// Has reports whether the span holds t.
func (s Span) Has(t Tick) bool { return s.From <= t && t <= s.To }

// Meet returns the ticks in both spans.
func (s Span) Meet(other Span) Span { return Span{max(s.From, other.From), min(s.To, other.To)} }

// Cut appends the part of the span before a blocked one, if there is any, and returns the part after it too.
func (s Span) Cut(blocked Span, to []Span) (before []Span, after Span) {
	if blocked.Empty() {
		return to, s
	}
	if part := (Span{s.From, min(s.To, blocked.From-1)}); !part.Empty() {
		to = append(to, part)
	}
	return to, Span{max(s.From, blocked.To+1), s.To}
}

// Join returns the least span that holds both.
func (s Span) Join(other Span) Span {
	if s.Empty() {
		return other
	} else if other.Empty() {
		return s
	}
	return Span{min(s.From, other.From), max(s.To, other.To)}
}

// A Problem has the same optimum as the instance, or the part of it, that it was made from.
// A group's activities are consecutive in Activities, and an activity's options in Options.
type Problem struct {
	Groups     []Group
	Activities []Activity
	Options    []Option
	Businesses []Business

	// Unit is the length of one tick, and Step the worth of one unit of profit.
	Unit model.Time
	Step model.Money
	// TypicalProfit is the size of what an activity can earn, and at least 1: the yardstick for tolerances.
	TypicalProfit float64

	in     *model.Instance
	travel [][]Tick // by Option.site
	// perCent is the steps in a cent, if any group pays for travel.
	perCent int64
}

// A Group owns Activities[First:End].
type Group struct {
	Source     int // its index in the instance
	First, End int32
	// Whole means that it is served completely or not at all.
	Whole bool
	// Order numbers its activities from 0. Unless it is Free, they come as listed.
	Order day.Order
	Free  bool
	// Onces counts the businesses that it may visit only once, and has several options at.
	Onces int32
	// Network holds all the orders that its visits can take. It is nil for a long list, which has too many.
	Network *Network
	// Merges counts the pairs of options that its arcs join.
	Merges int
	// Direct means that it is Free, and that no option is a Shortcut. Their Starts then leave time to get there and home.
	Direct bool
	Finish Tick
	// MostFares is at least what any itinerary pays for travel.
	MostFares int64

	// rate is its cost of an hour's travel, times the seconds in a tick.
	rate uint64
}

// Plain reports whether what the group can do next depends only on its last visit.
func (g *Group) Plain() bool { return !g.Free && g.Onces == 0 }

// Pays reports whether the group's travel costs anything.
func (g *Group) Pays() bool { return g.rate > 0 }

// An Activity owns Options[First:End].
type Activity struct {
	Group      int32
	First, End int32
	Required   bool
	// Spare holds the places on its list of the options that were dropped because no best schedule needs them.
	Spare []int32
}

// An Option is one way to serve an activity.
type Option struct {
	Group, Activity, Business int32
	Duration                  Tick
	// Load is how much of its business's Room a visit takes; 0 at a business that can never be overbooked.
	Load   int32
	Profit int64
	// Starts are the times at which windows and closures let a visit start: ascending, disjoint and never none.
	Starts []Span
	// FromOrigin is the earliest start if this is the group's first visit, and Leave the latest end if it is the last.
	FromOrigin, Leave Tick
	// Outward is the travel from the origin.
	Outward Tick
	// Once is the number of its business among its group's Onces, or None.
	Once int32
	// Nearest is at most the travel to here from any visit that can come before.
	Nearest Tick
	// Shortcut is false only if dropping this visit from any itinerary leaves the others reachable in time, for no more fare.
	Shortcut bool
	// Source is its place on its activity's list in the instance.
	Source int32

	site int32
}

// A Business bears visits whose loads add up to at most Room at every instant.
type Business struct {
	Source int // its index in the instance
	Room   int32
	// Options are those with a positive Load here, in ascending order.
	Options []int32
}

// None is the index of nothing.
const None = -1

// A Visit takes an option at a time. A list of visits has each group's together, and in order of time.
type Visit struct {
	Option int32
	Start  Tick
}

// Window is the span from the option's first allowed start to its last.
func (o *Option) Window() Span {
	return Span{o.Starts[0].From, o.Starts[len(o.Starts)-1].To}
}

// Travel is the time between the businesses of two options.
func (p *Problem) Travel(from, to *Option) Tick {
	return p.travel[from.site][to.site]
}

// Fare is what a journey costs a group, as [model.Group.LegCost] has it. One that is longer than its day is never made.
func (p *Problem) Fare(g *Group, journey Tick) int64 {
	const perCent = uint64(model.Hour) * uint64(cent)
	if g.rate == 0 {
		return 0
	}
	return int64((g.rate*uint64(min(journey, g.Finish))+perCent/2)/perCent) * p.perCent
}

// Leg is the fare between two consecutive visits of a group, where nil is its origin or its destination.
func (p *Problem) Leg(from, to *Option) int64 {
	switch {
	case from == nil && to == nil:
		return 0
	case from == nil:
		return p.Fare(&p.Groups[to.Group], to.Outward)
	case to == nil:
		g := &p.Groups[from.Group]
		return p.Fare(g, g.Finish-from.Leave)
	}
	return p.Fare(&p.Groups[to.Group], p.Travel(from, to))
}

// OptionsOf returns the range of Options that a group owns.
func (p *Problem) OptionsOf(group int32) (first, end int32) {
	g := &p.Groups[group]
	if g.First == g.End {
		return 0, 0
	}
	return p.Activities[g.First].First, p.Activities[g.End-1].End
}

// Profit is what the visits earn, less their fares.
func (p *Problem) Profit(visits []Visit) (total int64) {
	var last *Option
	for _, v := range visits {
		o := &p.Options[v.Option]
		if total += o.Profit; p.perCent == 0 {
			continue
		}
		if last != nil && last.Group != o.Group {
			total, last = total-p.Leg(last, nil), nil
		}
		total, last = total-p.Leg(last, o), o
	}
	return total - p.Leg(last, nil)
}

// ProfitRange returns limits that no schedule's profit passes: every activity and journey at its worst, and at its best.
func (p *Problem) ProfitRange() (least, most int64) {
	for i := range p.Groups {
		least -= p.Groups[i].MostFares
	}
	for _, a := range p.Activities {
		var worst, best int64
		for _, o := range p.Options[a.First:a.End] {
			worst, best = min(worst, o.Profit), max(best, o.Profit)
		}
		least, most = least+worst, most+best
	}
	return least, most
}

// Schedule translates visits into the instance's terms.
func (p *Problem) Schedule(visits []Visit) model.Schedule {
	schedule := make(model.Schedule, len(visits))
	for i, v := range visits {
		o := &p.Options[v.Option]
		g := &p.Groups[o.Group]
		schedule[i] = model.Visit{
			Group: g.Source, Activity: int(o.Activity - g.First), Business: int(o.site),
			Start: model.Time(v.Start) * p.Unit, End: model.Time(v.Start+o.Duration) * p.Unit,
		}
	}
	return schedule
}

// Visits translates this problem's share of a valid schedule, given by group and in order of time, into visits that earn at least as much.
// Starts are rounded down to a tick, which keeps them valid since every duration, travel time and
// opening time is a whole number of ticks. Visits at options that were dropped as useless are left out.
func (p *Problem) Visits(byGroup []model.Schedule) []Visit {
	visits := []Visit{}
	for _, g := range p.Groups {
		for _, v := range byGroup[g.Source] {
			a := p.Activities[g.First+int32(v.Activity)]
			for o := a.First; o < a.End; o++ {
				if int(p.Options[o].site) == v.Business {
					visits = append(visits, Visit{o, Tick(v.Start / p.Unit)})
				}
			}
		}
	}
	return visits
}

// Overbooks returns a business that the visits overbook, and when.
func (p *Problem) Overbooks(visits []Visit) (business int32, at Tick, overbooked bool) {
	type event struct {
		business, load int32
		at             Tick
	}
	var events []event
	for _, v := range visits {
		o := &p.Options[v.Option]
		events = append(events, event{o.Business, o.Load, v.Start}, event{o.Business, -o.Load, v.Start + o.Duration})
	}
	slices.SortFunc(events, func(a, b event) int {
		return cmp.Or(int(a.business-b.business), int(a.at-b.at), int(a.load-b.load))
	})
	var load int32
	for _, e := range events {
		if load += e.load; load > p.Businesses[e.business].Room {
			return e.business, e.at, true
		}
	}
	return 0, 0, false
}

// Requires reports whether any activity is required. If not, the empty schedule is a schedule.
func (p *Problem) Requires() bool {
	return slices.ContainsFunc(p.Activities, func(a Activity) bool { return a.Required })
}
