package heuristics

import (
	"slices"

	"toursolve/internal/day"
	"toursolve/model"
)

// A problem is an instance laid out for decoding, with the activities of all groups in one list.
type problem struct {
	in         *model.Instance
	days       []*day.Day
	activities []activity
	// first[g] is the index of group g's first activity; a last entry ends the list.
	first []int32
	// lanes holds the first of each run of activities that take their turns as listed:
	// all of a group's, or a single one if its order is free.
	lanes []int32
	// width is the most choices that any activity has, and so the range of a KS value.
	width int32
}

type activity struct {
	group, lane int32
	// number is its place on the group's list.
	number int
	// choices counts the options, plus one if there is a value that skips the activity.
	choices  int32
	required bool
	// options are those that the group could use if it were alone.
	options []option
}

type option struct {
	day.Option
	// load is the room that the visit takes, and spare the most that others may take meanwhile.
	load, spare int32
	once        bool
}

func newProblem(in *model.Instance) *problem {
	p, rules := &problem{in: in, first: []int32{0}, width: 1}, day.NewRules(in)
	for g := range in.Groups {
		p.addGroup(rules.Day(g))
	}
	return p
}

func (p *problem) addGroup(d *day.Day) {
	for a, options := range d.Options {
		if a == 0 || d.Group.FreeOrder {
			p.lanes = append(p.lanes, int32(len(p.activities)))
		}
		added := activity{
			group: int32(len(p.days)), lane: int32(len(p.lanes) - 1), number: a,
			options: p.usableOptions(d, options), required: d.Required.Has(a),
		}
		added.choices = int32(len(added.options))
		mayLose := d.Group.TravelCost > 0 || slices.ContainsFunc(added.options, func(o option) bool { return o.Earns < 0 })
		// No order of AS stops a visit from taking the time that its own group needs for a later, required one.
		requiredLater := !d.Later(a).And(d.Required).Empty()
		if !added.required && (mayLose || requiredLater) || added.choices == 0 {
			added.choices++
		}
		p.width = max(p.width, added.choices)
		p.activities = append(p.activities, added)
	}
	p.days, p.first = append(p.days, d), append(p.first, int32(len(p.activities)))
}

func (p *problem) usableOptions(d *day.Day, options []day.Option) []option {
	usable := make([]option, 0, len(options))
	for _, o := range options {
		if b := &p.in.Businesses[o.Business]; !o.Empty() {
			load := b.Load(d.Group.Size)
			usable = append(usable, option{o, int32(load), int32(b.Room() - load), b.Once})
		}
	}
	return usable
}

// bound is the profit if no visit stood in another's way and travel cost nothing, which no schedule can beat.
// It is not possible if a required activity has no usable option.
func (p *problem) bound() (total model.Money, possible bool) {
	for g := range p.in.Groups {
		var sum model.Money
		complete, required := true, false
		for _, a := range p.activities[p.first[g]:p.first[g+1]] {
			required = required || a.required
			switch {
			case len(a.options) == 0 && a.required:
				return 0, false
			case len(a.options) == 0:
				complete = false
			case a.required || p.in.Serve == model.ServeWhole:
				sum += a.bestProfit()
			default:
				sum += max(0, a.bestProfit())
			}
		}
		if p.in.Serve != model.ServeWhole || required || complete && sum > 0 {
			total += sum
		}
	}
	return total, true
}

func (a *activity) bestProfit() model.Money {
	best := a.options[0].Earns
	for _, o := range a.options {
		best = max(best, o.Earns)
	}
	return best
}
