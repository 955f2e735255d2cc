package linear

import "slices"

// Signal numbers the inputs of a program first, and then its sums.
type Signal int32

// Zero is the signal that is always zero.
const Zero Signal = -1

// Program is a straight-line program. Each sum adds two or more earlier signals, and leaves
// open in what order: Lower chooses that.
type Program struct {
	Inputs  int
	Sums    [][]Signal
	Outputs []Signal
}

// Signals counts the inputs and the sums.
func (p *Program) Signals() int { return p.Inputs + len(p.Sums) }

// Add returns a signal for the sum of the terms, and takes over their slice.
func (p *Program) Add(terms ...Signal) Signal {
	terms = slices.DeleteFunc(terms, func(s Signal) bool { return s == Zero })
	switch len(terms) {
	case 0:
		return Zero
	case 1:
		return terms[0]
	}
	p.Sums = append(p.Sums, terms)
	return Signal(p.Signals() - 1)
}

// Include copies the sums of other into p, fed by the given signals of p, and returns the
// signals that carry its outputs.
func (p *Program) Include(other *Program, inputs []Signal) []Signal {
	renamed := slices.Grow(slices.Clone(inputs), len(other.Sums))
	for _, sum := range other.Sums {
		renamed = append(renamed, p.Add(Rename(sum, renamed)...))
	}
	return Rename(other.Outputs, renamed)
}

// Stack returns the program whose outputs are those of the parts in turn. The parts, of
// which there is at least one, have the same inputs.
func Stack(parts []*Program) *Program {
	p := &Program{Inputs: parts[0].Inputs}
	inputs := Identity(p.Inputs)
	for _, part := range parts {
		p.Outputs = append(p.Outputs, p.Include(part, inputs)...)
	}
	return p
}

// Transpose returns a program for the transposed matrix, by reversing every wire: forks
// become sums, and sums become forks.
func (p *Program) Transpose() *Program {
	t := &Program{Inputs: len(p.Outputs), Outputs: make([]Signal, p.Inputs)}
	readers := make([][]Signal, p.Signals())
	for i, s := range p.Outputs {
		if s != Zero {
			readers[s] = append(readers[s], Signal(i))
		}
	}
	for i, sum := range slices.Backward(p.Sums) {
		reversed := t.Add(readers[p.Inputs+i]...)
		for _, s := range sum {
			readers[s] = append(readers[s], reversed)
		}
	}
	for j := range t.Outputs {
		t.Outputs[j] = t.Add(readers[j]...)
	}
	return t
}

// Identity returns the first count signals.
func Identity(count int) []Signal {
	signals := make([]Signal, count)
	for i := range signals {
		signals[i] = Signal(i)
	}
	return signals
}

// Rename returns names[s] for each signal s. Zero stays Zero.
func Rename(signals, names []Signal) []Signal {
	renamed := make([]Signal, len(signals))
	for i, s := range signals {
		renamed[i] = Zero
		if s != Zero {
			renamed[i] = names[s]
		}
	}
	return renamed
}
