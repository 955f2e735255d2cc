// Package design describes word-wide linear feedback shift registers: the Register, the ways to
// choose one, the proof of its period, and the design file that stores it.
//
// Lane i of a register is a shift register of r_i elements that holds W_i(k) … W_i(k+r_i-1), and
//
//	W_i(k+r_i) = Σ over j, and t < r_j, of B_t[i][j]·W_j(k+t).
//
// A state is a gf.Vector of all cells, stage by stage and lane by lane within a stage, without
// the cells that a short lane lacks. So it starts with the word W(k), lane 0 first.
package design
