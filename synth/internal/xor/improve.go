package xor

import (
	"context"

	"lfsrgen/synth/internal/anneal"
	"lfsrgen/synth/internal/linear"
	"lfsrgen/synth/internal/parallel"
)

const (
	lanes = 2 // searches side by side; a constant, so that the cores cannot change the result

	// A search has little to gain past this many steps times the square of its XORs, so more
	// effort goes into further rounds from the best program so far.
	roundSteps = 1000
)

// Annealed improves another algorithm's program by annealing.
type Annealed struct {
	Algorithm
	Steps int64
}

// Construct implements Algorithm.
func (a Annealed) Construct(ctx context.Context, m linear.Matrix, limits linear.Limits) (*linear.Program, error) {
	p, err := a.Algorithm.Construct(ctx, m, limits)
	if err != nil {
		return nil, err
	}
	return anneal.Run{Limits: limits, Steps: a.Steps, Forward: len(m.Rows) > m.Columns}.Improve(ctx, p)
}

// improve spends the steps of the pass on the best entrant.
func (pass Pass) improve(ctx context.Context, m linear.Matrix, best entrant) (*linear.Program, error) {
	xors := best.program.Cost(2).Gates
	steps := pass.Steps(xors)
	if banded, ok := annealBands(best.algorithm, len(m.Rows), m.Columns, steps*7/8); ok {
		p, err := banded.Construct(ctx, m, pass.Limits)
		if err != nil {
			return nil, err
		}
		best, steps = pass.winner([]entrant{best, pass.enter(nil, p.Tidy())}), steps/8
	}
	var flattening int64
	if pass.Limits.Allows(m.LeastDepth(pass.Limits.FanIn) + 1) {
		flattening = steps / 32
	}
	rounds := steps/lanes/(roundSteps*int64(xors)*int64(xors)) + 1
	for round := range rounds {
		run := anneal.Run{Limits: pass.Limits, Steps: (steps - flattening) / lanes / rounds, Seed: uint64(round) * lanes}
		var err error
		if best, err = pass.race(ctx, m, best.program, run); err != nil {
			return nil, err
		}
	}
	return anneal.Run{Limits: pass.Limits, Steps: flattening, Flatten: true}.Improve(ctx, best.program)
}

// annealBands returns an algorithm like the given one that anneals each of its bands, if it has
// several. Apart, the bands anneal faster, and on all cores.
func annealBands(a Algorithm, rows, columns int, steps int64) (Algorithm, bool) {
	switch a := a.(type) {
	case Transposed:
		inner, ok := annealBands(a.Algorithm, columns, rows, steps)
		return Transposed{inner}, ok
	case Bands:
		return Bands{Annealed{a.Algorithm, steps / int64(a.count(rows))}, a.Height}, a.count(rows) > 1
	}
	return nil, false
}

// race anneals p in every lane. A wide matrix does best through its transpose and a tall one
// forward; one that is nearly square tries both.
func (pass Pass) race(ctx context.Context, m linear.Matrix, p *linear.Program, run anneal.Run) (entrant, error) {
	forward := [lanes]bool{len(m.Rows) >= 2*m.Columns, 2*len(m.Rows) > m.Columns}
	entrants, err := parallel.Map(ctx, lanes, func(ctx context.Context, lane int) (entrant, error) {
		run := run
		run.Seed, run.Forward = run.Seed+uint64(lane), forward[lane]
		improved, err := run.Improve(ctx, p)
		if err != nil {
			return entrant{}, err
		}
		return pass.enter(nil, improved), nil
	})
	return pass.winner(entrants), err
}
