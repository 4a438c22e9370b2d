package reasons

import (
	"context"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"toursolve/exact"
	"toursolve/internal/testkit"
	"toursolve/model"
)

func bruteForce(_ context.Context, in *model.Instance) model.Status {
	if _, exists := testkit.BruteForce(in); exists {
		return model.Optimal
	}
	return model.Infeasible
}

// servable reports whether these activities can all be served if everything else is optional.
func servable(in *model.Instance, set []model.Reason) bool {
	loose := &model.Instance{Businesses: in.Businesses, Travel: in.Travel}
	for g, group := range in.Groups {
		loose.Groups = append(loose.Groups, edited(group, func(a int, it *model.Activity) {
			it.Required = slices.ContainsFunc(set, func(r model.Reason) bool { return r.Group == g && r.Activity == a })
		}))
	}
	_, exists := testkit.BruteForce(loose)
	return exists
}

func mandatory(in *model.Instance, g, a int) bool {
	for other, activity := range in.Groups[g].Activities {
		if in.Serve == model.ServeAll || activity.Required && (other == a || in.Serve == model.ServeWhole) {
			return true
		}
	}
	return false
}

// overbooked returns a tiny instance that requires much. With an odd seed, nothing required is impossible alone.
func overbooked(seed uint64) *model.Instance {
	in := testkit.TinyVenues(seed)
	if seed%4 >= 2 {
		in = testkit.WithDayRules(in, seed)
	}
	if seed%2 == 1 {
		in.Serve = model.ServeAny
		for g, group := range in.Groups {
			for a := range group.Activities {
				group.Activities[a].Required = (int(seed/2)+g+a)%5 > 0 && possibleAlone(in, g, a)
			}
		}
	}
	return in
}

func TestConflictIsTrueAndSmall(t *testing.T) {
	var impossible, withinGroup, betweenGroups int
	for seed := range uint64(3500) {
		in := overbooked(seed)
		if _, exists := testkit.BruteForce(in); exists {
			continue
		}
		set := Conflict(t.Context(), in, bruteForce)
		var want, got []need
		var others, clash []model.Reason
		for g, group := range in.Groups {
			for a := range group.Activities {
				switch {
				case !mandatory(in, g, a):
				case possibleAlone(in, g, a), mayRepeat(in, group) && !slices.ContainsFunc(set, func(r model.Reason) bool {
					return r.Group == g && r.Activity == a && r.Cause != "conflict"
				}):
					others = append(others, model.Reason{Group: g, Activity: a})
				default:
					want = append(want, need{g, a})
				}
			}
		}
		for _, r := range set {
			if r.Cause == "conflict" {
				clash = append(clash, r)
			} else {
				got = append(got, need{r.Group, r.Activity})
			}
		}
		if !slices.Equal(got, want) || servable(in, clash) != servable(in, others) || len(clash) > 0 && servable(in, clash) {
			t.Fatalf("seed %d: got %+v, want %v and a clash only if the others have one", seed, set, want)
		}
		for i, r := range clash {
			if !mandatory(in, r.Group, r.Activity) || !servable(in, slices.Concat(clash[:i], clash[i+1:])) {
				t.Fatalf("seed %d: %+v is not required, or not needed in %+v", seed, r, clash)
			}
		}
		switch {
		case len(clash) == 0:
			impossible++
		case clash[0].Group == clash[len(clash)-1].Group:
			withinGroup++
		default:
			betweenGroups++
		}
	}
	if min(impossible, withinGroup, betweenGroups) < 50 {
		t.Errorf("too few cases of some kind: %d, %d, %d", impossible, withinGroup, betweenGroups)
	}
}

func TestConflictStaysTrueWithoutAnswers(t *testing.T) {
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	asked := 0
	unsure := func(ctx context.Context, in *model.Instance) model.Status {
		if asked++; asked%2 == 0 {
			return model.Unknown
		}
		return bruteForce(ctx, in)
	}
	for seed := range uint64(1000) {
		in := overbooked(seed)
		if _, exists := testkit.BruteForce(in); exists {
			continue
		}
		for _, ctx := range []context.Context{t.Context(), ended} {
			set := Conflict(ctx, in, unsure)
			clash := slices.DeleteFunc(slices.Clone(set), func(r model.Reason) bool { return r.Cause != "conflict" })
			if servable(in, set) || len(clash) > 0 && servable(in, clash) {
				t.Fatalf("seed %d: %+v is no conflict", seed, set)
			}
		}
		if !cmp.Equal(in, overbooked(seed)) {
			t.Fatalf("seed %d: the instance was changed", seed)
		}
	}
}

func TestConflictInKhonKaen(t *testing.T) {
	in := read(t, "examples/khon-kaen.json")
	in.Serve = model.ServeAll
	want := model.Reason{Group: 2, Activity: 2, Cause: "too_large", Text: "g3's 45 people do not fit business b3, which holds 30"}
	got := Conflict(t.Context(), in, func(ctx context.Context, in *model.Instance) model.Status {
		return exact.Search(ctx, in, exact.Options{Threads: 1}).Status
	})
	if got[0] != want || got[1].Group != 3 || got[len(got)-1].Group != 4 {
		t.Errorf("got %+v, want %+v and then a clash of g4 with g5", got, want)
	}
}

// A search that can only decide small instances still finds two groups among 400 that want the same hour.
func TestConflictAsksSmallQuestionsFirst(t *testing.T) {
	in := &model.Instance{Serve: model.ServeAll, Businesses: []model.Business{{ID: "hall"}}}
	for g := range model.Time(400) {
		in.Groups = append(in.Groups, model.Group{
			Size: 1, Start: g * model.Hour, Finish: (g + 1) * model.Hour,
			Activities: []model.Activity{{Options: []model.Option{{Duration: model.Hour, Latest: model.NoLimit}}}},
		})
	}
	in.Groups[333] = in.Groups[71]
	got := Conflict(t.Context(), in, func(ctx context.Context, in *model.Instance) model.Status {
		if len(in.Groups) > 6 {
			return model.Unknown
		}
		return bruteForce(ctx, in)
	})
	const text = "it needs 1:00 at hall within day 3 23:00-24:00"
	if diff := cmp.Diff([]model.Reason{{Group: 71, Cause: "conflict", Text: text}, {Group: 333, Cause: "conflict", Text: text}}, got); diff != "" {
		t.Error(diff)
	}
}

func TestConflictGoesStraightToAnOverloadedBusinessAndAsksNothingTwice(t *testing.T) {
	// Three groups each need an hour anywhere, and then an hour at the last business, which is open for two.
	in := &model.Instance{Serve: model.ServeAll, Businesses: []model.Business{{ID: "a"}, {ID: "b"}, {ID: "busy"}}}
	for _, id := range []string{"g", "h", "i"} {
		at := func(business int, earliest model.Time) model.Option {
			return model.Option{Business: business, Duration: model.Hour, Earliest: earliest, Latest: model.NoLimit}
		}
		in.Groups = append(in.Groups, model.Group{ID: id, Size: 1, Finish: 6 * model.Hour, Activities: []model.Activity{
			{Options: []model.Option{at(0, 0), at(1, 0)}}, {Options: []model.Option{at(2, 4*model.Hour)}},
		}})
	}
	questions := 0
	found := Conflict(t.Context(), in, func(ctx context.Context, part *model.Instance) model.Status {
		questions++
		return bruteForce(ctx, part)
	})
	if len(found) != 3 || slices.ContainsFunc(found, func(r model.Reason) bool { return r.Activity != 1 }) || questions > 5 {
		t.Errorf("after %d questions: %v", questions, found)
	}
}
