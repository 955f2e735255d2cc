package search

import (
	"context"
	"fmt"
	"iter"
	"maps"
	"slices"

	"lfsrgen/design"
	"lfsrgen/gf"
)

// patience is how many families in a row may be in vain before the next style or level is tried.
const patience = 1024

// freeSearch looks for maximal registers with any polynomial.
type freeSearch struct {
	spec   Spec
	prover *gf.Prover
	shard  Shard
	wanted int // no family is scanned for more hits
	units  units
	sieve  *sieve
	cells  []design.Cell
	// measures says that hits get their circuit and quality.
	measures bool
}

func newFreeSearch(prover *gf.Prover, spec Spec, shard Shard, wanted int) *freeSearch {
	return &freeSearch{
		spec: spec, prover: prover, shard: shard, wanted: wanted,
		units: newUnits(spec.Field), sieve: newSieve(spec.Field, spec.Lanes.Degree()), cells: spec.Lanes.Cells(),
	}
}

// step is what one piece of work gave.
type step struct {
	hits   []Hit
	tested int // candidates
}

// steps yields the outcome of each family, in the order of the sequence. It ends after an error.
func (s *freeSearch) steps(ctx context.Context) iter.Seq2[step, error] {
	return func(yield func(step, error) bool) {
		if _, err := s.prover.Factor(ctx, s.spec.Field, len(s.cells)); err != nil {
			yield(step{}, err)
			return
		}
		for _, l := range s.spec.levels() {
			seen := map[fingerprint]bool{}
			for _, st := range styles(s.spec.Field) {
				if !s.followDealer(ctx, newDealer(s.spec, l, st, s.units), seen, yield) {
					return
				}
			}
		}
	}
}

// followDealer scans a dealer's families until its patience ends, and reports whether to go on.
func (s *freeSearch) followDealer(ctx context.Context, d dealer, seen map[fingerprint]bool, yield func(step, error) bool) bool {
	lastHit := -1
	for scanned, err := range inOrder(ctx, s.families(ctx, d, maps.Clone(seen)), s.scan) {
		if err == nil && scanned.turn-lastHit > patience {
			break
		}
		if !yield(scanned.step, err) || err != nil {
			return false
		}
		// Only here, for how far the dealer has run ahead depends on the cores.
		if seen[scanned.id] = true; len(scanned.hits) > 0 {
			lastHit = scanned.turn
		}
	}
	return true
}

// dealt is a family, and once it is scanned what it gave.
type dealt struct {
	family family
	id     fingerprint
	turn   int // in each turn one family is drawn for every shard
	step
}

// families yields those of a dealer's families that are the shard's own and new.
func (s *freeSearch) families(ctx context.Context, d dealer, seen map[fingerprint]bool) iter.Seq[dealt] {
	return func(yield func(dealt) bool) {
		for draw, lastNew := 0, -1; ctx.Err() == nil; draw++ {
			turn := draw / s.shard.parts()
			if turn-lastNew > patience {
				return
			}
			f := d.deal()
			if id := fingerprintOf(f.key()); s.shard.owns(id) && !seen[id] {
				if seen[id], lastNew = true, turn; !yield(dealt{family: f, id: id, turn: turn}) {
					return
				}
			}
		}
	}
}

// noneFree is the error for a search that has tested all its candidates in vain.
func (s Spec) noneFree(tested int64) *NotFoundError {
	e := &NotFoundError{Advice: "try --method multisequence"}
	if s.TapsPerLane > 0 {
		e.Advice = "raise --taps-per-lane, or leave it out"
	}
	levels := s.levels()
	if len(levels) == 0 {
		e.Tried = s.obstacle(level(len(s.Lanes) * min(s.TapsPerLane, s.Lanes.Degree())))
		return e
	}
	taps := fmt.Sprint(slices.Min(levels))
	if len(levels) > 1 {
		taps += fmt.Sprint(" to ", slices.Max(levels))
	}
	if e.Tried = fmt.Sprintf("of %d candidates with %s taps in all, none is maximal", tested, taps); len(s.Lanes) > 1 {
		e.Tried += " with its lanes far enough apart"
	}
	return e
}
