package search

import (
	"context"

	"lfsrgen/gf"
)

// scan finds a family's first hits, as many as are wanted.
func (s *freeSearch) scan(ctx context.Context, d dealt) (dealt, error) {
	f, lowest := d.family, 0
	if fixed := f.taps[len(f.taps)-1]; len(fixed) > 0 {
		lowest = fixed[len(fixed)-1].cell + 1
	}
	d.tested = len(s.cells) - lowest
	polys, viable := newPencil(ctx, s.spec.Field, s.spec.Lanes, f)
	if !viable {
		return d, ctx.Err()
	}
	struck := s.sieve.strike(polys, s.spec.Lanes)
	for i := 0; i < d.tested && len(d.hits) < s.wanted; i++ {
		cell := lowest + (f.start+i)%d.tested
		if struck[cell] {
			continue
		}
		hit, good, err := s.try(ctx, f, cell, polys.poly(s.cells[cell], f.weight))
		if err != nil {
			return d, err
		}
		if good {
			d.hits = append(d.hits, hit)
		}
	}
	return d, ctx.Err()
}

func (s *freeSearch) try(ctx context.Context, f family, cell int, coefficients gf.Vector) (Hit, bool, error) {
	if !s.units.allows(coefficients.At(0), len(s.cells)) {
		return Hit{}, false, nil
	}
	p := gf.NewPoly(coefficients)
	verdict, err := s.prover.Primitive(ctx, p)
	if err != nil || verdict == gf.No {
		return Hit{}, false, err
	}
	r, err := f.member(s.spec.Field, s.spec.Lanes, cell)
	if err != nil {
		return Hit{}, false, err
	}
	hit, good, err := vet(ctx, r, p)
	if hit.Verdict = verdict; good && s.measures {
		err = hit.measure(ctx)
	}
	return hit, good, err
}
