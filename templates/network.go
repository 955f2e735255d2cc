package templates

import (
	"lfsrgen/design"
	"lfsrgen/gf"
	"lfsrgen/synth"
)

// Network returns a module or entity that is nothing but a network, from port x to port y.
func Network(name string, n *synth.Network, lang design.Language, about About) ([]File, error) {
	if err := CheckName(name); err != nil {
		return nil, err
	}
	network := newNetworkView(n, "x", "y", n.Outputs)
	size := n.Field.DigitBits()
	return render(lang, unit{name, "matrix", matrixView{
		Name:    name,
		Origin:  originOf(about),
		Network: network,
		Rows:    len(n.Outputs),
		Cols:    n.Inputs,
		Unused:  unusedInputs(n),
		Ports: []port{
			{Name: "x", Bits: n.Inputs * size, Doc: network.Field.Digit() + " j is column j"},
			{Name: "y", Bits: len(n.Outputs) * size, Doc: network.Field.Digit() + " i is row i", Output: true},
		},
	}})
}

// matrixView is a network that stands alone.
type matrixView struct {
	Name       string
	Origin     origin
	Ports      []port
	Network    networkView
	Rows, Cols int
	Unused     []span // of the input: the columns that are zero
}

// networkView is a network as a list of assignments.
type networkView struct {
	Field     primeField
	Cost      synth.Cost
	WideGates int          // the number of gates, if any has more than two inputs
	Gates     []assignment // each to a net of its own
	Outputs   []assignment
}

// assignment gives a net Factor times the sum of its inputs, of which there may be none.
type assignment struct {
	To     net
	Inputs []net
	Factor gf.Element
}

// net is one digit: some bits of a named vector, or else the output of gate number Low.
type net struct {
	Vector string
	span
}

// primeField says how a digit is held.
type primeField struct{ Prime, Bits int }

func primeFieldOf(f *gf.Field) primeField { return primeField{f.Char(), f.DigitBits()} }

// Odd reports whether sums need modular adders.
func (f primeField) Odd() bool { return f.Prime != 2 }

// Digit returns what a digit is called.
func (f primeField) Digit() string {
	if f.Odd() {
		return "digit"
	}
	return "bit"
}

// newNetworkView wires the network from the vector `in` to the vector `out`, which takes the given
// signals. A gate that drives one output and nothing else needs no net of its own.
func newNetworkView(n *synth.Network, in, out string, outputs []synth.Signal) networkView {
	view := networkView{Field: primeFieldOf(n.Field), Cost: n.Cost()}
	nets := make([]net, n.Inputs+len(n.Gates))
	for i := range n.Inputs {
		nets[i] = net{in, spanOf(i, 1, view.Field.Bits)}
	}
	assign := func(to net, gate synth.Gate) assignment {
		inputs := make([]net, len(gate.Inputs))
		for i, signal := range gate.Inputs {
			inputs[i] = nets[signal]
		}
		return assignment{to, inputs, gate.Factor}
	}
	gateLoads, outputLoads := loads(n)
	inline := func(signal int) bool { return signal >= n.Inputs && gateLoads[signal] == 0 && outputLoads[signal] == 1 }
	for i, gate := range n.Gates {
		if len(gate.Inputs) > 2 {
			view.WideGates = len(n.Gates)
		}
		if signal := n.Inputs + i; !inline(signal) {
			nets[signal] = net{span: spanOf(len(view.Gates), 1, 1)}
			view.Gates = append(view.Gates, assign(nets[signal], gate))
		}
	}
	for i, signal := range outputs {
		gate := synth.Gate{Factor: 1}
		if inline(int(signal)) {
			gate = n.Gates[int(signal)-n.Inputs]
		} else if signal != synth.Zero {
			gate.Inputs = []synth.Signal{signal}
		}
		view.Outputs = append(view.Outputs, assign(net{out, spanOf(i, 1, view.Field.Bits)}, gate))
	}
	return view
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

func unusedInputs(n *synth.Network) []span {
	var unused []span
	gates, outputs := loads(n)
	for i := range n.Inputs {
		if gates[i]+outputs[i] == 0 {
			unused = append(unused, spanOf(i, 1, n.Field.DigitBits()))
		}
	}
	return unused
}
