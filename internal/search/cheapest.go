package search

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"

	"lfsrgen/design"
)

// cheapest makes registers for each job, and keeps the cheapest of all.
func cheapest[Job any](
	ctx context.Context, p Plan, what string, jobs iter.Seq[Job], build func(context.Context, Job) ([]*design.Register, error),
) error {
	if err := p.check(); err != nil {
		return err
	}
	effort := cmp.Or(p.Effort, max(32, 2*p.Count))
	var best []Hit
	var failure error
	steps := 0
	for hits, err := range inOrder(ctx, first(jobs, effort), func(ctx context.Context, job Job) ([]Hit, error) {
		registers, err := build(ctx, job)
		if err != nil {
			return nil, err
		}
		return p.admit(ctx, registers)
	}) {
		best, failure = ranked(best, hits, p.Count), err
		steps++
		p.report(steps, effort)
	}
	for _, hit := range best {
		if err := p.Keep(hit); err != nil {
			return err
		}
	}
	switch tried := fmt.Sprintf("%d %s", steps, what); {
	case failure != nil || len(best) > 0:
		return failure
	case p.TapsPerLane > 0:
		return p.noneWithPoly(tried)
	case p.Shard.parts() > 1:
		return &NotFoundError{tried + " gave none for this shard", "other shards may have some"}
	default:
		return &NotFoundError{tried + " gave none whose lanes are far enough apart", "raise --effort"}
	}
}

// first yields `count` values, or all if that is Unbounded.
func first[T any](all iter.Seq[T], count int) iter.Seq[T] {
	return func(yield func(T) bool) {
		left := count
		for value := range all {
			if left--; !yield(value) || left == 0 {
				return
			}
		}
	}
}

// admit measures those of the registers that are no false bargain, and are this shard's to keep.
func (p Plan) admit(ctx context.Context, registers []*design.Register) ([]Hit, error) {
	var hits []Hit
	for _, r := range registers {
		poly := r.Poly()
		if p.hasPoly() {
			poly = p.Poly
		}
		hit, good, err := vet(ctx, r, poly)
		if good && (!p.hasPoly() || p.spaceBits() > sharedSpace || p.Shard.owns(hit.fingerprint())) {
			var proving error
			hit.Verdict, proving = p.Prover.Primitive(ctx, poly)
			err = errors.Join(proving, hit.measure(ctx))
			hits = append(hits, hit)
		}
		if err != nil {
			return nil, err
		}
	}
	return hits, nil
}

// sharedSpace is the spaceBits up to which all shards find the same registers, and so share them
// out. Beyond it a register's owner might never find it, so whoever does keeps it.
const sharedSpace = 12

// spaceBits is about the binary logarithm of the number of registers with one polynomial.
func (s Spec) spaceBits() int { return (len(s.Lanes) - 1) * s.Lanes.Degree() * s.Field.ElementBits() }

// ranked adds hits to a list of the cheapest, in which the earlier of two equals comes first.
func ranked(best, hits []Hit, count int) []Hit {
	for _, hit := range hits {
		if slices.ContainsFunc(best, func(other Hit) bool { return other.Register.Feedback().Equal(hit.Register.Feedback()) }) {
			continue
		}
		best = append(best, hit)
	}
	slices.SortStableFunc(best, func(a, b Hit) int {
		return cmp.Or(a.cost.XORs+a.cost.Multipliers-b.cost.XORs-b.cost.Multipliers, a.cost.Depth-b.cost.Depth, a.Quality.Mixing.Value-b.Quality.Mixing.Value)
	})
	return best[:min(len(best), count)]
}
