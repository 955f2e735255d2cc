package formal

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"lfsrgen/design"
)

// claim is a signal that must never be high.
type claim struct {
	fault signal
	text  string // what it means if it is
}

// prover shows by induction that paired flip-flops stay equal. Any other may hold anything.
type prover struct {
	*miter
	pairs   pairing
	assumed map[signal]signal // for each paired flip-flop, its value in terms of the model
}

// budget bounds the steps of one evaluator.
func (m *miter) budget() int { return 1<<21 + 512*len(m.model.state) }

func (m *miter) prove(ctx context.Context, pairs pairing) error {
	p := &prover{m, pairs, map[signal]signal{}}
	for _, own := range m.netlist.flops {
		if other, ok := pairs[own]; ok {
			// No word is held before one is valid, and a flip-flop that means nothing may hold anything.
			p.assumed[own.stored] = m.mux(other.meaningful, other.stored^other.polarity, m.free())
		}
	}
	if err := p.proveStart(ctx); err != nil {
		return err
	}
	premises, rest := p.stepClaims()
	cuts, err := p.findCuts(ctx)
	if err != nil {
		return err
	}
	// With the reset known, the state that the network sees is plain variables, or constants.
	for _, reset := range []signal{low, high}[:1+level(m.model.reset != low)] {
		if err := p.proveStep(ctx, reset, premises, func(*evaluator) {}); err != nil {
			return err
		}
		if err := p.proveStep(ctx, reset, rest, cuts.apply); err != nil {
			return err
		}
	}
	return nil
}

// proveStart shows that the pairs are equal after one clock of reset from any state, or at power-up.
func (p *prover) proveStart(ctx context.Context) error {
	var claims []claim
	for _, own := range p.netlist.flops {
		switch other, ok := p.pairs[own]; {
		case !ok || other.meaningful != high:
		case p.model.design.Options.Reset == design.ResetNone:
			claims = append(claims, claim{p.xor(own.powerUp, other.resetValue^other.polarity), other.name + " has the wrong power-up value"})
		default:
			claims = append(claims, claim{p.xor(own.next, other.resetValue^other.polarity), other.name + " is not reset"})
		}
	}
	e := newEvaluator(p.graph, p.budget())
	e.replace(p.model.reset, high)
	for _, c := range claims {
		if !e.isLow(c.fault) {
			return p.failure(e, c.text)
		}
	}
	return ctx.Err()
}

// stepClaims returns first those that the cuts rest on.
func (p *prover) stepClaims() (premises, rest []claim) {
	for i, output := range p.model.outputs {
		for bit, want := range output.bits {
			c := claim{p.and(p.xor(want, p.netlist.outputs[i][bit]), output.care[bit]), output.bitName(bit) + " is wrong"}
			if output.name == "lockup" {
				premises = append(premises, c)
			} else {
				rest = append(rest, c)
			}
		}
	}
	for _, own := range p.netlist.flops {
		other, ok := p.pairs[own]
		if !ok {
			continue
		}
		if other.meaningful == high {
			premises = append(premises,
				claim{p.xor(other.async, own.async), "the asynchronous reset of " + other.name + " is wrong"},
				claim{p.xor(other.visible^other.polarity, own.visible), other.name + " is wrong"})
		}
		rest = append(rest, claim{p.and(p.xor(other.next^other.polarity, own.next), other.care), "the next value of " + other.name + " is wrong"})
	}
	return premises, rest
}

// proveStep tries each claim with sums and cuts as variables of their own, and then exactly.
func (p *prover) proveStep(ctx context.Context, reset signal, claims []claim, cut func(*evaluator)) error {
	quick, exact := p.assuming(reset), p.assuming(reset)
	quick.sums = map[string]variable{}
	cut(quick)
	for _, c := range claims {
		if err := ctx.Err(); err != nil {
			return err
		}
		if !quick.isLow(c.fault) && !exact.isLow(c.fault) {
			return p.failure(exact, c.text+p.example(exact, c.fault))
		}
	}
	return nil
}

// assuming returns an evaluator in which the pairs are equal.
func (p *prover) assuming(reset signal) *evaluator {
	e := newEvaluator(p.graph, p.budget())
	e.replace(p.model.reset, reset)
	for stored, value := range p.assumed {
		e.replace(stored, value)
	}
	e.release(p.model.load, p.model.proceed)
	if p.model.holding != nil { // the model never holds a word before one is valid
		e.replace(p.model.holding.stored, p.and(p.model.valid.stored, p.free()))
	}
	// The highest bit comes first, so that a loop over the state from bit 0 adds to the top of a diagram.
	for _, f := range slices.Backward(p.model.flops()) {
		e.release(f.stored)
	}
	return e
}

// failure is a "no" only if the flip-flops are the design's. Others may rule the bad state out.
func (p *prover) failure(e *evaluator, text string) error {
	switch {
	case e.exhausted():
		return undecided("no fault showed in simulation, but the logic is too involved to prove")
	case !p.complete(p.pairs):
		return undecided("no fault showed in simulation, but the %d flip-flops do not pair off with the design's %d, and it may be that %s",
			len(p.netlist.flops), len(p.model.flops()), text)
	}
	return refuted("%s", text)
}

// example spells out a state and inputs in which the fault is high.
func (p *prover) example(e *evaluator, fault signal) string {
	witness := e.witness(e.diagram(e.value(fault)))
	isSet := func(s signal) bool {
		v := e.value(s)
		return v.is(always) || len(v.sum) == 1 && witness[v.sum[0]] != (v.rest == always)
	}
	state := new(big.Int)
	for i, f := range p.model.state {
		state.SetBit(state, i, uint(level(isSet(f.stored))))
	}
	if state.BitLen() > 256 {
		return " in some state, with " + p.controls(isSet)
	}
	return fmt.Sprintf(" in state 0x%x, with %s", state, p.controls(isSet))
}
