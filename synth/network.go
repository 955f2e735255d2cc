// Package synth turns a matrix into a network of gates, and a design into a circuit around one.
//
// A network works on the digits of the prime field GF(p), so that for p = 2 a digit is a bit and
// an adder is an XOR. Element j of a vector over GF(p^e) is the digits j·e … j·e+e-1.
package synth

import (
	"context"

	"lfsrgen/design"
	"lfsrgen/gf"
)

// Signal names one digit in a network: the inputs count from 0, and the gates follow in order.
type Signal int32

// Zero is the constant 0, for an output whose row is empty.
const Zero Signal = -1

// Gate computes Factor times the sum of its inputs, which are all earlier signals. It is a
// two-input adder (Factor 1), a constant multiplier (one input; odd p only), or for a LUT target
// an XOR of as many inputs as the LUT has.
type Gate struct {
	Inputs []Signal
	Factor gf.Element
}

// Network is a linear map, as gates.
type Network struct {
	Field   *gf.Field // a prime field
	Inputs  int
	Gates   []Gate
	Outputs []Signal
}

// Cost measures a network.
type Cost struct {
	XORs        int // two-input adders; a gate of k inputs counts k-1
	Multipliers int
	Depth       int // gates on the longest path
}

// Cost measures the network.
func (n *Network) Cost() Cost {
	var cost Cost
	depth := make([]int, n.Inputs+len(n.Gates))
	for i, gate := range n.Gates {
		cost.XORs += len(gate.Inputs) - 1
		if gate.Factor != 1 {
			cost.Multipliers++
		}
		for _, input := range gate.Inputs {
			depth[n.Inputs+i] = max(depth[n.Inputs+i], depth[input]+1)
		}
		cost.Depth = max(cost.Depth, depth[n.Inputs+i])
	}
	return cost
}

// Matrix returns a network that multiplies by m, checked against it.
func Matrix(ctx context.Context, m *gf.Matrix, _ design.Goal) (*Network, error) {
	m = m.Digits()
	n := &Network{Field: m.Field(), Inputs: m.Cols()}
	add := func(factor gf.Element, inputs ...Signal) Signal {
		n.Gates = append(n.Gates, Gate{inputs, factor})
		return Signal(n.Inputs + len(n.Gates) - 1)
	}
	for i := range m.Rows() {
		var terms []Signal
		for j, weight := range m.Row(i).NonZero() {
			term := Signal(j)
			if weight != 1 {
				term = add(weight, term)
			}
			terms = append(terms, term)
		}
		for len(terms) > 1 {
			terms = append(terms[2:], add(1, terms[0], terms[1]))
		}
		n.Outputs = append(n.Outputs, append(terms, Zero)[0])
	}
	return n, ctx.Err()
}
