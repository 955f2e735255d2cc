package synth

import (
	"context"

	"lfsrgen/design"
	"lfsrgen/synth/internal/linear"
	"lfsrgen/synth/internal/xor"
)

// Circuit is a design as hardware: delay blocks that hold the state, and one network that reads it.
type Circuit struct {
	Design *design.Design
	// Network has the digits of the state as its inputs. Its outputs are the digits of each lane's
	// new element, and then those of the register's Lookahead.
	Network *Network
	// Next has, for each digit of the state, its value one clock later: an input of the network
	// where a lane shifts, and one of its outputs in a lane's last stage.
	Next []Signal
	// Word has the digits of W(k), lane 0 first, before Options.MSBFirst and Options.Invert.
	Word []Signal
}

// Build returns the circuit for a design, with a network made to its Options.Goal.
func Build(ctx context.Context, d *design.Design) (*Circuit, error) {
	if err := d.Check(); err != nil {
		return nil, err
	}
	r := d.Register
	network, err := synthesise(ctx, r.Feedback().Stack(r.Lookahead()), d.Options.Goal, recurrence(r))
	if err != nil {
		return nil, err
	}
	digits := r.Field().Degree()
	c := &Circuit{Design: d, Network: network, Next: make([]Signal, network.Inputs)}
	for lane, positions := range r.Lanes().Positions() {
		for digit := range digits {
			source := network.Outputs[lane*digits+digit]
			for stage := len(positions) - 1; stage >= 0; stage-- {
				at := positions[stage]*digits + digit
				c.Next[at], source = source, Signal(at)
			}
			c.Word = append(c.Word, source)
		}
	}
	c.Word = append(c.Word, network.Outputs[len(c.Word):]...)
	return c, nil
}

// maxRecurrenceWeight is the heaviest polynomial whose recurrence may beat sharing gates.
const maxRecurrenceWeight = 32

// recurrence returns the program that runs a serial register's one-bit LFSR step by step, which
// its matrix does not readily show. Other registers have none.
func recurrence(r *design.Register) []*linear.Program {
	if !r.IsSerial() || r.Field().Size() != 2 || r.Poly().Weight() > maxRecurrenceWeight {
		return nil
	}
	var exponents []int
	for e := range r.Poly().Terms() {
		if e < r.Degree() {
			exponents = append(exponents, e)
		}
	}
	p := xor.Recurrence(exponents, r.Degree(), r.Width())
	ahead := p.Outputs
	p.Outputs = nil
	for lane, length := range r.Lanes() {
		p.Outputs = append(p.Outputs, ahead[lane+length*r.Width()-r.Degree()])
	}
	p.Outputs = append(p.Outputs, ahead[:r.Lookahead().Rows()]...)
	return []*linear.Program{p}
}
