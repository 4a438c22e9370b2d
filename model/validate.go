package model

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"toursolve/internal/limit"
)

const pastMidnight = `times past midnight count on from day 1, so write 1:00 on day 2 as "25:00"`

// A Fault is one thing wrong with an instance.
type Fault struct {
	// Path is the place as in the JSON format, such as groups[0].activities[2].options[1].latest.
	Path string
	Text string
}

// Faults is the error that Validate returns: everything wrong with an instance.
type Faults []Fault

func (f Faults) Error() string {
	lines := make([]string, len(f))
	for i, fault := range f {
		lines[i] = fault.Path + ": " + fault.Text
	}
	return strings.Join(lines, "\n")
}

// Validate returns [Faults] if the instance is nil or malformed: if no file could state it.
// An instance that has no schedule is not malformed.
func (in *Instance) Validate() error {
	if in == nil {
		return Faults{{"instance", "there is none"}}
	}
	v := validator{in: in, offered: make([]int, len(in.Businesses))}
	v.text(nil, "name", in.Name)
	v.text(nil, "currency", in.Currency)
	if in.Serve < ServeAny || in.Serve > ServeWhole {
		v.fault(nil, "serve", "must be any, all or whole")
	}
	if year := in.Date.Year(); !in.Date.IsZero() && (year < 1900 || year > 9000 || in.Date.Location() != time.UTC || !in.Date.Truncate(24*time.Hour).Equal(in.Date)) {
		v.fault(nil, "date", "must be a date in the years 1900 to 9000, at midnight in UTC")
	}
	v.businesses()
	v.travel()
	v.groups()
	if len(v.faults) > 0 {
		return v.faults
	}
	return nil
}

// A place is an item of a list, or nil for the instance itself. It becomes text only for a fault,
// which keeps validation cheap enough for every exported function to do its own.
type place struct {
	within *place
	list   string
	index  int
}

func (p *place) path(field string) string {
	if p == nil {
		return field
	}
	return p.within.path(p.list + "[" + strconv.Itoa(p.index) + "]" + field)
}

type validator struct {
	in                          *Instance
	faults                      Faults
	activities, options, starts int
	turnover                    float64
	longestWay                  Time
	// offered holds, by business, the number of the last activity with an option there.
	offered []int
}

func (v *validator) fault(at *place, field, format string, args ...any) {
	v.faults = append(v.faults, Fault{at.path(field), fmt.Sprintf(format, args...)})
}

func (v *validator) count(at *place, field string, n, most int, what string) {
	if n > most {
		v.fault(at, field, "%d %s are past the limit of %d", n, what, most)
	}
}

func (v *validator) text(at *place, field, text string) {
	if !utf8.ValidString(text) {
		v.fault(at, field, "the text %q is not UTF-8", text)
	}
}

func (v *validator) id(at *place, id string, seen map[string]bool) {
	v.text(at, ".id", id)
	if id == "" {
		v.fault(at, ".id", "an id is needed")
	} else if seen[id] {
		v.fault(at, ".id", "the id %q is used twice", id)
	}
	seen[id] = true
}

func (v *validator) time(at *place, field string, t Time) {
	if t < 0 || t > MaxTime {
		v.fault(at, field, "the time %v is not between 0 and %d hours", t, MaxTime/Hour)
	}
}

func (v *validator) order(at *place, field, firstName string, first Time, lastName string, last Time) {
	if last < first {
		v.fault(at, field, "%s %v is before %s %v; %s", lastName, last, firstName, first, pastMidnight)
	}
}

func (v *validator) money(at *place, field string, amount Money) {
	if amount < -MaxMoney || amount > MaxMoney {
		v.fault(at, field, "the amount %v is past the limit of %s", amount, MaxMoney.Readable())
	}
}

// business reports whether there is one of this index.
func (v *validator) business(at *place, field string, index int) bool {
	exists := index >= 0 && index < len(v.in.Businesses)
	if !exists {
		v.fault(at, field, "there is no business with index %d", index)
	}
	return exists
}

func (v *validator) businesses() {
	v.count(nil, "businesses", len(v.in.Businesses), limit.Businesses, "businesses")
	seen := make(map[string]bool, len(v.in.Businesses))
	for i, b := range v.in.Businesses {
		at := &place{nil, "businesses", i}
		v.id(at, b.ID, seen)
		v.text(at, ".kind", b.Kind)
		v.count(at, ".capacity", b.Capacity, limit.People, "people")
		if b.Capacity < 0 {
			v.fault(at, ".capacity", "a capacity cannot be negative")
		} else if b.Shared && b.Capacity == 0 {
			v.fault(at, ".capacity", "a shared business needs a capacity")
		}
		v.count(at, ".groups_at_once", b.GroupsAtOnce, limit.People, "groups at once")
		if b.GroupsAtOnce < 0 {
			v.fault(at, ".groups_at_once", "a number of groups cannot be negative")
		} else if b.Shared && b.GroupsAtOnce > 0 {
			v.fault(at, ".groups_at_once", "a shared business counts people, not groups: leave out either shared or groups_at_once")
		}
		v.count(at, ".starts", len(b.Starts), limit.Starts, "starting times")
		for j, start := range b.Starts {
			if start < 0 || start >= Day {
				v.fault(&place{at, ".starts", j}, "", "%v is not a time of day below 24:00; starts apply on every day", start)
			}
		}
		d := b.Defaults
		v.terms(at, &Option{
			Duration: valueOr(d.Duration, 0), Earliest: valueOr(d.Earliest, 0), Latest: valueOr(d.Latest, NoLimit),
			Revenue: valueOr(d.Revenue, 0), Cost: valueOr(d.Cost, 0),
		})
		v.count(at, ".closed", len(b.Closed), limit.Closures, "closed periods")
		for j, closed := range b.Closed {
			at := &place{at, ".closed", j}
			v.time(at, "[0]", closed.Start)
			v.time(at, "[1]", closed.End)
			v.order(at, "", "its start", closed.Start, "the closed period's end", closed.End)
		}
	}
}

func valueOr[T any](value *T, otherwise T) T {
	if value == nil {
		return otherwise
	}
	return *value
}

// terms checks what an option states, or a business for its options.
func (v *validator) terms(at *place, o *Option) {
	v.time(at, ".duration", o.Duration)
	v.time(at, ".earliest", o.Earliest)
	if o.Latest != NoLimit {
		v.time(at, ".latest", o.Latest)
	}
	v.order(at, ".latest", "earliest", o.Earliest, "latest", o.Latest)
	v.money(at, ".revenue", o.Revenue)
	v.money(at, ".cost", o.Cost)
}

func (v *validator) travel() {
	n := len(v.in.Businesses)
	if v.in.Travel != nil && len(v.in.Travel) != n {
		v.fault(nil, "travel", "has %d rows, but there are %d businesses", len(v.in.Travel), n)
	}
	for from, row := range v.in.Travel {
		at := &place{nil, "travel", from}
		if len(row) != n {
			v.fault(at, "", "has %d times, but there are %d businesses", len(row), n)
		}
		for to, t := range row {
			if t < 0 || t > MaxTime {
				v.time(&place{at, "", to}, "", t)
			}
			v.longestWay = max(v.longestWay, t)
		}
	}
}

func (v *validator) groups() {
	v.count(nil, "groups", len(v.in.Groups), limit.Groups, "groups")
	seen := make(map[string]bool, len(v.in.Groups))
	for i, g := range v.in.Groups {
		at := &place{nil, "groups", i}
		v.id(at, g.ID, seen)
		if g.Size < 1 {
			v.fault(at, ".size", "a group needs at least one person")
		}
		v.count(at, ".size", g.Size, limit.People, "people")
		v.time(at, ".start", g.Start)
		v.time(at, ".finish", g.Finish)
		v.order(at, ".finish", "start", g.Start, "finish", g.Finish)
		if g.Origin != nil {
			v.business(at, ".origin", g.Origin.Business)
			v.time(at, ".depart", g.Origin.Depart)
		}
		if g.Destination != nil {
			v.business(at, ".destination", *g.Destination)
		}
		if v.money(at, ".travel_cost", g.TravelCost); g.TravelCost < 0 {
			v.fault(at, ".travel_cost", "the cost of travel cannot be negative")
		}
		v.turnover += float64(g.LegCost(min(v.longestWay, g.Finish))) * float64(len(g.Activities)+1)
		v.count(at, ".activities", len(g.Activities), limit.Activities, "activities")
		v.after(at, &g)
		for j := range g.Activities {
			v.activity(&place{at, ".activities", j}, &g.Activities[j], &g)
		}
	}
	v.count(nil, "groups", v.starts, limit.OptionStarts, "set starting times, over all options and days,")
	v.count(nil, "groups", v.options, limit.Options, "options in all")
	if v.turnover > float64(MaxMoney) {
		v.fault(nil, "groups", "revenue and cost over all activities add up to more than the limit of %s; use a larger unit of money",
			MaxMoney.Readable())
	}
}

func (v *validator) activity(activity *place, a *Activity, g *Group) {
	v.text(activity, ".name", a.Name)
	v.activities++
	dearest := 0.0
	for i := range a.Options {
		at, o := &place{activity, ".options", i}, &a.Options[i]
		if v.business(at, ".business", o.Business) {
			if v.offered[o.Business] == v.activities {
				v.fault(at, ".business", "this business is already an option of the activity")
			}
			v.offered[o.Business] = v.activities
			days := 1 + max(0, min(o.Latest, g.Finish, MaxTime)-max(o.Earliest, g.Start, 0))/Day
			v.starts += int(days) * len(v.in.Businesses[o.Business].Starts)
		}
		if o.Duration == 0 {
			v.fault(at, ".duration", "a visit needs a positive duration, from the option or its business")
		}
		v.terms(at, o)
		if sum := math.Abs(float64(o.Revenue)) + math.Abs(float64(o.Cost)); sum > dearest { // max is slow on floats
			dearest = sum
		}
	}
	v.options += len(a.Options)
	v.turnover += dearest * float64(g.Size)
}

// after checks that a group's activities can be put in an order that keeps every After.
func (v *validator) after(group *place, g *Group) {
	const entered, left = 1, 2
	state := make([]byte, len(g.Activities))
	var walk func(a int)
	walk = func(a int) {
		if state[a] != 0 || len(g.Activities[a].After) == 0 {
			return
		}
		at := &place{group, ".activities", a}
		state[a] = entered
		v.count(at, ".after", len(g.Activities[a].After), limit.Activities, "activities")
		for _, earlier := range g.Activities[a].After {
			switch {
			case !g.FreeOrder:
				v.fault(at, ".after", `after needs the group's order to be "free"; otherwise activities come as listed`)
				return
			case earlier < 0 || earlier >= len(g.Activities):
				v.fault(at, ".after", "there is no activity %d: the list has %d", earlier+1, len(g.Activities))
			case earlier == a:
				v.fault(at, ".after", "activity %d cannot come after itself", a+1)
			case state[earlier] == entered:
				v.fault(at, ".after", "activity %d comes after %d, which in turn comes after it: that is a cycle", a+1, earlier+1)
			default:
				walk(earlier)
			}
		}
		state[a] = left
	}
	for a := range g.Activities {
		walk(a)
	}
}
