//go:build !purego

package sliced

import "golang.org/x/sys/cpu"

// available lists the kernels that this processor can run, the fastest last.
func available() []kernels {
	all := []kernels{portable}
	if cpu.X86.HasAVX2 {
		all = append(all, kernels{"AVX2", xorAVX2, anyMatchAVX2})
	}
	if cpu.X86.HasAVX512F {
		all = append(all, kernels{"AVX-512", xorAVX512, anyMatchAVX512})
	}
	return all
}

//go:noescape
func xorAVX2(memory []uint64, additions []addition)

//go:noescape
func anyMatchAVX2(memory []uint64, probes []probe) bool

//go:noescape
func xorAVX512(memory []uint64, additions []addition)

//go:noescape
func anyMatchAVX512(memory []uint64, probes []probe) bool
