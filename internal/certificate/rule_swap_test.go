package certificate

import (
	"strings"
	"testing"

	"toursolve/model"
)

// twoOfEach has two identical groups, two identical businesses and a third, and a window too short for any visit.
func twoOfEach() *model.Instance {
	in := &model.Instance{
		Businesses: []model.Business{{ID: "a"}, {ID: "b", Kind: "other"}, {ID: "c"}},
		Travel:     [][]model.Time{{0, 5, 7}, {5, 0, 7}, {9, 9, 0}},
	}
	for _, id := range []string{"g", "h"} {
		options := []model.Option{{Business: 0, Duration: 20, Latest: 10}, {Business: 1, Duration: 20, Latest: 10}}
		in.Groups = append(in.Groups, model.Group{ID: id, Size: 2, Finish: 100, Activities: []model.Activity{{Name: id, Options: options}}})
	}
	in.Groups[0].Activities[0].Required, in.Groups[1].Activities[0].Required = true, true
	return in
}

func TestASwapNeedsTwinsAndFactsAboutVisits(t *testing.T) {
	const groups, businesses = "the groups differ", "the businesses differ"
	both := func(change func(*model.Group)) func(*model.Instance) {
		return func(in *model.Instance) { change(&in.Groups[0]); change(&in.Groups[1]) }
	}
	for name, c := range map[string]struct {
		change          func(*model.Instance)
		supposed, claim string
		want            string
	}{
		"twins":              {},
		"not the image":      {claim: "!v2.1", want: "does not follow"},
		"an unknown fact":    {supposed: "s1>=5", want: "does not follow"},
		"an order":           {supposed: "!b1,2", want: "only facts about visits"},
		"size":               {change: func(in *model.Instance) { in.Groups[1].Size++ }, want: groups},
		"finish":             {change: func(in *model.Instance) { in.Groups[1].Finish++ }, want: groups},
		"required":           {change: func(in *model.Instance) { in.Groups[1].Activities[0].Required = false }, want: groups},
		"one group's price":  {change: func(in *model.Instance) { in.Groups[1].Activities[0].Options[0].Cost++ }, want: groups},
		"groups at once":     {change: func(in *model.Instance) { in.Businesses[1].GroupsAtOnce = 2 }, want: businesses},
		"the way there":      {change: func(in *model.Instance) { in.Travel[2][1]++ }, want: businesses},
		"the way from there": {change: func(in *model.Instance) { in.Travel[0][2]++ }, want: businesses},
		"the way between":    {change: func(in *model.Instance) { in.Travel[0][1]++ }, want: businesses},
		"one's price":        {change: both(func(g *model.Group) { g.Activities[0].Options[1].Cost++ }), want: businesses},
		"an origin":          {change: both(func(g *model.Group) { g.Origin = &model.Origin{Business: 1} }), want: businesses},
		"a destination":      {change: both(func(g *model.Group) { g.Destination = new(0) }), want: businesses},
		"an option missing":  {change: both(func(g *model.Group) { g.Activities[0].Options[1].Business = 2 }), want: businesses},
	} {
		in := twoOfEach()
		if c.change != nil {
			c.change(in)
		}
		if c.claim == "" {
			c.claim = "!v2.2"
		}
		proof := "toursolve proof 1\npart 1 2\nbound none step 1\nsuppose v1.1 " + c.supposed + "\nfalse by crowd 1\nclose 1\n" +
			c.claim + " by nogood 1 swap 1 2 1 2\nfalse by crowd 1\nend\n"
		if _, err := Verify(t.Context(), in, strings.NewReader(proof)); (err == nil) != (c.want == "") || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: %v, want %q", name, err, c.want)
		}
	}
}
