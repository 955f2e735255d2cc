package gf

import (
	"math/bits"
	"slices"
	"sync"
)

const (
	tinyDegree = 8  // of the factors that are tabulated over GF(2)
	fewTerms   = 16 // up to here a look-up for each term beats a greatest common divisor
)

// hasTinyFactor is a quick first test, which throws out most reducible polynomials.
func (p Poly) hasTinyFactor() bool {
	if p.Field().packed && p.Degree() > tinyDegree && p.Weight() <= fewTerms {
		return tinyPowers().divide(p.c)
	}
	return p.sharesTinyCycle()
}

// sharesTinyCycle looks for a common factor with x^(q^i - 1) - 1 while that is much shorter than p.
func (p Poly) sharesTinyCycle() bool {
	f := p.Field()
	for size := f.q; 2*size <= p.Degree() && size <= 1<<tinyDegree; size *= f.q {
		folded := p.c
		for length := size - 1; folded.n > length; {
			cut := (folded.n/length + 1) / 2 * length
			low := folded.Slice(0, cut)
			low.AddAt(0, 1, folded.Slice(cut, min(folded.n, 2*cut)))
			low.AddAt(0, 1, folded.Slice(2*cut, max(folded.n, 2*cut)))
			folded = low
		}
		if !SumOfPowers(f, size-1).Sub(PolyOf(f, 1)).GCD(trimmed(folded)).isOne() {
			return true
		}
	}
	return false
}

// powerTables has, for each of some polynomials over GF(2), one period of the remainders of x^k.
type powerTables [][]uint8

// tinyPowers has a table for every irreducible polynomial up to tinyDegree but x. It sieves itself.
var tinyPowers = sync.OnceValue(func() (tables powerTables) {
	for poly := uint64(0b11); poly < 2<<tinyDegree; poly += 2 {
		if tables.divide(Vector{words: []uint64{poly}}) {
			continue
		}
		var powers []uint8
		for power := uint64(1); power != 1 || powers == nil; {
			powers = append(powers, uint8(power))
			if power <<= 1; bits.Len64(power) == bits.Len64(poly) {
				power ^= poly
			}
		}
		tables = append(tables, powers)
	}
	return tables
})

// divide reports whether one of the tabulated polynomials divides that with these coefficients.
func (tables powerTables) divide(coefficients Vector) bool {
	exponents := make([]uint32, 0, fewTerms)
	for k := range coefficients.NonZero() {
		exponents = append(exponents, uint32(k))
	}
	return slices.ContainsFunc(tables, func(powers []uint8) bool {
		var remainder uint8
		for _, k := range exponents {
			remainder ^= powers[k%uint32(len(powers))]
		}
		return remainder == 0
	})
}
