package main

import (
	"errors"
	"time"

	"lfsrgen/internal/verify"
)

var (
	exhaustiveFlag = toggle{"exhaustive", "also step the gates through every cycle, up to a period of 2^44"}
	withFlag       = valued[verify.Request]{
		name: "with", usage: "run the RTL in these `TOOLS`: iverilog,ghdl,verilator,yosys, or all that are installed",
		parse: verify.ParseTools, choices: verify.ToolNames(),
	}
	toolTimeFlag = valued[time.Duration]{name: "time-limit", usage: "end a tool after `TIME`, like 90s or 1h (default 10m)", parse: duration}
)

func verifyCommand() command {
	return command{
		name: "verify", summary: "prove the period, and check generated files as they are on disk", operands: "DESIGN|DIR",
		details: "Ends with a table of each claim, how it was checked, and the verdict. In a folder every core is checked.",
		example: "verify lfsr_w8_n32 --exhaustive --with all",
		options: []option{exhaustiveFlag, withFlag, toolTimeFlag, factorsFlag, jsonFlag},
		run:     runVerify,
	}
}

func runVerify(c *call) error {
	path, err := c.operand("a design file or a generated folder")
	if err != nil {
		return err
	}
	request := withFlag.get(c)
	request.Exhaustive, request.Runner.TimeLimit = exhaustiveFlag.get(c), toolTimeFlag.get(c)
	request.Progress, request.Hint = c.progress, c.hintf
	if request.Prover, err = c.prover(); err != nil {
		return err
	}
	target, err := verify.Open(path, c.in)
	if err != nil {
		return err
	}
	if request.Runner.TimeLimit != 0 && request.Tools == nil && !target.IsFolder() {
		return errors.New("--time-limit is for the tools of --with, and there are none")
	}
	result, err := request.Run(c.ctx, target)
	if err != nil {
		return err
	}
	if !jsonFlag.get(c) {
		result.Print(c.out)
	} else if err := printJSON(c, result); err != nil {
		return err
	}
	return result.Err()
}
