package synth

import (
	"slices"

	"lfsrgen/synth/internal/linear"
)

// Cost measures a network.
type Cost struct {
	XORs        int // two-input adders; a gate of k inputs counts k-1
	Multipliers int
	Depth       int // gates on the longest path
	Unshared    int // the two-input adders that it takes to build each output by itself
	FanOut      int // the most gate inputs and outputs that one signal drives
	// LUT4 and LUT6 estimate the look-up tables of four and of six inputs that cover the gates.
	// They are 0 in odd characteristic.
	LUT4, LUT6 int
}

// Cost measures the network.
func (n *Network) Cost() Cost {
	cost := Cost{FanOut: n.fanOut()}
	depth := make([]int32, n.Inputs+len(n.Gates))
	for i, gate := range n.Gates {
		cost.XORs += len(gate.Inputs) - 1
		if gate.Factor != 1 {
			cost.Multipliers++
		}
		for _, input := range gate.Inputs {
			depth[n.Inputs+i] = max(depth[n.Inputs+i], depth[input]+1)
		}
		cost.Depth = max(cost.Depth, int(depth[n.Inputs+i]))
	}
	for _, row := range n.rows() {
		cost.Unshared += max(0, row.Weight()-1)
	}
	if n.Field.Char() == 2 {
		p := n.program().Tidy()
		cost.LUT4, cost.LUT6 = p.Cover(4), p.Cover(6)
	}
	return cost
}

func (n *Network) fanOut() int {
	driven := make([]int32, 1+n.Inputs+len(n.Gates))
	for _, gate := range n.Gates {
		for _, input := range gate.Inputs {
			driven[input]++
		}
	}
	for _, output := range n.Outputs {
		if output != Zero {
			driven[output]++
		}
	}
	return int(slices.Max(driven))
}

// program returns a network over GF(2) in the algorithms' form.
func (n *Network) program() *linear.Program {
	p := &linear.Program{Inputs: n.Inputs, Sums: make([][]linear.Signal, len(n.Gates))}
	for i, gate := range n.Gates {
		p.Sums[i] = convert[linear.Signal](gate.Inputs)
	}
	p.Outputs = convert[linear.Signal](n.Outputs)
	return p
}

func convert[To, From ~int32](signals []From) []To {
	converted := make([]To, len(signals))
	for i, s := range signals {
		converted[i] = To(s)
	}
	return converted
}
