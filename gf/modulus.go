package gf

import "math/big"

// Modulus does arithmetic modulo one polynomial. It is not safe for concurrent use.
type Modulus struct {
	field *Field
	n     int
	poly  Poly
	// The modulus is x^n + tail, and x^2n divided by it is x^n + quotientTail.
	tail, quotientTail Vector
	reciprocal         Vector // as many terms of 1/rev(poly) as have been asked for
	packed             *packedModulus
}

// NewModulus prepares arithmetic modulo p, whose degree is at least 1.
func NewModulus(p Poly) *Modulus {
	p = p.Monic()
	m := &Modulus{field: p.Field(), n: p.Degree(), poly: p, reciprocal: VectorOf(p.Field(), 1)}
	m.tail = p.Coefficients(m.n).withoutTrailingZeros()
	if 2*(m.tail.n-1) < m.n {
		m.quotientTail = m.tail.Scaled(m.field.Neg(1)) // (x^n + t)(x^n - t) = x^2n - t²
	} else {
		m.quotientTail = m.reciprocalTerms(m.n+1).Slice(1, m.n+1).Reverse().withoutTrailingZeros()
	}
	if m.field.packed {
		m.packed = newPackedModulus(m)
	}
	return m
}

// Poly returns the modulus, made monic.
func (m *Modulus) Poly() Poly { return m.poly }

// Reduce returns the remainder of a.
func (m *Modulus) Reduce(a Poly) Poly {
	if a.Degree() < m.n {
		return a
	}
	if a.Degree() >= 2*m.n { // reduce the upper half first
		cut := max(1, (a.c.n/m.n-1)/2) * m.n
		rest := a.Coefficients(cut).Slice(0, cut+m.n)
		rest.AddAt(cut, 1, m.Reduce(Poly{a.c.Slice(cut, a.c.n)}).c)
		return m.Reduce(trimmed(rest))
	}
	// Barrett: the quotient is the top half of high·(x^2n / p), and only its low product matters.
	quotient := a.c.Slice(m.n, a.c.n)
	quotient.AddAt(0, 1, window(quotient, m.quotientTail, m.n, quotient.n))
	remainder := a.Coefficients(m.n)
	remainder.AddAt(0, m.field.Neg(1), window(quotient, m.tail, 0, m.n))
	return trimmed(remainder)
}

// Mul returns the remainder of a·b.
func (m *Modulus) Mul(a, b Poly) Poly {
	a, b = m.Reduce(a), m.Reduce(b)
	if m.packed != nil {
		return m.packed.mul(a, b)
	}
	return m.Reduce(a.Mul(b))
}

// toCharPower returns a^(p^times) for the characteristic p. Raising to the p-th power is additive,
// so it only spreads the coefficients' powers out, which for a small p beats multiplying.
func (m *Modulus) toCharPower(a Poly, times int) Poly {
	const spreadUpTo = 7
	if m.packed != nil {
		return m.packed.squares(a, times)
	}
	f := m.field
	for range times {
		if f.p > spreadUpTo {
			a = m.Pow(a, bigInt(f.p))
			continue
		}
		spread := NewVector(f, f.p*a.c.n)
		for k, c := range a.Terms() {
			spread.elems[f.p*k] = f.exp[f.log[c]*uint32(f.p)%uint32(f.q-1)]
		}
		a = m.Reduce(trimmed(spread))
	}
	return a
}

// frobenius returns a^(q^times), for a reduced a.
func (m *Modulus) frobenius(a Poly, times int) Poly { return m.toCharPower(a, times*m.field.e) }

func (m *Modulus) square(a Poly) Poly {
	if m.field.p == 2 {
		return m.toCharPower(a, 1)
	}
	return m.Mul(a, a)
}

// Pow returns the remainder of a^k, for k ≥ 0.
func (m *Modulus) Pow(a Poly, k *big.Int) Poly {
	if k.Sign() == 0 {
		return PolyOf(m.field, 1)
	}
	a = m.Reduce(a)
	result := a
	for bit := k.BitLen() - 2; bit >= 0; bit-- {
		result = m.square(result)
		if k.Bit(bit) == 1 {
			result = m.Mul(result, a)
		}
	}
	return result
}

// PowX returns the remainder of x^k, for k ≥ 0.
func (m *Modulus) PowX(k *big.Int) Poly {
	if m.packed != nil {
		return m.packed.powX(k)
	}
	return m.Pow(m.x(), k)
}

func (m *Modulus) x() Poly { return m.Reduce(PolyOf(m.field, 0, 1)) }

// evaluate returns the remainder of p(a).
func (m *Modulus) evaluate(p, a Poly) Poly {
	value := PolyOf(m.field)
	for k := p.Degree(); k >= 0; k-- {
		value = m.Mul(value, a).Add(PolyOf(m.field, p.Coeff(k)))
	}
	return value
}
