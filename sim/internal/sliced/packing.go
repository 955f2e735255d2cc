package sliced

import "lfsrgen/gf"

// Width is the number of machine words in a slot.
type Width int

// The widths of an engine.
const (
	Narrow Width = 1
	Wide   Width = 16
)

// packing says how the copies of a digit share a machine word.
type packing struct {
	p       uint64
	bits    int    // for each copy
	perWord int    // copies
	ones    uint64 // 1 in each copy
	tops    uint64 // the highest bit of each copy
	offset  uint64 // added to a sum, it sets the highest bit if the sum is p or more
}

func packingFor(prime *gf.Field) packing {
	k := packing{p: uint64(prime.Size()), bits: 1}
	if !k.binary() {
		k.bits = prime.DigitBits() + 1
	}
	k.perWord = 64 / k.bits
	for i := range k.perWord {
		k.ones |= 1 << (i * k.bits)
	}
	k.tops = k.ones << (k.bits - 1)
	k.offset = k.tops - k.ones*k.p
	return k
}

func (k *packing) binary() bool { return k.p == 2 }

// Copies returns how many copies an engine runs.
func (k *packing) Copies(w Width) int { return int(w) * k.perWord }

// nonZero returns the highest bit of each copy whose digit is not zero.
func (k *packing) nonZero(word uint64) uint64 { return (word + k.tops - k.ones) & k.tops }
