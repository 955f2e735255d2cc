package templates

import (
	"fmt"
	"math/big"
	"strings"

	"lfsrgen/design"
	"lfsrgen/gf"
)

// origin is the part of a header that comes from the user's side.
type origin struct{ Version, Command string }

func originOf(about About) origin {
	const longestVersion = 48
	version := printable(about.Version)
	return origin{version[:min(len(version), longestVersion)], printable(about.Command)}
}

// facts are what a header says of a register.
type facts struct {
	FieldSize int
	FieldPoly string // empty for a prime field
	Lanes     []int  // only if they differ

	Poly, Taps string // there are taps over GF(2) only
	Abridged   bool   // both are hexadecimal, for their length
	Terms      int

	Maximal, Refuted, Irreducible, Counted bool
	Longest                                string // q^n - 1
	Period, StreamPeriod                   string // empty where unknown

	FirstWords []string // in hexadecimal, if they are short
}

// termsToList is the most terms that a polynomial is written out with.
const termsToList = 100

func factsOf(d *design.Design, about About) facts {
	r, proof := d.Register, about.Proof
	poly, field := proof.Poly, r.Field()
	if poly.Field() == nil {
		poly = r.Poly()
	}
	f := facts{
		FieldSize: field.Size(), Poly: spellPoly(poly), Terms: poly.Weight(),
		Maximal: proof.Verdict == gf.Yes, Refuted: proof.Verdict == gf.No,
		Irreducible: proof.Irreducible, Counted: about.Counted,
		Longest: fmt.Sprintf("%d^%d - 1", field.Size(), r.Degree()), FirstWords: firstWords(d),
	}
	longest := field.MaxPeriod(r.Degree())
	f.Period, f.StreamPeriod = f.spellPeriod(proof.Period, longest), f.spellPeriod(proof.StreamPeriod, longest)
	if modulus, ok := field.Poly(); ok {
		f.FieldPoly = spellPoly(modulus)
	}
	if !r.IsSerial() && !r.Lanes().Even() {
		f.Lanes = r.Lanes()
	}
	if field.Size() == 2 {
		f.Taps = strings.ReplaceAll(strings.Trim(fmt.Sprint(poly.Taps()), "[]"), " ", ",")
		if f.Abridged = f.Terms > termsToList; f.Abridged {
			f.Poly = "0x" + poly.Coefficients(r.Degree()+1).Pack().Text(16)
			f.Taps = "mask:0x" + poly.Coefficients(r.Degree()).Reverse().Pack().Text(16)
		}
	}
	return f
}

// spellPoly leaves out the asterisks, so that a search of the RTL for multipliers finds none.
func spellPoly(p gf.Poly) string { return strings.ReplaceAll(p.String(), "*", "") }

// spellPeriod gives a period as a part of the longest, and in decimal where that can be read.
func (f facts) spellPeriod(period, longest *big.Int) string {
	const readableBits = 64
	if period == nil {
		return ""
	}
	var spellings []string
	switch part, rest := new(big.Int).QuoRem(longest, period, new(big.Int)); {
	case period.Cmp(longest) == 0:
		spellings = []string{f.Longest}
	case rest.Sign() == 0 && part.BitLen() <= readableBits:
		spellings = []string{fmt.Sprintf("(%s) / %v", f.Longest, part)}
	}
	if period.BitLen() <= readableBits || spellings == nil {
		spellings = append(spellings, period.String())
	}
	return strings.Join(spellings, " = ")
}

// firstWords returns as many words after reset as fit on a line, if any do.
func firstWords(d *design.Design) []string {
	const mostWords, room = 8, 56
	var words []string
	for state := d.Init; len(words) < mostWords && !state.IsZero(); state = d.Register.Step(state) {
		word := d.Dout(state).Hex()
		if (len(words)+1)*(len(word)+1) > room {
			break
		}
		words = append(words, word)
	}
	return words
}
