package certificate

import (
	"cmp"
	"container/heap"
	"slices"
	"sort"
)

// A pass labels a group's walks, earliest first. Backward, times are negated, and starts and ends change places.
type pass struct {
	*search
	backward bool
	// opposite is the pass before, if any. Labels that it cannot complete to the need are dropped.
	opposite *pass
	stops    []*stop
	// enforced are the needed activities that are remembered everywhere, so that no walk misses one.
	enforced set
	// deadlines hold, in order, the last start of each activity, and those whose last start is no later.
	deadlines []label

	waiting queue
	// finishes are the best walks that go home, one from each stop, best first.
	finishes []*label
	count    int
}

// A stop is an option as one pass sees it.
type stop struct {
	*option
	pieces   []piece
	harmless span
	// A visit needs these items open, closes some, and remembers some.
	items             [2]int
	closes, remembers set
	// labels holds those that end here, worst first, and front those that were the best so far when their time came.
	// arrivals holds those that get here, worst first too.
	labels, front, arrivals []*label
	finish                  *label
}

// A label is a walk up to the end of a visit, with the items that it knows are closed to it.
type label struct {
	time, worth int64
	strays      bool
	closed      set
	stop        *stop
	previous    *label
}

func (s *search) newPass(opposite *pass) *pass {
	p := &pass{search: s, opposite: opposite, backward: opposite != nil && !opposite.backward}
	g, lasts := s.group, make([]int64, len(s.group.activities))
	for _, a := range g.activities {
		if lasts[a.index] = -never; s.needed.has(a.index) && g.everywhere.has(a.index) {
			p.enforced.add(a.index)
		}
		for o := range a.ways {
			at := &stop{option: o, pieces: s.list.pieces(o, s.step), harmless: o.harmless, closes: a.earlier, remembers: *g.remembers(a)}
			if p.backward {
				at.harmless, at.closes = o.mirror(o.harmless), a.later
				for i := range at.pieces {
					at.pieces[i].span = o.mirror(at.pieces[i].span)
				}
				slices.Reverse(at.pieces)
			}
			at.items = [2]int{a.index, cmp.Or(g.onces[o.business], a.index)}
			at.closes.add(at.items[0])
			at.closes.add(at.items[1])
			if p.stops = append(p.stops, at); len(at.pieces) > 0 {
				lasts[a.index] = max(lasts[a.index], at.pieces[len(at.pieces)-1].to)
			}
			p.keep(len(at.pieces))
		}
	}
	p.deadlines = []label{{time: -never}}
	for _, a := range slices.SortedFunc(slices.Values(g.activities), func(a, b *activity) int { return cmp.Compare(lasts[a.index], lasts[b.index]) }) {
		next := label{time: lasts[a.index], closed: p.deadlines[len(p.deadlines)-1].closed}
		next.closed.add(a.index)
		p.deadlines = append(p.deadlines, next)
	}
	return p
}

func (o *option) mirror(starts span) span {
	return span{-starts.to - o.duration, -starts.from - o.duration}
}

// keep counts items that stay in memory until the pass ends.
func (p *pass) keep(items int) {
	p.count += items
	p.hold(items)
}

// run reports whether the pass has ended before the search's effort was spent.
func (p *pass) run() bool {
	defer func() { p.hold(-p.count) }()
	origin, destination, depart := p.group.homes()
	if p.backward {
		origin, destination, depart = destination, origin, -int64(p.group.Finish)
	}
	p.extend(&label{time: depart, strays: !p.straying}, origin)
	for p.waiting.Len() > 0 {
		if p.effort -= int64(len(p.stops)); p.effort <= 0 {
			return false
		}
		l := heap.Pop(&p.waiting).(*label)
		if _, beaten := p.place(l.stop.labels, l); !beaten {
			p.record(l, destination)
			p.extend(l, l.stop.business)
		}
	}
	for _, at := range p.stops {
		if at.labels, at.arrivals = nil, nil; at.finish != nil {
			p.finishes = append(p.finishes, at.finish)
		}
	}
	slices.SortStableFunc(p.finishes, func(a, b *label) int { return cmp.Compare(b.worth, a.worth) })
	if p.opposite != nil {
		p.opposite.opposite = nil
	}
	return true
}

func (p *pass) journey(from, to int) int64 {
	if p.backward {
		return p.travel(to, from)
	}
	return p.travel(from, to)
}

// record adds a label to its stop's front, and takes it home if it can go.
func (p *pass) record(l *label, home int) {
	at, journey, deadline := l.stop, p.journey(l.stop.business, home), int64(p.group.Finish)
	if len(at.front) == 0 || l.worth > at.front[len(at.front)-1].worth {
		at.front = append(at.front, l)
	}
	if _, _, depart := p.group.homes(); p.backward {
		deadline = -depart
	}
	for i, word := range p.enforced {
		if word&^l.closed[i] != 0 {
			return
		}
	}
	if l.strays && l.time+journey <= deadline && (at.finish == nil || l.worth-p.charge(journey) > at.finish.worth) {
		at.finish = &label{worth: l.worth - p.charge(journey), previous: l}
	}
}

// extend goes on to each stop that is open, unless that misses an enforced activity or a better arrival has been there.
func (p *pass) extend(from *label, business int) {
	p.watchClock()
	for i, at := range p.stops {
		if from.closed.has(at.items[0]) || from.closed.has(at.items[1]) || len(at.pieces) == 0 {
			continue
		}
		journey := p.journey(business, at.business)
		arrival := label{max(from.time+journey, at.pieces[0].from), from.worth - p.charge(journey), from.strays, from.closed, at, from}
		if arrival.time > at.pieces[len(at.pieces)-1].to || !p.promises(i, arrival.worth, arrival.time) {
			continue
		}
		// With a single piece there is one visit to make, which is as soon compared as the arrival.
		if arrival.closed.add(at.items[0]); p.shut(&arrival, &at.closes) && (len(at.pieces) == 1 || p.admit(&at.arrivals, &arrival) != nil) {
			p.start(i, &arrival)
		}
	}
}

// start begins a visit as early as it can in each piece: a later start gains nothing, unless it strays.
func (p *pass) start(index int, arrival *label) {
	at, reached := arrival.stop, [2]int64{impossible, impossible}
	for _, piece := range at.pieces {
		first := max(piece.from, arrival.time)
		for _, start := range [...]int64{first, max(first, at.harmless.to+1)} {
			kind := 0
			if arrival.strays || start < at.harmless.from || start > at.harmless.to {
				kind = 1
			}
			if start > piece.to || piece.worth <= reached[kind] {
				continue
			}
			if reached[kind] = piece.worth; p.promises(index, arrival.worth, start) {
				p.offer(label{start + at.duration, arrival.worth + piece.worth, kind == 1, arrival.closed, at, arrival.previous})
			}
		}
	}
}

// promises reports whether the opposite pass, if any, can complete a worth to the need from a start at a stop.
func (p *pass) promises(index int, worth, start int64) bool {
	return p.opposite == nil || worth+p.opposite.stops[index].onward(start) >= p.need
}

// onward bounds what a visit that starts at some time or later is worth with all that follows it, for the opposite pass.
func (at *stop) onward(start int64) int64 {
	if i := sort.Search(len(at.front), func(i int) bool { return at.front[i].time > -start }); i > 0 {
		return at.front[i-1].worth
	}
	return impossible
}

// offer closes the activities that are over by a label's time. It queues it, unless that misses an enforced one or it is beaten.
func (p *pass) offer(l label) {
	over := &p.deadlines[sort.Search(len(p.deadlines), func(i int) bool { return p.deadlines[i].time >= l.time })-1].closed
	if !p.shut(&l, over) {
		return
	}
	if kept := p.admit(&l.stop.labels, &l); kept != nil {
		heap.Push(&p.waiting, kept)
	}
}

// shut closes some items to a label, which forgets what its stop does not remember. It fails if one is enforced and still open.
func (p *pass) shut(l *label, items *set) bool {
	for i, word := range l.closed {
		if items[i]&^word&p.enforced[i] != 0 {
			return false
		}
		l.closed[i] = word&(l.stop.remembers[i]|l.stop.closes[i]|p.group.everywhere[i]) | items[i]
	}
	return true
}

// admit puts a copy of a label in the place of those that it beats, and returns that, or nil if one of them beats it.
func (p *pass) admit(labels *[]*label, l *label) *label {
	place, beaten := p.place(*labels, l)
	if beaten {
		return nil
	}
	kept := new(*l)
	lesser := slices.DeleteFunc((*labels)[:place], func(other *label) bool { return p.beats(l, other) })
	*labels = slices.Replace(*labels, len(lesser), place, kept)
	p.keep(4)
	return kept
}

// place returns where a label belongs among some others, and whether one beats it.
func (p *pass) place(labels []*label, l *label) (place int, beaten bool) {
	place = sort.Search(len(labels), func(i int) bool { return labels[i].worth >= l.worth })
	return place, slices.ContainsFunc(labels[place:], func(other *label) bool { return other != l && p.beats(other, l) })
}

// beats reports whether every way to go on from a label that is worth no more is open to this one too.
func (p *pass) beats(l, other *label) bool {
	if l.time > other.time || other.strays && !l.strays {
		return false
	}
	for i := range l.closed {
		if l.closed[i]&^other.closed[i] != 0 || other.closed[i]&^l.closed[i]&p.enforced[i] != 0 {
			return false
		}
	}
	return true
}

// walk lists the options that lead to a finish, in order of time.
func (p *pass) walk(finish *label) (options []*option) {
	for l := finish.previous; l.stop != nil; l = l.previous {
		options = append(options, l.stop.option)
	}
	if !p.backward {
		slices.Reverse(options)
	}
	return options
}

// A queue is a heap of labels, earliest first.
type queue []*label

func (q queue) Len() int           { return len(q) }
func (q queue) Less(i, j int) bool { return q[i].time < q[j].time }
func (q queue) Swap(i, j int)      { q[i], q[j] = q[j], q[i] }
func (q *queue) Push(l any)        { *q = append(*q, l.(*label)) }

func (q *queue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
