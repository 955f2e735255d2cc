package sim

import (
	"math/big"

	"lfsrgen/design"
	"lfsrgen/synth"
)

// Inputs are the values on a core's input ports during one clock cycle. Those of ports that the
// core lacks are ignored.
type Inputs struct {
	Reset     bool     // the reset is active, whatever its polarity
	Enable    bool     // en, or m_axis_tready
	Load      bool     // load
	LoadState *big.Int // load_state; nil is zero, and bits past the port's width are lost
}

// Outputs are the values on a core's output ports just before a rising edge.
type Outputs struct {
	Dout   *big.Int // dout, or m_axis_tdata
	State  *big.Int // state, whether or not the core has the port
	Valid  bool     // m_axis_tvalid; false without AXI4-Stream
	Lockup bool     // lockup; false without lock-up recovery
}

// Machine is a core's gates and flip-flops, with all its options. It follows the RTL bit for bit,
// even through a loaded digit that is out of range.
type Machine struct {
	gates
	init []digit

	valid, holding bool
	held           *big.Int
}

// NewMachine returns the core as a reset, or power-up, leaves it.
func NewMachine(c *synth.Circuit) *Machine {
	m := &Machine{gates: newGates(c)}
	m.init = m.digits.unpack(c.Design.Init.Pack(), c.Network.Inputs)
	m.reset()
	return m
}

// Cycle applies the inputs, samples the outputs, and then gives a rising edge.
func (m *Machine) Cycle(in Inputs) Outputs {
	o := m.options
	in.Reset, in.Load = in.Reset && o.Reset != design.ResetNone, in.Load && o.Load
	if in.Reset && o.Reset == design.ResetAsync {
		m.reset()
	}
	out := Outputs{
		Dout:   m.dout(),
		State:  m.digits.pack(m.state()),
		Valid:  o.AXIS && m.valid && !in.Reset,
		Lockup: o.LockupRecovery && m.digits.invalid(m.state()),
	}
	m.edge(in, out)
	return out
}

func (m *Machine) edge(in Inputs, out Outputs) {
	advance := in.Enable
	if m.options.AXIS {
		transfer := out.Valid && in.Enable
		advance = transfer && !m.holding
		if transfer {
			m.holding = false
		} else if out.Valid && (in.Load || out.Lockup) {
			m.holding, m.held = true, new(big.Int).Set(out.Dout)
		}
		m.valid = true
	}
	switch {
	case in.Reset:
		m.reset()
	case in.Load:
		m.enter(m.digits.unpack(in.LoadState, len(m.init)))
	case out.Lockup:
		m.enter(m.init)
	case advance:
		m.enter(m.values(m.circuit.Next))
	}
}

func (m *Machine) reset() {
	m.valid, m.holding = false, false
	m.enter(m.init)
}

func (m *Machine) dout() *big.Int {
	if m.holding {
		return new(big.Int).Set(m.held)
	}
	return m.digits.pack(m.inverted(m.ordered(m.values(m.circuit.Word))))
}
