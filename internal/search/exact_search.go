package search

import (
	"context"
	"slices"

	"lfsrgen/design"
)

// exact finds the cheapest registers with the polynomial. Its first step is the sparse method's.
func (p Plan) exact(ctx context.Context) error {
	return cheapest(ctx, p, "beam searches", p.numbers(), func(ctx context.Context, number uint64) ([]*design.Register, error) {
		registers, err := p.attempt(ctx, number)
		if err != nil {
			return nil, err
		}
		if number == 0 {
			registers = append(p.serial(), registers...)
		}
		// In a tiny register, gates that happen to be shared can outweigh having few taps.
		for i := uint64(0); i < tinyDraws && p.spaceBits() <= tinySpace; i++ {
			drawn, err := p.draw(ctx, p.Variant+tinyDraws*number+i)
			if err != nil {
				return nil, err
			}
			registers = append(registers, drawn...)
		}
		return slices.DeleteFunc(registers, p.overBound), nil
	})
}

// So many uniform draws join each step for a shape with up to 2^tinySpace registers.
const tinyDraws, tinySpace = 8, 64

// attempt returns the best register of a beam search, and what a walk makes of it.
func (s Spec) attempt(ctx context.Context, number uint64) ([]*design.Register, error) {
	rings, err := s.rings(ctx, number)
	if err != nil {
		return nil, err
	}
	rings = s.lightestFirst(rings)
	best, err := s.firstGood(ctx, rings)
	if best == nil && err == nil {
		best, err = s.separateAll(ctx, rings[:min(1, len(rings))], number)
	}
	if best == nil && err == nil {
		best, err = s.lastResort(ctx, number)
	}
	if best == nil || err != nil {
		return nil, err
	}
	polished, err := s.polish(ctx, best, number)
	return append(polished, best), err
}
