package problem

import (
	"cmp"
	"slices"
)

// Split returns parts that share no business time, so that their optima add up to the problem's.
func (p *Problem) Split() []*Problem {
	leader := make([]int32, len(p.Groups))
	for g := range leader {
		leader[g] = int32(g)
	}
	find := func(g int32) int32 {
		for leader[g] != g {
			leader[g] = leader[leader[g]]
			g = leader[g]
		}
		return g
	}
	for _, b := range p.Businesses {
		options := slices.Clone(b.Options)
		slices.SortFunc(options, func(x, y int32) int {
			return cmp.Compare(p.Options[x].Starts[0].From, p.Options[y].Starts[0].From)
		})
		var busyUntil Tick
		var previous int32
		for _, index := range options {
			o := &p.Options[index]
			if o.Window().From < busyUntil {
				leader[find(o.Group)] = find(previous)
			}
			previous, busyUntil = o.Group, max(busyUntil, o.Window().To+o.Duration)
		}
	}

	members := make([][]int32, len(p.Groups))
	for g := range int32(len(p.Groups)) {
		members[find(g)] = append(members[find(g)], g)
	}
	var parts []*Problem
	for _, groups := range members {
		if len(groups) > 0 {
			parts = append(parts, p.part(groups))
		}
	}
	return parts
}

func (p *Problem) part(groups []int32) *Problem {
	part := &Problem{Unit: p.Unit, Step: p.Step, in: p.in, travel: p.travel, perCent: p.perCent}
	local, options := map[int32]int32{}, 0
	for _, g := range groups {
		first, end := p.OptionsOf(g)
		options += int(end - first)
	}
	part.Options = make([]Option, 0, options)
	for index, g := range groups {
		group := p.Groups[g]
		first := int32(len(part.Activities))
		for _, a := range p.Activities[group.First:group.End] {
			activity := Activity{Group: int32(index), First: int32(len(part.Options)), Required: a.Required, Spare: a.Spare}
			for _, o := range p.Options[a.First:a.End] {
				if _, seen := local[o.Business]; !seen {
					local[o.Business] = int32(len(part.Businesses))
					part.Businesses = append(part.Businesses, Business{Source: int(o.site), Room: p.Businesses[o.Business].Room})
				}
				o.Group, o.Activity, o.Business = int32(index), int32(len(part.Activities)), local[o.Business]
				part.Options = append(part.Options, o)
			}
			activity.End = int32(len(part.Options))
			part.Activities = append(part.Activities, activity)
		}
		group.First, group.End = first, int32(len(part.Activities))
		part.Groups = append(part.Groups, group)
	}
	part.summarise()
	return part
}
