package templates

import (
	"strconv"

	"lfsrgen/gf"
	"lfsrgen/synth"
)

// networkView is a network as a list of assignments.
type networkView struct {
	Field     primeField
	Input     string // the vector that it reads
	Cost      synth.Cost
	WideGates int          // the number of gates, if any has more than two inputs
	Nets      []assignment // each to a name of its own
	Outputs   []assignment
}

// assignment gives a net Factor times the sum of its inputs, of which there may be none.
type assignment struct {
	To     net
	Inputs []net
	Factor gf.Element
}

// net is one digit: all of what has the name, or some bits of it.
type net struct {
	Name string
	Bits *span
}

// tapsAbove is the size of network from which an input that is read often gets a net. The time that
// Icarus Verilog takes to compile grows with the square of the selections from one vector.
const tapsAbove = 4096

// Concatenated reports whether Verilog gets the outputs as one concatenation. For a wide word
// Icarus Verilog runs that several times faster than an assignment to each bit.
func (n networkView) Concatenated() bool { return len(n.Outputs) > 128 && !n.Field.Odd() }

// newNetworkView wires the network from the vector `in` to the vector `out`, which takes the given
// signals. A gate that drives one output and nothing else needs no net of its own.
func newNetworkView(n *synth.Network, in, out string, outputs []synth.Signal) networkView {
	view := networkView{Field: primeFieldOf(n.Field), Input: in, Cost: n.Cost()}
	nets := make([]net, n.Inputs+len(n.Gates))
	digitOf := func(vector string, i int) net { return net{vector, new(spanOf(i, view.Field.Bits))} }
	assign := func(to net, gate synth.Gate) assignment {
		inputs := make([]net, len(gate.Inputs))
		for i, signal := range gate.Inputs {
			inputs[i] = nets[signal]
		}
		return assignment{to, inputs, gate.Factor}
	}
	declare := func(signal int, name string, gate synth.Gate) {
		view.Nets = append(view.Nets, assign(net{Name: name}, gate))
		nets[signal] = net{Name: name}
	}
	gateLoads, outputLoads := loads(n)
	for i := range n.Inputs {
		if nets[i] = digitOf(in, i); len(n.Gates) > tapsAbove && gateLoads[i] > 1 {
			declare(i, "tap"+strconv.Itoa(i), copyOf(synth.Signal(i)))
		}
	}
	taps := len(view.Nets)
	for i, gate := range n.Gates {
		if len(gate.Inputs) > 2 {
			view.WideGates = len(n.Gates)
		}
		if signal := n.Inputs + i; gateLoads[signal] > 0 || outputLoads[signal] > 1 {
			declare(signal, "n"+strconv.Itoa(len(view.Nets)-taps), gate)
		}
	}
	for i, signal := range outputs {
		gate := copyOf(signal)
		if signal != synth.Zero && nets[signal].Name == "" {
			gate = n.Gates[int(signal)-n.Inputs]
		}
		view.Outputs = append(view.Outputs, assign(digitOf(out, i), gate))
	}
	return view
}

func copyOf(signal synth.Signal) synth.Gate {
	if signal == synth.Zero {
		return synth.Gate{Factor: 1}
	}
	return synth.Gate{Inputs: []synth.Signal{signal}, Factor: 1}
}

// loads counts, for each signal, the gates and the outputs that it drives.
func loads(n *synth.Network) (gates, outputs []int) {
	gates, outputs = make([]int, n.Inputs+len(n.Gates)), make([]int, n.Inputs+len(n.Gates))
	for _, gate := range n.Gates {
		for _, signal := range gate.Inputs {
			gates[signal]++
		}
	}
	for _, signal := range n.Outputs {
		if signal != synth.Zero {
			outputs[signal]++
		}
	}
	return gates, outputs
}
