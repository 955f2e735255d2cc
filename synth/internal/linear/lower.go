package linear

import (
	"cmp"
	"slices"
)

// Cost is the size of a program once it is lowered to gates.
type Cost struct{ Gates, Depth int }

// Compare orders costs by gates, and then by depth.
func (c Cost) Compare(other Cost) int {
	return cmp.Or(cmp.Compare(c.Gates, other.Gates), cmp.Compare(c.Depth, other.Depth))
}

// Cost returns the size of the program in gates with fanIn inputs.
func (p *Program) Cost(fanIn int) Cost {
	l := p.lower(fanIn)
	cost := Cost{Gates: len(l.Sums)}
	for _, s := range l.Outputs {
		if s != Zero {
			cost.Depth = max(cost.Depth, int(l.depths[s]))
		}
	}
	return cost
}

// Lower returns an equal program whose sums have at most fanIn terms. Each sum of p becomes
// a tree that has both the fewest gates and the least depth.
func (p *Program) Lower(fanIn int) *Program { return &p.lower(fanIn).Program }

type lowering struct {
	Program
	fanIn  int
	depths []int32 // by signal
}

func (p *Program) lower(fanIn int) *lowering {
	gates := 0
	for _, sum := range p.Sums {
		gates += Gates(len(sum), fanIn)
	}
	l := &lowering{
		Program: Program{Inputs: p.Inputs, Sums: make([][]Signal, 0, gates)},
		fanIn:   fanIn,
		depths:  make([]int32, p.Inputs, p.Inputs+gates),
	}
	names := slices.Grow(Identity(p.Inputs), len(p.Sums))
	for _, sum := range p.Sums {
		names = append(names, l.tree(Rename(sum, names)))
	}
	l.Outputs = Rename(p.Outputs, names)
	return l
}

// tree adds up the terms as Huffman's algorithm would: the earliest signals go into each
// gate, and only the first gate may have spare inputs. The new gates come out in order of
// depth, so they form a second queue, from the signal made onwards.
func (l *lowering) tree(terms []Signal) Signal {
	slices.SortStableFunc(terms, func(a, b Signal) int { return cmp.Compare(l.depths[a], l.depths[b]) })
	made := Signal(l.Signals())
	width := (len(terms)-2)%(l.fanIn-1) + 2
	for range Gates(len(terms), l.fanIn) {
		gate := make([]Signal, width)
		for i := range gate {
			if len(terms) > 0 && (int(made) == l.Signals() || l.depths[terms[0]] <= l.depths[made]) {
				gate[i], terms = terms[0], terms[1:]
			} else {
				gate[i] = made
				made++
			}
		}
		l.depths = append(l.depths, l.depths[gate[width-1]]+1)
		slices.Sort(gate)
		l.Sums = append(l.Sums, gate)
		width = l.fanIn
	}
	return made
}
