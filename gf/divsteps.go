package gf

import "lfsrgen/gf/internal/clmul"

// divsteps is Euclid's algorithm from the low end, in the form of Bernstein and Yang ("Fast
// constant-time gcd computation and modular inversion", 2019). Each step cancels the constant
// term of g with f and divides g by x. On reversed polynomials that finds a greatest common
// divisor and an inverse; with f = 1 it is the Berlekamp–Massey algorithm.
type divsteps struct {
	f, g Vector
	// After N steps x^N·f and x^N·g are these multiples of the first g, modulo the first f.
	cofactorF, cofactorG Vector
	delta                int
	wanted               divstepsResult
}

// divstepsResult says which parts of the state must be right at the end; the rest is skipped.
type divstepsResult struct{ divisor, cofactors bool }

func runDivsteps(f, g Vector, steps int, wanted divstepsResult) *divsteps {
	size, cofactorSize := max(f.n, g.n)+128, 0
	if wanted.cofactors {
		cofactorSize = steps + 128
	}
	d := &divsteps{
		f: f.Slice(0, size), g: g.Slice(0, size), delta: 1, wanted: wanted,
		cofactorF: NewVector(f.field, cofactorSize), cofactorG: NewVector(f.field, cofactorSize),
	}
	if wanted.cofactors {
		d.cofactorG.Set(0, 1)
	}
	if f.field.packed {
		d.byBlocks(steps)
	} else {
		d.oneByOne(steps)
	}
	return d
}

func (d *divsteps) oneByOne(steps int) {
	field := d.f.field
	f, g := trimElements(d.f.elems), trimElements(d.g.elems)
	cofactorF, cofactorG := []Element(nil), trimElements(d.cofactorG.elems)
	shiftF := 0 // cofactorF is still to be multiplied by x^shiftF
	for left := steps; left > 0; left-- {
		if !d.wanted.divisor {
			f, g = f[:min(len(f), left)], g[:min(len(g), left)]
		}
		if len(g) > 0 && g[0] != 0 {
			c := field.Neg(field.Div(g[0], f[0]))
			if d.delta > 0 {
				oldG, oldCofactor := append([]Element(nil), g...), append([]Element(nil), cofactorG...)
				g, cofactorG = field.addGrowing(g, 0, c, f), field.addGrowing(cofactorG, shiftF, c, cofactorF)
				f, cofactorF, shiftF, d.delta = oldG, oldCofactor, 0, -d.delta
			} else {
				g, cofactorG = field.addGrowing(g, 0, c, f), field.addGrowing(cofactorG, shiftF, c, cofactorF)
			}
		}
		g = g[min(1, len(g)):]
		shiftF++
		d.delta++
	}
	d.f, d.cofactorG = VectorOf(field, f...), VectorOf(field, cofactorG...)
	d.cofactorF = VectorOf(field, field.addGrowing(nil, shiftF, 1, cofactorF)...)
}

// addGrowing returns dst + c·x^at·src without trailing zeros, in dst's storage if it has room.
func (f *Field) addGrowing(dst []Element, at int, c Element, src []Element) []Element {
	if len(src) == 0 {
		return dst
	}
	dst = append(dst, make([]Element, max(0, at+len(src)-len(dst)))...)
	f.addScaled(dst[at:], src, c)
	return trimElements(dst)
}

// byBlocks takes up to 63 steps on the lowest words alone, and then applies them to the rest.
func (d *divsteps) byBlocks(steps int) {
	f, g := d.f.words, d.g.words
	used, cofactorUsed := len(f)-1, 1
	for left := steps; left > 0; left -= 63 {
		if !d.wanted.divisor {
			used = min(used, wordsFor(left))
			f[used], g[used] = 0, 0
		}
		for used > 1 && f[used-1]|g[used-1] == 0 {
			used--
		}
		block := min(left, 63)
		var m clmul.Matrix
		m, d.delta = wordSteps(f[0], g[0], d.delta, block)
		clmul.Mix(f[:used+1], g, m)
		shiftDown(f[:used+1], f[:used+1], block)
		shiftDown(g[:used+1], g[:used+1], block)
		if d.wanted.cofactors {
			clmul.Mix(d.cofactorF.words[:cofactorUsed+1], d.cofactorG.words, m)
			if d.cofactorF.words[cofactorUsed]|d.cofactorG.words[cofactorUsed] != 0 {
				cofactorUsed++
			}
		}
	}
}

// wordSteps returns the matrix that takes (f, g) to x^steps times their values after the steps.
// It has no branches, which would be mispredicted half of the time.
func wordSteps(f, g uint64, delta, steps int) (clmul.Matrix, int) {
	var ff, fg, gf, gg uint64 = 1, 0, 0, 1
	minusDelta := int64(-delta)
	for range steps {
		odd := -(g & 1)
		swap := odd & uint64(minusDelta>>63)
		g, gf, gg = g^f&odd, gf^ff&odd, gg^fg&odd
		f, ff, fg = f^g&swap, (ff^gf&swap)<<1, (fg^gg&swap)<<1
		g >>= 1
		minusDelta = (minusDelta ^ int64(swap)) + ^int64(swap)
	}
	return clmul.Matrix{ff, fg, gf, gg}, int(-minusDelta)
}
