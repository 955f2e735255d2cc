package gf_test

import (
	"context"
	"fmt"
	"log"

	"lfsrgen/gf"
)

// The polynomial of AES is irreducible, but not primitive.
func ExampleProver_Analyze() {
	analysis, err := new(gf.Prover).Analyze(context.Background(), gf.SumOfPowers(gf.Binary(), 8, 4, 3, 1, 0))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(analysis.Verdict, analysis.Irreducible, analysis.Period())
	// Output: no true 51
}

// The Fibonacci numbers modulo 5 obey x^2 - x - 1.
func ExampleBerlekampMassey() {
	field, err := gf.NewField(5)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(gf.BerlekampMassey(gf.VectorOf(field, 0, 1, 1, 2, 3, 0, 3)))
	// Output: x^2 + 4*x + 4
}
