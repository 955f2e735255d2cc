package search

import (
	"context"

	"lfsrgen/design"
	"lfsrgen/gf"
)

// Sparse returns the first register of a fixed sequence that the prover does not refute and that
// is no false bargain. It is the same on every machine and in every release. The sequence starts
// at two taps a lane and adds one tap at a time, or comes down from Spec.TapsPerLane.
//
// With Spec.Poly it returns a cheap register that has this polynomial, primitive or not, by a
// procedure that is just as fixed.
//
// If there is none, the error is a *NotFoundError.
func Sparse(ctx context.Context, prover *gf.Prover, spec Spec) (*design.Register, error) {
	if err := spec.check(); err != nil {
		return nil, err
	}
	if spec.hasPoly() {
		return firstWithPoly(ctx, spec)
	}
	var families int
	var tested int64
	for step, err := range newFreeSearch(prover, spec, Shard{}, 1).steps(ctx) {
		if err != nil {
			return nil, err
		}
		if len(step.hits) > 0 {
			return step.hits[0].Register, nil
		}
		families, tested = families+1, tested+int64(step.tested)
		spec.report(families, families+usualFamilies)
	}
	return nil, spec.noneFree(tested)
}

// usualFamilies is about how many families a hit takes, however many have been in vain.
const usualFamilies = 12
