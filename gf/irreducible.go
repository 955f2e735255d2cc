package gf

import (
	"context"
	"slices"
)

// Irreducible reports whether p has a positive degree and no factor of a lower positive degree.
// It fails only if the context ends.
//
// x^(q^i) - x is the product of the irreducible polynomials whose degree divides i. Most
// polynomials have a small factor, so it tries small i first (Ben-Or); the rest must divide
// x^(q^n) - x and be prime to x^(q^(n/r)) - x for each prime r of n (Rabin).
func (p Poly) Irreducible(ctx context.Context) (bool, error) {
	n := p.Degree()
	if n <= 1 {
		return n == 1, nil
	}
	if binary := p.overBinary(); binary.Field() != p.Field() {
		// With t conjugates p is over GF(2^t), and it splits further unless n is prime to e/t.
		if gcd(n, p.Field().e*n/binary.Degree()) > 1 {
			return false, nil
		}
		return binary.Irreducible(ctx)
	}
	if p.Coeff(0) == 0 || p.hasTinyFactor() {
		return false, nil
	}
	m := NewModulus(p)
	sieved := min(n/2, 8+n/16)
	power, clean, err := m.sieve(ctx, sieved)
	if !clean || sieved == n/2 {
		return clean, err
	}
	done, primes := sieved, primeDivisors(n)
	slices.Reverse(primes)
	for _, r := range append(primes, 1) {
		if n/r <= sieved {
			continue
		}
		if power, err = m.longFrobenius(ctx, power, n/r-done); err != nil {
			return false, err
		}
		if done = n / r; r > 1 && !p.GCD(power.Sub(m.x())).isOne() {
			return false, nil
		}
	}
	return power.Equal(m.x()), nil
}

// irreducibleSmall is Irreducible where it is too quick to need a context.
func (p Poly) irreducibleSmall() bool {
	irreducible, _ := p.Irreducible(context.Background()) // this context never ends
	return irreducible
}

// sieve reports whether the modulus has no factor of degree up to `degree`, and if so returns
// x^(q^degree). A gcd costs many products, so it is taken of ever longer batches.
func (m *Modulus) sieve(ctx context.Context, degree int) (power Poly, clean bool, err error) {
	x, batch, batchEnd := m.x(), PolyOf(m.field, 1), 1
	if m.field.packed {
		batchEnd = 24
	}
	power = x
	for i := 1; i <= degree; i++ {
		if err := ctx.Err(); err != nil {
			return Poly{}, false, err
		}
		power = m.frobenius(power, 1)
		batch = m.Mul(batch, power.Sub(x))
		if i == batchEnd || i == degree {
			if !m.poly.GCD(batch).isOne() {
				return Poly{}, false, nil
			}
			batchEnd *= 3
		}
	}
	return power, true, nil
}

// longFrobenius is frobenius in slices, between which it heeds the context.
func (m *Modulus) longFrobenius(ctx context.Context, a Poly, times int) (Poly, error) {
	for ; times > 0 && ctx.Err() == nil; times -= 64 {
		a = m.frobenius(a, min(times, 64))
	}
	return a, ctx.Err()
}
