// Library designs a register, proves its period, runs its gates, and writes RTL and benches, all
// from Go. It writes the files into the folder that is its argument, if it has one.
//
// The module has no public home yet, so a go.mod outside this repository needs
//
//	require lfsrgen v0.0.0
//	replace lfsrgen => path/to/the/checkout
package main

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"lfsrgen/design"
	"lfsrgen/gf"
	"lfsrgen/sim"
	"lfsrgen/synth"
	"lfsrgen/templates"
	"lfsrgen/testbench"
)

func main() {
	log.SetFlags(0)
	files, err := generate(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	for _, file := range files {
		fmt.Println("file:", file.Name)
		if len(os.Args) < 2 {
			continue
		}
		if err := os.WriteFile(filepath.Join(os.Args[1], file.Name), file.Text, 0o644); err != nil {
			log.Fatal(err)
		}
	}
}

func generate(ctx context.Context) ([]templates.File, error) {
	// Four lanes of four stages, with x^16 + x^5 + x^3 + x^2 + 1.
	register, err := design.Multisequence(ctx, gf.SumOfPowers(gf.Binary(), 16, 5, 3, 2, 0), design.Lanes{4, 4, 4, 4}, 1)
	if err != nil {
		return nil, err
	}
	d := design.New(register)
	d.Name, d.Options.Load = "dither", true

	proof, err := design.Prove(ctx, new(gf.Prover), d)
	if err != nil {
		return nil, err
	}
	if proof.Verdict != gf.Yes {
		return nil, errors.New("the register is not proven maximal")
	}
	fmt.Println("period:", proof.Period)

	circuit, err := synth.Build(ctx, d)
	if err != nil {
		return nil, err
	}
	fmt.Println("XORs:", circuit.Network.Cost().XORs)
	showWords(circuit)

	about := templates.About{Proof: proof, Command: "go run ./examples/library DIR"}
	rtl, err := templates.Core(circuit, about)
	if err != nil {
		return nil, err
	}
	benches, err := testbench.Files(d, about)
	return append(rtl, benches...), err
}

func showWords(circuit *synth.Circuit) {
	machine := sim.NewMachine(circuit)
	fmt.Print("words:")
	for range 8 {
		fmt.Printf(" %x", machine.Cycle(sim.Inputs{Enable: true}).Dout)
	}
	fmt.Println()
}
