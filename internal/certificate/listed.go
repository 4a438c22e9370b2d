package certificate

// A front lists moments in order of time, each worth more than the one before.
type front []moment

type moment struct{ time, worth int64 }

// A whereabouts holds the ways to be at a business: of itineraries that have not strayed, and of those that have.
type whereabouts struct {
	business        int
	keeping, strays front
}

// listed returns the worth of the best itinerary with any visit, for a listed order and with once ignored.
// It needs no memory, so it can take the activities in turn, which is far quicker than a pass over walks.
func (s *search) listed() int64 {
	origin, destination, depart := s.group.homes()
	sources, homes := []whereabouts{{business: origin, strays: front{{depart, 0}}}}, 1
	if s.straying {
		sources[0].keeping, sources[0].strays = sources[0].strays, nil
	}
	for _, a := range s.group.activities {
		before := len(sources)
		for o := range a.ways {
			sources = append(sources, s.visit(o, sources[:before]))
		}
		if s.needed.has(a.index) {
			sources, homes = sources[before:], 0
		}
	}
	best := int64(impossible)
	for _, last := range sources[homes:] {
		journey := s.travel(last.business, destination)
		for _, end := range last.strays {
			if end.time+journey <= int64(s.group.Finish) {
				best = max(best, end.worth-s.charge(journey))
			}
		}
	}
	return best
}

func (s *search) charge(journey int64) int64 { return s.group.fare(journey) / s.step * s.list.scale }

// visit returns the ways to end a visit to an option that comes straight after one of the sources.
func (s *search) visit(o *option, sources []whereabouts) whereabouts {
	s.watchClock()
	var keeping, strays, spare front
	for _, from := range sources {
		journey := s.travel(from.business, o.business)
		keeping, spare = keeping.join(from.keeping, journey, s.charge(journey), spare), keeping
		strays, spare = strays.join(from.strays, journey, s.charge(journey), spare), strays
	}
	pieces := s.list.pieces(o, s.step)
	ends := whereabouts{o.business, keeping.ends(o, pieces, o.harmless), strays.ends(o, pieces, o.starts)}
	for _, outside := range [...]span{{o.starts.from, o.harmless.from - 1}, {o.harmless.to + 1, o.starts.to}} {
		ends.strays = ends.strays.join(keeping.ends(o, pieces, outside), 0, 0, nil)
	}
	return ends
}

// join returns the front of this one and of another after a journey. It overwrites the spare one.
func (f front) join(other front, journey, charge int64, spare front) front {
	joined := spare[:0]
	for _, m := range other {
		for ; len(f) > 0 && f[0].time <= m.time+journey; f = f[1:] {
			joined = joined.with(f[0])
		}
		joined = joined.with(moment{m.time + journey, m.worth - charge})
	}
	for _, m := range f {
		joined = joined.with(m)
	}
	return joined
}

// with adds a moment that is no earlier than the last, if it is worth more.
func (f front) with(m moment) front {
	if len(f) > 0 && f[len(f)-1].worth >= m.worth {
		return f
	}
	return append(f, m)
}

// ends turns arrivals into the ends of visits that start within a span, as early as they can in each piece.
func (f front) ends(o *option, pieces []piece, within span) (ends front) {
	for _, piece := range pieces {
		starts := piece.meet(within)
		for !starts.empty() && len(f) > 1 && f[1].time <= starts.from {
			f = f[1:]
		}
		for i := 0; !starts.empty() && i < len(f) && f[i].time <= starts.to; i++ {
			ends = ends.with(moment{max(f[i].time, starts.from) + o.duration, f[i].worth + piece.worth})
		}
	}
	return ends
}
