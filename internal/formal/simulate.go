package formal

import (
	"context"
	"fmt"
	"math/bits"
	"slices"
	"strings"

	"lfsrgen/internal/seeded"
)

// trace stands for the values that a flip-flop took. It is the same for their inverse, but for `first`.
type trace struct {
	hash  uint64
	first signal
}

func (t *trace) note(cases uint64, isFirst bool) {
	if isFirst {
		t.first = signal(cases & 1)
	}
	t.hash = bits.RotateLeft64((t.hash^cases^-uint64(t.first))*0x9e3779b97f4a7c15, 29)
}

// simulationGates bounds the gates that are evaluated in all, once leastCycles have run.
const (
	simulationGates = 1 << 26
	leastCycles     = 48
)

// simulate runs the netlist and the model on 64 stimuli, of which the first is a plain run from reset.
// Cycle 0 is the first after it.
func (m *miter) simulate(ctx context.Context) (map[*flop]*trace, error) {
	draws, values := seeded.New("formal"), make(samples, len(m.gates))
	flops, traces := slices.Concat(m.model.flops(), m.netlist.flops), map[*flop]*trace{}
	for _, f := range flops {
		values.set(f.stored, draws.Uint64())
		values.set(f.stored, values.of(f.powerUp))
		traces[f] = &trace{}
	}
	cycles := max(leastCycles, min(2*m.model.design.Register.Lanes().Stages()+256, simulationGates/len(m.gates)))
	next := make([]uint64, len(flops))
	for cycle := -int(level(m.model.reset != low)); cycle < cycles && ctx.Err() == nil; cycle++ {
		m.drive(values, draws, cycle)
		m.settle(values)
		if cycle >= 0 {
			if err := m.compareOutputs(values, cycle); err != nil {
				return nil, err
			}
			for _, f := range flops {
				traces[f].note(values.of(f.stored), cycle == 0)
			}
		}
		for i, f := range flops {
			next[i] = values.of(f.next)
		}
		for i, f := range flops {
			values.set(f.stored, next[i])
		}
	}
	return traces, ctx.Err()
}

func (m *miter) drive(values samples, draws *seeded.Stream, cycle int) {
	// oneIn picks about one stimulus in 2^k, and none of the first `spared`.
	oneIn := func(k, spared int) uint64 {
		cases := ^uint64(0) << spared
		for range k {
			cases &= draws.Uint64()
		}
		return cases
	}
	reset := oneIn(4, 32)
	if cycle < 0 {
		reset = ^uint64(0)
	}
	values.set(m.model.reset, reset)
	values.set(m.model.proceed, ^oneIn(2, 1))
	values.set(m.model.load, oneIn(4, 16))
	for _, s := range m.netlist.undefined {
		values.set(s, draws.Uint64())
	}
	if m.model.load == low {
		return
	}
	nonZero := ^oneIn(2, 1)
	for _, d := range m.model.digitsOf(m.model.loadState) {
		var cases [16]uint64
		for left := values.of(m.model.load) & nonZero; left != 0; left &= left - 1 {
			value := uint64(draws.Below(m.model.prime.Size()))
			for bit := range d {
				cases[bit] |= left & -left * (value >> bit & 1)
			}
		}
		for bit, s := range d {
			values.set(s, cases[bit])
		}
	}
}

func (m *miter) compareOutputs(values samples, cycle int) error {
	for i, output := range m.model.outputs {
		for bit, want := range output.bits {
			got := values.of(m.netlist.outputs[i][bit])
			if wrong := got ^ values.of(want); wrong != 0 {
				at, when := bits.TrailingZeros64(wrong), ""
				if wrong&1 == 0 {
					when = " of a random stimulus, with " + m.controls(func(s signal) bool { return values.of(s)>>at&1 == 1 })
				}
				return refuted("%s is %d, not %d, in cycle %d%s", output.bitName(bit), got>>at&1, ^got>>at&1, cycle, when)
			}
		}
	}
	return nil
}

// controls spells out the one-bit inputs.
func (m *miter) controls(isSet func(signal) bool) string {
	var parts []string
	for _, input := range m.model.inputs {
		if s := input.bits[0]; s != m.model.clock && s != m.model.loadState[0] {
			parts = append(parts, fmt.Sprintf("%s=%d", input.name, level(isSet(s))))
		}
	}
	return strings.Join(parts, " ")
}
