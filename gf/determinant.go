package gf

// PolyDeterminant returns the monic determinant of a square matrix of polynomials. Row i of
// `rows` holds row i of that matrix, with the coefficient of x^t in column j at index t·size + j,
// where size is the number of rows.
//
// This is the method of Mulders and Storjohann ("On lattice reduction for polynomial matrices",
// 2003): set one column aside, reduce the rows until one is zero in all other columns, and take
// what it has in the column set aside as a factor. It costs about size·n² for degree n.
func PolyDeterminant(rows *Matrix) Poly {
	f, size := rows.field, rows.Rows()
	remaining := make([]*polyRow, size)
	for i := range remaining {
		remaining[i] = &polyRow{kept: rows.rows[i].Clone().withoutTrailingZeros()}
	}
	determinant := PolyOf(f, 1)
	for column := size - 1; column >= 0; column-- {
		for _, row := range remaining {
			row.setAside(column, size)
		}
		var factor Poly
		remaining, factor = reduceRows(remaining, size)
		determinant = determinant.Mul(factor)
	}
	return determinant.Monic()
}

// polyRow is a row of polynomials: the interleaved columns that are kept, and the one set aside.
type polyRow struct{ kept, aside Vector }

func (r *polyRow) setAside(column, size int) {
	r.aside = NewVector(r.kept.field, (r.kept.n+size-1-column)/size)
	for t := range r.aside.n {
		r.aside.Set(t, r.kept.At(t*size+column))
		r.kept.Set(t*size+column, 0)
	}
	r.kept, r.aside = r.kept.withoutTrailingZeros(), r.aside.withoutTrailingZeros()
}

// reduceRows cancels leading terms until the rows lead in different columns. As there is one more
// row than columns, some row vanishes: it returns the others, and that row's entry set aside.
func reduceRows(rows []*polyRow, size int) (others []*polyRow, factor Poly) {
	leaders := make([]*polyRow, size)
	var vanished *polyRow
	for _, row := range rows {
		for row != nil && row.kept.n > 0 {
			leader := &leaders[(row.kept.n-1)%size]
			if *leader == nil || (*leader).kept.n > row.kept.n {
				*leader, row = row, *leader
			}
			if row != nil {
				row.cancelLead(*leader, size)
			}
		}
		if row != nil && vanished == nil {
			vanished = row
		} else if row != nil {
			others = append(others, row)
		}
	}
	if len(others) > 0 {
		return append(others, occupied(leaders)...), PolyOf(vanished.aside.field) // two rows vanished
	}
	return occupied(leaders), trimmed(vanished.aside)
}

func occupied(leaders []*polyRow) []*polyRow {
	var rows []*polyRow
	for _, row := range leaders {
		if row != nil {
			rows = append(rows, row)
		}
	}
	return rows
}

// cancelLead subtracts the multiple of the leader that removes r's leading term.
func (r *polyRow) cancelLead(leader *polyRow, size int) {
	f, gap := r.kept.field, r.kept.n-leader.kept.n
	c := f.Neg(f.Div(r.kept.At(r.kept.n-1), leader.kept.At(leader.kept.n-1)))
	r.kept.AddAt(gap, c, leader.kept)
	r.kept = r.kept.withoutTrailingZeros()
	if needed := gap/size + leader.aside.n; leader.aside.n > 0 && needed > r.aside.n {
		r.aside = r.aside.Slice(0, needed)
	}
	r.aside.AddAt(gap/size, c, leader.aside)
}
