//go:build !purego

package clmul

import "golang.org/x/sys/cpu"

// available lists the kernels that this processor runs, quickest first.
func available() []*kernels {
	var list []*kernels
	if cpu.X86.HasAVX512F && cpu.X86.HasAVX512VPCLMULQDQ {
		list = append(list, &kernels{"avx512", windowAVX512, squareSSE, mixSSE, 96})
	}
	if cpu.X86.HasPCLMULQDQ {
		list = append(list, &kernels{"pclmul", windowSSE, squareSSE, mixSSE, 24})
	}
	return append(list, portable)
}

//go:noescape
func windowAVX512(dst, a, b []uint64, from int)

//go:noescape
func windowSSE(dst, a, b []uint64, from int)

//go:noescape
func squareSSE(dst, a []uint64)

//go:noescape
func mixSSE(a, b []uint64, m Matrix)
