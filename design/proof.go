package design

import (
	"math/big"

	"lfsrgen/gf"
)

// Proof is what algebra says of a design's period.
type Proof struct {
	// Verdict says whether Poly is primitive. That makes the register maximal, or for a serial
	// register its stream. It is Undecided where the primes of q^n - 1 are not all known.
	Verdict     gf.Verdict
	Poly        gf.Poly // Register.Poly
	Irreducible bool
	// Period is the number of clocks after which the state is Init again. It is nil where that is
	// not known, or never happens.
	Period *big.Int
	// StreamPeriod is the period of a serial register's stream, in elements; otherwise it is Period.
	StreamPeriod *big.Int
}
