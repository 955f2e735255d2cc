package search

import (
	"math/big"

	"lfsrgen/gf"
)

// units knows which elements generate a field. The product of a primitive polynomial's roots must,
// and that is det B_0 up to its sign.
type units struct {
	field     *gf.Field
	generates []bool
	useful    []gf.Element // those c, ascending, for which c or -c generates
}

func newUnits(f *gf.Field) units {
	u := units{field: f, generates: make([]bool, f.Size())}
	order := big.NewInt(int64(f.Size() - 1))
	var common big.Int
	for k, power := range powersOfGenerator(f) {
		u.generates[power] = common.GCD(nil, nil, big.NewInt(int64(k)), order).BitLen() == 1
	}
	for c := 1; c < f.Size(); c++ {
		if u.generates[c] || u.generates[f.Neg(gf.Element(c))] {
			u.useful = append(u.useful, gf.Element(c))
		}
	}
	return u
}

// powersOfGenerator returns g^0 … g^(q-2) for the least generator g.
func powersOfGenerator(f *gf.Field) []gf.Element {
	var powers []gf.Element
	for g := gf.Element(1); len(powers) < f.Size()-1; g++ {
		powers = append(powers[:0], 1)
		for power := g; power != 1; power = f.Mul(power, g) {
			powers = append(powers, power)
		}
	}
	return powers
}

// allows reports whether a monic polynomial of degree n with this constant term can be primitive.
func (u units) allows(constant gf.Element, n int) bool {
	if n%2 == 1 {
		constant = u.field.Neg(constant)
	}
	return u.generates[constant]
}
