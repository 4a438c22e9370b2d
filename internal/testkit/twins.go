package testkit

import (
	"slices"

	"toursolve/model"
)

// TwinGroups makes every group just like one of the first few.
func TwinGroups(in *model.Instance, kinds int) *model.Instance {
	for g := range in.Groups {
		in.Groups[g] = in.Groups[g%kinds]
	}
	return named(in)
}

// TwinPlaces makes the last two businesses just like the first.
func TwinPlaces(in *model.Instance) *model.Instance {
	for twin := max(1, len(in.Businesses)-2); twin < len(in.Businesses); twin++ {
		in.Businesses[twin], in.Travel[twin] = in.Businesses[0], slices.Clone(in.Travel[0])
		for _, row := range in.Travel {
			row[twin] = row[0]
		}
		for _, g := range in.Groups {
			for i := range g.Activities {
				a := &g.Activities[i]
				a.Options = slices.DeleteFunc(a.Options, func(o model.Option) bool { return o.Business == twin })
				if first := a.OptionAt(0); first != nil {
					a.Options = append(a.Options, *first)
					a.Options[len(a.Options)-1].Business = twin
				}
			}
		}
	}
	return named(in)
}
