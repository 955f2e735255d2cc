package synth_test

import (
	"fmt"
	"testing"

	"lfsrgen/design"
	"lfsrgen/gf"
	"lfsrgen/synth"
)

// build returns the circuit for a register, once it has tried it on random states.
func build(t *testing.T, r *design.Register, goal design.Goal) *synth.Circuit {
	t.Helper()
	d := design.New(r)
	d.Options.Goal = goal
	c, err := synth.Build(t.Context(), d)
	if err != nil {
		t.Fatal(err)
	}
	states := randomMatrix(r.Field(), 8, r.Degree())
	for i := range states.Rows() {
		state := states.Row(i)
		value := evaluate(c.Network, state.Digits())
		checkSignals(t, value, c.Next, r.Step(state))
		checkSignals(t, value, c.Word, r.Word(state))
	}
	return c
}

func serial(t *testing.T, width int, exponents ...int) *design.Register {
	t.Helper()
	r, err := design.NewSerial(gf.SumOfPowers(gf.Binary(), exponents...), width)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestCircuitFollowsTheRegister(t *testing.T) {
	lanes := design.Lanes{3, 1, 2}
	for _, q := range []int{2, 3, 4, 9} {
		r, err := design.NewRegister(lanes, randomMatrix(field(t, q), len(lanes), lanes.Degree()))
		if err != nil {
			t.Fatal(err)
		}
		build(t, r, design.Goal{})
	}
}

func TestPRBS31CostsOneXORABit(t *testing.T) {
	for width, depth := range map[int]int{8: 1, 32: 2, 64: 2} {
		if cost := build(t, serial(t, width, 31, 3, 0), design.Goal{}).Network.Cost(); cost.XORs > width || cost.Depth != depth {
			t.Errorf("width %d: %+v", width, cost)
		}
	}
}

func TestSerialAreaIsAtMostTheRecurrence(t *testing.T) {
	goal := design.Goal{Optimize: design.OptimizeArea, Effort: 1000}
	for _, exponents := range [][]int{{2, 1, 0}, {7, 1, 0}, {7, 6, 0}, {31, 3, 0}, {31, 28, 0}, {127, 126, 0}, {64, 63, 61, 60, 0}} {
		for _, width := range []int{1, 5, 31, 64, 100, 512} {
			t.Run(fmt.Sprint(exponents, width), func(t *testing.T) {
				most := (len(exponents) - 2) * width
				if got := build(t, serial(t, width, exponents...), goal).Network.Cost().XORs; got > most {
					t.Errorf("%d XORs, want at most %d", got, most)
				}
			})
		}
	}
}

// Given only the matrix, with no polynomial, the search still finds a trinomial's structure.
func TestTrinomialMatrixCostsOneXORARow(t *testing.T) {
	for _, middle := range []int{3, 13, 28} {
		r := serial(t, 200, 31, middle, 0)
		n := synthesise(t, r.Feedback().Stack(r.Lookahead()), design.Goal{Optimize: design.OptimizeArea, Effort: 1000})
		if len(n.Gates) > 200 {
			t.Errorf("x^31 + x^%d + 1: %d XORs", middle, len(n.Gates))
		}
	}
}
