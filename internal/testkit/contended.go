package testkit

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"toursolve/model"
)

// ContendedKinds are the kinds of instance that Contended makes.
var ContendedKinds = []string{
	"any", "required", "losses", "whole", "all", "shared", "detour", "twins", "twinplaces", "seconds", "huge", "tiny",
	"holes", "small", "parts", "long", "shop", "halls", "packed", "sittings",
}

// Contended returns an instance of 4 to 14 groups that is too large for brute force, and so crowded that
// branching and clause learning really run. Each kind stresses one awkward feature.
func Contended(kind string, seed uint64) *model.Instance {
	c := contention{kind: kind, Rand: rand.New(rand.NewPCG(seed, uint64(100+slices.Index(ContendedKinds, kind))))}
	c.in = &model.Instance{Name: fmt.Sprintf("%s-%d", kind, seed)}
	if c.is("shop", "halls") {
		return c.shop()
	} else if c.is("packed", "sittings") {
		return c.packing()
	}
	groups := c.chooseShape(seed)
	c.addBusinesses()
	for range groups {
		c.addGroup()
	}
	if c.is("twins") {
		return TwinGroups(c.in, c.between(1, 3))
	} else if c.is("twinplaces") {
		return TwinPlaces(c.in)
	}
	return named(c.in)
}

// named gives an instance its ids, and each group activities of its own.
func named(in *model.Instance) *model.Instance {
	for b := range in.Businesses {
		in.Businesses[b].ID = fmt.Sprint("b", b)
	}
	for i := range in.Groups {
		g := &in.Groups[i]
		g.ID, g.Activities = fmt.Sprint("g", i), slices.Clone(g.Activities)
		for a := range g.Activities {
			g.Activities[a].Options = slices.Clone(g.Activities[a].Options)
		}
	}
	return in
}

type contention struct {
	*rand.Rand
	kind string
	in   *model.Instance

	// A time is a number of fine units.
	unit                        model.Time
	fine                        int
	places, activities, horizon int
	shared, required            float64 // chances
	tight, flat                 bool
}

func (c *contention) is(kinds ...string) bool     { return slices.Contains(kinds, c.kind) }
func (c *contention) between(least, most int) int { return least + c.IntN(most-least+1) }
func (c *contention) chance(share float64) bool   { return c.Float64() < share }
func (c *contention) money(from, to int) model.Money {
	return model.Money(c.between(from, to)) * model.Unit
}

func (c *contention) time(least, most int) model.Time {
	return model.Time(c.between(least*c.fine, most*c.fine)) * c.unit
}

// chooseShape returns the number of groups.
func (c *contention) chooseShape(seed uint64) (groups int) {
	c.unit, c.fine = pick[model.Time](c.Rand, 60, 300, 900), pick(c.Rand, 1, 1, 3)
	c.places, c.activities, c.horizon = c.between(2, 5), c.between(2, 4), c.between(18, 32)
	c.shared, c.required, c.flat = pick(c.Rand, 0, 0.3), pick(c.Rand, 0, 0, 0.04), c.chance(0.25)
	c.in.Serve = pick(c.Rand, model.ServeAny, model.ServeAny, model.ServeAny, model.ServeAny, model.ServeWhole)
	if groups = c.between(5, 10); seed%2 == 1 || c.is("small", "parts") {
		groups = c.between(9, 14)
	}
	switch c.kind {
	case "required":
		c.in.Serve, c.required = model.ServeAny, 0.3
	case "losses":
		c.required = 0.15
	case "whole":
		c.in.Serve = model.ServeWhole
	case "all":
		c.in.Serve, c.tight = model.ServeAll, true
	case "holes":
		c.in.Serve, c.tight, c.required, c.activities = model.ServeAny, true, 1, c.between(2, 3)
	case "shared":
		c.shared = 0.8
	case "small":
		c.places, c.activities, c.horizon, c.shared = c.between(1, 3), c.between(1, 2), c.between(10, 18), 1
	case "seconds":
		c.unit, c.fine = 1, pick(c.Rand, 97, 600, 3600)
	case "long":
		c.unit, c.fine = 1, pick(c.Rand, 1, 1, 5_000_000)
	}
	if c.in.Serve == model.ServeWhole {
		c.required /= 3
	}
	if c.tight { // near the load of the busiest businesses
		c.places, groups = c.between(3, 5), c.between(5, 9)
		load := float64(groups*c.activities) * 4.7 / float64(c.places) * (1 - c.shared/3)
		c.horizon = int((load + 3*float64(c.activities)) * (0.95 + c.Float64()/2))
	}
	return groups
}

func (c *contention) addBusinesses() {
	style := pick(c.Rand, "zero", "near", "near", "detour")
	if c.is("detour", "losses") {
		style = "detour"
	} else if c.is("holes") {
		style = "near"
	}
	for from := range c.places {
		b := model.Business{Capacity: c.between(9, 16), Shared: c.chance(c.shared)}
		for !c.is("holes") && len(b.Closed) < 2 && c.chance(0.3) {
			start := c.time(2, c.horizon)
			b.Closed = append(b.Closed, model.Period{Start: start, End: start + c.time(1, 3)})
		}
		row := make([]model.Time, c.places)
		for to := range row {
			if style == "detour" {
				row[to] = pick(c.Rand, 0, 0, c.time(0, 2), c.time(4, 14))
			} else if style == "near" && from != to {
				row[to] = c.time(0, 3)
			}
		}
		c.in.Businesses, c.in.Travel = append(c.in.Businesses, b), append(c.in.Travel, row)
	}
}

func (c *contention) addGroup() {
	var shift model.Time
	if c.is("parts") && c.chance(0.5) {
		shift = c.time(c.horizon-2, c.horizon+3)
	}
	g := model.Group{Size: c.between(2, 9), Start: shift + c.time(0, 3), Finish: shift + c.time(c.horizon-3, c.horizon+2)}
	if c.is("small") {
		g.Size = c.between(2, 6)
	} else if c.is("long") && c.fine == 1 && c.chance(0.4) {
		g.Finish = model.MaxTime
	}
	if !c.is("holes") && c.chance(0.4) {
		g.Origin = &model.Origin{Business: c.IntN(c.places), Depart: pick(c.Rand, g.Start, shift+c.time(0, 3))}
	}
	count := c.activities
	if !c.tight && c.chance(0.3) {
		count = c.between(1, count)
	}
	for a := range count {
		options := c.between(1, min(c.places, 3))
		if c.is("holes") && c.chance(0.8) {
			options = 1
		}
		if c.is("holes") && a > 0 && c.chance(0.6) { // one that cannot be served, or is never worth it
			loss := model.Option{Duration: c.time(4, 6), Latest: model.NoLimit, Cost: model.Unit}
			g.Activities = append(g.Activities, model.Activity{Options: pick(c.Rand, nil, []model.Option{loss})})
		}
		activity := model.Activity{Required: c.chance(c.required)}
		for _, b := range c.Perm(c.places)[:options] {
			activity.Options = append(activity.Options, c.option(b, shift))
		}
		g.Activities = append(g.Activities, activity)
	}
	c.in.Groups = append(c.in.Groups, g)
}

func (c *contention) option(business int, shift model.Time) model.Option {
	o := model.Option{Business: business, Duration: c.time(2, 8), Latest: model.NoLimit, Revenue: c.money(5, 90), Cost: c.money(0, 10)}
	if c.is("detour") && c.chance(0.5) {
		o.Duration = c.time(1, 4)
	}
	if c.chance(0.1) || !c.tight && c.chance(0.33) {
		o.Earliest = shift + c.time(0, c.horizon/2)
		o.Latest = o.Earliest + c.time(c.horizon/3, c.horizon)
	}
	const top = model.MaxMoney / (14 * 4 * 9)
	switch {
	case c.is("huge") && c.flat: // up to the limit, with differences in the last decimal
		o.Revenue, o.Cost = top-model.Money(c.IntN(4)), 0
	case c.is("huge"):
		o.Revenue, o.Cost = model.Money(c.Int64N(int64(top/4*3))), model.Money(c.Int64N(int64(top/8)))
	case c.is("tiny"):
		o.Revenue, o.Cost = model.Money(c.IntN(5)), model.Money(c.IntN(2))
	case c.is("losses"):
		o.Revenue, o.Cost = c.money(0, 60), c.money(0, 50)
	case c.is("detour"):
		o.Revenue, o.Cost = c.money(0, 60), c.money(0, 25)
	case c.flat:
		o.Revenue, o.Cost = 10*model.Unit, 0
	}
	return o
}

// shop has one option for each activity, and a deadline near the least possible. A shop's businesses take one group
// at a time, with a stop that hardly pays between visits; halls are shared.
func (c *contention) shop() *model.Instance {
	halls := c.is("halls")
	places, groups := c.between(3, 4), c.between(4, 7)
	visits := places
	if halls {
		places, groups, visits = c.between(1, 2), c.between(6, 9), 3
		c.in.Serve = pick(c.Rand, model.ServeAll, model.ServeWhole, model.ServeAny)
	}
	for from := range places + 1 {
		c.in.Businesses, c.in.Travel = append(c.in.Businesses, model.Business{Capacity: 10, Shared: halls}), append(c.in.Travel, make([]model.Time, places+1))
		for to := range places + 1 {
			if to != from && !halls {
				c.in.Travel[from][to] = model.Hour
			}
		}
	}
	busy := make([]float64, places)
	for range groups {
		g, order := model.Group{Size: c.between(2, 7)}, c.Perm(places)
		visit := func(business, hours int, revenue model.Money) {
			o := model.Option{Business: business, Duration: model.Time(hours) * model.Hour, Latest: model.NoLimit, Revenue: revenue}
			g.Activities = append(g.Activities, model.Activity{Options: []model.Option{o}})
		}
		for v := range visits {
			if v > 0 && !halls {
				visit(places, c.between(4, 9), model.Unit)
			}
			b, hours := &c.in.Businesses[order[v%places]], c.between(1, 9)
			visit(order[v%places], hours, c.money(50, 90))
			busy[order[v%places]] += float64(hours*b.Load(g.Size)) / float64(b.Room())
		}
		c.in.Groups = append(c.in.Groups, g)
	}
	return WithDeadline(named(c.in), model.Time(math.Ceil(slices.Max(busy)*(1+c.Float64()/4)))*model.Hour)
}

// packing has one visit for each group, and hardly a seat to spare: at one shared hall over some hours,
// or at one sitting in each of a few.
func (c *contention) packing() *model.Instance {
	const capacity = 30
	places, longest, load := 1, 5, 0
	if c.is("sittings") {
		places, longest = c.between(2, 3), 1
	} else if c.chance(0.7) {
		c.in.Serve = model.ServeAll
	}
	for range c.between(6, 10) {
		g, hours := model.Group{Size: c.between(3, 16), Activities: make([]model.Activity, 1)}, c.between(1, longest)
		for b := range places {
			o := model.Option{Business: b, Duration: model.Time(hours) * model.Hour, Latest: model.NoLimit, Revenue: model.Unit}
			g.Activities[0].Options = append(g.Activities[0].Options, o)
		}
		c.in.Groups, load = append(c.in.Groups, g), load+hours*g.Size
	}
	for range places {
		c.in.Travel = append(c.in.Travel, make([]model.Time, places))
	}
	if c.is("sittings") {
		c.in.Businesses = slices.Repeat([]model.Business{{Capacity: load/places + c.between(-1, 1), Shared: true}}, places)
		return WithDeadline(named(c.in), model.Hour)
	}
	c.in.Businesses = []model.Business{{Capacity: capacity, Shared: true}}
	return WithDeadline(named(c.in), model.Time(max(longest, load/capacity+1))*model.Hour)
}

// WithDeadline gives every group the same finish.
func WithDeadline(in *model.Instance, finish model.Time) *model.Instance {
	for g := range in.Groups {
		in.Groups[g].Finish = finish
	}
	return in
}
