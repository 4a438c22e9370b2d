package portfolio

import (
	"strings"
	"testing"

	"toursolve/exact/internal/enginetest"
	"toursolve/internal/certificate"
	"toursolve/internal/testkit"
	"toursolve/model"
)

func withTwins(in *model.Instance, seed uint64) *model.Instance {
	if seed%3 != 0 {
		in = testkit.TwinGroups(in, 1+int(seed%2))
	}
	if seed%3 != 1 {
		for g := range in.Groups { // or the group could tell them apart
			in.Groups[g].Origin, in.Groups[g].Destination = nil, nil
		}
		in = testkit.TwinPlaces(in)
	}
	return in
}

func TestMirroredBranchesKeepAnImageOfTheWitness(t *testing.T) {
	t.Parallel()
	var ofGroups, ofBusinesses int
	for seed := range uint64(160) {
		in := testkit.Contended("sittings", seed) // whose restaurants are identical
		if seed%2 == 0 {
			in = withTwins(testkit.SomeDayRules(testkit.Contended([]string{"any", "small", "whole", "required"}[seed/2%4], seed), seed), seed/2)
		}
		trial := newTrial(t, in, "tree", seed)
		state := trial.solve(t, 30e6)
		for line := range strings.Lines(trial.write(t, state)) {
			_, swap, _ := strings.Cut(line, " swap ")
			if numbers := strings.Fields(swap); len(numbers) > 0 && numbers[2] != numbers[3] {
				ofBusinesses++
			} else if len(numbers) > 0 {
				ofGroups++
			}
		}
		if state.Best != nil {
			newTrial(t, in, "tree", seed+1).pursue(t, state.Best)
		}
	}
	if ofGroups < 100 || ofBusinesses < 25 {
		t.Errorf("only %d swaps of groups alone, and %d of businesses", ofGroups, ofBusinesses)
	}
}

func TestASwapProvesNothingOnceTheTwinsDiffer(t *testing.T) {
	t.Parallel()
	refused := 0
	for seed := range uint64(1000) {
		original := func() *model.Instance { return withTwins(testkit.Crowded(seed, 5, 7), seed) }
		trial, r := newTrial(t, original(), "tree", seed), enginetest.Random(seed)
		text := trial.write(t, trial.solve(t, 20e6))
		for round := 0; round < 12 && strings.Contains(text, " swap "); round++ {
			in := original()
			if round > 0 {
				alterInstance(r, in)
			}
			got, err := certificate.Verify(t.Context(), in, strings.NewReader(text))
			if err != nil && strings.Contains(err.Error(), " differ") {
				refused++
			} else if err == nil { // clause learning knows nothing of twins
				other := newTrial(t, in, "learning", seed)
				best := other.solve(t, 20e6).Best
				if best != nil && (got.Infeasible || got.Bound < enginetest.Check(t, in, other.board.Problem, best)) {
					t.Fatalf("%s, round %d: proven %+v, but %v earns more:\n%s", in.Name, round, got, best, text)
				}
			}
		}
	}
	if refused < 20 {
		t.Errorf("only %d swaps were refused", refused)
	}
}
