package relax

import "math"

// weigh works out the pressure on the rows from some index on.
func (m *mix) weigh(first int) {
	m.pressure, m.spring, m.delta, m.price = m.pressure[:first], m.spring[:first], m.delta[:first], m.price[:first]
	for _, r := range m.rows[first:] {
		spring := m.stiffness * m.level[r.Business] * r.temper
		m.pressure, m.spring, m.delta = append(m.pressure, r.centre-spring), append(m.spring, spring), append(m.delta, 0)
	}
	for _, columns := range m.columns {
		for j := range columns {
			c := &columns[j]
			// Entries are appended as rows are, so the new ones are last.
			k := len(c.entries) - 1
			for ; k >= 0 && c.extent > 0 && int(c.entries[k].row) >= first; k-- {
				m.pressure[c.entries[k].row] += c.extent * float64(c.entries[k].weight) * m.spring[c.entries[k].row]
			}
			m.work += int64(2*(len(c.entries)-k) + 3)
		}
	}
	for _, pressure := range m.pressure[first:] {
		m.price = append(m.price, positive(pressure))
	}
}

// positive is max(x, 0) without a branch to mispredict.
func positive(x float64) float64 { return (x + math.Abs(x)) / 2 }

// balance shifts each group towards its most gainful itineraries, while prices answer to the loads.
func (m *mix) balance(sweeps int) {
	for sweep := range sweeps {
		m.random.Shuffle(len(m.order), func(i, j int) { m.order[i], m.order[j] = m.order[j], m.order[i] })
		for _, g := range m.order {
			m.shift(m.columns[g], sweep%3 == 0)
		}
	}
}

// paid is the innermost loop. Two sums let its additions overlap.
func paid(entries []entry, price []float64) float64 {
	var even, odd float64
	for ; len(entries) >= 2; entries = entries[2:] {
		even += price[entries[0].row] * float64(entries[0].weight)
		odd += price[entries[1].row] * float64(entries[1].weight)
	}
	if len(entries) == 1 {
		even += price[entries[0].row] * float64(entries[0].weight)
	}
	return even + odd
}

// shift moves extent from a group's least gainful itinerary in use to its most gainful, as far as the springs
// take to make them equal. Unless all is set, it looks only at those in use.
func (m *mix) shift(columns []column, all bool) {
	if len(columns) < 2 {
		return
	}
	var best, worst *column
	var most, least float64
	pressure, work := m.pressure, 10
	for j := range columns {
		c := &columns[j]
		if c.extent == 0 && !all {
			continue
		}
		gain := c.profit - paid(c.entries, m.price)
		work += 5 + len(c.entries)
		if best == nil || gain > most {
			best, most = c, gain
		}
		if c.extent > 0 && (worst == nil || gain < least) {
			worst, least = c, gain
		}
	}
	m.work += int64(work)
	if most <= least {
		return
	}
	for _, e := range best.entries {
		m.delta[e.row] += float64(e.weight)
	}
	for _, e := range worst.entries {
		m.delta[e.row] -= float64(e.weight)
	}
	curvature := 1e-30
	for _, e := range best.entries {
		if d := m.delta[e.row]; d > 0 && pressure[e.row]+m.spring[e.row]*d*worst.extent > 0 {
			curvature += m.spring[e.row] * d * d
		}
	}
	for _, e := range worst.entries {
		if d := m.delta[e.row]; d < 0 && pressure[e.row] > 0 {
			curvature += m.spring[e.row] * d * d
		}
	}
	step := min(worst.extent, (most-least)/curvature)
	best.extent, worst.extent = best.extent+step, worst.extent-step
	for _, entries := range [...][]entry{best.entries, worst.entries} {
		for _, e := range entries {
			pressure[e.row] += m.spring[e.row] * step * m.delta[e.row]
			m.price[e.row], m.delta[e.row] = positive(pressure[e.row]), 0
		}
	}
	m.work += 4 * int64(len(best.entries)+len(worst.entries))
}

// value returns the mix's profit, and what its overloads are worth at the current prices.
func (m *mix) value() (profit, overload float64) {
	for _, columns := range m.columns {
		for _, c := range columns {
			profit += c.extent * c.profit
		}
	}
	for i, r := range m.rows {
		overload += max(0, m.pressure[i]) * max(0, m.pressure[i]-r.centre) / m.spring[i]
	}
	return profit, overload
}

// bestGain is that of a group's most gainful itinerary at the current prices.
func (m *mix) bestGain(group int) float64 {
	best := math.Inf(-1)
	for _, c := range m.columns[group] {
		best = max(best, c.profit-paid(c.entries, m.price))
		m.work += int64(5 + len(c.entries))
	}
	return best
}
