package search

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"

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

// exact finds the cheapest registers with the polynomial. Its first step is the sparse method's.
func (p Plan) exact(ctx context.Context) error {
	return cheapest(ctx, p, "beam searches", p.numbers(), func(ctx context.Context, number uint64) ([]*design.Register, error) {
		var registers []*design.Register
		if number == 0 {
			registers = slices.DeleteFunc(p.serial(), p.overBound)
		}
		for _, uniform := range []bool{false, true} {
			made, err := p.round(ctx, number, uniform)
			if err != nil {
				return nil, err
			}
			if best, found, err := p.lightest(ctx, made); err != nil {
				return nil, err
			} else if found {
				polished, err := p.polish(ctx, best.Register, number)
				return append(append(registers, best.Register), polished...), err
			}
		}
		return registers, nil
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
	if failure == nil && len(best) == 0 {
		return p.noneWithPoly(fmt.Sprintf("%d %s", steps, what))
	}
	return failure
}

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
		if good && (!p.fewRegisters() || p.Shard.owns(hit.fingerprint())) {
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

// fewRegisters reports whether the steps of two shards are likely to end in the same register.
func (p Plan) fewRegisters() bool {
	return p.hasPoly() && (len(p.Lanes)-1)*p.Lanes.Degree()*p.Field.ElementBits() <= 64
}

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
