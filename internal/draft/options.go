package draft

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"toursolve/internal/display"
	"toursolve/model"
)

// Fold removes the differences in case and spacing that people do not mean.
func Fold(name string) string {
	return strings.Join(strings.Fields(norm.NFKC.String(strings.ToLower(name))), " ")
}

// A list is a group's or a programme's activities, with an option for each business.
type list struct {
	path       string
	activities []model.Activity
	// sources[a][o] is the position of the stated option that an option comes from.
	sources [][]int
	options int
}

func (x *expansion) list(path string, stated []Activity) *list {
	l := &list{path: path}
	for a, s := range stated {
		activity, sources := model.Activity{Name: s.Name, Required: s.Required, After: s.After}, []int(nil)
		activity.Options, sources = slices.Grow(activity.Options, len(s.Options)), slices.Grow(sources, len(s.Options))
		var named map[string]bool
		for o, option := range s.Options {
			at := func(field string) string { return fmt.Sprintf("%s[%d].options[%d].%s", path, a, o, field) }
			var hosts []int
			if option.Kind == "" {
				hosts = []int{x.business(option.Business, func() string { return at("business") })}
			} else if x.room >= 0 {
				if named == nil {
					named = s.named()
				}
				hosts = slices.DeleteFunc(x.ofKind(option.Kind, at("kind")), func(b int) bool { return named[x.Businesses[b].ID] })
			}
			if x.takeRoom(len(hosts)) {
				for _, b := range hosts {
					activity.Options, sources = append(activity.Options, x.option(option, b)), append(sources, o)
				}
			}
		}
		l.activities, l.sources, l.options = append(l.activities, activity), append(l.sources, sources), l.options+len(sources)
	}
	return l
}

// named holds the businesses with an option of their own, which overrides that of their kind.
func (a *Activity) named() map[string]bool {
	named := map[string]bool{}
	for _, o := range a.Options {
		named[o.Business] = true
	}
	return named
}

func (x *expansion) ofKind(kind, path string) []int {
	hosts := x.kinds[Fold(kind)]
	if len(hosts) == 0 || Fold(kind) == "" {
		unknown(x, path, "kind", kind, x.Businesses, func(b Business) string { return b.Kind })
		return nil
	}
	x.wanted[Fold(kind)] = true
	return slices.Clone(hosts)
}

// checkKinds looks for a business that a slip of the hand keeps out of its kind's options.
func (x *expansion) checkKinds() {
	const mostKinds = 100 // more are no list that someone typed
	if len(x.wanted) > mostKinds {
		return
	}
	wanted := slices.Sorted(maps.Keys(x.wanted))
	for i, b := range x.Businesses {
		if kind := Fold(b.Kind); !x.wanted[kind] {
			if like := slices.IndexFunc(wanted, func(other string) bool { return display.Misspelt(kind, other) }); like >= 0 {
				x.Warn(fmt.Sprintf("businesses[%d].kind", i), "%s is of the kind %.80q, so it is no option for %.80q; is that a slip?", b.ID, b.Kind, wanted[like])
			}
		}
	}
}

func (x *expansion) option(o Option, business int) model.Option {
	inherited := model.Defaults{Duration: new(model.Hour)} // so that an unknown business causes no further complaint
	if business >= 0 {
		inherited = x.Businesses[business].Defaults
	}
	terms := OnDay(o.Terms, inherited, o.Day)
	return model.Option{
		Business: business,
		Duration: valueOr(cmp.Or(terms.Duration, inherited.Duration), 0),
		Earliest: valueOr(cmp.Or(terms.Earliest, inherited.Earliest), 0),
		Latest:   valueOr(cmp.Or(terms.Latest, inherited.Latest), model.NoLimit),
		Revenue:  valueOr(cmp.Or(terms.Revenue, inherited.Revenue), 0),
		Cost:     valueOr(cmp.Or(terms.Cost, inherited.Cost), 0),
	}
}

// OnDay returns terms whose window, be it their own or inherited, is moved to a day counted from 1.
// Without a window they get that whole day. Day 0 leaves them alone.
func OnDay(terms, inherited model.Defaults, day int) model.Defaults {
	if day == 0 {
		return terms
	}
	earliest, latest, later := cmp.Or(terms.Earliest, inherited.Earliest), cmp.Or(terms.Latest, inherited.Latest), model.Time(day-1)*model.Day
	if earliest == nil && latest == nil {
		latest = new(model.Day)
	}
	if terms.Earliest = new(valueOr(earliest, 0) + later); latest != nil {
		terms.Latest = new(*latest + later)
	}
	return terms
}

// moved returns a copy of the activities with their windows so much later.
func (l *list) moved(later model.Time) []model.Activity {
	activities := slices.Clone(l.activities)
	for a := range activities {
		options := slices.Clone(activities[a].Options)
		for i := range options {
			if options[i].Earliest += later; options[i].Latest != model.NoLimit {
				options[i].Latest += later
			}
		}
		activities[a].Options, activities[a].After = options, slices.Clone(activities[a].After)
	}
	return activities
}
