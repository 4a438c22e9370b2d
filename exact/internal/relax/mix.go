package relax

import (
	"math/rand/v2"
	"slices"

	"toursolve/exact/internal/problem"
)

// Columns and rows are dropped after so many rounds without extent or price.
const (
	idleColumn = 10
	idleRow    = 2
)

// A mix gives each group a blend of itineraries, and each row a price that rises while the blend overloads it.
type mix struct {
	work int64
	// stiffness is how far one round moves the price of a row that is overloaded by its whole limit, in typical profits there.
	stiffness float64

	p               *problem.Problem
	scale           int64
	random          *rand.Rand
	level           []float64  // by business: what a visit earns for all of its room
	columns         [][]column // by group
	rows, spareRows []row
	// rowsAt lists each business's rows, and fresh those last added.
	rowsAt, fresh [][]listing

	// By row: pressure is its centre plus its spring times its overload, and price is that cut off at 0. delta is scratch.
	pressure, price, spring, delta []float64
	order                          []int32
}

type column struct {
	visits  []problem.Visit
	profit  float64
	extent  float64
	entries []entry
	idle    int
}

type entry struct {
	row    int32
	weight float32 // as a share of the limit
}

func newMix(p *problem.Problem, scale int64, seed uint64) *mix {
	m := &mix{p: p, scale: scale, random: rand.New(rand.NewPCG(seed, 2)), level: make([]float64, len(p.Businesses)),
		columns: make([][]column, len(p.Groups)), rowsAt: make([][]listing, len(p.Businesses)), fresh: make([][]listing, len(p.Businesses))}
	for b, business := range p.Businesses {
		var profit, load float64
		for _, o := range business.Options {
			profit += max(0, float64(p.Options[o].Profit))
			load += float64(p.Options[o].Load) / float64(business.Room)
		}
		m.level[b] = p.TypicalProfit/10 + profit/max(load, 1e-9)
	}
	for g := range int32(len(p.Groups)) {
		m.order = append(m.order, g)
	}
	return m
}

// offer returns the column of an itinerary, adding it if it is new.
func (m *mix) offer(group int32, visits []problem.Visit) *column {
	for i := range m.columns[group] {
		if c := &m.columns[group][i]; slices.Equal(c.visits, visits) {
			c.idle = 0
			return c
		}
	}
	m.add(group, slices.Clone(visits), 0)
	return &m.columns[group][len(m.columns[group])-1]
}

func (m *mix) add(group int32, visits []problem.Visit, extent float64) {
	n := len(m.columns[group])
	m.columns[group] = slices.Grow(m.columns[group], 1)[:n+1]
	c := &m.columns[group][n]
	*c = column{visits: visits, profit: float64(m.p.Profit(visits)), extent: extent, entries: c.entries[:0]}
	for _, v := range visits {
		m.enter(c, v, m.rowsAt)
	}
}

// recentre makes the current prices the ones that loads move from, and drops what has long been idle.
func (m *mix) recentre() {
	index := m.recentreRows()
	for g, columns := range m.columns {
		n := 0
		for j := range columns {
			c := &columns[j]
			if c.idle++; c.extent > 0 || len(c.visits) == 0 {
				c.idle = 0
			}
			if c.idle > idleColumn {
				continue
			}
			entries := c.entries[:0]
			for _, e := range c.entries {
				if e.row = index[e.row]; e.row >= 0 {
					entries = append(entries, e)
				}
			}
			c.entries = entries
			m.work += 10 + int64(len(entries))
			columns[n], columns[j] = columns[j], columns[n] // a swap, so that add can reuse a dropped one's memory
			n++
		}
		m.columns[g] = columns[:n]
	}
}
