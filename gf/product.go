package gf

import (
	"math/big"
	"math/bits"

	"lfsrgen/gf/internal/clmul"
)

// kroneckerFrom is the length from which packing the operands into one long product is quicker
// than long multiplication. In odd characteristic it is that for each digit of an element.
const kroneckerFrom = 24

// window returns `count` coefficients of the polynomial product a·b, from that of x^from on.
func window(a, b Vector, from, count int) Vector {
	a, b = a.withoutTrailingZeros(), b.withoutTrailingZeros()
	if a.n < b.n {
		a, b = b, a
	}
	switch f, length := a.field, min(count, b.elementWeight()); {
	case f.packed:
		words := make([]uint64, wordsFor(from%64+count))
		clmul.Window(words, a.words, b.words, from/64)
		shiftDown(words, words, from%64)
		words = words[:wordsFor(count)]
		maskTop(words, count)
		return Vector{field: f, n: count, words: words}
	case length >= kroneckerFrom*f.e || length >= kroneckerFrom && f.p == 2:
		return kroneckerWindow(a, b, from, count)
	}
	return longWindow(a, b, from, count)
}

func longWindow(a, b Vector, from, count int) Vector {
	product := NewVector(a.field, count)
	for j, c := range b.NonZero() {
		if low, high := max(0, from-j), min(a.n, from+count-j); low < high {
			a.field.addScaled(product.elems[low+j-from:], a.elems[low:high], c)
		}
	}
	return product
}

// kroneckerWindow lays the digits of each operand out in slots so far apart that a single
// product, carry-less in characteristic 2 and of integers otherwise, holds every sum of digits.
func kroneckerWindow(a, b Vector, from, count int) Vector {
	f := a.field
	layout := slots{f, 2*f.e - 1, 1}
	var sums []uint64
	if f.p == 2 {
		wordsA, wordsB := layout.pack(a), layout.pack(b)
		sums = make([]uint64, len(wordsA)+len(wordsB))
		clmul.Window(sums, wordsA, wordsB, 0)
	} else {
		layout.bits = bits.Len64(uint64(b.n*f.e) * uint64(f.p-1) * uint64(f.p-1))
		sums = integerWords(new(big.Int).Mul(wordsInteger(layout.pack(a)), wordsInteger(layout.pack(b))))
	}
	product := NewVector(f, count)
	overflow := f.Mul(Element(f.q/f.p), Element(f.p%f.q)) // the element x^e
	for i := range min(count, a.n+b.n-1-from) {
		first := (from + i) * layout.each
		low, high := layout.element(sums, first, f.e), layout.element(sums, first+f.e, f.e-1)
		product.elems[i] = f.Add(low, f.Mul(high, overflow))
	}
	return product
}

// slots is a layout of `each` slots to an element and `bits` bits to a slot.
type slots struct {
	field      *Field
	each, bits int
}

func (s slots) pack(v Vector) []uint64 {
	words := make([]uint64, wordsFor(v.n*s.each*s.bits)+1)
	put := func(slot int, value uint64) {
		at := uint(slot * s.bits)
		words[at/64] |= value << (at % 64)
		words[at/64+1] |= value >> (64 - at%64)
	}
	p := uint32(s.field.p)
	for i, a := range v.elems {
		if p == 2 || s.each == 1 {
			put(i*s.each, uint64(a))
			continue
		}
		for slot, rest := i*s.each, uint32(a); rest > 0; slot, rest = slot+1, rest/p {
			put(slot, uint64(rest%p))
		}
	}
	return words
}

// element reads that many slots, each modulo p, as the digits of an element.
func (s slots) element(words []uint64, first, digits int) Element {
	if s.field.p == 2 {
		return Element(bitField(words, first, digits))
	}
	value, p := uint64(0), uint64(s.field.p)
	for slot := first + digits - 1; slot >= first; slot-- {
		value = value*p + bitField(words, slot*s.bits, s.bits)%p
	}
	return Element(value)
}

func bitField(words []uint64, at, size int) uint64 {
	var field uint64
	if at/64 < len(words) {
		field = words[at/64] >> (at % 64)
	}
	if at/64+1 < len(words) {
		field |= words[at/64+1] << (64 - at%64)
	}
	return field & (1<<size - 1)
}

const limbsPerWord = 64 / bits.UintSize

func wordsInteger(words []uint64) *big.Int {
	limbs := make([]big.Word, len(words)*limbsPerWord)
	for i := range limbs {
		limbs[i] = big.Word(words[i/limbsPerWord] >> (i % limbsPerWord * bits.UintSize))
	}
	return new(big.Int).SetBits(limbs)
}

func integerWords(n *big.Int) []uint64 {
	words := make([]uint64, wordsFor(n.BitLen()))
	for i, limb := range n.Bits() {
		words[i/limbsPerWord] |= uint64(limb) << (i % limbsPerWord * bits.UintSize)
	}
	return words
}
