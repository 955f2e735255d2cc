package synth

import (
	"testing"

	"lfsrgen/gf"
)

func TestCheckCatchesFaults(t *testing.T) {
	f, err := gf.NewField(5)
	if err != nil {
		t.Fatal(err)
	}
	m := gf.MatrixOf(gf.VectorOf(f, 1, 1, 0), gf.VectorOf(f, 3, 3, 1))
	right := func() *Network {
		return &Network{Field: f, Inputs: 3, Outputs: []Signal{3, 5}, Gates: []Gate{
			{[]Signal{0, 1}, 1}, {[]Signal{3}, 3}, {[]Signal{2, 4}, 1},
		}}
	}
	if err := right().check(m); err != nil {
		t.Fatal(err)
	}
	for name, spoil := range map[string]func(*Network){
		"wrong input":    func(n *Network) { n.Gates[0].Inputs[1] = 2 },
		"wrong factor":   func(n *Network) { n.Gates[1].Factor = 2 },
		"loop":           func(n *Network) { n.Gates[1].Inputs[0] = 4 },
		"zero output":    func(n *Network) { n.Outputs[1] = Zero },
		"no such signal": func(n *Network) { n.Outputs[1] = 6 },
		"missing output": func(n *Network) { n.Outputs = n.Outputs[:1] },
	} {
		n := right()
		spoil(n)
		if n.check(m) == nil {
			t.Errorf("%s passes", name)
		}
	}
}
