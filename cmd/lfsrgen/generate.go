package main

import (
	"slices"

	"lfsrgen/internal/core"
	"lfsrgen/internal/recipe"
)

var (
	outFlag   = folderFlag("out", "write into the folder `DIR` (default: ./NAME)")
	forceFlag = toggle{"force", "replace files that lfsrgen did not write"}
)

func generateCommand() command {
	return command{
		name: "generate", summary: "design or read a register, prove it, and write RTL and testbenches", operands: "[DESIGN]",
		details: "Writes NAME.json, NAME.v, NAME.vhd and a self-checking testbench in each language.",
		example: "generate --width 8 --stages 4",
		options: slices.Concat(registerFlags, []option{initFlag, nameFlag, outFlag, langFlag, forceFlag, jsonFlag}, proofFlags, rtlFlags),
		run:     runGenerate,
	}
}

func runGenerate(c *call) error {
	prover, err := c.prover()
	if err != nil {
		return err
	}
	d, err := c.design(prover)
	if err != nil {
		return err
	}
	made, err := core.Make(c.ctx, prover, d, c.allow(), factorsFlag.get(c) != "")
	if err != nil {
		return err
	}
	folder := d.Name
	outFlag.update(c, &folder)
	removed, err := made.Save(c.ctx, folder, forceFlag.get(c))
	if err != nil {
		return err
	}
	if err := show(c, made.Summarise(folder)); err != nil {
		return err
	}
	for _, path := range removed {
		c.hintf("removed %s, which belonged to the design that was replaced", path)
	}
	if methodFlag.get(c) != recipe.Sparse {
		if hint := made.SparseHint(c.ctx, prover); hint != "" {
			c.hintf("%s", hint)
		}
	}
	return nil
}
