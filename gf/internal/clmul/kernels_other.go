//go:build !amd64 || purego

package clmul

func available() []*kernels { return []*kernels{portable} }
