package verify

import (
	"context"
	"slices"

	"lfsrgen/internal/eda"
	"lfsrgen/synth"
	"lfsrgen/templates"
	"lfsrgen/testbench"
)

const matchesDesign = "behaves as the design"

// planRTL returns the checks of a core's HDL. Every RTL file gets a claim, if only to say that
// nothing looked at it.
func (r Request) planRTL(ctx context.Context, c *core, wholeFolder bool) ([]check, error) {
	units := c.units()
	switch {
	case len(units) == 0 && wholeFolder:
		return settled(note(c.file, "has RTL that "+matchesDesign, Skipped, "the folder has no RTL for this design")), nil
	case len(units) == 0:
		return nil, nil
	case len(r.Tools) > 0:
		benches, err := testbench.Files(c.inBothLanguages(), templates.About{Proof: c.proof})
		if err != nil {
			return nil, err
		}
		return eachUnit(units, func(u unit, rtl eda.File) []check { return r.planTools(u, rtl, benches) }), nil
	case !wholeFolder:
		return settled(note(c.file, "has RTL that "+matchesDesign, Skipped, "give the folder to check the RTL too")), nil
	}
	circuit, err := synth.Build(ctx, c.inBothLanguages())
	if err != nil {
		return nil, err
	}
	fresh, err := templates.Core(circuit, templates.About{Proof: c.proof})
	if err != nil {
		return nil, err
	}
	checks := eachUnit(units, func(u unit, rtl eda.File) []check { return []check{r.compareText(u, rtl, fresh)} })
	return append(checks, settled(note(c.file, "has testbenches that pass", Skipped, "--with runs them"))...), nil
}

func eachUnit(units []unit, plan func(u unit, rtl eda.File) []check) (checks []check) {
	for _, u := range units {
		if rtl, err := u.read(u.rtlName()); err != nil {
			checks = append(checks, unreadable(u.rtlName(), err))
		} else {
			checks = append(checks, plan(u, rtl)...)
		}
	}
	return checks
}

func unreadable(name string, err error) check {
	return check{Claim: note(name, "can be read", Failed, err.Error())}
}

// compareText needs no tool for a file that is as this release writes it. Any other may still be
// right, since gate networks differ between releases, so its behaviour decides.
func (r Request) compareText(u unit, rtl eda.File, fresh []templates.File) check {
	switch {
	case u.sameCode(rtl.Text, fileNamed(fresh, rtl.Name).Text):
		return check{Claim: ownClaim(rtl.Name, "is what the design generates", "comparing the code", Yes, "")}
	case u.isChecker():
		return check{Claim: note(rtl.Name, matchesDesign, Undecided, "the code is not what this release generates: run its testbench with --with")}
	}
	proof := r.formalCheck(u, rtl)
	proof.why = "the code is not what this release generates"
	return proof
}

func (r Request) planTools(u unit, rtl eda.File, benches []templates.File) (checks []check) {
	if !u.suits(r.Tools) {
		return settled(note(rtl.Name, matchesDesign, Skipped, "it takes --with "+string(u.tools[0])+" or yosys"))
	}
	fresh := fileNamed(benches, u.benchName())
	simulators := slices.DeleteFunc(slices.Clone(r.Tools), func(t eda.Tool) bool { return t == eda.Yosys || !slices.Contains(u.tools, t) })
	bench, err := u.read(u.benchName())
	if err != nil && len(simulators) > 0 {
		checks = append(checks, unreadable(u.benchName(), err))
	}
	for _, tool := range simulators {
		if tool == eda.Verilator {
			checks = append(checks, r.lintCheck(u, rtl))
		}
		if err == nil {
			checks = append(checks, r.benchCheck(u, tool, "passes its testbench", rtl, bench))
		}
		// A bench on disk may be weakened, or be as stale as the RTL.
		if !u.sameCode(bench.Text, fresh.Text) {
			checks = append(checks, r.benchCheck(u, tool, "passes a fresh testbench", rtl, fresh))
		}
	}
	if !slices.Contains(r.Tools, eda.Yosys) {
		return checks
	}
	if u.isChecker() {
		checks = append(checks, check{Claim: note(rtl.Name, matchesDesign, Skipped, "a checker is tested by its testbench, but not proven")})
	} else {
		checks = append(checks, r.formalCheck(u, rtl))
	}
	return append(checks, r.gateLevelCheck(u, rtl, fileNamed(benches, u.top+"_tb"+verilog.extension)))
}
