package sim

import (
	"errors"
	"math/big"
	"slices"

	"lfsrgen/design"
	"lfsrgen/synth"
)

// CheckerInputs are the values on a checker's input ports during one clock cycle.
type CheckerInputs struct {
	Reset bool     // the reset is active, whatever its polarity; ignored if there is none
	Din   *big.Int // din; nil is zero, and bits past the port's width are lost
	Valid bool     // din_valid
	Clear bool     // clear
}

// CheckerOutputs are the values on a checker's output ports just before a rising edge.
type CheckerOutputs struct {
	Locked bool     // locked
	Mask   *big.Int // err_mask
	Count  *big.Int // err_count
}

// Checker is the gates and flip-flops of NAME_checker. Its state is the last bits received, from
// which the core's network predicts the next word.
type Checker struct {
	gates
	params     design.CheckerParams
	prediction []synth.Signal
	mostErrors *big.Int

	locked       bool
	right, wrong int // words: right ones in a row, and wrong ones of late
	mask         []digit
	count        *big.Int
}

// NewChecker returns the checker of a circuit whose design has one, as a reset or power-up leaves
// it. Design.CheckerParams gives the default parameters.
func NewChecker(c *synth.Circuit, params design.CheckerParams) (*Checker, error) {
	if !c.Design.Options.Checker {
		return nil, errors.New("the design has no checker: set Options.Checker")
	}
	if min(params.CountWidth, params.LockWords, params.LossWords) < 1 {
		return nil, errors.New("each parameter of a checker must be at least 1")
	}
	// The word and then the next state are the stream, from the first bit of the state on.
	k := &Checker{gates: newGates(c), params: params, prediction: slices.Concat(c.Word, c.Next)[len(c.Next):]}
	k.mostErrors = c.Network.Field.MaxPeriod(params.CountWidth)
	k.reset()
	return k, nil
}

// Cycle applies the inputs, samples the outputs, and then gives a rising edge.
func (k *Checker) Cycle(in CheckerInputs) CheckerOutputs {
	in.Reset = in.Reset && k.options.Reset != design.ResetNone
	if in.Reset && k.options.Reset == design.ResetAsync {
		k.reset()
	}
	out := CheckerOutputs{k.locked, k.digits.pack(k.ordered(k.mask)), new(big.Int).Set(k.count)}
	if in.Reset {
		k.reset()
		return out
	}
	k.tally(in.Clear)
	clear(k.mask)
	if in.Valid {
		k.receive(k.inverted(k.ordered(k.digits.unpack(in.Din, len(k.mask)))))
	}
	return out
}

func (k *Checker) reset() {
	k.locked, k.right, k.wrong = false, 0, 0
	k.mask, k.count = make([]digit, len(k.prediction)), new(big.Int)
	k.enter(make([]digit, len(k.state())))
}

// tally adds the errors of the last word to the count.
func (k *Checker) tally(cleared bool) {
	var found int64
	for _, bit := range k.mask {
		found += int64(bit)
	}
	switch k.count.Add(k.count, big.NewInt(found)); {
	case cleared:
		k.count.SetInt64(0)
	case k.count.Cmp(k.mostErrors) > 0:
		k.count.Set(k.mostErrors)
	}
}

func (k *Checker) receive(word []digit) {
	predicted := k.values(k.prediction)
	isRight := slices.Equal(word, predicted)
	if k.locked {
		for i := range k.mask {
			k.mask[i] = word[i] ^ predicted[i]
		}
		k.follow(isRight)
		word = predicted
	} else {
		k.hunt(isRight && !k.dead(predicted))
	}
	k.enter(slices.Concat(k.state(), word)[len(word):])
}

// dead reports whether the state is what a dead line leaves, and predicts more of the same.
func (k *Checker) dead(predicted []digit) bool {
	line := slices.Concat(k.state(), predicted)
	return slices.Min(line) == slices.Max(line)
}

func (k *Checker) fillWords() int { return k.circuit.Design.Register.Lanes().Stages() }

func (k *Checker) hunt(isRight bool) {
	switch k.wrong = 0; {
	case !isRight:
		k.right = 0
	case k.right+1 == k.fillWords()+k.params.LockWords:
		k.locked = true
	default:
		k.right++
	}
}

func (k *Checker) follow(isRight bool) {
	switch {
	case !isRight:
		k.right, k.wrong = 0, k.wrong+1
		k.locked = k.wrong < k.params.LossWords
	case k.right >= k.fillWords():
		k.wrong = 0
	default:
		k.right++
	}
}
