package gf

import "lfsrgen/gf/internal/clmul"

// Rank returns the number of linearly independent rows.
func (m *Matrix) Rank() int { return m.Clone().eliminate(m.cols) }

// SolveLeft returns the X with X·m = product. It reports false unless m is square and regular.
func (m *Matrix) SolveLeft(product *Matrix) (*Matrix, bool) {
	n := m.cols
	system := m.Stack(product).Transpose()
	if m.Rows() != n || system.eliminate(n) < n {
		return nil, false
	}
	for i, row := range system.rows {
		system.rows[i] = row.Slice(n, system.cols)
	}
	system.cols = product.Rows()
	return system.Transpose(), true
}

// eliminate brings the first cols columns to reduced row echelon form, and returns their rank.
func (m *Matrix) eliminate(cols int) int {
	rank := 0
	for col := range cols {
		found := rank
		for found < len(m.rows) && m.rows[found].At(col) == 0 {
			found++
		}
		if found == len(m.rows) {
			continue
		}
		pivot := m.rows[found].Scaled(m.field.Div(1, m.rows[found].At(col)))
		m.rows[found], m.rows[rank] = m.rows[rank], pivot
		m.clearColumn(col, rank)
		rank++
	}
	return rank
}

// clearColumn subtracts the pivot row, which is zero before col and 1 there, from all others.
func (m *Matrix) clearColumn(col, pivotRow int) {
	pivot := m.rows[pivotRow]
	for i := range m.rows {
		row := &m.rows[i]
		switch a := row.At(col); {
		case a == 0 || i == pivotRow:
		case m.field.packed:
			clmul.Add(row.words[col/64:], pivot.words[col/64:])
		default:
			m.field.addScaled(row.elems[col:], pivot.elems[col:], m.field.Neg(a))
		}
	}
}
