package formal

import "slices"

// twin is the flip-flop of the model that one of the netlist is taken to equal, or to invert.
type twin struct {
	*flop
	polarity signal
}

// pairing is a guess, which the proof has yet to bear out.
type pairing map[*flop]twin

// pairUp first pairs the flip-flops that did the same in simulation. That cannot tell cells apart
// that were equal throughout, so it then follows each lane back from the output.
func (m *miter) pairUp(traces map[*flop]*trace) pairing {
	byTrace, pairs := map[trace]*flop{}, pairing{}
	for _, f := range m.model.flops() {
		if f.meaningful == high {
			byTrace[*traces[f]] = f
		}
	}
	for _, f := range m.netlist.flops {
		for _, polarity := range []signal{high, low} { // a true twin wins over an inverted one
			if other := byTrace[trace{traces[f].hash, traces[f].first ^ polarity}]; other != nil {
				pairs[f] = twin{other, polarity}
			}
		}
	}
	data := m.netlist.outputs[slices.IndexFunc(m.model.outputs, func(p port) bool { return p.name == m.model.data.name })]
	m.followLanes(m.newFollower(pairs, low), data)
	held := m.newFollower(pairs, high)
	for i, f := range m.model.held {
		held.pair(data[i], f)
	}
	return pairs
}

// follower sees the netlist as it is while the state advances.
type follower struct {
	*evaluator
	pairs  pairing
	byNode map[int]*flop
}

func (m *miter) newFollower(pairs pairing, holding signal) follower {
	f := follower{newEvaluator(m.graph, m.budget()), pairs, map[int]*flop{}}
	f.replace(m.model.reset, low)
	f.replace(m.model.load, low)
	f.replace(m.model.proceed, high)
	f.replace(m.netlistLockup(), low)
	for _, own := range m.netlist.flops {
		switch other := pairs[own]; {
		case other.flop != nil && other.flop == m.model.valid:
			f.replace(own.stored, high^other.polarity)
		case other.flop != nil && other.flop == m.model.holding:
			f.replace(own.stored, holding^other.polarity)
		default:
			f.byNode[own.stored.node()] = own
		}
	}
	return f
}

// netlistLockup returns the gate that drives the lockup port, or else low.
func (m *miter) netlistLockup() signal {
	if m.model.lockup == low || !m.isGate(m.netlist.outputs[0][0]) {
		return low
	}
	return m.netlist.outputs[0][0]
}

// pair takes the flip-flop that s copies, if any, for the model's. It returns the next value of s.
func (f follower) pair(s signal, other *flop) (next signal, ok bool) {
	source := f.source(s)
	own := f.byNode[source.node()]
	if own == nil {
		return low, false
	}
	delete(f.byNode, source.node())
	f.pairs[own] = twin{other, source.polarity()}
	return own.next ^ source.polarity(), true
}

func (m *miter) followLanes(f follower, data []signal) {
	width := m.model.prime.DigitBits()
	for bit, s := range data[:len(m.model.wordRows)*width] {
		at, ok := m.model.wordRows[bit/width].copied()
		for s ^= level(m.model.design.Options.Invert); ok; {
			if s, ok = f.pair(s, m.model.state[at*width+bit%width]); ok {
				at, ok = m.model.stepRows[at].copied()
			}
		}
	}
}

// complete reports whether the flip-flops of the netlist and the model pair off one to one.
func (m *miter) complete(pairs pairing) bool {
	twins := map[*flop]bool{}
	for _, other := range pairs {
		twins[other.flop] = true
	}
	return len(twins) == len(m.netlist.flops) && len(twins) == len(m.model.flops())
}
