package main

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"toursolve/model"
)

// shapes are plain textbook problems of 10 to 15 groups, on which general solvers are at their best.
var shapes = map[string]func(*sketch){
	"knapsack":   (*sketch).knapsack,
	"binpack":    func(s *sketch) { s.bins(model.ServeAll) },
	"binprofit":  func(s *sketch) { s.bins(model.ServeAny) },
	"flowall":    func(s *sketch) { s.twinFlow(model.ServeAll) },
	"flowtwins":  func(s *sketch) { s.twinFlow(model.ServeAny) },
	"wholetwins": func(s *sketch) { s.twinFlow(model.ServeWhole) },
	"hall":       func(s *sketch) { s.hall(model.ServeAny, 70) },
	"hallall":    func(s *sketch) { s.hall(model.ServeAll, 103) },
	"sizes":      (*sketch).sizes,
	"slots":      (*sketch).slots,
	"wholeflow":  (*sketch).wholeFlow,
	"tourtwins":  (*sketch).twinTours,
}

// A sketch is an instance being drawn. Its times are in minutes.
type sketch struct {
	*rand.Rand
	model.Instance
	groups, finish, travel int
}

func drawn(name string, seed int, shape func(*sketch)) *model.Instance {
	var stream uint64
	for _, letter := range []byte(name) {
		stream = 31*stream + uint64(letter)
	}
	s := &sketch{Rand: rand.New(rand.NewPCG(uint64(seed), stream)), Instance: model.Instance{Name: name}}
	s.groups = s.between(10, 15)
	shape(s)
	for b := range s.Businesses {
		if s.Businesses[b].ID = fmt.Sprint("b", b+1); len(s.Travel) == b {
			s.Travel = append(s.Travel, slices.Repeat([]model.Time{minutes(s.travel)}, len(s.Businesses)))
			s.Travel[b][b] = 0
		}
	}
	for g := range s.Groups {
		s.Groups[g].ID, s.Groups[g].Finish = fmt.Sprint("g", g+1), minutes(s.finish)
	}
	return &s.Instance
}

func minutes(n int) model.Time { return model.Time(n) * model.Minute }

func (s *sketch) between(least, most int) int { return least + s.IntN(most-least+1) }

func (s *sketch) addGroup(size int, activities ...[]model.Option) {
	g := model.Group{Size: size}
	for _, options := range activities {
		g.Activities = append(g.Activities, model.Activity{Options: options})
	}
	s.Groups = append(s.Groups, g)
}

// visit returns the same option at each of some businesses.
func visit(duration, revenue int, businesses ...int) (options []model.Option) {
	for _, b := range businesses {
		options = append(options, model.Option{Business: b, Duration: minutes(duration), Latest: model.NoLimit, Revenue: model.Money(revenue) * model.Unit})
	}
	return options
}

// alike adds so many of one business, and returns their indices.
func (s *sketch) alike(count int, b model.Business) (indices []int) {
	for range count {
		indices, s.Businesses = append(indices, len(s.Businesses)), append(s.Businesses, b)
	}
	return indices
}

func (s *sketch) knapsack() {
	place, total := s.alike(1, model.Business{}), 0
	for range s.groups {
		duration := s.between(30, 200)
		s.addGroup(1, visit(duration, duration+s.between(0, 10), place...))
		total += duration
	}
	s.finish = total / 2
}

func (s *sketch) bins(serve model.Serve) {
	bins, total := s.alike(s.between(3, 5), model.Business{}), 0
	for range s.groups {
		duration := s.between(40, 150)
		s.addGroup(1, visit(duration, duration, bins...))
		total += duration
	}
	if s.Serve, s.finish = serve, total*4/5/len(bins); serve == model.ServeAll {
		s.finish = (total+len(bins)-1)/len(bins) + s.between(0, 3)
	}
}

// twinFlow takes identical groups through three businesses and back to the first.
func (s *sketch) twinFlow(serve model.Serve) {
	var tour [][]model.Option
	var d []int
	for _, b := range s.alike(3, model.Business{}) {
		d = append(d, 5*s.between(6, 18))
		tour = append(tour, visit(d[b], s.between(10, 50), b))
	}
	last := visit(d[1], 20, 0)
	if s.Serve, s.travel, s.finish = serve, 10, 60*s.between(8, 12); serve == model.ServeAll {
		last = visit(d[1]/2, 1, 0)
		s.finish = max(slices.Max(d)*(s.groups-1)+d[0]+d[1]+d[2]+d[1]/2+30, (d[0]+d[1]/2)*s.groups) + 5*s.between(-1, 2)
	}
	for range s.groups {
		s.addGroup(10, append(tour, last)...)
	}
}

// hall is open for a percentage of the time that its guests would need if no seat stayed empty.
func (s *sketch) hall(serve model.Serve, percent int) {
	const seats = 60
	hall, area := s.alike(1, model.Business{Capacity: seats, Shared: true}), 0
	for range s.groups {
		size, duration := s.between(5, 30), 15*s.between(2, 8)
		s.addGroup(size, visit(duration, s.between(10, 30), hall...))
		area += size * duration
	}
	s.Serve, s.finish = serve, max(120, area*percent/100/seats)
}

// sizes has one tour for groups that differ only in size.
func (s *sketch) sizes() {
	s.Businesses, s.travel, s.finish = []model.Business{{}, {}, {Capacity: 60, Shared: true}, {}}, 15, 60*s.between(6, 9)
	for range s.groups {
		s.addGroup(s.between(8, 40), append(visit(90, 30, 0), visit(60, 20, 1)...), visit(60, 40, 2), append(visit(45, 10, 3), visit(60, 20, 1)...))
	}
}

// slots has one sitting at each of a few identical restaurants, with a few seats too few.
func (s *sketch) slots() {
	restaurants, people := s.alike(s.between(3, 4), model.Business{Shared: true}), 0
	for g := range s.groups {
		s.addGroup(s.between(8, 40), visit(60, 10, restaurants...))
		people += s.Groups[g].Size
	}
	for _, b := range restaurants {
		s.Businesses[b].Capacity = people/len(restaurants) - 1
	}
	s.finish = 60
}

func (s *sketch) wholeFlow() {
	s.alike(3, model.Business{})
	s.Serve, s.travel, s.finish = model.ServeWhole, 10, 60*s.between(7, 10)
	stop := func(b int) []model.Option { return visit(5*s.between(4, 18), s.between(10, 50), b) }
	for range s.groups {
		s.addGroup(s.between(5, 30), stop(0), stop(1), stop(2))
	}
}

func (s *sketch) twinTours() {
	tour := make([][]model.Option, len(s.alike(4, model.Business{})))
	for a := range tour {
		for _, b := range s.Perm(len(s.Businesses))[:2] {
			tour[a] = append(tour[a], visit(15*s.between(3, 8), s.between(10, 50), b)...)
		}
	}
	s.travel, s.finish = 15, 60*s.between(8, 10)
	for range s.groups {
		s.addGroup(20, tour...)
	}
}

// crowd is no textbook shape: it has 2,000 groups at 20 shared businesses, on one day of 12.5 hours.
func (s *sketch) crowd() {
	var offers []model.Option
	for b := range 20 {
		s.alike(1, model.Business{Capacity: []int{50, 80, 120}[s.IntN(3)], Shared: true})
		offers = append(offers, visit(30*s.between(2, 4), s.between(100, 500)-s.between(20, 99), b)...)
	}
	for range s.Businesses {
		row := make([]model.Time, len(s.Businesses))
		for to := range row {
			row[to] = minutes([]int{6, 12, 30}[s.IntN(3)])
		}
		s.Travel = append(s.Travel, row)
	}
	for range 2000 {
		tour := make([][]model.Option, 5)
		for a := range tour {
			for _, b := range s.Perm(len(offers))[:5] {
				tour[a] = append(tour[a], offers[b])
			}
		}
		s.addGroup(s.between(5, 45), tour...)
	}
	s.finish = 750
}
