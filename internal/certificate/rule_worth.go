package certificate

import "toursolve/model"

// This file holds the rules about profit, and the one that lets visits be left out.

// bound returns a worth that the part's itineraries and their payments together do not pass, and each group's share of it.
func (p *part) bound(list *priceList) (total int64, bests []int64) {
	total = list.total
	for _, g := range p.groups {
		best := int64(never)
		if shown := list.bests[g]; shown != nil {
			best = shown.most
		}
		if best == never {
			best = search{part: p, group: g, list: list, need: impossible + 1}.ceiling()
		}
		if best <= -never {
			return impossible, nil
		}
		// Raising a bound keeps it valid, and here keeps a sum of many huge payments from overflowing.
		total, bests = max(total+best, -never), append(bests, best)
	}
	return total, bests
}

// settle searches for a group's best under some prices, and keeps the bound that it finds for as long as the facts hold.
func (p *part) settle(g *group, list *priceList, need, effort int64) int64 {
	best := search{part: p, group: g, list: list, need: need, effort: effort}.ceiling()
	if list.bests[g] == nil {
		list.bests[g], list.size = new(anyNumber), list.size+1
		p.hold(1)
	}
	p.add(fact{list.bests[g], true, max(best, -never) + 1})
	return best
}

// fallsShort reports whether every itinerary of a group, or every one that strays, is worth less than a need.
func (p *part) fallsShort(g *group, list *priceList, need int64, straying bool) bool {
	return search{part: p, group: g, list: list, need: need, effort: anyEffort, straying: straying}.ceiling() < need
}

// byPrices reports whether the claims follow from a list of prices or, without claims, whether the case is absurd.
// If the other groups are worth their best, one group can fall short of its own by only so much.
func (p *part) byPrices(list *priceList, claims []claim) bool {
	total, bests := p.bound(list)
	slack := total - p.goal*list.scale
	if slack < 0 || len(claims) == 0 {
		return slack < 0
	}
	byGroup := map[*group][]claim{}
	for _, c := range claims {
		require(c.activity != nil, "the rule prices proves only facts about visits")
		byGroup[c.activity.group] = append(byGroup[c.activity.group], c)
	}
	for i, g := range p.groups {
		if len(byGroup[g]) > 0 && !p.needs(g, list, bests[i]-slack, byGroup[g]) {
			return false
		}
	}
	return true
}

// needs reports whether the claims hold of each itinerary of a group that is worth enough.
// The limiting ones take a single search together, for an itinerary that breaks any.
func (p *part) needs(g *group, list *priceList, enough int64, claims []claim) bool {
	var limits []fact
	for _, c := range claims {
		if c.limiting() {
			limits = append(limits, c.fact)
		} else if !p.refutes(func() bool { return p.fallsShort(g, list, enough, false) }, c.not()) {
			return false
		}
	}
	p.suppose(limits...)
	for _, a := range g.activities {
		a.narrow()
		for _, o := range a.options {
			if o.harmless = o.starts; p.absurd {
				o.harmless = nothing
			}
		}
	}
	p.leave()
	return len(limits) == 0 || p.fallsShort(g, list, enough, true)
}

// stints returns the activities that have a worth together: all of a group's or, if its order is free, each alone.
func (g *group) stints() (stints [][]*activity) {
	if !g.FreeOrder {
		return [][]*activity{g.activities}
	}
	for i := range g.activities {
		stints = append(stints, g.activities[i:i+1])
	}
	return stints
}

// A worth is a quantity: that of one stint under a list of prices, or the sum of other worths.
type worth struct {
	quantity
	list   *priceList
	group  *group
	stint  []*activity
	terms  []*worth
	stints int
	// summed keeps it out of a second sum, so that no sum holds a stint twice.
	summed bool
}

// newSum adds up worths. A sum of all stints is at least the goal less all that can be paid.
func (p *part) newSum(terms []*worth) *worth {
	require(len(terms) > 0, "a sum needs terms")
	sum := &worth{quantity: anyNumber, list: terms[0].list, terms: terms}
	for _, w := range terms {
		require(!w.summed && w.list == sum.list, "the terms of a sum must have the same prices, and be in no other sum")
		w.summed, sum.stints = true, sum.stints+w.stints
	}
	if sum.stints == p.stints {
		sum.least = p.goal*sum.list.scale - sum.list.total
	}
	return sum
}

// byWorth reports whether a worth cannot be as high as the facts say.
func (p *part) byWorth(w *worth) bool {
	if w.group != nil && w.group.FreeOrder {
		return w.list.apart(w.stint, p.step) < w.least
	} else if w.group != nil {
		return p.fallsShort(w.group, w.list, w.least, false)
	}
	var most int64
	for _, term := range w.terms {
		if most = max(most+term.most, -never); most >= never || term.most == never {
			return false
		}
	}
	return most < w.least
}

// spare reports whether dropping a visit to an option from any schedule leaves one that earns as much.
func (p *part) spare(o *option) bool {
	return o.profit <= 0 && o.activity.visited.least == 0 && p.in.Serve != model.ServeWhole && (!p.mayCutShort(o) || !p.isShortcut(o))
}
