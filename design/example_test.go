package design_test

import (
	"context"
	"fmt"
	"log"

	"lfsrgen/design"
	"lfsrgen/gf"
)

// Design a register of 3 lanes for a polynomial, and prove its period.
func Example() {
	ctx := context.Background()
	p, err := design.ParseTaps("6,5")
	if err != nil {
		log.Fatal(err)
	}
	register, err := design.Multisequence(ctx, p, design.Lanes{2, 2, 2}, 1)
	if err != nil {
		log.Fatal(err)
	}
	proof, err := design.Prove(ctx, new(gf.Prover), design.New(register))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(proof.Poly, proof.Verdict, proof.Period)
	// Output: x^6 + x + 1 yes 63
}

func ExampleAll() {
	p := gf.SumOfPowers(gf.Binary(), 4, 1, 0)
	count := 0
	for _, err := range design.All(context.Background(), p, design.Lanes{2, 2}) {
		if err != nil {
			log.Fatal(err)
		}
		count++
	}
	fmt.Println(count, "registers")
	// Output: 8 registers
}

func ExampleParse() {
	d, err := design.Parse([]byte(`{"serial": {"width": 8}, "poly": "x^9 + x^4 + 1"}`))
	if err != nil {
		log.Fatal(err)
	}
	state := d.Init
	for range 4 {
		fmt.Println(d.Dout(state).Hex())
		state = d.Register.Step(state)
	}
	// Output:
	// ff
	// c1
	// fb
	// e8
}
