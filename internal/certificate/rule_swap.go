package certificate

import (
	"reflect"
	"slices"

	"toursolve/model"
)

// A swap exchanges two groups and two businesses that nothing but their names tells apart.
// It turns every schedule into one that earns as much, and so every nogood about visits into another.
type swap struct {
	groups     [2]*group
	businesses [2]int
}

func exchange[T comparable](pair [2]T, item T) T {
	if i := slices.Index(pair[:], item); i >= 0 {
		return pair[1-i]
	}
	return item
}

// image returns the facts that a swap makes of a nogood's.
func (p *part) image(s swap, nogood []claim) (image []claim) {
	if !p.symmetric[s] {
		require(reflect.DeepEqual(nameless(s.groups[0]), nameless(s.groups[1])), "the groups differ")
		require(s.businesses[0] == s.businesses[1] || p.alike(s.businesses), "the businesses differ, or some group treats them differently")
		p.symmetric[s] = true
		p.hold(2)
	}
	for _, c := range nogood {
		require(c.activity != nil, "only facts about visits can be swapped")
		c.activity = exchange(s.groups, c.activity.group).activities[c.activity.index]
		if c.option != nil {
			business := exchange(s.businesses, c.option.business)
			c.option = c.activity.options[slices.IndexFunc(c.activity.options, func(o *option) bool { return o.business == business })]
		}
		c.quantity = c.about()
		image = append(image, c)
	}
	return image
}

func nameless(g *group) model.Group {
	plain := *g.Group
	plain.ID, plain.Activities = "", slices.Clone(plain.Activities)
	for a := range plain.Activities {
		plain.Activities[a].Name = ""
	}
	return plain
}

// alike reports whether two businesses have the same rules and journeys, and are the same to all of the part's groups.
func (p *part) alike(pair [2]int) bool {
	first, second := p.in.Businesses[pair[0]], p.in.Businesses[pair[1]]
	first.ID, first.Kind, first.Defaults = second.ID, second.Kind, second.Defaults
	same := reflect.DeepEqual(first, second)
	for b := range p.in.Businesses {
		same = same && p.travel(pair[0], b) == p.travel(pair[1], exchange(pair, b)) && p.travel(b, pair[0]) == p.travel(exchange(pair, b), pair[1])
	}
	for _, g := range p.groups {
		origin, destination, _ := g.homes()
		same = same && exchange(pair, origin) == origin && exchange(pair, destination) == destination
		for _, a := range g.Activities {
			for _, o := range a.Options {
				o.Business = exchange(pair, o.Business)
				same = same && slices.Contains(a.Options, o)
			}
		}
	}
	return same
}
