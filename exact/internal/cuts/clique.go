package cuts

import (
	"slices"

	"toursolve/exact/internal/price"
	"toursolve/exact/internal/problem"
)

// cliques looks for an activity that dodges the other guests by being partly before them and partly after.
// Its row spans from just before one of its stays ends until another starts. At a shared business, a row
// that is nearly broken is tried with knapsack weights too, since large groups shut each other out with seats to spare.
func (f *Finder) cliques(business int32) {
	const nearly = -0.08
	stays, room := f.stays[business], f.p.Businesses[business].Room
	for i, early := range stays {
		best := violated{by: nearly}
		for _, late := range stays[i+1:] {
			if late.option != early.option || late.start < early.end {
				continue
			}
			row := price.Row{Business: business, Span: problem.Span{From: early.end - 1, To: late.start}, Owner: early.option.Activity, Limit: room}
			present := f.present(&row)
			if len(present) < 2 {
				break
			}
			candidate := violated{row, -1}
			for _, g := range present {
				candidate.by += g.extent * float64(g.load) / float64(room)
			}
			if candidate.by > best.by {
				best = candidate
			}
		}
		f.Work += int64(len(stays) - i)
		if room > 1 && best.by > nearly {
			if weighted := f.knapsackRow(best.row, f.present(&best.row)); weighted.by > max(best.by, leastViolation) {
				best = weighted
			}
		}
		if best.by > leastViolation {
			f.found = append(f.found, best)
		}
	}
}

// A guest is a group that counts in a row to some extent.
type guest struct {
	group, load int32
	extent      float64
}

// present returns the groups that count in a row. The next call overwrites them.
func (f *Finder) present(row *price.Row) []guest {
	guests := f.guests[:0]
	for _, s := range f.stays[row.Business] {
		if s.start > row.To {
			break
		}
		if f.Work += 3; !row.Starts(s.option).Has(s.start) {
			continue
		}
		if i := slices.IndexFunc(guests, func(g guest) bool { return g.group == s.option.Group }); i >= 0 {
			guests[i].extent += s.extent
		} else {
			guests = append(guests, guest{s.option.Group, s.option.Load, s.extent})
		}
	}
	f.guests = guests
	return guests
}
