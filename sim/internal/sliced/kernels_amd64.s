//go:build !purego

#include "textflag.h"

// A slot is 128 bytes. An addition is three 32-bit word offsets: sum, a, b.
// A probe is a 64-bit pattern and a 32-bit word offset, in 16 bytes.

// func xorAVX2(memory []uint64, additions []addition)
TEXT ·xorAVX2(SB), NOSPLIT, $0-48
	MOVQ  memory_base+0(FP), DI
	MOVQ  additions_base+24(FP), SI
	MOVQ  additions_len+32(FP), CX
	TESTQ CX, CX
	JZ    done
	PCALIGN $64

loop:
	MOVL    0(SI), DX
	MOVL    4(SI), AX
	MOVL    8(SI), BX
	VMOVDQU 0(DI)(AX*8), Y0
	VMOVDQU 32(DI)(AX*8), Y1
	VMOVDQU 64(DI)(AX*8), Y2
	VMOVDQU 96(DI)(AX*8), Y3
	VPXOR   0(DI)(BX*8), Y0, Y0
	VPXOR   32(DI)(BX*8), Y1, Y1
	VPXOR   64(DI)(BX*8), Y2, Y2
	VPXOR   96(DI)(BX*8), Y3, Y3
	VMOVDQU Y0, 0(DI)(DX*8)
	VMOVDQU Y1, 32(DI)(DX*8)
	VMOVDQU Y2, 64(DI)(DX*8)
	VMOVDQU Y3, 96(DI)(DX*8)
	ADDQ    $12, SI
	DECQ    CX
	JNZ     loop

done:
	VZEROUPPER
	RET

// func xorAVX512(memory []uint64, additions []addition)
TEXT ·xorAVX512(SB), NOSPLIT, $0-48
	MOVQ  memory_base+0(FP), DI
	MOVQ  additions_base+24(FP), SI
	MOVQ  additions_len+32(FP), CX
	TESTQ CX, CX
	JZ    done
	PCALIGN $64

loop:
	MOVL      0(SI), DX
	MOVL      4(SI), AX
	MOVL      8(SI), BX
	VMOVDQU64 0(DI)(AX*8), Z16
	VMOVDQU64 64(DI)(AX*8), Z17
	VPXORQ    0(DI)(BX*8), Z16, Z16
	VPXORQ    64(DI)(BX*8), Z17, Z17
	VMOVDQU64 Z16, 0(DI)(DX*8)
	VMOVDQU64 Z17, 64(DI)(DX*8)
	ADDQ      $12, SI
	DECQ      CX
	JNZ       loop

done:
	RET // registers from Z16 up need no VZEROUPPER

// func anyMatchAVX2(memory []uint64, probes []probe) bool
TEXT ·anyMatchAVX2(SB), NOSPLIT, $0-49
	MOVQ  memory_base+0(FP), DI
	MOVQ  probes_base+24(FP), SI
	MOVQ  probes_len+32(FP), CX
	VPXOR Y0, Y0, Y0
	VPXOR Y1, Y1, Y1
	VPXOR Y2, Y2, Y2
	VPXOR Y3, Y3, Y3
	TESTQ CX, CX
	JZ    done

loop:
	MOVL         8(SI), AX
	VPBROADCASTQ (SI), Y4
	VPXOR        0(DI)(AX*8), Y4, Y5
	VPXOR        32(DI)(AX*8), Y4, Y6
	VPXOR        64(DI)(AX*8), Y4, Y7
	VPXOR        96(DI)(AX*8), Y4, Y8
	VPOR         Y5, Y0, Y0
	VPOR         Y6, Y1, Y1
	VPOR         Y7, Y2, Y2
	VPOR         Y8, Y3, Y3
	ADDQ         $16, SI
	DECQ         CX
	JNZ          loop

done:
	VPAND    Y1, Y0, Y0
	VPAND    Y3, Y2, Y2
	VPAND    Y2, Y0, Y0
	VPCMPEQD Y1, Y1, Y1
	VPTEST   Y1, Y0     // carry if every copy differs somewhere
	SETCC    ret+48(FP)
	VZEROUPPER
	RET

// func anyMatchAVX512(memory []uint64, probes []probe) bool
TEXT ·anyMatchAVX512(SB), NOSPLIT, $0-49
	MOVQ   memory_base+0(FP), DI
	MOVQ   probes_base+24(FP), SI
	MOVQ   probes_len+32(FP), CX
	VPXORQ Z16, Z16, Z16
	VPXORQ Z17, Z17, Z17
	TESTQ  CX, CX
	JZ     done
	PCALIGN $64

loop:
	MOVL         8(SI), AX
	VPBROADCASTQ (SI), Z18
	VPTERNLOGQ   $0xf6, 0(DI)(AX*8), Z18, Z16  // Z16 |= Z18 ^ memory
	VPTERNLOGQ   $0xf6, 64(DI)(AX*8), Z18, Z17
	ADDQ         $16, SI
	DECQ         CX
	JNZ          loop

done:
	VPTERNLOGQ $0x3f, Z17, Z17, Z16 // Z16 = ^(Z16 & Z17)
	VPTESTMQ   Z16, Z16, K1
	KORTESTW   K1, K1
	SETNE      ret+48(FP)
	RET
