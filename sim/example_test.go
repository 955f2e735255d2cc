package sim_test

import (
	"context"
	"fmt"
	"log"
	"math/big"

	"lfsrgen/design"
	"lfsrgen/sim"
	"lfsrgen/synth"
)

// Run the gates of PRBS9 at eight bits a clock, count their period, and jump far ahead.
func Example() {
	ctx := context.Background()
	d, err := design.Parse([]byte(`{"serial": {"width": 8}, "poly": "x^9 + x^4 + 1"}`))
	if err != nil {
		log.Fatal(err)
	}
	circuit, err := synth.Build(ctx, d)
	if err != nil {
		log.Fatal(err)
	}

	err = sim.Stream(ctx, circuit, d.Init, 6, func(words []byte) error {
		_, err := fmt.Printf("% x\n", words)
		return err
	})
	if err != nil {
		log.Fatal(err)
	}

	cycle, err := sim.Count(ctx, circuit, sim.CountLimit, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("period", cycle.Period)

	// 2^99 is 1 modulo 511.
	state, err := sim.Jump(ctx, d.Register, d.Init, new(big.Int).Lsh(big.NewInt(1), 99))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("after 2^99 clocks", d.Dout(state).Hex())
	// Output:
	// ff c1 fb e8 4c 90
	// period 511
	// after 2^99 clocks c1
}
