package templates

import (
	"lfsrgen/design"
	"lfsrgen/synth"
)

// Network returns a module or entity that is nothing but a network, from port x to port y.
func Network(name string, n *synth.Network, lang design.Language, about About) ([]File, error) {
	if err := CheckNetworkName(name, lang); err != nil {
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

func unusedInputs(n *synth.Network) []span {
	var unused []span
	gates, outputs := loads(n)
	for i := range n.Inputs {
		if gates[i]+outputs[i] == 0 {
			unused = append(unused, spanOf(i, n.Field.DigitBits()))
		}
	}
	return unused
}
