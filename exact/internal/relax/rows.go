package relax

import (
	"slices"

	"toursolve/exact/internal/price"
	"toursolve/exact/internal/problem"
)

// A row's spring stiffens while its price keeps moving one way, and softens when it turns, within limits.
const (
	stiffening, softening = 1.1, 0.8
	softest, stiffest     = 0.3, 10
)

type row struct {
	*price.Row
	centre float64 // the last round's price for its whole limit
	moved  float64 // how far that round took it
	temper float64 // its spring, as a multiple of the usual one
	idle   int
}

// recentre makes a pressure the price that loads move it from.
func (r *row) recentre(pressure float64) {
	move := positive(pressure) - r.centre
	if move*r.moved > 0 {
		r.temper = min(stiffest, r.temper*stiffening)
	} else if move*r.moved < 0 {
		r.temper = max(softest, r.temper*softening)
	}
	if r.centre, r.moved, r.idle = positive(pressure), move, r.idle+1; pressure > 0 {
		r.idle = 0
	}
}

// A listing is a row in its business's list. It repeats the row's span, which saves fetching most rows.
type listing struct {
	problem.Span
	index int32
}

// listRows adds some rows to their businesses' lists, which are in the order of [price.Compare].
func (m *mix) listRows(first int) {
	for index := first; index < len(m.rows); index++ {
		r := m.rows[index].Row
		place, _ := m.find(r)
		m.rowsAt[r.Business] = slices.Insert(m.rowsAt[r.Business], place, listing{r.Span, int32(index)})
	}
}

func (m *mix) find(r *price.Row) (place int, found bool) {
	return slices.BinarySearchFunc(m.rowsAt[r.Business], r, func(l listing, r *price.Row) int {
		if l.From != r.From {
			return int(l.From - r.From)
		}
		return price.Compare(m.rows[l.index].Row, r)
	})
}

// enter counts a column's visit in those of its business's listed rows that it is in.
func (m *mix) enter(c *column, v problem.Visit, lists [][]listing) {
	o := &m.p.Options[v.Option]
	list := lists[o.Business]
	for i := 0; i < len(list) && list[i].From < v.Start+o.Duration; i++ {
		if list[i].To < v.Start {
			continue
		}
		if r := m.rows[list[i].index].Row; r.Starts(o).Has(v.Start) && r.Weight(o) > 0 {
			c.entries = append(c.entries, entry{list[i].index, float32(r.Weight(o)) / float32(r.Limit)})
		}
	}
	m.work += 8 + 2*int64(len(list))
}

// covers reports whether a row near this one is overloaded nearly as much, so that pricing it does the same job.
func (m *mix) covers(r *price.Row, by float64, near problem.Tick) bool {
	m.work += int64(len(m.rowsAt[r.Business]))
	for _, l := range m.rowsAt[r.Business] {
		if l.From > r.To+near {
			break
		} else if r.From <= l.To+near && m.pressure[l.index]-m.rows[l.index].centre >= 0.8*by*m.spring[l.index] {
			return true
		}
	}
	return false
}

// addRows adds those of the rows that are new, without a price.
func (m *mix) addRows(rows []*price.Row) {
	first := len(m.rows)
	for b := range m.fresh {
		m.fresh[b] = m.fresh[b][:0]
	}
	slices.SortFunc(rows, price.Compare)
	for _, r := range rows {
		if _, known := m.find(r); !known {
			m.fresh[r.Business] = append(m.fresh[r.Business], listing{r.Span, int32(len(m.rows))})
			m.rows = append(m.rows, row{Row: r, temper: 1})
			m.listRows(len(m.rows) - 1)
		}
	}
	for _, columns := range m.columns {
		for j := range columns {
			for _, v := range columns[j].visits {
				m.enter(&columns[j], v, m.fresh)
			}
		}
	}
	m.weigh(first)
}

// prices returns the current prices.
func (m *mix) prices() price.Prices {
	prices := make(price.Prices, 0, len(m.rows))
	for _, list := range m.rowsAt {
		for _, l := range list {
			r := m.rows[l.index].Row
			if value := m.pressure[l.index] * float64(m.scale) / float64(r.Limit); value >= 1 {
				prices = append(prices, price.Price{Row: r, Value: int64(min(value, price.MaxTotal))})
			}
		}
	}
	m.work += 15 * int64(len(prices))
	return prices
}

// recentreRows drops the rows that have long been idle, and returns each row's new index, or -1.
// Those that are kept are numbered as they are listed, so that the rows of one visit lie together in memory.
func (m *mix) recentreRows() (index []int32) {
	index, kept := make([]int32, len(m.rows)), m.spareRows[:0]
	for b, list := range m.rowsAt {
		m.rowsAt[b] = list[:0]
		for _, l := range list {
			r := &m.rows[l.index]
			r.recentre(m.pressure[l.index])
			if index[l.index] = -1; r.idle <= idleRow {
				index[l.index] = int32(len(kept))
				m.rowsAt[b], kept = append(m.rowsAt[b], listing{l.Span, index[l.index]}), append(kept, *r)
			}
		}
	}
	m.rows, m.spareRows = kept, m.rows
	return index
}
