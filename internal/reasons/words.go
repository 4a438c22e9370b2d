package reasons

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"toursolve/internal/day"
	"toursolve/model"
)

// A sentence names this many businesses, or groups at one business, and this many causes. It counts the rest.
const (
	mostNamed  = 4
	mostCauses = 3
)

// sentence words sorted verdicts, with one clause for each cause.
func (e *explainer) sentence(group int, verdicts []verdict) string {
	if verdicts[0].cause == stillFits {
		return fmt.Sprintf("it still fits at %s, and would add %s", e.id(verdicts[0].option.Business), e.money(verdicts[0].gain))
	}
	var clauses []string
	for len(verdicts) > 0 && len(clauses) < mostCauses {
		n := 1
		for n < len(verdicts) && verdicts[n].cause == verdicts[0].cause {
			n++
		}
		clauses = append(clauses, e.clause(group, verdicts[:n]))
		verdicts = verdicts[n:]
	}
	if n := len(verdicts); n > 0 {
		clauses = append(clauses, fmt.Sprintf("%d more %s ruled out", n, plural(n, "option is", "options are")))
	}
	return strings.Join(clauses, "; ")
}

// clause words verdicts of one cause. It gives the figures for the first, and names the others.
func (e *explainer) clause(group int, verdicts []verdict) string {
	g, o := &e.in.Groups[group], verdicts[0].option
	business, within := &e.in.Businesses[o.Business], day.Window(g, o)
	var text string
	switch verdicts[0].cause {
	case hemmedIn, gaveWay:
		hindrances := make([]hindrance, 0, len(verdicts))
		for _, v := range verdicts {
			hindrances = append(hindrances, v.hindrances...)
		}
		if verdicts[0].cause == hemmedIn {
			text = "to make time for " + e.businesses(hosts(verdicts), "or") + " the group would have to move other visits, but "
		}
		return text + "it gave way " + e.toRivals(group, hindrances)
	case ownVisits:
		var visited []int
		for _, v := range e.booked.byGroup[group] {
			visited = append(visited, v.Business)
		}
		if len(visited) == 0 && g.Destination != nil {
			return "it can fit " + e.businesses(hosts(verdicts), "or") + " into its journey only by way of another visit"
		} else if len(visited) == 0 {
			return "it can get to " + e.businesses(hosts(verdicts), "or") + " in time only by way of another visit"
		}
		if g.FreeOrder && len(visited) > 1 {
			text = ", in their present order"
		}
		return fmt.Sprintf("there is no time for %s as well as its %s to %s%s",
			e.businesses(hosts(verdicts), "or"), plural(len(visited), "visit", "visits"), e.businesses(visited, "and"), text)
	case revisit:
		text = "it already goes to " + business.ID + ", which a group visits only once"
	case setTimes:
		text = fmt.Sprintf("visits to %s begin only at %s, which leaves no %v within %v", business.ID, setTimesOf(business), o.Duration, e.span(within))
		if e.closures(business, within) != "" {
			text += " that avoids a closure"
		}
	case destination:
		text = fmt.Sprintf("it cannot reach %s by %v after %s, where it is done at %v at the soonest",
			e.id(*g.Destination), e.clock.At(g.Finish), business.ID, e.clock.At(verdicts[0].soonest))
	case tooLarge:
		text = fmt.Sprintf("%s's %d people do not fit business %s, which holds %d", g.ID, g.Size, business.ID, business.Capacity)
	case shortWindow:
		text = fmt.Sprintf("the window at %s is too short: %s", business.ID, e.tooShort(g, o))
	case closed:
		text = fmt.Sprintf("%s is closed %s, which leaves no %v within %v",
			business.ID, e.closures(business, within), o.Duration, e.span(within))
	case travel:
		text = fmt.Sprintf("it cannot get to %s in time: it arrives at %v at the soonest, for a visit of %v that must end by %v",
			business.ID, e.clock.At(verdicts[0].soonest), o.Duration, e.clock.At(within.End))
		if verdicts[0].soonest+o.Duration <= within.End {
			var demands []string
			if len(business.Starts) > 0 {
				demands = append(demands, " begin at "+setTimesOf(business))
			}
			if e.closures(business, within) != "" {
				demands = append(demands, " avoid a closure")
			}
			text += " and" + strings.Join(demands, ", and")
		}
	default:
		text = fmt.Sprintf("it would %s at %s", e.loss(verdicts[0].gain), business.ID)
		if verdicts[0].gain != o.Profit(g.Size) {
			text += ", counting the cost of travel"
		}
	}
	if len(verdicts) > 1 {
		text += " (likewise " + e.businesses(hosts(verdicts[1:]), "and") + ")"
	}
	return text
}

func setTimesOf(b *model.Business) string {
	var times []int
	for _, start := range slices.Sorted(slices.Values(b.Starts)) {
		times = append(times, int(start))
	}
	return list(times, func(start int) string { return model.Time(start).String() }, "or", "set times")
}

// provisos end a sentence on what a group cannot do, with the rules that may be in its way.
func (e *explainer) provisos(d *day.Day) string {
	text := " in time"
	if d.Destination != day.Nowhere {
		text = " and on to " + e.id(d.Destination) + text
	}
	if once := slices.Sorted(maps.Keys(contestedOnce(d))); len(once) > 0 {
		text += " without a second visit to " + e.businesses(once, "or")
	}
	return text
}

func (e *explainer) closures(b *model.Business, within model.Period) string {
	var found []int
	for i, closed := range b.Closed {
		if max(closed.Start, within.Start) < min(closed.End, within.End) {
			found = append(found, i)
		}
	}
	return list(found, func(i int) string { return e.span(b.Closed[i]) }, "and", "times")
}

func (e *explainer) tooShort(g *model.Group, o *model.Option) string {
	within := day.Window(g, o)
	switch {
	case o.Earliest >= g.Finish:
		return fmt.Sprintf("it opens at %v, and the group finishes at %v", e.clock.At(o.Earliest), e.clock.At(g.Finish))
	case o.Latest <= g.Start:
		return fmt.Sprintf("it closes at %v, and the group starts at %v", e.clock.At(o.Latest), e.clock.At(g.Start))
	}
	return fmt.Sprintf("a visit of %v does not fit in %v", o.Duration, e.span(within))
}

// toRivals names the groups in the way, such as "to g1 and g4 at b2, and to g5 at b3".
func (e *explainer) toRivals(group int, hindrances []hindrance) string {
	var places []int
	for _, h := range hindrances {
		for range e.booked.rivals(group, h) {
			if !slices.Contains(places, h.business) {
				places = append(places, h.business)
			}
			break
		}
	}
	var parts []string
	for _, business := range places[:min(len(places), mostNamed)] {
		var rivals []int
		for _, h := range hindrances {
			if h.business == business {
				rivals = slices.AppendSeq(rivals, e.booked.rivals(group, h))
			}
		}
		slices.Sort(rivals)
		names := list(rivals, func(g int) string { return e.in.Groups[g].ID }, "and", "groups")
		parts = append(parts, "to "+names+" at "+e.id(business))
	}
	if more := len(places) - mostNamed; more > 0 {
		parts = append(parts, fmt.Sprintf("to groups at %d more %s", more, plural(more, "business", "businesses")))
	}
	return join(parts, ", and ")
}

func hosts(verdicts []verdict) []int {
	businesses := make([]int, len(verdicts))
	for i, v := range verdicts {
		businesses[i] = v.option.Business
	}
	return businesses
}

func (e *explainer) id(business int) string {
	return e.in.Businesses[business].ID
}

func (e *explainer) businesses(indices []int, conjunction string) string {
	return list(indices, e.id, conjunction, "businesses")
}

func (e *explainer) span(p model.Period) string {
	return e.clock.Span(p.Start, p.End)
}

func (e *explainer) money(amount model.Money) string {
	return strings.TrimSpace(amount.Readable() + " " + e.in.Currency)
}

func (e *explainer) loss(profit model.Money) string {
	if profit == 0 {
		return "earn nothing"
	}
	return "lose " + e.money(-profit)
}

// list names the first few distinct items, and counts the rest if there are several.
func list(items []int, name func(int) string, conjunction, things string) string {
	var names []string
	for i := 0; i < len(items) && len(names) <= mostNamed; i++ {
		if !slices.Contains(items[:i], items[i]) {
			names = append(names, name(items[i]))
		}
	}
	sorted := slices.Clone(items)
	slices.Sort(sorted)
	if distinct := len(slices.Compact(sorted)); distinct > len(names) {
		names[mostNamed] = fmt.Sprintf("%d more %s", distinct-mostNamed, things)
	}
	return join(names, " "+conjunction+" ")
}

func join(parts []string, beforeLast string) string {
	if len(parts) < 2 {
		return strings.Join(parts, "")
	}
	return strings.Join(parts[:len(parts)-1], ", ") + beforeLast + parts[len(parts)-1]
}

func plural(n int, one, many string) string {
	if n == 1 {
		return one
	}
	return many
}
