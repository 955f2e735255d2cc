package gf

// GCD returns the monic greatest common divisor of p and other.
func (p Poly) GCD(other Poly) Poly {
	if p.Degree() < other.Degree() {
		p, other = other, p
	}
	if other.IsZero() {
		return p.Monic()
	}
	if p.Degree() == other.Degree() {
		_, other = other.DivMod(p)
	}
	if other.IsZero() {
		return p.Monic()
	}
	d := euclid(p, other, divstepsResult{divisor: true})
	return trimmed(d.f.Slice(0, d.delta/2+1).Reverse()).Monic()
}

// euclid runs the 2n-1 steps after which f is the reversed divisor, of degree delta/2.
func euclid(p, lower Poly, wanted divstepsResult) *divsteps {
	n := p.Degree()
	return runDivsteps(p.c.Reverse(), lower.Coefficients(n).Reverse(), 2*n-1, wanted)
}

// Inverse returns 1/a modulo m, or false if a and the modulus have a common factor.
func (m *Modulus) Inverse(a Poly) (Poly, bool) {
	d := euclid(m.poly, m.Reduce(a), divstepsResult{divisor: true, cofactors: true})
	if d.delta != 0 {
		return Poly{}, false
	}
	// x^(2n-1)·f = u·rev(p) + v·rev(a) with f constant, so 1/a = x^n·v(1/x)/f.
	return trimmed(d.cofactorF.Slice(0, m.n+1).Reverse().Scaled(m.field.Div(1, d.f.At(0)))), true
}

// BerlekampMassey returns a monic polynomial of least degree whose recurrence the terms obey. Its
// degree is their linear complexity, and it is the only one if there are twice as many terms.
func BerlekampMassey(terms Vector) Poly {
	d := runDivsteps(VectorOf(terms.field, 1), terms, terms.n, divstepsResult{cofactors: true})
	complexity := (terms.n + 1 - d.delta) / 2
	return trimmed(d.cofactorG.Slice(0, complexity+1).Reverse())
}
