package problem

import (
	"reflect"
	"slices"

	"toursolve/model"
)

// Twins holds, for each group and each business, all that are identical to it, itself included.
type Twins struct {
	Groups, Businesses [][]int32
}

// A Swap exchanges two identical groups and two identical businesses, which turns a schedule into one that earns as much.
// Either pair may name the same one twice.
type Swap struct {
	Groups, Businesses [2]int32
}

// Twins compares them as the instance has them, as the verifier does.
func (p *Problem) Twins() Twins {
	// Identical groups have the same first option, and identical businesses the same first guest.
	firstOption := func(g int32) (key [3]int64) {
		if first, end := p.OptionsOf(g); first < end {
			key = [3]int64{int64(p.Options[first].site), int64(p.Options[first].Duration), p.Options[first].Profit}
		}
		return key
	}
	firstGuest := func(b int32) [2]int32 {
		if options := p.Businesses[b].Options; len(options) > 0 {
			return [2]int32{p.Options[options[0]].Activity, int32(len(options))}
		}
		return [2]int32{None, b}
	}
	return Twins{classes(len(p.Groups), firstOption, p.sameGroups), classes(len(p.Businesses), firstGuest, p.sameBusinesses)}
}

// classes returns each item's class. It compares only items that have the same key.
func classes[Key comparable](count int, key func(int32) Key, same func(a, b int32) bool) [][]int32 {
	members, leaderOf, leaders := make([][]int32, count), make([]int32, count), map[Key][]int32{}
	for item := range int32(count) {
		k := key(item)
		at := slices.IndexFunc(leaders[k], func(leader int32) bool { return same(leader, item) })
		if at < 0 {
			at, leaders[k] = len(leaders[k]), append(leaders[k], item)
		}
		leaderOf[item] = leaders[k][at]
		members[leaderOf[item]] = append(members[leaderOf[item]], item)
	}
	for item, leader := range leaderOf {
		members[item] = members[leader]
	}
	return members
}

func (p *Problem) sameGroups(a, b int32) bool {
	g, h := p.in.Groups[p.Groups[a].Source], p.in.Groups[p.Groups[b].Source]
	if !slices.EqualFunc(g.Activities, h.Activities, func(x, y model.Activity) bool {
		x.Name = y.Name
		return slices.Equal(x.Options, y.Options) && reflect.DeepEqual(x, y)
	}) {
		return false
	}
	g.ID, g.Activities = h.ID, h.Activities
	return reflect.DeepEqual(g, h)
}

func (p *Problem) sameBusinesses(a, b int32) bool {
	in, k, l := p.in, p.Businesses[a].Source, p.Businesses[b].Source
	x, y := in.Businesses[k], in.Businesses[l]
	if x.ID, x.Kind, x.Defaults = y.ID, y.Kind, y.Defaults; !reflect.DeepEqual(x, y) {
		return false
	}
	for other := range in.Businesses {
		if image := exchange([2]int{k, l}, other); in.TravelTime(k, other) != in.TravelTime(l, image) || in.TravelTime(other, k) != in.TravelTime(image, l) {
			return false
		}
	}
	return !slices.ContainsFunc(p.Groups, func(g Group) bool { return tellsApart(&in.Groups[g.Source], k, l) })
}

func tellsApart(g *model.Group, k, l int) bool {
	if g.Origin != nil && (g.Origin.Business == k || g.Origin.Business == l) || g.Destination != nil && (*g.Destination == k || *g.Destination == l) {
		return true
	}
	return slices.ContainsFunc(g.Activities, func(a model.Activity) bool {
		x, y := a.OptionAt(k), a.OptionAt(l)
		if x == nil || y == nil {
			return x != y
		}
		moved := *x
		moved.Business = l
		return moved != *y
	})
}

func exchange[T comparable](pair [2]T, item T) T {
	switch item {
	case pair[0]:
		return pair[1]
	case pair[1]:
		return pair[0]
	}
	return item
}

// Activity returns the one that takes an activity's place.
func (s Swap) Activity(p *Problem, activity int32) int32 {
	g := p.Activities[activity].Group
	return activity - p.Groups[g].First + p.Groups[exchange(s.Groups, g)].First
}

// Option returns the one that takes an option's place.
func (s Swap) Option(p *Problem, option int32) int32 {
	a, business := &p.Activities[s.Activity(p, p.Options[option].Activity)], exchange(s.Businesses, p.Options[option].Business)
	return a.First + int32(slices.IndexFunc(p.Options[a.First:a.End], func(o Option) bool { return o.Business == business }))
}
