package toursolve

import (
	"cmp"
	"context"
	"io"
	"maps"
	"math"
	"slices"
	"time"

	"toursolve/exact"
	"toursolve/heuristics"
	"toursolve/internal/outcome"
	"toursolve/model"
)

// A stage is a method or a part of one. Unless it fails, it hands at least one result to search.finish.
type stage func(*search, context.Context) error

var methods = map[string]stage{
	"auto":   tidied((*search).auto),
	"milp":   tidied((*search).milp),
	"lns":    tidied((*search).lns),
	"hgakv":  (*search).heuristic,
	"ga":     (*search).heuristic,
	"de":     (*search).heuristic,
	"hdevns": (*search).heuristic,
	"fcfs":   (*search).heuristic,
}

var warmStarts = map[string]stage{
	"hgakv": (*search).briefHGAKV,
	"lns":   (*search).briefLNS,
}

// Methods lists the names for [Options.Method]. Of these, auto and milp are exact: given time, they end in a proof.
func Methods() []string {
	return slices.Sorted(maps.Keys(methods))
}

// auto is the engine. That soon overtakes HGAKV, so by default it waits for only a few generations of it.
func (s *search) auto(ctx context.Context) error {
	share := warmShare
	if cmp.Or(s.options.WarmStart, "hgakv") == "hgakv" && s.options.Iterations == 0 {
		s.options.Iterations, share = 5, briefShare
	}
	if err := s.warmStart(ctx, share); err != nil || s.settled() && s.takeProof == nil {
		return err
	}
	if ctx.Err() != nil && s.takeProof == nil && s.best != nil && s.best.Bound != unbounded {
		s.best.Stop = outcome.Stop(ctx, s.best, s.options.Gap)
		return nil // setting the engine up takes seconds on a huge instance
	}
	if s.takeProof != nil { // the warm start's bound comes with none
		s.knowOnly(s.schedule())
	}
	return s.finish(exact.Search(ctx, s.in, s.provingOptions()), nil)
}

// provingOptions are for the run of the engine that gives the result.
func (s *search) provingOptions() exact.Options {
	options := s.engineOptions()
	if s.takeProof != nil {
		options.Proof = func(proof io.WriterTo) { s.proofErr = s.takeProof(proof) }
	}
	return options
}

// lns counts a generation as one neighbourhood for each group.
func (s *search) lns(ctx context.Context) error {
	generations := s.options.Iterations
	if _, timed := ctx.Deadline(); !timed {
		generations = cmp.Or(generations, 10_000)
	}
	return s.improve(ctx, generations)
}

func (s *search) briefLNS(ctx context.Context) error {
	return s.improve(ctx, cmp.Or(s.options.Iterations, 100+20*len(s.in.Groups)))
}

func (s *search) improve(ctx context.Context, generations int) error {
	neighbourhoods := int64(min(generations, math.MaxInt32)) * int64(len(s.in.Groups))
	return s.finish(exact.Improve(ctx, s.in, neighbourhoods, s.engineOptions()), nil)
}

func (s *search) engineOptions() exact.Options {
	o := s.options
	return exact.Options{Threads: o.Threads, Seed: o.Seed, Gap: o.Gap, Start: s.schedule(), Progress: s.progress()}
}

func (s *search) milp(ctx context.Context) error {
	if err := s.tryMILP(ctx); err != nil {
		return err
	}
	if err := s.warmStart(ctx, warmShare); err != nil {
		return err
	}
	return s.milpWithEngineBound(ctx)
}

// tryMILP solves the instance without its groups. That takes no time, and shows before
// the warm start whether the solver is there and the formulation can state the businesses.
func (s *search) tryMILP(ctx context.Context) error {
	_, err := exact.SolveMILP(ctx, &model.Instance{Businesses: s.in.Businesses},
		exact.MILPOptions{Solver: s.options.Solver, Formulation: s.options.Formulation, Threads: s.options.Threads})
	return err
}

func (s *search) solveMILP(ctx context.Context) error {
	o := s.options
	return s.finish(exact.SolveMILP(ctx, s.in, exact.MILPOptions{
		Solver: o.Solver, Formulation: o.Formulation, Threads: o.Threads, Seed: o.Seed, Gap: o.Gap,
		Start: s.schedule(), Progress: s.progress(),
	}))
}

func (s *search) heuristic(ctx context.Context) error {
	options := s.heuristicOptions()
	options.Method = s.options.Method
	return s.finish(heuristics.Run(ctx, s.in, options))
}

// Shares of the time left that a warm start may take.
const warmShare, briefShare = 0.1, 0.02

// warmStart finds a first schedule, unless the user gave one, in at most a share of the time left.
func (s *search) warmStart(ctx context.Context, share float64) error {
	name := cmp.Or(s.options.WarmStart, "hgakv")
	if s.options.Start != nil || name == "none" {
		return nil
	}
	if deadline, ok := ctx.Deadline(); ok {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, time.Duration(share*float64(time.Until(deadline))))
		defer cancel()
	}
	if err := warmStarts[name](s, ctx); err != nil {
		return err
	}
	s.startFrom(name)
	return nil
}

// briefHGAKV gives up once it stalls, and the sooner the smaller the instance, so that an easy one is solved at once.
func (s *search) briefHGAKV(ctx context.Context) error {
	options := s.heuristicOptions()
	if options.Iterations == 0 {
		options.Patience = 20
		for _, group := range s.in.Groups {
			options.Patience += 4 * len(group.Activities)
		}
	}
	return s.finish(heuristics.Run(ctx, s.in, options))
}

func (s *search) heuristicOptions() heuristics.Options {
	o := s.options
	return heuristics.Options{
		Seed: o.Seed, Threads: o.Threads, Iterations: o.Iterations, Gap: o.Gap, Parameters: o.Parameters,
		Start: s.schedule(), Progress: s.progress(),
	}
}
