package xor

import "lfsrgen/synth/internal/linear"

// Recurrence returns a program that continues a sequence from its first degree terms. Term
// k+degree is the sum of the terms k+e for the given exponents e. The outputs are count terms,
// from term degree on.
func Recurrence(exponents []int, degree, count int) *linear.Program {
	p := &linear.Program{Inputs: degree}
	sequence := linear.Identity(degree)
	stride := 1
	for k := degree; k < degree+count; k++ {
		// The sequence also obeys p(x)² = p(x²), which reaches back to shallower terms.
		if k == 2*stride*degree {
			stride *= 2
		}
		terms := make([]linear.Signal, len(exponents))
		for i, e := range exponents {
			terms[i] = sequence[k-(degree-e)*stride]
		}
		sequence = append(sequence, p.Add(terms...))
	}
	p.Outputs = sequence[degree:]
	return p
}
