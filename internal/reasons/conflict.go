package reasons

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"toursolve/internal/day"
	"toursolve/model"
)

// A need is an activity that must be served.
type need struct {
	group, activity int
}

// Conflict names required activities of an infeasible instance that cannot all be served.
//
// It lists all that cannot be served even alone, each with its cause. Then, if the others clash, it lists a small
// set of them with the cause "conflict". It finds that set by asking decide about instances that require less,
// and relies only on the answer Infeasible. If ctx ends first, the set is larger than it need be, but just as true.
func Conflict(ctx context.Context, in *model.Instance, decide func(context.Context, *model.Instance) model.Status) []model.Reason {
	e := newExplainer(in, nil)
	var reasons []model.Reason
	var groups [][]need
	for g := range in.Groups {
		needs := needsOf(in, g)
		if len(needs) == 0 {
			continue
		}
		for _, r := range e.impossible(e.rules.Day(g)) {
			if i := slices.Index(needs, need{g, r.Activity}); i >= 0 {
				reasons, needs = append(reasons, r), slices.Delete(needs, i, i+1)
			}
		}
		if len(needs) > 0 {
			groups = append(groups, needs)
		}
	}
	clash := clashTest(ctx, in, decide)
	needs := e.clashWithinGroup(ctx, groups, clash)
	if needs == nil {
		needs = e.clashAtBusiness(ctx, slices.Concat(groups...), clash)
	}
	if needs == nil {
		needs = e.clashBetweenGroups(ctx, groups, len(reasons) == 0, clash)
	}
	for _, n := range needs {
		reasons = append(reasons, model.Reason{Group: n.group, Activity: n.activity, Cause: conflict.String(), Text: e.demand(n)})
	}
	return reasons
}

// clashTest returns a function that reports whether some needs are proven to clash.
// It does not ask about a part of any needs for which it has had no such proof.
func clashTest(ctx context.Context, in *model.Instance, decide func(context.Context, *model.Instance) model.Status) func([]need) bool {
	var unproven []map[need]bool
	return func(needs []need) bool {
		if slices.ContainsFunc(unproven, func(asked map[need]bool) bool {
			return !slices.ContainsFunc(needs, func(n need) bool { return !asked[n] })
		}) {
			return false
		}
		ctx, cancel := withShare(ctx)
		defer cancel()
		if decide(ctx, requireOnly(in, needs)) == model.Infeasible {
			return true
		}
		asked := map[need]bool{}
		for _, n := range needs {
			asked[n] = true
		}
		unproven = append(unproven, asked)
		return false
	}
}

// needsOf lists what every schedule must serve of a group.
func needsOf(in *model.Instance, group int) []need {
	required, _ := day.Needs(in, group)
	var needs []need
	for a := range required.All() {
		needs = append(needs, need{group, a})
	}
	return needs
}

// clashWithinGroup returns needs that one group cannot meet even with every business to itself, or nil.
// It asks clash only about those that have too many orders for a quick look.
func (e *explainer) clashWithinGroup(ctx context.Context, groups [][]need, clash func([]need) bool) []need {
	for _, needs := range groups {
		d := e.rules.Day(needs[0].group)
		clashAlone := func(needs []need) bool {
			t := e.open.itinerary(d, among(needs))
			return !t.exists && (t.complete || ctx.Err() == nil && clash(needs))
		}
		if (d.Fixed || ctx.Err() == nil) && clashAlone(needs) {
			return shrink(ctx, needs, clashAlone)
		}
	}
	return nil
}

// among tells which activities one group's needs are.
func among(needs []need) (activities day.Set) {
	for _, n := range needs {
		activities = activities.With(n.activity)
	}
	return activities
}

// clashAtBusiness returns needs that only one business can meet, and that ask for more time than it has, or nil.
// Such a clash is quick to prove, and plain to read.
func (e *explainer) clashAtBusiness(ctx context.Context, needs []need, clash func([]need) bool) []need {
	for _, guests := range e.overloads(needs) {
		if ctx.Err() == nil && clash(guests) {
			return shrink(ctx, guests, clash)
		}
	}
	return nil
}

// clashBetweenGroups narrows the needs down, first by whole groups and then one by one.
// Unless they are known to clash, it returns nil if it cannot prove that they do.
func (e *explainer) clashBetweenGroups(ctx context.Context, groups [][]need, known bool, clash func([]need) bool) []need {
	groupsClash := func(groups [][]need) bool { return clash(slices.Concat(groups...)) }
	// Small questions are quick, and the clash is usually close to where first come, first served goes wrong.
	suspects := e.suspects(ctx, groups)
	for n := 2; n < len(suspects) && ctx.Err() == nil; n *= 2 {
		if groupsClash(suspects[:n]) {
			suspects, known = suspects[:n], true
		}
	}
	if !known && (len(suspects) < 2 || ctx.Err() != nil || !groupsClash(suspects)) {
		return nil
	}
	slices.Reverse(suspects)
	needs := shrink(ctx, slices.Concat(shrink(ctx, suspects, groupsClash)...), clash)
	slices.SortStableFunc(needs, func(m, n need) int { return m.group - n.group })
	return needs
}

// withShare gives one question half of the time left, so that a hard one leaves some for the others.
func withShare(ctx context.Context) (context.Context, context.CancelFunc) {
	if deadline, ok := ctx.Deadline(); ok {
		return context.WithTimeout(ctx, time.Until(deadline)/2)
	}
	return context.WithCancel(ctx)
}

// shrink drops ever shorter runs of items for as long as the rest is proven to clash.
func shrink[T any](ctx context.Context, items []T, clash func([]T) bool) []T {
	for run := len(items); run > 1; {
		run = (min(run, len(items)) + 1) / 2
		for from := 0; from < len(items) && ctx.Err() == nil; {
			rest := slices.Concat(items[:from], items[min(from+run, len(items)):])
			if len(rest) > 0 && clash(rest) {
				items = rest
			} else {
				from += run
			}
		}
	}
	return items
}

// requireOnly returns an instance that has a schedule exactly if these needs, listed group by group, can all be met.
// A group keeps its other activities, since a detour may save time; a group with no need could only be in the way.
// Nothing earns or costs anything, so the first schedule found ends a search.
func requireOnly(in *model.Instance, needs []need) *model.Instance {
	relaxed := &model.Instance{Businesses: in.Businesses, Travel: in.Travel}
	for i, n := range needs {
		if i == 0 || needs[i-1].group != n.group {
			g := in.Groups[n.group]
			g.Activities, g.TravelCost = slices.Clone(g.Activities), 0
			for a := range g.Activities {
				options := slices.Clone(g.Activities[a].Options)
				for o := range options {
					options[o].Revenue, options[o].Cost = 0, 0
				}
				g.Activities[a].Required, g.Activities[a].Options = false, options
			}
			relaxed.Groups = append(relaxed.Groups, g)
		}
		relaxed.Groups[len(relaxed.Groups)-1].Activities[n.activity].Required = true
	}
	return relaxed
}

// demand says what a need asks for, so that a planner can see where the set clashes.
func (e *explainer) demand(n need) string {
	g := &e.in.Groups[n.group]
	options := g.Activities[n.activity].Options
	var usable []int
	for i := range options {
		if !e.rules.Option(n.group, n.activity, &options[i]).Empty() {
			usable = append(usable, i)
		}
	}
	text := "it needs " + list(usable, func(i int) string {
		business, within := &e.in.Businesses[options[i].Business], day.Window(g, &options[i])
		way := fmt.Sprintf("%v at %s within %v", options[i].Duration, business.ID, e.span(within))
		var notes []string
		if business.Shared {
			notes = append(notes, fmt.Sprintf("%d of its %d places", g.Size, business.Capacity))
		} else if business.GroupsAtOnce > 1 {
			notes = append(notes, fmt.Sprintf("%d groups at once", business.GroupsAtOnce))
		}
		if len(business.Starts) > 0 {
			notes = append(notes, "beginning at "+setTimesOf(business))
		}
		if business.Once {
			notes = append(notes, "one visit a group")
		}
		if len(notes) > 0 {
			way += " (" + strings.Join(notes, "; ") + ")"
		}
		return way
	}, "or", "options")
	if after := g.Activities[n.activity].After; len(after) > 0 {
		text += ", after " + plural(len(after), "activity ", "activities ") + list(after, func(a int) string { return strconv.Itoa(a + 1) }, "and", "activities")
	}
	if g.Destination != nil {
		text += fmt.Sprintf("; the group must reach %s by %v", e.id(*g.Destination), e.clock.At(g.Finish))
	}
	return text
}
