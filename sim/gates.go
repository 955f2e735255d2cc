package sim

import (
	"slices"

	"lfsrgen/design"
	"lfsrgen/synth"
)

// gates is a circuit's network with a value on every wire.
type gates struct {
	circuit *synth.Circuit
	options design.Options
	digits  digitLogic
	signals []digit // the state, and then the gates
}

func newGates(c *synth.Circuit) gates {
	n := c.Network
	return gates{c, c.Design.Options, digitLogic{digit(n.Field.Char()), n.Field.DigitBits()}, make([]digit, n.Inputs+len(n.Gates))}
}

func (g gates) state() []digit { return g.signals[:g.circuit.Network.Inputs] }

// enter sets the state, and lets the gates settle.
func (g gates) enter(state []digit) {
	copy(g.signals, state)
	for i, gate := range g.circuit.Network.Gates {
		sum := g.signals[gate.Inputs[0]]
		for _, input := range gate.Inputs[1:] {
			sum = g.digits.add(sum, g.signals[input])
		}
		g.signals[len(state)+i] = g.digits.scale(sum, digit(gate.Factor))
	}
}

func (g gates) values(signals []synth.Signal) []digit {
	values := make([]digit, len(signals))
	for i, signal := range signals {
		if signal != synth.Zero {
			values[i] = g.signals[signal]
		}
	}
	return values
}

// ordered takes a word from the order of its lanes to that of a port, or back.
func (g gates) ordered(word []digit) []digit {
	if !g.options.MSBFirst {
		return word
	}
	lanes := slices.Collect(slices.Chunk(word, g.circuit.Design.Register.Field().Degree()))
	slices.Reverse(lanes)
	return slices.Concat(lanes...)
}

// inverted gives a word the polarity of a port, or takes it away, in place.
func (g gates) inverted(word []digit) []digit {
	for i := 0; g.options.Invert && i < len(word); i++ {
		word[i] ^= 1
	}
	return word
}
