// Package linear holds what the synthesis algorithms over GF(2) exchange: a packed
// binary matrix, and a straight-line program of sums that computes one.
//
// Bit i of a vector is bit i%64 of word i/64.
package linear

import (
	"encoding/binary"
	"iter"
	"math/bits"
)

const wordBits = 64

// Bits is a packed binary vector. Bits past its length are zero.
type Bits []uint64

// NewBits returns a zero vector of the given length.
func NewBits(length int) Bits { return make(Bits, (length+wordBits-1)/wordBits) }

// Has reports whether bit i is set.
func (b Bits) Has(i int) bool { return b[i/wordBits]>>(i%wordBits)&1 != 0 }

// Flip inverts bit i.
func (b Bits) Flip(i int) { b[i/wordBits] ^= 1 << (i % wordBits) }

// Add adds other to b.
func (b Bits) Add(other Bits) {
	for i, word := range other {
		b[i] ^= word
	}
}

// Weight counts the ones.
func (b Bits) Weight() int {
	weight := 0
	for _, word := range b {
		weight += bits.OnesCount64(word)
	}
	return weight
}

// Ones yields the positions of the ones, lowest first.
func (b Bits) Ones() iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, word := range b {
			for ; word != 0; word &= word - 1 {
				if !yield(i*wordBits + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

// Key returns the vector in a form that can index a map.
func (b Bits) Key() string {
	key := make([]byte, 0, 8*len(b))
	for _, word := range b {
		key = binary.LittleEndian.AppendUint64(key, word)
	}
	return string(key)
}
