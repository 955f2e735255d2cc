package sim_test

import (
	"fmt"
	"math/big"
	"regexp"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"lfsrgen/design"
	"lfsrgen/internal/arbitrary"
	"lfsrgen/internal/eda"
	"lfsrgen/internal/hdltest"
	"lfsrgen/internal/testenv"
	"lfsrgen/sim"
)

// pin is a port with its value in each cycle, in binary.
type pin struct {
	name           string
	vector, output bool
	values         []string
}

// pinsOf returns the ports that a design's core must have, but for the clock.
func pinsOf(d *design.Design, stimulus []sim.Inputs, trace []sim.Outputs) []pin {
	var pins []pin
	vector := func(present bool, name string, output bool, width int, value func(cycle int) *big.Int) {
		p := pin{name: name, vector: width > 0, output: output}
		for cycle := range stimulus {
			p.values = append(p.values, fmt.Sprintf("%0*b", width, value(cycle)))
		}
		if present {
			pins = append(pins, p)
		}
	}
	scalar := func(present bool, name string, output bool, value func(cycle int) bool) {
		vector(present, name, output, 0, func(cycle int) *big.Int { return big.NewInt(map[bool]int64{true: 1}[value(cycle)]) })
	}
	o, word := d.Options, d.Dout(d.Init).Bits()
	scalar(o.Reset != design.ResetNone && !o.ResetLow, "rst", false, func(i int) bool { return stimulus[i].Reset })
	scalar(o.ResetLow, "rst_n", false, func(i int) bool { return !stimulus[i].Reset })
	scalar(!o.AXIS, "en", false, func(i int) bool { return stimulus[i].Enable })
	scalar(o.AXIS, "m_axis_tready", false, func(i int) bool { return stimulus[i].Enable })
	scalar(o.Load, "load", false, func(i int) bool { return stimulus[i].Load })
	vector(o.Load, "load_state", false, d.Init.Bits(), func(i int) *big.Int { return stimulus[i].LoadState })
	vector(!o.AXIS, "dout", true, word, func(i int) *big.Int { return trace[i].Dout })
	vector(o.AXIS, "m_axis_tdata", true, (word+7)/8*8, func(i int) *big.Int { return trace[i].Dout })
	scalar(o.AXIS, "m_axis_tvalid", true, func(i int) bool { return trace[i].Valid })
	vector(o.StatePort, "state", true, d.Init.Bits(), func(i int) *big.Int { return trace[i].State })
	scalar(o.LockupRecovery, "lockup", true, func(i int) bool { return trace[i].Lockup })
	return pins
}

// replayInVerilog returns a bench that drives the inputs, and prints the outputs before each edge.
func replayInVerilog(core string, pins []pin) string {
	var signals, steps strings.Builder
	ports := ".clk(clk)"
	for _, p := range pins {
		fmt.Fprintf(&signals, "%s [%d:0] %s;\n", map[bool]string{false: "reg", true: "wire"}[p.output], len(p.values[0])-1, p.name)
		ports += fmt.Sprintf(", .%s(%[1]s)", p.name)
	}
	for cycle := range pins[0].values {
		for _, p := range pins {
			if p.output {
				fmt.Fprintf(&steps, "#1 $display(\"%s=%%b\", %[1]s);\n", p.name)
			} else {
				fmt.Fprintf(&steps, "%s = %d'b%s;\n", p.name, len(p.values[cycle]), p.values[cycle])
			}
		}
		steps.WriteString("clk = 1; #1 clk = 0;\n")
	}
	return fmt.Sprintf("module top; reg clk = 0;\n%s%s u (%s);\ninitial begin\n%send endmodule\n", &signals, core, ports, &steps)
}

func replayInVHDL(core string, pins []pin) string {
	var signals, steps strings.Builder
	ports := "clk => clk"
	for _, p := range pins {
		fmt.Fprintf(&signals, "signal %s : std_logic_vector(%d downto 0);\n", p.name, len(p.values[0])-1)
		ports += fmt.Sprintf(", %s => %[1]s%s", p.name, map[bool]string{false: "(0)"}[p.vector])
	}
	for cycle := range pins[0].values {
		for _, p := range pins {
			if p.output {
				fmt.Fprintf(&steps, "wait for 1 ns; show(%q, %[1]s);\n", p.name)
			} else {
				fmt.Fprintf(&steps, "%s <= %q;\n", p.name, p.values[cycle])
			}
		}
		steps.WriteString("clk <= '1'; wait for 1 ns; clk <= '0';\n")
	}
	return fmt.Sprintf(`library ieee; use ieee.std_logic_1164.all; use std.textio.all;
entity top is end; architecture a of top is signal clk : std_logic := '0';
%sprocedure show (name : string; bits : std_logic_vector) is variable l : line; begin
write(l, name & "="); for i in bits'range loop write(l, std_logic'image(bits(i))(2)); end loop; writeline(output, l); end;
begin u : entity work.%s port map (%s);
process begin
%swait; end process; end;`, &signals, core, ports, &steps)
}

func TestMachineFollowsIcarusAndGHDL(t *testing.T) {
	testenv.Need(t, "iverilog", "ghdl")
	arbitrary.Check(t, 40, func(t *rapid.T) {
		d := arbitrary.WithOptions(t, arbitrary.Design(t, arbitrary.Field(t), 8))
		core, stimulus := hdltest.Generate(t, d), drawStimulus(t, d, true)
		pins := pinsOf(d, stimulus, byMachine(sim.NewMachine(core.Circuit), stimulus))
		for i, replay := range []string{replayInVerilog(core.Name, pins), replayInVHDL(core.Name, pins)} {
			tool := hdltest.Simulators[i]
			top := eda.File{Name: "top" + hdltest.Extension(tool), Text: []byte(replay)}
			result, err := eda.Runner{}.Run(t.Context(), replayJob(tool, core.File(tool, core.Name), top))
			if err != nil {
				t.Fatal(err)
			}
			comparePins(t, tool, pins, string(result.Outputs[0]))
		}
	})
}

// replayJob keeps all that a bench prints, which may be more than a log holds.
func replayJob(tool eda.Tool, rtl, top eda.File) eda.Job {
	steps := []eda.Step{eda.Command("iverilog", "-o", "top", rtl.Name, top.Name), eda.Command("vvp", "-n", "top")}
	if tool == eda.GHDL {
		steps = []eda.Step{eda.Command("ghdl", "-a", rtl.Name, top.Name), eda.Command("ghdl", "--elab-run", "top")}
	}
	steps[1].Stdout = "trace"
	return eda.Job{Files: []eda.File{rtl, top}, Steps: steps, Outputs: []string{"trace"}}
}

func comparePins(t *rapid.T, tool eda.Tool, pins []pin, printed string) {
	for _, p := range pins {
		if !p.output {
			continue
		}
		got := regexp.MustCompile(`(?m)^`+p.name+`=(\w+)$`).FindAllStringSubmatch(printed, -1)
		if len(got) != len(p.values) {
			t.Fatalf("%s: %d values of %s, want %d", tool, len(got), p.name, len(p.values))
		}
		for cycle := 1; cycle < len(got); cycle++ { // before the first reset, nothing is known
			if got[cycle][1] != p.values[cycle] {
				t.Fatalf("%s, cycle %d: %s is %s, but %s in the machine", tool, cycle, p.name, got[cycle][1], p.values[cycle])
			}
		}
	}
}
