package reasons

import (
	"cmp"
	"iter"
	"slices"
	"sort"

	"toursolve/internal/day"
	"toursolve/model"
)

// A calendar knows when each business has room for a group, given a schedule.
// A group's own visits are never in its way, since the question is always how it could rearrange them.
type calendar struct {
	in         *model.Instance
	stretches  [][]stretch // of each business, in order of time
	byBusiness []model.Schedule
	byGroup    []model.Schedule // in order of time
}

// A stretch is a period in which a business's load is constant and positive.
type stretch struct {
	model.Period
	load int
}

func newCalendar(in *model.Instance, schedule model.Schedule) *calendar {
	c := &calendar{
		in:         in,
		stretches:  make([][]stretch, len(in.Businesses)),
		byBusiness: make([]model.Schedule, len(in.Businesses)),
		byGroup:    make([]model.Schedule, len(in.Groups)),
	}
	c.list(schedule.Chronological())
	for b := range in.Businesses {
		c.chart(b)
	}
	return c
}

// book adds the itinerary of a group that has none yet.
func (c *calendar) book(visits model.Schedule) {
	c.list(visits)
	for _, v := range visits {
		c.chart(v.Business)
	}
}

func (c *calendar) list(visits model.Schedule) {
	for _, v := range visits {
		c.byBusiness[v.Business] = append(c.byBusiness[v.Business], v)
		c.byGroup[v.Group] = append(c.byGroup[v.Group], v)
	}
}

// chart works out a business's stretches.
func (c *calendar) chart(b int) {
	type change struct {
		at   model.Time
		load int
	}
	business := &c.in.Businesses[b]
	var changes []change
	slices.SortStableFunc(c.byBusiness[b], func(v, w model.Visit) int { return cmp.Compare(v.Start, w.Start) })
	for _, v := range c.byBusiness[b] {
		load := business.Load(c.in.Groups[v.Group].Size)
		changes = append(changes, change{v.Start, load}, change{v.End, -load})
	}
	slices.SortFunc(changes, func(x, y change) int { return cmp.Compare(x.at, y.at) })
	c.stretches[b] = nil
	load := 0
	for i, now := range changes {
		if load += now.load; i+1 < len(changes) && load > 0 && changes[i+1].at > now.at {
			c.stretches[b] = append(c.stretches[b], stretch{model.Period{Start: now.at, End: changes[i+1].at}, load})
		}
	}
}

// earliest returns the first start, from ready on, at which a group can take an option, if there is one.
// If others are in its way before that, they have gone by the time taken.
func (c *calendar) earliest(group int, o *day.Option, ready model.Time) (start model.Time, fits bool, taken model.Time) {
	business := &c.in.Businesses[o.Business]
	spare := business.Room() - business.Load(c.in.Groups[group].Size)
	start, fits = o.From(ready)
	stretches := c.stretches[o.Business]
	for _, s := range stretches[sort.Search(len(stretches), func(i int) bool { return stretches[i].End > start }):] {
		if !fits || s.Start >= start+o.Duration {
			break
		}
		if s.End > start && s.load > spare && !c.isPresent(group, o.Business, s.Start) {
			start, fits = o.From(s.End)
			taken = s.End
		}
	}
	return start, fits, taken
}

func (c *calendar) isPresent(group, business int, at model.Time) bool {
	return slices.ContainsFunc(c.byGroup[group], func(v model.Visit) bool {
		return v.Business == business && v.Start <= at && at < v.End
	})
}

// A hindrance is a period at a business in which a group looked for room.
type hindrance struct {
	business int
	during   model.Period
}

// rivals yields the other groups that are at the business during a hindrance, in order of arrival.
func (c *calendar) rivals(group int, h hindrance) iter.Seq[int] {
	return func(yield func(int) bool) {
		for _, v := range c.byBusiness[h.business] {
			if v.Start >= h.during.End || v.End > h.during.Start && v.Group != group && !yield(v.Group) {
				return
			}
		}
	}
}
