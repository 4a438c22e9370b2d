package learn

import "toursolve/exact/internal/price"

// A measure weighs visits as a row does, so that none that fit in together weigh more than its limit.
// Within any period, weight × time then adds up to at most the limit × its length.
type measure struct {
	price.Row
	mostEnergy int64
}

func (m *measure) weight(o *option) int64 {
	if m.Weights == nil {
		return int64(o.load)
	}
	return int64(m.Weights[o.group])
}

// addMeasures gives a business its loads as a measure. A shared one also gets the shares of two parts and,
// if some other number of parts makes its options weigh more than their loads do, of the best such.
func (s *Solver) addMeasures(b *business) {
	loads := price.Instant(s.p, b.source, 0)
	b.measures = []measure{{Row: loads}}
	if b.room == 1 {
		return
	}
	const mostParts = 12
	best := b.measures[0]
	for parts := int64(3); parts <= mostParts; parts++ {
		if m := s.shares(b, parts); m.demand(b) > best.demand(b)*1.001 {
			best = m
		}
	}
	if b.measures = append(b.measures, s.shares(b, 2)); best.Weights != nil {
		b.measures = append(b.measures, best)
	}
}

// shares weighs a group by how many of so many equal parts of the room it takes more than. Those that fit in together cannot
// take more than all of them: so with three parts, no three groups fit that each take over a third.
func (s *Solver) shares(b *business, parts int64) measure {
	row := price.Instant(s.p, b.source, 0)
	row.Weights, row.Limit = make([]uint8, len(s.p.Groups)), int32(parts-1)
	for _, o := range b.options {
		row.Weights[o.group] = uint8((parts*int64(o.load) - 1) / b.room)
	}
	return measure{Row: row}
}

// demand is how long the business would need to host all of its options.
func (m *measure) demand(b *business) (ticks float64) {
	for _, o := range b.options {
		ticks += float64(m.weight(o)*int64(o.duration)) / float64(m.Limit)
	}
	return ticks
}

// A task is a taken visit with its earliest start and latest end.
type task struct {
	*option
	from, to int32
}

// A squeeze is a period in which the tasks inside leave so little energy to spare that another visit may not fit.
type squeeze struct {
	*measure
	from, to int32
	spare    int64
	// partly means that tasks which cannot keep out of it count too.
	partly bool
}

// holds returns the least time that a task is counted in the squeeze.
func (q squeeze) holds(t task) int32 {
	least := max(0, min(t.duration, q.to-q.from, t.from+t.duration-q.from, q.to-t.to+t.duration))
	if !q.partly && (t.from < q.from || t.to > q.to) {
		return 0
	}
	return least
}

func (s *Solver) taskOf(o *option) task {
	return task{o, max(s.now[o.start], o.starts.from), min(s.now.most(o.end), o.starts.to+o.duration)}
}

// findSqueezes lists a business's squeezes, or returns false with a conflict if a period is overloaded.
func (s *Solver) findSqueezes(b *business) bool {
	s.tasks, s.squeezes = s.tasks[:0], s.squeezes[:0]
	for _, v := range s.stays {
		t, i := s.taskOf(v.option), len(s.tasks)
		for s.tasks = append(s.tasks, t); i > 0 && s.tasks[i-1].to > t.to; i-- {
			s.tasks[i] = s.tasks[i-1]
		}
		s.tasks[i] = t
	}
	s.work += int64(len(s.tasks) * (10 + 2*len(s.tasks)*len(b.measures)))
	for i := range b.measures {
		m := &b.measures[i]
		if b.packed && i == 0 {
			if !s.squeezeAll(m) {
				return false
			}
			continue
		}
		s.energies = s.energies[:0]
		for _, t := range s.tasks {
			s.energies = append(s.energies, m.weight(t.option)*int64(t.duration))
		}
		for first := range s.tasks {
			if s.energies[first] > 0 && !s.squeezeFrom(m, first) {
				return false
			}
		}
	}
	return true
}

// squeezeFrom looks at the periods that begin with one task and hold it and others.
func (s *Solver) squeezeFrom(m *measure, first int) bool {
	from, energy, tightest := s.tasks[first].from, int64(0), m.mostEnergy
	for i, t := range s.tasks {
		if t.from < from || s.energies[i] == 0 {
			continue
		}
		if t.from == from && i < first {
			return true
		}
		energy += s.energies[i]
		spare := int64(m.Limit)*int64(t.to-from) - energy
		if i < first || spare >= tightest || energy == s.energies[first] {
			continue
		}
		if !s.addSqueeze(squeeze{m, from, t.to, spare, false}) {
			return false
		}
	}
	return true
}

// addSqueeze lists a squeeze, or returns false with a conflict if it is overloaded.
func (s *Solver) addSqueeze(q squeeze) bool {
	if q.spare >= 0 {
		s.squeezes = append(s.squeezes, q)
		return true
	}
	s.reason = s.reason[:0]
	s.blameSqueeze(q, -q.spare-1, nil)
	s.writeOverload(q)
	return s.imply(falsehood, s.note())
}

// blameSqueeze adds the tasks inside a squeeze to the reason, but for one option and some whose energy is within the excess.
func (s *Solver) blameSqueeze(q squeeze, excess int64, except *option) {
	for _, t := range s.tasks {
		inside := q.holds(t)
		if t.option == except {
			continue
		}
		if energy := q.weight(t.option) * int64(inside); energy <= excess {
			excess -= energy
			continue
		}
		s.reason = append(s.reason, t.taken)
		if from := q.from + inside - t.duration; t.starts.from < from {
			s.reason = append(s.reason, literal{t.start, from})
		}
		if to := q.to - inside + t.duration; t.starts.to+t.duration > to {
			s.reason = append(s.reason, atMost(t.end, to))
		}
	}
}

// squeezeOut looks for the squeeze that an attempt would spend too long in and that delays it the most.
func (s *Solver) squeezeOut(a attempt) span {
	barred, own, taken := nothing, s.taskOf(a.option), s.now.holds(a.taken)
	var culprit squeeze
	for _, q := range s.squeezes {
		from, to := stay{from: q.from, to: q.to}.times(a.backward)
		inside := min(to, a.at+a.duration) - max(from, a.at)
		if inside <= 0 {
			continue
		}
		if weight := q.weight(a.option); int64(inside)*weight > q.spare {
			allowed := int32(q.spare / weight)
			if taken {
				allowed += q.holds(own)
			}
			if inside > allowed && to-allowed-1 > barred.to {
				barred, culprit = span{from + allowed - a.duration + 1, to - allowed - 1}, q
			}
		}
	}
	if !barred.empty() {
		s.blameSqueeze(culprit, 0, a.option)
		s.writeSqueezed(a, barred.to+1, culprit)
	}
	return barred
}
