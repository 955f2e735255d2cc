package search

import (
	"context"
	"fmt"

	"lfsrgen/gf"
)

// Unbounded is an effort that leaves it to the context to end a search.
const Unbounded = -1

// Plan is a search for several registers. Unlike Sparse it may find better ones in a later release,
// but it too gives the same on every machine.
//
// Whatever ends a search, the context included, Keep has been given the best found until then.
// A search that finds none returns a *NotFoundError.
type Plan struct {
	Spec
	Prover *gf.Prover
	Count  int
	Shard  Shard
	// Effort bounds the steps of this shard; 0 is the default. A step is a family of candidates,
	// a beam search, a uniform draw or a polynomial.
	Effort int
	Keep   func(Hit) error
}

// Many finds sparse registers: the first Count of the sparse method's sequence, or with a
// polynomial the cheapest that have it.
func Many(ctx context.Context, p Plan) error {
	if err := p.check(); err != nil {
		return err
	}
	if p.hasPoly() {
		return p.exact(ctx)
	}
	search := newFreeSearch(p.Prover, p.Spec, p.Shard, p.Count)
	search.measures = true
	var steps, found int
	var tested int64
	for step, err := range search.steps(ctx) {
		for i := 0; i < len(step.hits) && found < p.Count && err == nil; i++ {
			err = p.Keep(step.hits[i])
			found++
		}
		if err != nil || found == p.Count {
			return err
		}
		p.report(found, p.Count)
		if steps, tested = steps+1, tested+int64(step.tested); steps == p.Effort {
			break
		}
	}
	none := p.noneFree(tested)
	switch {
	case found > 0:
		return nil
	case steps > 0 && steps == p.Effort:
		none = &NotFoundError{fmt.Sprintf("the %d candidates of --effort %d gave none", tested, steps), "raise --effort, or leave it out"}
	case p.Shard.parts() > 1 && len(p.levels()) > 0:
		none.Advice = "other shards may have some"
	}
	return none
}
