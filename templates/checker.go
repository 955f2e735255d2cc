package templates

import (
	"errors"
	"math/bits"

	"lfsrgen/design"
	"lfsrgen/gf"
)

// checkerView is the receiving end. Its state is the last bits received, so the generator's
// network predicts the next word.
type checkerView struct {
	shape
	limits
	Ports   []port
	Facts   facts
	Network networkView
	// OnesLast says that all ones predict all ones, which no maximal pattern does.
	OnesLast bool
}

func checkerOf(core coreView, d *design.Design) checkerView {
	r, l := d.Register, limitsOf(d)
	ones := gf.NewVector(r.Field(), r.Degree())
	for i := range ones.Len() {
		ones.Set(i, 1)
	}
	return checkerView{core.shape, l, core.checkerPorts(l), core.Facts, core.Network, slipped(r, ones).Equal(ones)}
}

// limits are the checker's constants and the defaults of its parameters.
type limits struct {
	design.CheckerParams
	SumBits int // of the number of errors in one word
}

func limitsOf(d *design.Design) limits {
	return limits{d.CheckerParams(), bits.Len(uint(d.Register.Width()))}
}

// checkCheckable refuses a pattern that no checker could tell from a dead line.
func checkCheckable(d *design.Design) error {
	if d.Register.Poly().Coeff(0) == 0 {
		return errors.New("--checker needs a polynomial with a constant term: without one the pattern can die out, like a dead line")
	}
	if slipped(d.Register, d.Init).Equal(d.Init) {
		return errors.New("--checker needs a pattern that changes, but this one is constant, like a dead line")
	}
	return nil
}

// slipped returns the state after the least slip that a link can have: a bit of a serial stream,
// and otherwise a word.
func slipped(r *design.Register, state gf.Vector) gf.Vector {
	if !r.IsSerial() {
		return r.Step(state)
	}
	n := r.Degree()
	next := state.Slice(1, n+1)
	next.Set(n-1, r.Poly().Coefficients(n).Dot(state))
	return next
}
