package design

import (
	"errors"
	"fmt"
	"slices"
	"sync"

	"lfsrgen/gf"
)

// Register is a word-wide linear feedback shift register. It never changes, and is safe for
// concurrent use. What its methods return of itself must not be changed either.
type Register struct {
	lanes     Lanes
	feedback  *gf.Matrix
	lookahead *gf.Matrix
	serial    gf.Poly // of the one-element LFSR, if this register runs one
	shifts    []shift
	lastCells []int
	poly      func() gf.Poly
}

// shift is a run of cells that each move down one stage.
type shift struct{ from, to, length int }

// NewRegister returns the register whose lane i takes in row i of the feedback times the state.
func NewRegister(lanes Lanes, feedback *gf.Matrix) (*Register, error) {
	if feedback == nil {
		return nil, errors.New("there is no feedback matrix")
	}
	if err := lanes.Check(feedback.Field()); err != nil {
		return nil, err
	}
	if feedback.Rows() != len(lanes) || feedback.Cols() != lanes.Degree() {
		return nil, fmt.Errorf("%d lanes with %d cells need feedback of as many rows and columns, not %d and %d",
			len(lanes), lanes.Degree(), feedback.Rows(), feedback.Cols())
	}
	return assemble(slices.Clone(lanes), feedback.Clone()), nil
}

func assemble(lanes Lanes, feedback *gf.Matrix) *Register {
	r := &Register{lanes: lanes, feedback: feedback, lookahead: gf.NewMatrix(feedback.Field(), 0, feedback.Cols())}
	r.poly = sync.OnceValue(r.determinant)
	positions := lanes.Positions()
	for _, lane := range positions {
		r.lastCells = append(r.lastCells, lane[len(lane)-1])
	}
	for from, cell := range lanes.Cells() {
		if cell.Stage == 0 {
			continue
		}
		to := positions[cell.Lane][cell.Stage-1]
		if last := len(r.shifts) - 1; last >= 0 && r.shifts[last].to+r.shifts[last].length == to {
			r.shifts[last].length++
		} else {
			r.shifts = append(r.shifts, shift{from, to, 1})
		}
	}
	return r
}

// Field returns the field of the elements.
func (r *Register) Field() *gf.Field { return r.feedback.Field() }

// Lanes returns the shape itself, which must not be changed.
func (r *Register) Lanes() Lanes { return r.lanes }

// Degree returns the number of elements in the state.
func (r *Register) Degree() int { return r.feedback.Cols() }

// Width returns the number of elements in a word: one for each lane and each row of Lookahead.
func (r *Register) Width() int { return len(r.lanes) + r.lookahead.Rows() }

// Feedback returns the matrix that takes a state to the new element of each lane. It must not be
// changed: give an edited Clone to NewRegister.
func (r *Register) Feedback() *gf.Matrix { return r.feedback }

// Lookahead returns the matrix that takes a state to the part of a word that is not stored. It
// has rows only for a serial register that is wider than its state.
func (r *Register) Lookahead() *gf.Matrix { return r.lookahead }

// Word returns W(k) for the state at time k.
func (r *Register) Word(state gf.Vector) gf.Vector {
	word := state.Slice(0, r.Width())
	word.AddAt(len(r.lanes), 1, r.lookahead.Apply(state))
	return word
}

// Step returns the state one clock later.
func (r *Register) Step(state gf.Vector) gf.Vector {
	next := gf.NewVector(r.Field(), r.Degree())
	for _, run := range r.shifts {
		next.AddAt(run.to, 1, state.Slice(run.from, run.from+run.length))
	}
	for lane, at := range r.lastCells {
		next.Set(at, r.feedback.Row(lane).Dot(state))
	}
	return next
}

// CharPoly returns the characteristic polynomial of Step.
func (r *Register) CharPoly() gf.Poly { return r.poly() }

// Poly returns the polynomial that describes the register: the one-element LFSR's for a serial
// register, and CharPoly for any other.
func (r *Register) Poly() gf.Poly {
	if r.IsSerial() {
		return r.serial
	}
	return r.CharPoly()
}

// determinant returns det(diag(x^r_i) - Σ B_t·x^t), which is the characteristic polynomial.
func (r *Register) determinant() gf.Poly {
	f, width, cells := r.Field(), len(r.lanes), r.lanes.Cells()
	rows := gf.NewMatrix(f, width, width*(r.lanes.Stages()+1))
	for lane, length := range r.lanes {
		rows.Set(lane, length*width+lane, f.Neg(1))
		for at, weight := range r.feedback.Row(lane).NonZero() {
			rows.Set(lane, cells[at].Stage*width+cells[at].Lane, weight)
		}
	}
	return gf.PolyDeterminant(rows)
}
