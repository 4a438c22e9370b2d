package certificate

import (
	"cmp"
	"context"
	"slices"

	"toursolve/model"
)

// A world is what the parts of one check share.
type world struct {
	ctx context.Context
	in  *model.Instance
	// closed holds each business's closed periods in order of start, and starts its starting times in order.
	closed        [][]model.Period
	starts        [][]model.Time
	longestTravel int64
}

func newWorld(ctx context.Context, in *model.Instance) *world {
	w := &world{ctx: ctx, in: in}
	for _, b := range in.Businesses {
		w.starts = append(w.starts, slices.Compact(slices.Sorted(slices.Values(b.Starts))))
		w.closed = append(w.closed, slices.SortedFunc(slices.Values(b.Closed), func(x, y model.Period) int { return cmp.Compare(x.Start, y.Start) }))
	}
	for _, row := range in.Travel {
		w.longestTravel = max(w.longestTravel, int64(slices.Max(row)))
	}
	return w
}

// A part is some of the groups. Other groups could only get in their way, so what they can earn alone bounds what they earn.
type part struct {
	*world
	knowledge
	groups     []*group
	activities []*activity
	// guests lists, by business, the activities that have an option there, and by ^g those of group g.
	guests map[int][]*activity
	// before holds, for the pairs that the proof has named, whether both are served and the first ends by the second's start.
	before map[[2]*activity]*quantity
	// symmetric holds the swaps that have been checked.
	symmetric map[swap]bool

	// The part earns no less than least, no more than turnover either way, and a multiple of factor.
	least, turnover, factor int64
	// The step divides the factor. Only schedules in which the part earns goal steps or more are considered.
	step, goal int64
	// stints counts the worths that the part's profit is named in.
	stints int
	// held counts the items in memory on the proof's account.
	held int
}

type group struct {
	*model.Group
	index      int
	activities []*activity
	// direct means that its order is free and that no visit is a shortcut, so that none is reached sooner than directly.
	direct bool
	// revisits means that it has two options at a business that it may visit only once.
	revisits bool
	memory
}

// A subject is an activity or one of its options: whether it is visited, and from when until when.
type subject struct {
	visited    *quantity
	start, end quantity
}

func newSubject() subject { return subject{new(yesOrNo), anyNumber, anyNumber} }

// certain reports whether the facts about the subject say that it is visited.
func (s *subject) certain() bool {
	return s.visited.least == 1 || s.start.most < never || s.end.least > -never
}

type activity struct {
	subject
	group   *group
	index   int // on its group's list
	options []*option
	// earlier and later are the activities that come before and after it, if they are served.
	earlier, later set
}

type option struct {
	subject
	activity               *activity
	business               int
	duration, profit, load int64
	// open holds the starts that capacity, windows, closures and starting times allow, in order.
	open []span

	// starts is what the facts left of the first to the last of those, when activity.narrow last looked.
	starts span
	// An itinerary strays if it makes a visit that starts outside its option's harmless span.
	harmless span
}

// A span is the seconds from..to, both included.
type span struct{ from, to int64 }

var nothing = span{1, 0}

func (s span) empty() bool          { return s.from > s.to }
func (s span) meet(other span) span { return span{max(s.from, other.from), min(s.to, other.to)} }

func (w *world) newPart(groups []int) *part {
	p := &part{world: w, guests: map[int][]*activity{}, before: map[[2]*activity]*quantity{}, symmetric: map[swap]bool{}}
	for _, index := range groups {
		g := &group{Group: &w.in.Groups[index], index: index}
		for i, source := range g.Activities {
			a := &activity{subject: newSubject(), group: g, index: i}
			if i > 0 && w.in.Serve == model.ServeWhole {
				a.visited = g.activities[0].visited
			}
			if source.Required || w.in.Serve == model.ServeAll {
				a.visited.least = 1
			}
			for _, o := range source.Options {
				a.options = append(a.options, &option{
					subject: newSubject(), activity: a, business: o.Business, duration: int64(o.Duration),
					profit: int64(o.Profit(g.Size)), load: int64(w.in.Businesses[o.Business].Load(g.Size)), open: w.openStarts(g, o),
				})
				p.guests[o.Business] = append(p.guests[o.Business], a)
			}
			g.activities = append(g.activities, a)
		}
		p.guests[^index], p.stints = g.activities, p.stints+len(g.stints())
		p.arrange(g)
		p.groups, p.activities = append(p.groups, g), append(p.activities, g.activities...)
	}
	return p
}

func (w *world) openStarts(g *group, o model.Option) (open []span) {
	from, until := max(g.Start, o.Earliest), min(g.Finish, o.Latest)
	add := func(end model.Time) {
		last, starts := end-o.Duration, w.starts[o.Business]
		if from > last || !w.in.Businesses[o.Business].Holds(g.Size) {
			return
		} else if len(starts) == 0 {
			open = append(open, span{int64(from), int64(last)})
		}
		for day := from - from%model.Day; day <= last && len(starts) > 0; day += model.Day {
			for _, start := range starts {
				if from <= day+start && day+start <= last {
					open = append(open, span{int64(day + start), int64(day + start)})
				}
			}
		}
	}
	for _, closed := range w.closed[o.Business] {
		if closed.Start < closed.End {
			add(min(closed.Start, until))
			from = max(from, closed.End)
		}
	}
	add(until)
	return open
}

// narrow sets each option's starts to those that the facts about it, its activity and the other options allow.
// It reports whether those facts say that the activity is served.
func (a *activity) narrow() (served bool) {
	certain := 0
	for _, o := range a.options {
		if o.certain() {
			certain++
		}
	}
	for _, o := range a.options {
		o.starts = nothing
		if len(o.open) == 0 || a.visited.most == 0 || o.visited.most == 0 || certain > 1 || certain == 1 && !o.certain() {
			continue
		}
		o.starts = span{o.open[0].from, o.open[len(o.open)-1].to}
		for _, s := range [...]*subject{&a.subject, &o.subject} {
			o.starts = o.starts.meet(span{max(s.start.least, s.end.least-o.duration), min(s.start.most, s.end.most-o.duration)})
		}
	}
	return certain > 0 || a.certain()
}

// ways yields the options that narrow left.
func (a *activity) ways(yield func(*option) bool) {
	for _, o := range a.options {
		if !o.starts.empty() && !yield(o) {
			return
		}
	}
}

// survey works out the part's limits from the options that are left.
func (p *part) survey() {
	for _, a := range p.activities {
		var worst, largest int64
		a.narrow()
		for o := range a.ways {
			worst, largest = min(worst, o.profit), max(largest, o.profit, -o.profit)
			p.admit(o.profit)
		}
		p.least, p.turnover = p.least+worst, p.turnover+largest
	}
	for _, g := range p.groups {
		if g.TravelCost > 0 {
			fares := int64(len(g.activities)+1) * g.fare(min(p.longestTravel, int64(g.Finish)))
			p.least, p.turnover = p.least-fares, p.turnover+fares
			p.admit(int64(model.Unit / 100))
		}
	}
}

// admit makes the factor divide an amount.
func (p *part) admit(amount int64) {
	for amount != 0 {
		p.factor, amount = max(amount, -amount), p.factor%amount
	}
}

// mostHeld limits the facts, quantities, prices and labels that a proof can make the verifier keep.
const mostHeld = 20_000_000

// hold counts items that come into memory or, if negative, leave it.
func (p *part) hold(items int) {
	if p.held += items; p.held+len(p.undo) > mostHeld {
		refuse("it needs more than %d items in memory at once", mostHeld)
	}
}

func (w *world) watchClock() { watchClock(w.ctx) }
