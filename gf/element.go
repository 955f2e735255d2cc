package gf

// logTables turn products, and sums in odd extension fields, into look-ups.
type logTables struct {
	// log[0] points past two rounds of powers, where exp is zero, so that no product needs a branch.
	log  []uint32
	exp  []Element
	zech []uint32 // zech[k] = log(1 + g^k)
}

// fillTables takes logarithms to the base of the least element that generates the field.
func (f *Field) fillTables(mul func(a, b Element) Element) {
	order := f.q - 1
	generator := Element(1)
	for !hasOrder(generator, order, mul) {
		generator++
	}
	f.log, f.exp = make([]uint32, f.q), make([]Element, 4*order+1)
	f.log[0] = uint32(2 * order)
	for k, a := 0, Element(1); k < order; k, a = k+1, mul(a, generator) {
		f.log[a], f.exp[k], f.exp[k+order] = uint32(k), a, a
	}
	if f.p > 2 && f.e > 1 {
		f.zech = make([]uint32, 2*order)
		for k := range f.zech {
			a := int(f.exp[k])
			f.zech[k] = f.log[a-a%f.p+(a+1)%f.p]
		}
	}
}

func hasOrder(a Element, order int, mul func(a, b Element) Element) bool {
	for _, prime := range primeDivisors(order) {
		result := Element(1)
		for base, k := a, order/prime; k > 0; base, k = mul(base, base), k/2 {
			if k%2 == 1 {
				result = mul(result, base)
			}
		}
		if result == 1 {
			return false
		}
	}
	return true
}

// mulByDigits multiplies in an extension field by long multiplication, before it has tables.
func (f *Field) mulByDigits(a, b Element) Element {
	var product [32]int
	for j, restB := 0, int(b); restB > 0; j, restB = j+1, restB/f.p {
		for i, restA := 0, int(a); restA > 0 && restB%f.p != 0; i, restA = i+1, restA/f.p {
			product[i+j] += restA % f.p * (restB % f.p)
		}
	}
	value := 0
	for top := 2*f.e - 2; top >= 0; top-- {
		digit := product[top] % f.p
		if top < f.e {
			value = value*f.p + digit
			continue
		}
		for i := 0; i < f.e && digit != 0; i++ {
			product[top-f.e+i] += (f.p - digit) * int(f.modulus.Coeff(i))
		}
	}
	return Element(value)
}

// Add returns a + b.
func (f *Field) Add(a, b Element) Element {
	switch {
	case f.p == 2:
		return a ^ b
	case f.e == 1:
		return addMod(a, b, int32(f.p))
	case a == 0 || b == 0:
		return a | b
	}
	return f.exp[f.log[a]+f.zech[f.log[b]+uint32(f.q-1)-f.log[a]]]
}

func addMod(a, b Element, p int32) Element {
	sum := int32(a) + int32(b) - p
	return Element(sum + sum>>31&p)
}

// Neg returns -a.
func (f *Field) Neg(a Element) Element { return f.Mul(a, Element(f.p-1)) }

// Sub returns a - b.
func (f *Field) Sub(a, b Element) Element { return f.Add(a, f.Neg(b)) }

// Mul returns a·b.
func (f *Field) Mul(a, b Element) Element { return f.exp[f.log[a]+f.log[b]] }

// Div returns a/b, for b ≠ 0.
func (f *Field) Div(a, b Element) Element { return f.exp[f.log[a]+uint32(f.q-1)-f.log[b]] }

// generates reports whether the powers of a are all the non-zero elements.
func (f *Field) generates(a Element) bool { return a != 0 && gcd(int(f.log[a]), f.q-1) == 1 }

// addScaled adds c·src to the start of dst. It is the inner loop of every unpacked field.
func (f *Field) addScaled(dst, src []Element, c Element) {
	dst, log, times := dst[:len(src)], f.log, f.exp[f.log[c]:]
	switch {
	case f.p == 2:
		for i, a := range src {
			dst[i] ^= times[log[a]]
		}
	case f.e == 1:
		for i, a := range src {
			dst[i] = addMod(dst[i], times[log[a]], int32(f.p))
		}
	default:
		for i, a := range src {
			dst[i] = f.Add(dst[i], times[log[a]])
		}
	}
}
