package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// A family is the instances that one table sums up.
type family struct {
	title string
	has   func(instance string) bool
	table func(*book, family) string
}

var families = []family{
	{"`paper`", named("paper-??"), summaryTable},
	{"`flat`", named("flat-??"), summaryTable},
	{"`peak`", named("peak-??"), summaryTable},
	{"`venue`", named("venue-??"), summaryTable},
	{"`roam`", named("roam-??"), summaryTable},
	{"`rotation`", named("rotation-??"), summaryTable},
	{"shapes", named("shape-*"), summaryTable},
	{"large", large, instanceTable},
	{"job shops", named("jobshop-*"), shopTable},
	{"open shops", named("openshop-*"), shopTable},
	{"orienteering", named("optw-*"), summaryTable},
	{"files", named("file-*"), instanceTable},
}

// sideBySide are the teams that the families' tables show.
var (
	sideBySide = []string{auto, earlier, milp, cpsat}
	titles     = map[string]string{auto: "`auto`", earlier: "the earlier build", milp: "`milp`", cpsat: "CP-SAT"}
)

func familyTables(b *book) (list []string) {
	for _, f := range families {
		list = append(list, f.table(b, f))
	}
	return list
}

// teamTable has a row for each team that ran, and ends it with the time on the instances that both it and auto prove.
func teamTable(b *book, f family, header []string, cells func([]result) []string) string {
	var rows [][]string
	for _, team := range sideBySide {
		if results := b.of(team, f.has); len(results) > 0 {
			both := slices.DeleteFunc(b.duels(team, f.has), func(d duel) bool { return !d.ours.proven() || !d.theirs.proven() })
			ours, theirs := totalTimes(both)
			time := seconds(theirs)
			if len(both) == 0 {
				time = "-"
			} else if team != auto {
				time += fmt.Sprintf(" against %s on %d", seconds(ours), len(both))
			}
			rows = append(rows, slices.Concat([]string{titles[team]}, cells(results), []string{time}))
		}
	}
	return table(slices.Concat([]string{f.title}, header, []string{"time on what `auto` proves too"}), rows)
}

func summaryTable(b *book, f family) string {
	return teamTable(b, f, []string{"proven", "best known profit", "mean gap", "largest gap"}, func(results []result) []string {
		var sum float64
		for _, r := range results {
			sum += r.gap()
		}
		isBest := func(r result) bool {
			return r.Fault == "" && r.profit() == b.richest(r.Instance).profit() && (r.Profit != nil || r.proven())
		}
		return []string{share(results, result.proven), share(results, isBest), percent(sum / float64(len(results))), largestGap(results)}
	})
}

func shopTable(b *book, f family) string {
	return teamTable(b, f, []string{"settled on both sides", "deadlines left open"}, func(results []result) []string {
		var open []string
		shops, sides, settled := map[string]bool{}, map[string]int{}, 0
		for _, r := range results {
			_, side, _ := strings.Cut(r.Instance, "-")
			shop, _, _ := strings.Cut(side, "@")
			shops[shop] = true
			if !r.proven() {
				open = append(open, side)
			} else if sides[shop]++; sides[shop] == 2 {
				settled++
			}
		}
		return []string{fmt.Sprintf("%d of %d", settled, len(shops)), cmp.Or(strings.Join(open, ", "), "none")}
	})
}

func instanceTable(b *book, f family) string {
	header := []string{f.title}
	teams := slices.DeleteFunc(slices.Clone(sideBySide), func(team string) bool { return len(b.of(team, f.has)) == 0 })
	for _, team := range teams {
		header = append(header, titles[team])
	}
	var rows [][]string
	for _, instance := range b.instances(f.has) {
		row := []string{instance}
		for _, team := range teams {
			row = append(row, oneRun(b.best(instance, team)))
		}
		rows = append(rows, row)
	}
	return table(header, rows)
}

// proofTable sets the pass with proofs against the plain one. Its times are summed over the instances that both settle.
func proofTable(b *book) string {
	var rows [][]string
	for _, f := range append(slices.Clone(families), family{title: "`paper` to `rotation`", has: usualSize}) {
		results := b.of(proof, f.has)
		if len(results) == 0 {
			continue
		}
		plain := slices.DeleteFunc(b.duels(proof, f.has), func(d duel) bool { return !d.ours.proven() })
		both := slices.DeleteFunc(slices.Clone(plain), func(d duel) bool { return !d.theirs.proven() })
		without, with := totalTimes(both)
		checking, largest, largestOfAll := 0.0, int64(0), int64(0)
		for _, d := range both {
			checking, largest = checking+d.theirs.CheckSeconds, max(largest, d.theirs.ProofBytes)
		}
		for _, r := range results {
			largestOfAll = max(largestOfAll, r.ProofBytes)
		}
		rows = append(rows, []string{
			f.title, share(results, func(r result) bool { return r.Fault == "" }), megabytes(largestOfAll),
			fmt.Sprintf("%d of %d", len(both), len(plain)), seconds(without), seconds(with), seconds(checking), megabytes(largest),
		})
	}
	return table([]string{
		"family", "accepted", "largest, gzipped", "settled again with a proof", "their time without", "with", "to check", "their largest",
	}, rows)
}

func megabytes(size int64) string { return fmt.Sprintf("%.2f MB", float64(size)/1e6) }
