package multiseq

import (
	"context"
	"fmt"

	"lfsrgen/gf"
)

// A Hankel matrix of size s is given by its 2s-1 anti-diagonals a, and has a[i+j] in row i and
// column j. It is non-singular exactly when the two lanes (0, …, 0, 1) and a, at degree 2s-1, have
// an (s-1, s)-extension of full dimension. The polynomial plays no part in that.

// HankelShape returns the R, (size-1, size), whose choices NonsingularHankel takes. The size is at least 2.
func HankelShape(size int) Shape { return Shape{size - 1, size} }

// NonsingularHankel returns the anti-diagonals of a non-singular Hankel matrix. The choices that
// ChoicesAt numbers for HankelShape(size) and degree 2·size-1 give each such matrix once.
func NonsingularHankel(ctx context.Context, f *gf.Field, size int, choices Choices) (gf.Vector, error) {
	n := 2*size - 1
	polys, err := ladder(ctx, f, max(n, 1), max(n, 1)+1)
	if err != nil {
		return gf.Vector{}, err
	}
	w, err := Grow(ctx, polys[0], HankelShape(size), choices, nil)
	if err != nil {
		return gf.Vector{}, err
	}
	last := Step{Active: 0, Poly: polys[0], Before: w.state}
	if err := last.take(gf.NewVector(f, 1)); err != nil {
		return gf.Vector{}, err
	}
	return last.Normal.Row(1), nil
}

// HankelRank returns the rank of the Hankel matrix with these anti-diagonals, from the dimension
// of the extension, to which the first lane always adds size-1.
func HankelRank(diagonals gf.Vector) (int, error) {
	f, n := diagonals.Field(), diagonals.Len()
	if n%2 == 0 {
		return 0, fmt.Errorf("a Hankel matrix of size s has 2s-1 anti-diagonals, an odd number, not %d", n)
	}
	if n == 1 {
		return diagonals.Weight(), nil
	}
	pair := Multisequence{gf.SumOfPowers(f, n, 0), gf.MatrixOf(unitRow(f, n), diagonals)}
	extension, err := pair.Extend(HankelShape(n/2 + 1))
	if err != nil {
		return 0, err
	}
	return extension.Dimension() - n/2, nil
}
