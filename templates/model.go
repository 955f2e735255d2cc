package templates

import (
	"slices"

	"lfsrgen/design"
	"lfsrgen/gf"
)

// model is a design as a bench computes it: straight from the matrices, row by row. It shares
// nothing with the network and the wiring of the core, so that a fault in those cannot hide.
type model struct {
	Shifts     []move // within the state
	Next, Word []row  // the rest of the next state; the word past the end of the state
}

// row gives one digit as a weighted sum of the state's, either by Terms or over GF(2) by Mask.
type row struct {
	To    span
	Terms []term
	Mask  literal
}

type term struct {
	span
	Weight gf.Element
}

// Masked reports whether any row has a mask.
func (m model) Masked() bool {
	return slices.ContainsFunc(slices.Concat(m.Next, m.Word), func(r row) bool { return r.Mask != nil })
}

func modelOf(r *design.Register) model {
	var m model
	field, lanes := r.Field(), r.Lanes()
	size, digits := field.ElementBits(), field.Degree()
	feedback, lookahead, positions := r.Feedback().Digits(), r.Lookahead().Digits(), lanes.Positions()
	for at, cell := range lanes.Cells() {
		if cell.Stage == lanes[cell.Lane]-1 {
			for digit := range digits {
				m.Next = append(m.Next, rowOf(at*digits+digit, feedback.Row(cell.Lane*digits+digit)))
			}
			continue
		}
		shift := move{spanOf(at, size), spanOf(positions[cell.Lane][cell.Stage+1], size)}
		if i := len(m.Shifts) - 1; i >= 0 && m.Shifts[i].To.High+1 == shift.To.Low {
			m.Shifts[i].To.High, m.Shifts[i].From.High = shift.To.High, shift.From.High
		} else {
			m.Shifts = append(m.Shifts, shift)
		}
	}
	for i := range lookahead.Rows() {
		m.Word = append(m.Word, rowOf(len(lanes)*digits+i, lookahead.Row(i)))
	}
	return m
}

func rowOf(digit int, weights gf.Vector) row {
	size := weights.Field().DigitBits()
	r := row{To: spanOf(digit, size)}
	// A mask costs a simulator the same for any weight; a list is quicker for a sparse row.
	if size == 1 && weights.Weight() > max(4, weights.Len()/32) {
		r.Mask = literalOf(weights)
		return r
	}
	for at, weight := range weights.NonZero() {
		r.Terms = append(r.Terms, term{spanOf(at, size), weight})
	}
	return r
}
