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
	switch {
	case a.Degree() < m.n:
		return a
	case a.Degree() >= 2*m.n:
		_, remainder := a.DivMod(m.poly)
		return remainder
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

// toCharPower returns a^(p^times) for the characteristic p. Raising to the p-th power is
// additive, so in characteristic 2 a square only spreads the squared coefficients out.
func (m *Modulus) toCharPower(a Poly, times int) Poly {
	if m.packed != nil {
		return m.packed.squares(a, times)
	}
	for range times {
		if m.field.p != 2 {
			a = m.Pow(a, bigInt(m.field.p))
			continue
		}
		square := NewVector(m.field, 2*a.c.n)
		for k, c := range a.c.elems {
			square.elems[2*k] = m.field.Mul(c, c)
		}
		a = m.Reduce(trimmed(square))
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
