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

// Send PRBS9 to its checker, and flip two bits on the way.
func ExampleChecker() {
	d, err := design.Parse([]byte(`{"serial": {"width": 16}, "poly": "x^9 + x^4 + 1", "rtl": {"checker": true}}`))
	if err != nil {
		log.Fatal(err)
	}
	circuit, err := synth.Build(context.Background(), d)
	if err != nil {
		log.Fatal(err)
	}
	checker, err := sim.NewChecker(circuit, d.CheckerParams())
	if err != nil {
		log.Fatal(err)
	}

	generator := sim.NewMachine(circuit)
	for cycle := range 8 {
		word := generator.Cycle(sim.Inputs{Enable: true}).Dout
		if cycle == 5 {
			word.Xor(word, big.NewInt(0x0110))
		}
		if out := checker.Cycle(sim.CheckerInputs{Din: word, Valid: true}); out.Locked {
			fmt.Printf("cycle %d: mask %04x, count %v\n", cycle, out.Mask, out.Count)
		}
	}
	// Output:
	// cycle 4: mask 0000, count 0
	// cycle 5: mask 0000, count 0
	// cycle 6: mask 0110, count 0
	// cycle 7: mask 0000, count 2
}
