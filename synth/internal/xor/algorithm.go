// Package xor finds small programs for binary matrices. Rival algorithms each construct one,
// and Solve improves the best of them by annealing.
package xor

import (
	"context"
	"errors"

	"lfsrgen/synth/internal/linear"
)

// Algorithm constructs a program for a matrix.
type Algorithm interface {
	// Construct returns a program that computes m, or ErrUnsuited. The depth limit can be met,
	// but an algorithm that does not track depth may exceed it; Solve then drops its answer.
	Construct(ctx context.Context, m linear.Matrix, limits linear.Limits) (*linear.Program, error)
}

// ErrUnsuited is an algorithm's answer to a matrix that it cannot handle in reasonable time,
// or that lacks the structure it looks for.
var ErrUnsuited = errors.New("the algorithm does not suit this matrix")

// Transposed runs an algorithm on the transposed matrix and reverses its program. The two
// programs differ in size by columns - rows, so the best for one is the best for the other.
type Transposed struct{ Algorithm }

// Construct implements Algorithm.
func (t Transposed) Construct(ctx context.Context, m linear.Matrix, _ linear.Limits) (*linear.Program, error) {
	// Depth and fan-in mean nothing in reverse.
	p, err := t.Algorithm.Construct(ctx, m.Transpose(), linear.Limits{FanIn: 2})
	if err != nil {
		return nil, err
	}
	return p.Transpose(), nil
}
