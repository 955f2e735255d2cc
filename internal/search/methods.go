package search

import (
	"context"
	"iter"

	"lfsrgen/design"
	"lfsrgen/gf"
)

// Draws finds the cheapest of many uniform draws from the registers with the polynomial. They are
// the multisequence method's variants, from Spec.Variant on.
func Draws(ctx context.Context, p Plan) error {
	return cheapest(ctx, p, "uniform draws", p.numbers(), func(ctx context.Context, number uint64) ([]*design.Register, error) {
		r, err := design.Multisequence(ctx, p.Poly, p.Lanes, p.Variant+number)
		return []*design.Register{r}, err
	})
}

// Serial finds the cheapest serial registers of a width among the sparsest primitive polynomials.
func Serial(ctx context.Context, p Plan, width int) error {
	type found struct {
		poly gf.Poly
		err  error
	}
	polys := func(yield func(found) bool) {
		number := 0
		for poly, err := range p.Prover.Sparsest(ctx, p.Field, p.Lanes.Degree(), 0) {
			if number++; (err != nil || number%p.Shard.parts() == p.Shard.Index%p.Shard.parts()) && !yield(found{poly, err}) {
				return
			}
		}
	}
	return cheapest(ctx, p, "polynomials", polys, func(_ context.Context, f found) ([]*design.Register, error) {
		if f.err != nil {
			return nil, f.err
		}
		r, err := design.NewSerial(f.poly, width)
		return []*design.Register{r}, err
	})
}

// numbers yields the numbers of this shard's steps, among those of all shards.
func (p Plan) numbers() iter.Seq[uint64] {
	return func(yield func(uint64) bool) {
		for number := uint64(max(0, p.Shard.Index-1)); yield(number); number += uint64(p.Shard.parts()) {
			if len(p.Lanes) == 1 {
				return // a polynomial has one such register
			}
		}
	}
}
