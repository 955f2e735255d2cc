package templates

import (
	"fmt"
	"math/big"

	"lfsrgen/gf"
)

// span is a range of bits.
type span struct{ High, Low int }

// spanOf returns the bits of item i, where each item has `size` bits.
func spanOf(i, size int) span { return span{(i+1)*size - 1, i * size} }

// move is a range of bits that is wired to another.
type move struct{ To, From span }

// chunkBits is how much of a constant fits on a line.
const chunkBits = 256

// literal is a constant in pieces that each fit on a line, the highest first.
type literal []chunk

// chunk is a piece of a constant.
type chunk struct {
	Bits  int
	value *big.Int
}

func literalOf(v gf.Vector) literal { return literalOfBits(v.Pack(), v.Bits()) }

func literalOfBits(value *big.Int, bits int) literal {
	pieces := make(literal, (bits+chunkBits-1)/chunkBits)
	bytes := value.FillBytes(make([]byte, len(pieces)*chunkBits/8))
	for i := range pieces {
		pieces[i] = chunk{chunkBits, new(big.Int).SetBytes(bytes[i*chunkBits/8 : (i+1)*chunkBits/8])}
	}
	pieces[0].Bits -= len(pieces)*chunkBits - bits
	return pieces
}

// Hex returns all digits.
func (c chunk) Hex() string { return fmt.Sprintf("%0*x", (c.Bits+3)/4, c.value) }

// Lead returns the highest bits in binary, as VHDL-93 has no hexadecimal digit of under four bits.
// It is all of a short chunk that would otherwise be in two parts.
func (c chunk) Lead() string {
	const short = 16
	if c.Bits%4 == 0 {
		return ""
	}
	binary := fmt.Sprintf("%0*b", c.Bits, c.value)
	if c.Bits < short {
		return binary
	}
	return binary[:c.Bits%4]
}

// Nibbles returns the bits below Lead, in hexadecimal.
func (c chunk) Nibbles() string {
	hex := c.Hex()
	return hex[len(hex)-(c.Bits-len(c.Lead()))/4:]
}

// primeField says how a digit is held.
type primeField struct{ Prime, Bits int }

func primeFieldOf(f *gf.Field) primeField { return primeField{f.Char(), f.DigitBits()} }

// Odd reports whether sums need modular adders.
func (f primeField) Odd() bool { return f.Prime != 2 }

// Digit returns what a digit is called.
func (f primeField) Digit() string {
	if f.Odd() {
		return "digit"
	}
	return "bit"
}
