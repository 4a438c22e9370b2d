package problem

import (
	"slices"

	"toursolve/internal/day"
	"toursolve/model"
)

// cent is what every fare is a multiple of.
const cent = model.Unit / 100

// Compile turns a valid instance into a problem.
func Compile(in *model.Instance) *Problem { return compile(in, false) }

// CompileWithSpares keeps the options that no best schedule needs, so that the problem has every schedule, its starts rounded down.
func CompileWithSpares(in *model.Instance) *Problem { return compile(in, true) }

func compile(in *model.Instance, keepSpares bool) *Problem {
	c := compiler{keepSpares: keepSpares, rules: day.NewRules(in), Problem: &Problem{in: in, Unit: timeUnit(in)}, networks: newNetworks()}
	c.compileTravel()
	for b := range in.Businesses {
		c.Businesses = append(c.Businesses, Business{Source: b, Room: int32(in.Businesses[b].Room())})
	}
	options := 0
	for _, g := range in.Groups {
		for _, a := range g.Activities {
			options += len(a.Options)
		}
	}
	c.Options = make([]Option, 0, options)
	for g := range in.Groups {
		c.addGroup(g)
	}
	c.divideProfits()
	c.summarise()
	return c.Problem
}

type compiler struct {
	*Problem
	rules         *day.Rules
	networks      *networks
	longestTravel Tick
	keepSpares    bool
}

// timeUnit divides every time that can decide how early a visit starts. Deadlines need not be
// multiples of it: moving all visits as early as they can go puts every start on a tick.
func timeUnit(in *model.Instance) model.Time {
	var unit model.Time
	for _, row := range in.Travel {
		for _, t := range row {
			unit = gcd(unit, t)
		}
	}
	for _, b := range in.Businesses {
		for _, closed := range b.Closed {
			unit = gcd(unit, closed.End)
		}
		for _, start := range b.Starts {
			unit = gcd(gcd(unit, start), model.Day)
		}
	}
	for _, g := range in.Groups {
		unit = gcd(unit, g.Start)
		if g.Origin != nil {
			unit = gcd(unit, g.Origin.Depart)
		}
		for _, a := range g.Activities {
			for _, o := range a.Options {
				unit = gcd(gcd(unit, o.Duration), o.Earliest)
			}
		}
	}
	return max(unit, 1)
}

func gcd[T ~int64](a, b T) T {
	for a != 0 {
		a, b = b%a, a
	}
	return max(b, -b)
}

func (c *compiler) ticks(t model.Time) Tick { return Tick(t / c.Unit) }

func (c *compiler) compileTravel() {
	n := len(c.in.Businesses)
	c.travel = slices.Repeat([][]Tick{make([]Tick, n)}, n)
	for from, row := range c.in.Travel {
		c.travel[from] = make([]Tick, n)
		for to, t := range row {
			c.travel[from][to] = c.ticks(t)
		}
		c.longestTravel = max(c.longestTravel, slices.Max(c.travel[from]))
	}
}

func (c *compiler) addGroup(index int) {
	d := c.rules.Day(index)
	g := Group{
		Source: index, First: int32(len(c.Activities)), End: int32(len(c.Activities) + len(d.Options)), Whole: c.in.Serve == model.ServeWhole,
		Order: d.Order, Free: d.Group.FreeOrder, Finish: c.ticks(d.Group.Finish), rate: uint64(d.Group.TravelCost) * uint64(c.Unit),
	}
	if g.Pays() {
		g.MostFares = int64(d.Group.LegCost(min(model.Time(c.longestTravel)*c.Unit, d.Group.Finish))) * int64(len(d.Options)+1)
	}
	shortcuts := newShortcuts(d, model.Time(c.longestTravel)*c.Unit)
	g.Direct = g.Free && !shortcuts.any()

	first := len(c.Options)
	for a, options := range d.Options {
		activity := Activity{Group: int32(index), First: int32(len(c.Options)), Required: d.Required.Has(a)}
		for source := range options {
			o := &options[source]
			if g.Direct {
				o.Starts = o.Within(day.Span{First: d.Arrival(o.Business), Last: d.Departure(o.Business) - o.Duration})
			}
			if o.Empty() {
				continue
			}
			// A visit that earns nothing can be dropped from any schedule, unless it is needed or saves time or fare.
			if shortcut := !g.Direct && shortcuts.via(o); o.Earns > 0 || shortcut || d.Needed.Has(a) || c.keepSpares {
				c.addOption(d, o, source, shortcut)
			} else {
				activity.Spare = append(activity.Spare, int32(source))
			}
		}
		activity.End = int32(len(c.Options))
		c.Activities = append(c.Activities, activity)
	}
	g.Onces = numberOnces(d, c.Options[first:])
	c.findNearest(&g, c.Options[first:])
	g.Network = c.networks.of(&g, c.Activities[g.First:], c.Options)
	c.Groups = append(c.Groups, g)
}

func (c *compiler) addOption(d *day.Day, o *day.Option, source int, shortcut bool) {
	option := Option{
		Group: int32(len(c.Groups)), Activity: int32(len(c.Activities)), Business: int32(o.Business), site: int32(o.Business),
		Source: int32(source), Duration: c.ticks(o.Duration), Load: int32(c.in.Businesses[o.Business].Load(d.Group.Size)),
		Profit: int64(o.Earns), Shortcut: shortcut, Once: None,
		FromOrigin: c.ticks(d.Arrival(o.Business)), Outward: c.ticks(d.Way(d.Origin, o.Business)),
		Leave: c.ticks(d.Group.Finish) - c.ticks(d.Way(o.Business, d.Destination)),
	}
	for run := range o.Spans() {
		option.Starts = append(option.Starts, Span{c.ticks(run.First), c.ticks(run.Last)})
	}
	c.Options = append(c.Options, option)
}

// findNearest fills in Nearest, unless a group has so many options that this would take long.
func (c *compiler) findNearest(g *Group, options []Option) {
	const most = 200
	for i := range options {
		to := &options[i]
		if len(options) > most || g.Plain() && !g.Pays() {
			return
		}
		to.Nearest = g.Finish
		for k := range options {
			from := &options[k]
			if from.Activity != to.Activity && (to.Once == None || from.Once != to.Once) && !g.Order.Earlier(int(from.Activity-g.First)).Has(int(to.Activity-g.First)) {
				to.Nearest = min(to.Nearest, c.Travel(from, to))
			}
		}
	}
}

// numberOnces numbers the businesses that a group may visit only once and has several options at, and counts them.
func numberOnces(d *day.Day, options []Option) (count int32) {
	first := map[int32]*Option{}
	for i := range options {
		o := &options[i]
		if !d.Once(int(o.site)) {
			continue
		}
		if first[o.site] == nil {
			first[o.site] = o
			continue
		} else if first[o.site].Once == None {
			first[o.site].Once, count = count, count+1
		}
		o.Once = first[o.site].Once
	}
	return count
}

func (c *compiler) divideProfits() {
	var step int64
	for i := range c.Options {
		step = gcd(step, c.Options[i].Profit)
	}
	pays := slices.ContainsFunc(c.Groups, func(g Group) bool { return g.Pays() })
	if pays {
		step = gcd(step, int64(cent))
		c.perCent = int64(cent) / step
	}
	step = max(step, 1)
	for i := range c.Options {
		c.Options[i].Profit /= step
	}
	for i := range c.Groups {
		c.Groups[i].MostFares /= step
	}
	c.Step = model.Money(step)
}

// summarise fills in what follows from the options.
func (p *Problem) summarise() {
	least, most := p.ProfitRange()
	for i := range p.Groups {
		least += p.Groups[i].MostFares
	}
	p.TypicalProfit = max(1, float64(max(most, -least))/float64(max(1, len(p.Activities))))
	p.listCompetitors()
}

// listCompetitors fills in each business's options, and clears the loads where all its groups fit at once.
func (p *Problem) listCompetitors() {
	demand := make([]int64, len(p.Businesses))
	for index, o := range p.Options {
		b := &p.Businesses[o.Business]
		if len(b.Options) == 0 || p.Options[b.Options[len(b.Options)-1]].Group != o.Group {
			demand[o.Business] += int64(o.Load)
		}
		b.Options = append(b.Options, int32(index))
	}
	for index := range p.Businesses {
		if b := &p.Businesses[index]; demand[index] <= int64(b.Room) {
			for _, o := range b.Options {
				p.Options[o].Load = 0
			}
			b.Options = nil
		}
	}
}
