package formal

import (
	"context"
	"fmt"
	"slices"

	"lfsrgen/design"
	"lfsrgen/gf"
)

type port struct {
	name string
	bits []signal
	care []signal // of an output of the model: when each bit is defined
}

func (p port) bitName(i int) string {
	if len(p.bits) == 1 {
		return p.name
	}
	return fmt.Sprintf("%s[%d]", p.name, i)
}

// flop is one flip-flop. An asynchronous reset shows in both `visible` and `next`.
type flop struct {
	stored, visible, next signal
	async                 signal // high while it is forced
	powerUp               signal // low, high, or `stored` if it has no such value
	// Only the model has these.
	name       string
	resetValue signal
	care       signal // when `next` is defined
	meaningful signal // when `stored` is
}

// row is a digit that is a linear function of the state's digits.
type row struct {
	terms []term
	value digit
}

// copied returns the digit of the state that the row just copies, if it does.
func (r row) copied() (int, bool) {
	if len(r.terms) != 1 || r.terms[0].weight != 1 {
		return 0, false
	}
	return r.terms[0].digit, true
}

// model is what a core must do. An input that it lacks is constant.
type model struct {
	arithmetic
	design             *design.Design
	inputs, outputs    []port
	clock, reset, load signal
	proceed            signal // en or m_axis_tready
	loadState          []signal
	lockup, outOfRange signal
	state, held        []*flop
	valid, holding     *flop // nil where there is none
	stepRows, wordRows []row
	data               port // dout or m_axis_tdata
}

func newModel(ctx context.Context, g *graph, d *design.Design) (*model, error) {
	m := &model{arithmetic: arithmetic{g, d.Register.Field().Prime()}, design: d}
	m.addInputs()
	init := d.Init.Pack()
	for i := range d.Init.Bits() {
		m.state = append(m.state, m.newFlop(fmt.Sprint("state bit ", i), signal(init.Bit(i))))
	}
	state := visible(m.state)
	digits := m.digitsOf(state)
	if err := m.addRows(ctx, digits); err != nil {
		return nil, err
	}
	m.outOfRange = m.arithmetic.outOfRange(digits)
	if d.Options.LockupRecovery {
		m.lockup = m.wire(m.or(m.anyOf(state).not(), m.outOfRange))
		m.addOutput("lockup", m.lockup)
	}
	m.addNextState(m.addData())
	if d.Options.StatePort {
		m.addOutput("state", state...)
	}
	return m, nil
}

func (m *model) addInputs() {
	o := m.design.Options
	input := func(name string, width int) []signal {
		m.inputs = append(m.inputs, port{name: name, bits: m.freeBus(width)})
		return m.inputs[len(m.inputs)-1].bits
	}
	m.clock = input("clk", 1)[0]
	if o.ResetLow {
		m.reset = input("rst_n", 1)[0].not()
	} else if o.Reset != design.ResetNone {
		m.reset = input("rst", 1)[0]
	}
	if o.AXIS {
		m.proceed = input("m_axis_tready", 1)[0]
	} else {
		m.proceed = input("en", 1)[0]
	}
	if m.loadState = make([]signal, m.design.Init.Bits()); o.Load {
		m.load, m.loadState = input("load", 1)[0], input("load_state", len(m.loadState))
	}
}

func (m *model) addOutput(name string, bits ...signal) {
	m.outputs = append(m.outputs, port{name, bits, slices.Repeat([]signal{high}, len(bits))})
}

func (m *model) newFlop(name string, resetValue signal) *flop {
	f := &flop{name: name, stored: m.free(), resetValue: resetValue, care: high, meaningful: high}
	switch f.powerUp = f.stored; m.design.Options.Reset {
	case design.ResetAsync:
		f.async = m.reset
	case design.ResetNone:
		f.powerUp = resetValue
	}
	f.visible = m.mux(f.async, resetValue, f.stored)
	return f
}

func (m *model) flops() []*flop {
	return slices.DeleteFunc(slices.Concat(m.held, m.state, []*flop{m.holding, m.valid}), func(f *flop) bool { return f == nil })
}

func visible(flops []*flop) []signal {
	signals := make([]signal, len(flops))
	for i, f := range flops {
		signals[i] = f.visible
	}
	return signals
}

func (m *model) digitsOf(bits []signal) []digit {
	return slices.Collect(slices.Chunk(digit(bits), m.prime.DigitBits()))
}

// addRows learns the register from what it does to each unit state.
func (m *model) addRows(ctx context.Context, state []digit) error {
	r, field := m.design.Register, m.design.Register.Field()
	linear := *m.design
	linear.Options.Invert = false
	m.stepRows, m.wordRows = make([]row, len(state)), make([]row, r.Width()*field.Degree())
	for j := range state {
		if err := ctx.Err(); err != nil {
			return err
		}
		digits := gf.NewVector(m.prime, len(state))
		digits.Set(j, 1)
		unit := field.FromDigits(digits)
		for i, weight := range r.Step(unit).Digits().NonZero() {
			m.stepRows[i].terms = append(m.stepRows[i].terms, term{j, weight})
		}
		for i, weight := range linear.Dout(unit).Digits().NonZero() {
			m.wordRows[i].terms = append(m.wordRows[i].terms, term{j, weight})
		}
	}
	for _, rows := range [][]row{m.stepRows, m.wordRows} {
		for i := range rows {
			for _, bit := range m.linear(rows[i].terms, state) {
				rows[i].value = append(rows[i].value, m.wire(bit))
			}
		}
	}
	return nil
}
