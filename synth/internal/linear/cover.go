package linear

import "slices"

// Cover estimates the LUTs with fanIn inputs that a tidy program maps to. A sum needs none of its
// own if it fits into the inputs that all its readers have to spare.
func (p *Program) Cover(fanIn int) int {
	readers := make([][]int32, len(p.Sums))
	sizes := make([]int, len(p.Sums))
	for i, sum := range p.Sums {
		sizes[i] = len(sum)
		for _, s := range sum {
			if part := int(s) - p.Inputs; part >= 0 {
				readers[part] = append(readers[part], int32(i))
			}
		}
	}
	isOutput := make([]bool, p.Signals())
	for _, s := range p.Outputs {
		if s != Zero {
			isOutput[s] = true
		}
	}
	luts := 0
	for i := range p.Sums {
		extra := sizes[i] - 1
		full := func(reader int32) bool { return Gates(sizes[reader]+extra, fanIn) > Gates(sizes[reader], fanIn) }
		if isOutput[p.Inputs+i] || slices.ContainsFunc(readers[i], full) {
			luts += Gates(sizes[i], fanIn)
			continue
		}
		for _, reader := range readers[i] {
			sizes[reader] += extra
		}
	}
	return luts
}
