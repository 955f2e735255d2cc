package search

import (
	"context"

	"lfsrgen/design"
	"lfsrgen/gf"
)

// pencil gives the characteristic polynomials of a family.
//
// Let M be the polynomial matrix of the register without the varying tap, and p its determinant.
// A tap c at stage t of lane j makes that p - c·x^t·C_j, where C_j is a cofactor of M's last row.
// And C_j/p is the sequence that lane j gives after a single 1 has entered the last lane.
type pencil struct {
	base      gf.Poly
	cofactors []gf.Vector
}

// newPencil reports false if that impulse does not reach the whole state. Then the other rows have
// a common factor, which divides every polynomial of the family.
func newPencil(ctx context.Context, field *gf.Field, lanes design.Lanes, f family) (pencil, bool) {
	n := lanes.Degree()
	response := impulseResponse(ctx, field, lanes, f, 2*n)
	p := pencil{base: commonRecurrence(response, n)}
	if p.base.Degree() < n || ctx.Err() != nil {
		return p, false
	}
	modulus := gf.NewModulus(p.base)
	for _, lane := range response {
		cofactor := modulus.Numerator(lane.Slice(0, n))
		p.cofactors = append(p.cofactors, cofactor.Coefficients(cofactor.Degree()+1))
	}
	return p, true
}

// poly returns the coefficients of the polynomial with a tap at a cell.
func (p pencil) poly(cell design.Cell, weight gf.Element) gf.Vector {
	coefficients := p.base.Coefficients(p.base.Degree() + 1)
	coefficients.AddAt(cell.Stage, coefficients.Field().Neg(weight), p.cofactors[cell.Lane])
	return coefficients
}

// impulseResponse returns the first terms of each lane, or fewer if the context ends.
func impulseResponse(ctx context.Context, field *gf.Field, lanes design.Lanes, f family, terms int) []gf.Vector {
	cells, last := lanes.Cells(), len(lanes)-1
	response := make([]gf.Vector, len(lanes))
	for lane, length := range lanes {
		response[lane] = gf.NewVector(field, terms+length)
	}
	response[last].Set(lanes[last]-1, 1)
	for k := 0; k < terms && ctx.Err() == nil; k++ {
		for lane, taps := range f.taps {
			var sum gf.Element
			for _, t := range taps {
				cell := cells[t.cell]
				sum = field.Add(sum, field.Mul(t.weight, response[cell.Lane].At(k+cell.Stage)))
			}
			response[lane].Set(k+lanes[lane], sum)
		}
	}
	return response
}

// commonRecurrence returns the least polynomial that all the sequences obey, given that one of
// degree n exists and that each has 2n terms.
func commonRecurrence(sequences []gf.Vector, n int) gf.Poly {
	p := gf.PolyOf(sequences[0].Field(), 1)
	for _, sequence := range sequences {
		if missing := n - p.Degree(); missing > 0 {
			p = p.Mul(gf.BerlekampMassey(p.Apply(sequence, 2*missing)))
		}
	}
	return p
}
