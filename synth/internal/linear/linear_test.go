package linear_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"lfsrgen/synth/internal/linear"
	"lfsrgen/synth/internal/lineartest"
)

type sums = [][]linear.Signal

func TestTransformsKeepTheFunction(t *testing.T) {
	for _, c := range lineartest.Cases() {
		t.Run(c.Name, func(t *testing.T) {
			p, reduced := c.Unshared(), c.Reduce()
			lineartest.Check(t, p, c.Matrix)
			lineartest.Check(t, p.Lower(2).Tidy(), c.Matrix)
			lineartest.Check(t, p.Lower(4).Transpose(), c.Transpose())
			lineartest.Check(t, reduced.Expand(reduced.Unshared()), c.Matrix)
			lineartest.Check(t, reduced.Restrict(p), reduced.Matrix)
		})
	}
}

func TestLowerPutsLateSignalsLast(t *testing.T) {
	// Signal 12 adds up four inputs, and is added to eight more.
	p := &linear.Program{Inputs: 12, Sums: sums{{0, 1, 2, 3}, {12, 4, 5, 6, 7, 8, 9, 10, 11}}, Outputs: []linear.Signal{13}}
	for fanIn, want := range map[int]linear.Cost{2: {Gates: 11, Depth: 4}, 4: {Gates: 4, Depth: 2}, 6: {Gates: 3, Depth: 2}} {
		if got := p.Cost(fanIn); got != want {
			t.Errorf("fan-in %d: cost %+v, want %+v", fanIn, got, want)
		}
	}
}

func TestTidyCancelsAndDrops(t *testing.T) {
	// (a+b) + (b+c) is a+c, and nothing reads a+b+c.
	p := &linear.Program{Inputs: 3, Sums: sums{{0, 1}, {1, 2}, {0, 1, 2}, {3, 4}}, Outputs: []linear.Signal{6}}
	want := &linear.Program{Inputs: 3, Sums: sums{{0, 2}}, Outputs: []linear.Signal{3}}
	if diff := cmp.Diff(want, p.Tidy()); diff != "" {
		t.Error(diff)
	}
}

func TestCoverAbsorbsASharedGateThatFits(t *testing.T) {
	// Both outputs have five inputs, two of them in common.
	p := &linear.Program{Inputs: 8, Sums: sums{{0, 1}, {8, 2, 3, 4}, {8, 5, 6, 7}}, Outputs: []linear.Signal{9, 10}}
	if four, six := p.Cover(4), p.Cover(6); four != 3 || six != 2 {
		t.Errorf("%d LUT4s and %d LUT6s, want 3 and 2", four, six)
	}
}
