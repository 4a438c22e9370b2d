package certificate

import (
	"math/big"
	"slices"

	"toursolve/model"
)

// impossible is the worth of an itinerary that does not exist.
const impossible = -2 * never

// A set holds items: a group's activities and, numbered after them, some businesses that it may visit only once.
type set [8]uint64

func (s *set) has(item int) bool { return s[item/64]>>(item%64)&1 == 1 }
func (s *set) add(item int)      { s[item/64] |= 1 << (item % 64) }

// A memory says what a group's walks remember. Any memory is sound, and more only brings them closer to itineraries.
type memory struct {
	// A walk remembers some items everywhere, and others as it leaves an activity.
	everywhere set
	leaving    map[*activity]*set
	// onces gives some businesses their items.
	onces map[int]int
}

// A search bounds the worth of a group's best itinerary by that of its best walk, which may forget what it has done.
// Then it makes walks remember what the best ones got wrong, and looks again, the other way in time.
type search struct {
	*part
	group *group
	list  *priceList
	// It may stop once the bound is below the need, or its effort is spent. Straying limits it to itineraries that stray.
	need, effort int64
	straying     bool

	// certain are the activities that the facts say are served, and needed those served if any is.
	certain, needed set
}

const (
	// A search without effort makes no pass over walks.
	noEffort  = 0
	anyEffort = never
)

// ceiling returns a worth that no itinerary passes which the facts about its visits allow, or impossible.
func (s search) ceiling() int64 {
	g := s.group
	for _, a := range g.activities {
		if a.narrow() {
			s.certain.add(a.index)
		}
		if s.certain.has(a.index) || s.in.Serve == model.ServeWhole {
			s.needed.add(a.index)
		}
		if !g.FreeOrder {
			g.everywhere.add(a.index)
		}
	}
	var ceiling int64
	empty := int64(impossible)
	if s.certain == (set{}) && !s.straying {
		empty = 0
	}
	if g.FreeOrder {
		ceiling = min(s.list.apart(g.activities, s.step), s.list.packed(g, s.step))
	} else if ceiling = max(empty, s.listed()); !g.revisits {
		return ceiling
	}
	var last *pass
	for faulty := true; faulty && ceiling >= s.need && s.effort != noEffort; {
		if last = s.newPass(last); !last.run() {
			break
		}
		best := empty
		if faulty = false; last.opposite != nil { // it has left out the walks that are worth less
			best = max(best, s.need-1)
		}
		const mostMended = 12
		for i, end := range last.finishes[:min(len(last.finishes), mostMended)] {
			if end.worth >= s.need && s.mend(last.walk(end)) && i == 0 {
				faulty = end.worth > best
			}
			best = max(best, end.worth)
		}
		ceiling = min(ceiling, best)
	}
	return ceiling
}

// mend reports whether a walk is no itinerary, and makes later walks remember whatever it repeats, disorders or leaves out.
func (s *search) mend(walk []*option) (faulty bool) {
	g, lacking := s.group, s.needed
	remember := func(item int, between []*option) {
		for _, o := range between {
			g.remembers(o.activity).add(item)
		}
		faulty = true
	}
	for i, first := range walk {
		lacking[first.activity.index/64] &^= 1 << (first.activity.index % 64)
		for k := i + 1; k < len(walk); k++ {
			if second := walk[k]; first.activity == second.activity || first.activity.earlier.has(second.activity.index) {
				remember(first.activity.index, walk[i:k+1])
				remember(second.activity.index, walk[i:k+1])
				break
			} else if first.business == second.business && s.in.Businesses[first.business].Once {
				remember(g.itemOf(first.business), walk[i:k+1])
				break
			}
		}
	}
	for _, a := range g.activities {
		if lacking.has(a.index) {
			g.everywhere.add(a.index)
			faulty = true
		}
	}
	return faulty
}

func (g *group) remembers(a *activity) *set {
	if g.leaving == nil {
		g.leaving, g.onces = map[*activity]*set{}, map[int]int{}
	}
	if g.leaving[a] == nil {
		g.leaving[a] = new(set)
	}
	return g.leaving[a]
}

func (g *group) itemOf(business int) int {
	if _, known := g.onces[business]; !known {
		g.onces[business] = len(g.activities) + len(g.onces)
		require(g.onces[business] < 64*len(set{}), "it needs too many businesses remembered that a group may visit only once")
	}
	return g.onces[business]
}

// apart adds up what some activities are worth at most, each on its own.
func (l *priceList) apart(activities []*activity, step int64) (total int64) {
	for _, a := range activities {
		var best int64
		if a.narrow() {
			best = impossible
		}
		for o := range a.ways {
			for _, piece := range l.pieces(o, step) {
				best = max(best, piece.worth)
			}
		}
		if best == impossible {
			return impossible
		}
		total = max(total+best, -never)
	}
	return total
}

// packed fills a group's hours with the narrowed activities that are worth most for their time, the last only in part.
func (l *priceList) packed(g *group, step int64) (total int64) {
	type entry struct {
		duration int64
		rate     *big.Rat
	}
	var entries []entry
	hours := span{never, 0}
	for _, a := range g.activities {
		worth, duration := int64(0), int64(never)
		for o := range a.ways {
			for _, piece := range l.pieces(o, step) {
				if piece.worth > 0 {
					worth, duration = max(worth, piece.worth), min(duration, o.duration)
					hours = span{min(hours.from, piece.from), max(hours.to, piece.to+o.duration)}
				}
			}
		}
		if worth > 0 {
			entries = append(entries, entry{duration, big.NewRat(worth, duration)})
		}
	}
	slices.SortFunc(entries, func(a, b entry) int { return b.rate.Cmp(a.rate) })
	for left := hours.to - hours.from; len(entries) > 0 && left > 0; entries = entries[1:] {
		share := new(big.Rat).Mul(entries[0].rate, big.NewRat(min(left, entries[0].duration), 1))
		total, left = total+new(big.Int).Quo(share.Num(), share.Denom()).Int64(), left-entries[0].duration
	}
	return total
}
