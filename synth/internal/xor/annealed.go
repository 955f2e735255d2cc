package xor

import (
	"context"

	"lfsrgen/synth/internal/anneal"
	"lfsrgen/synth/internal/linear"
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

// inBands anneals the matrix band by band if that looks promising. If not, its entrant is empty.
func (pass Pass) inBands(ctx context.Context, m linear.Matrix, best entrant, steps int64) (entrant, error) {
	algorithm, banded := annealBands(best.algorithm, len(m.Rows), m.Columns, steps)
	if !banded {
		if worth, err := pass.worthCutting(ctx, m, best, steps); !worth {
			return entrant{}, err
		}
		algorithm, _ = annealBands(Bands{Greedy{}, tableHeight}, len(m.Rows), m.Columns, steps)
	}
	return pass.run(ctx, algorithm, m)
}

// worthCutting reports whether greedy bands are likely to overtake the best entrant. Annealing
// gains most on few rows, so they do if they start close behind and get enough steps.
func (pass Pass) worthCutting(ctx context.Context, m linear.Matrix, best entrant, steps int64) (bool, error) {
	const leastStepsPerXOR, mostPercent = 2500, 113
	rows := len(m.Rows)
	if rows <= maxTableColumns || rows >= m.Columns || steps < leastStepsPerXOR*int64(best.program.Cost(2).Gates) {
		return false, nil
	}
	bands, err := pass.run(ctx, Bands{Greedy{}, tableHeight}, m)
	return err == nil && 100*bands.cost.Gates <= mostPercent*best.start, err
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
