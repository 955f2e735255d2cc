package linear

// Matrix is a binary matrix, packed by rows. Row i lists the inputs that output i adds up.
type Matrix struct {
	Rows    []Bits
	Columns int
}

// NewMatrix returns a zero matrix.
func NewMatrix(rows, columns int) Matrix {
	m := Matrix{Rows: make([]Bits, rows), Columns: columns}
	for i := range m.Rows {
		m.Rows[i] = NewBits(columns)
	}
	return m
}

// Band returns rows from to end-1. It shares them with m.
func (m Matrix) Band(from, end int) Matrix {
	return Matrix{Rows: m.Rows[from:end], Columns: m.Columns}
}

// Transpose returns the transposed matrix.
func (m Matrix) Transpose() Matrix {
	t := NewMatrix(m.Columns, len(m.Rows))
	for i, row := range m.Rows {
		for j := range row.Ones() {
			t.Rows[j].Flip(i)
		}
	}
	return t
}

// Weight counts the ones.
func (m Matrix) Weight() int {
	weight := 0
	for _, row := range m.Rows {
		weight += row.Weight()
	}
	return weight
}

// LeastDepth returns the fewest levels of gates with fanIn inputs that can compute m.
func (m Matrix) LeastDepth(fanIn int) int {
	depth := 0
	for _, row := range m.Rows {
		depth = max(depth, Levels(row.Weight(), fanIn))
	}
	return depth
}

// Unshared returns the program that adds up each row by itself.
func (m Matrix) Unshared() *Program {
	p := &Program{Inputs: m.Columns}
	for _, row := range m.Rows {
		p.Outputs = append(p.Outputs, p.Add(Terms(row)...))
	}
	return p
}

// Terms returns the inputs that a row adds up.
func Terms(row Bits) []Signal {
	terms := make([]Signal, 0, row.Weight())
	for j := range row.Ones() {
		terms = append(terms, Signal(j))
	}
	return terms
}
