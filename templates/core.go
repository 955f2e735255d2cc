package templates

import (
	"math/big"
	"slices"

	"lfsrgen/design"
	"lfsrgen/synth"
)

// Core returns the RTL of a circuit, and of its checker if the options ask for one, in the
// languages that they name.
func Core(c *synth.Circuit, about About) ([]File, error) {
	d := c.Design
	s, err := shapeOf(d, about)
	if err != nil {
		return nil, err
	}
	core := coreView{
		shape:     s,
		Ports:     s.corePorts(),
		Facts:     factsOf(d, about),
		Init:      literalOf(d.Init),
		Network:   newNetworkView(c.Network, "state_q", "feedback", feedbackSignals(c)),
		Wiring:    wiringOf(d.Register),
		FlipFlops: d.FlipFlops(),
	}
	units := []unit{{s.Name, "core", core}}
	if s.Checker {
		units = append(units, unit{s.Name + "_checker", "checker", checkerOf(core, c.Design)})
	}
	return render(s.Lang, units...)
}

// coreView is the generator.
type coreView struct {
	shape
	Ports     []port
	Facts     facts
	Init      literal
	Network   networkView
	Wiring    []wire
	FlipFlops int
}

// DigitLSBs returns the state whose digits are all 1.
func (v coreView) DigitLSBs() literal {
	mask := new(big.Int)
	for bit := 0; bit < v.StateBits; bit += v.Field.Bits {
		mask.SetBit(mask, bit, 1)
	}
	return literalOfBits(mask, v.StateBits)
}

// feedbackSignals returns what the vector `feedback` carries: each lane's new element, or for a
// serial register the elements of the stream that follow the state, earliest first.
func feedbackSignals(c *synth.Circuit) []synth.Signal {
	if !c.Design.Register.IsSerial() {
		return c.Network.Outputs
	}
	stored := min(len(c.Word), len(c.Next))
	return slices.Concat(c.Word[stored:], c.Next[len(c.Next)-stored:])
}

// wire takes a run of cells to their places in the next state.
type wire struct {
	move
	Feedback    bool // From is in the feedback, not in the state
	First, Last int  // the stages that To reaches into
}

// stagesToList is the most delay blocks that get a line each.
const stagesToList = 16

// wiringOf returns the next state, lowest bits first, in as few runs as keep the blocks visible.
func wiringOf(r *design.Register) []wire {
	size, n, width := r.Field().ElementBits(), r.Degree(), r.Width()
	lanes, positions := r.Lanes(), r.Lanes().Positions()
	byStage := !r.IsSerial() && width > 1 && lanes.Stages() <= stagesToList
	var wires []wire
	for at, cell := range lanes.Cells() {
		from, feedback := cell.Lane, cell.Stage == lanes[cell.Lane]-1
		if !feedback {
			from = positions[cell.Lane][cell.Stage+1]
		} else if r.IsSerial() {
			from = at + width - n
		}
		next := wire{move{spanOf(at, size), spanOf(from, size)}, feedback, cell.Stage, cell.Stage}
		if i := len(wires) - 1; i >= 0 && wires[i].continuesAs(next) && (!byStage || wires[i].Last == cell.Stage) {
			wires[i].To.High, wires[i].From.High, wires[i].Last = next.To.High, next.From.High, cell.Stage
		} else {
			wires = append(wires, next)
		}
	}
	return wires
}

func (w wire) continuesAs(next wire) bool {
	return w.Feedback == next.Feedback && w.From.High+1 == next.From.Low
}
