package sliced

// probe compares a slot with one digit, repeated for each copy. The assembly kernels know its layout.
type probe struct {
	want uint64
	at   slot
}

// kernels are the inner loops of a Wide engine over GF(2).
type kernels struct {
	name string
	xor  func(memory []uint64, additions []addition)
	// anyMatch reports whether some copy passes all probes.
	anyMatch func(memory []uint64, probes []probe) bool
}

var portable = kernels{"portable", xorWide, anyMatchWide}

func wideSlot(memory []uint64, at slot) *[Wide]uint64 { return (*[Wide]uint64)(memory[at:]) }

func xorWide(memory []uint64, additions []addition) {
	for _, add := range additions {
		sum, a, b := wideSlot(memory, add.sum), wideSlot(memory, add.a), wideSlot(memory, add.b)
		for i := 0; i < int(Wide); i += 8 {
			sum[i], sum[i+1], sum[i+2], sum[i+3] = a[i]^b[i], a[i+1]^b[i+1], a[i+2]^b[i+2], a[i+3]^b[i+3]
			sum[i+4], sum[i+5], sum[i+6], sum[i+7] = a[i+4]^b[i+4], a[i+5]^b[i+5], a[i+6]^b[i+6], a[i+7]^b[i+7]
		}
	}
}

func anyMatchWide(memory []uint64, probes []probe) bool {
	for i := slot(0); i < slot(Wide); i += 4 {
		var d0, d1, d2, d3 uint64
		for _, p := range probes {
			words := (*[4]uint64)(memory[p.at+i:])
			d0, d1, d2, d3 = d0|(words[0]^p.want), d1|(words[1]^p.want), d2|(words[2]^p.want), d3|(words[3]^p.want)
		}
		if ^(d0 & d1 & d2 & d3) != 0 {
			return true
		}
	}
	return false
}

func xorNarrow(memory []uint64, additions []addition) {
	for _, add := range additions {
		memory[add.sum/slot(Wide)] = memory[add.a/slot(Wide)] ^ memory[add.b/slot(Wide)]
	}
}

// addModular adds modulo an odd p: a sum is below 2p, so p is taken off at most once.
func (k *packing) addModular(memory []uint64, additions []addition, w Width) {
	p, offset, tops, down := k.p, k.offset, k.tops, uint(k.bits-1)&63
	reduce := func(sum uint64) uint64 { return sum - (sum+offset)&tops>>down*p }
	for _, add := range additions {
		if w == Narrow {
			memory[add.sum/slot(Wide)] = reduce(memory[add.a/slot(Wide)] + memory[add.b/slot(Wide)])
			continue
		}
		sum, a, b := wideSlot(memory, add.sum), wideSlot(memory, add.a), wideSlot(memory, add.b)
		for i := 0; i < int(Wide); i += 2 {
			sum[i], sum[i+1] = reduce(a[i]+b[i]), reduce(a[i+1]+b[i+1])
		}
	}
}
