// Package formal proves that a netlist from Yosys behaves as a design says, for all states and inputs.
//
// The netlist and a model made from Register.Step and Design.Dout go into one graph of gates.
// Random simulation finds most faults, with the cycle where they show. Then each flip-flop is paired
// with one of the model by what it does, and induction shows that the pairs, and so the outputs,
// stay equal. In that step a linear function of the state counts as one variable, named by its
// coefficients, which leaves small decision diagrams at any size. Every guess (of a pair, or of
// where a digit is) is proven before it counts, so a bad one can only lead to "undecided".
package formal

import (
	"context"
	"errors"
	"fmt"

	"lfsrgen/design"
	"lfsrgen/gf"
	"lfsrgen/internal/eda"
)

// Result is a verdict on a netlist, with the first difference for No and the obstacle for Undecided.
type Result struct {
	Verdict gf.Verdict
	Reason  string
}

// finding ends a check early with a result.
type finding Result

func (f *finding) Error() string { return f.Reason }

func refuted(format string, args ...any) error {
	return &finding{gf.No, fmt.Sprintf(format, args...)}
}

func undecided(format string, args ...any) error {
	return &finding{gf.Undecided, fmt.Sprintf(format, args...)}
}

// script leaves the logic as written: no optimisation gets to choose a value for an X.
const script = `read_verilog %s
hierarchy -check -top %s
proc -noopt
setattr -unset keep_hierarchy
setattr -mod -unset keep_hierarchy
flatten
memory_collect
memory_map
techmap
dffunmap
setattr -unset src
write_json netlist.json
`

// Check compares the module that is named as the design's core with the design. Its errors are
// those of eda.Runner.Run.
func Check(ctx context.Context, runner eda.Runner, d *design.Design, verilog eda.File) (Result, error) {
	outputs, err := runner.Yosys(ctx, fmt.Sprintf(script, verilog.Name, d.CoreName()), []eda.File{verilog}, "netlist.json")
	if err != nil {
		return Result{}, err
	}
	var found *finding
	if err = compare(ctx, d, outputs[0]); errors.As(err, &found) {
		return Result(*found), nil
	} else if err != nil {
		return Result{}, err
	}
	return Result{Verdict: gf.Yes}, nil
}

// miter is a netlist and the model of its design, side by side on the same inputs.
type miter struct {
	*graph
	model   *model
	netlist *netlist
}

func compare(ctx context.Context, d *design.Design, netlistJSON []byte) error {
	source, err := parseModule(netlistJSON, d.CoreName())
	if err != nil {
		return err
	}
	m := &miter{graph: newGraph()}
	if m.model, err = newModel(ctx, m.graph, d); err != nil {
		return err
	}
	if m.netlist, err = importNetlist(m.graph, source, m.model); err != nil {
		return err
	}
	traces, err := m.simulate(ctx)
	if err != nil {
		return err
	}
	return m.prove(ctx, m.pairUp(traces))
}
