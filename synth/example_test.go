package synth_test

import (
	"context"
	"fmt"
	"log"

	"lfsrgen/design"
	"lfsrgen/gf"
	"lfsrgen/synth"
)

func ExampleMatrix() {
	f := gf.Binary()
	m := gf.MatrixOf(
		gf.VectorOf(f, 1, 1, 0, 0),
		gf.VectorOf(f, 1, 1, 1, 0),
		gf.VectorOf(f, 1, 1, 1, 1),
		gf.VectorOf(f, 0, 1, 1, 1),
	)
	for _, optimize := range []design.Optimize{design.OptimizeDepth, design.OptimizeArea} {
		network, err := synth.Matrix(context.Background(), m, design.Goal{Optimize: optimize})
		if err != nil {
			log.Fatal(err)
		}
		cost := network.Cost()
		fmt.Printf("%v: %d XORs in place of %d\n", optimize, cost.XORs, cost.Unshared)
	}
	// Output:
	// depth: 5 XORs in place of 8
	// area: 4 XORs in place of 8
}

func ExampleBuild() {
	prbs31, err := design.NewSerial(gf.SumOfPowers(gf.Binary(), 31, 3, 0), 64)
	if err != nil {
		log.Fatal(err)
	}
	circuit, err := synth.Build(context.Background(), design.New(prbs31))
	if err != nil {
		log.Fatal(err)
	}
	cost := circuit.Network.Cost()
	fmt.Printf("%d bits a clock from %d XORs at depth %d\n", len(circuit.Word), cost.XORs, cost.Depth)
	// Output: 64 bits a clock from 64 XORs at depth 2
}
