//go:build !purego

#include "textflag.h"

DATA laneNumbers<>+0(SB)/8, $0
DATA laneNumbers<>+8(SB)/8, $1
DATA laneNumbers<>+16(SB)/8, $2
DATA laneNumbers<>+24(SB)/8, $3
DATA laneNumbers<>+32(SB)/8, $4
DATA laneNumbers<>+40(SB)/8, $5
DATA laneNumbers<>+48(SB)/8, $6
DATA laneNumbers<>+56(SB)/8, $7
GLOBL laneNumbers<>(SB), RODATA|NOPTR, $64

// All windows keep: DI dst, R8 its length, SI a, R9 its length, BX b, R10 its length,
// R11 the product word k, R12 the place of word k in dst. They start one word early, unless
// that is before the product, because the high half of word k-1 belongs to word k.
#define START_EARLY \
	XORQ  R12, R12 \
	TESTQ R11, R11 \
	JZ    3(PC)    \
	DECQ  R11      \
	DECQ  R12

// TERMS sets [CX, DX) to the j for which some a[k-j] … a[k-j+span-1] and b[j] exist.
#define TERMS(span) \
	LEAQ    1(R11), CX    \
	XORQ    AX, AX        \
	SUBQ    R9, CX        \
	CMOVQLT AX, CX        \
	LEAQ    span(R11), DX \
	CMPQ    DX, R10       \
	CMOVQGT R10, DX       \
	MOVQ    R11, AX       \
	SUBQ    CX, AX

// func windowAVX512(dst, a, b []uint64, from int)
// Eight product words at a time; masks stand in for the zeros beyond the ends of a and dst.
TEXT ·windowAVX512(SB), NOSPLIT, $0-80
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), R8
	MOVQ a_base+24(FP), SI
	MOVQ a_len+32(FP), R9
	MOVQ b_base+48(FP), BX
	MOVQ b_len+56(FP), R10
	MOVQ from+72(FP), R11
	START_EARLY
	VMOVDQU64    laneNumbers<>(SB), Z8
	VPBROADCASTQ R9, Z9
	VPBROADCASTQ R8, Z10
	VPTERNLOGQ   $0xff, Z11, Z11, Z11 // -1 in every lane
	VPXORQ       Z7, Z7, Z7           // the odd sums of the block before

block:
	CMPQ   R12, R8
	JGE    done
	VPXORQ Z0, Z0, Z0 // sums that start at even words
	VPXORQ Z1, Z1, Z1 // and at odd words
	TERMS(8)
	CMPQ   CX, DX
	JGE    store
	VPBROADCASTQ AX, Z2
	VPADDQ Z8, Z2, Z2
	LEAQ   (SI)(AX*8), AX

term:
	VPCMPUQ      $1, Z9, Z2, K1
	VMOVDQU64.Z  (AX), K1, Z3
	VPBROADCASTQ (BX)(CX*8), Z4
	VPCLMULQDQ   $0x00, Z4, Z3, Z5
	VPCLMULQDQ   $0x01, Z4, Z3, Z6
	VPXORQ       Z5, Z0, Z0
	VPXORQ       Z6, Z1, Z1
	VPADDQ       Z11, Z2, Z2
	SUBQ         $8, AX
	INCQ         CX
	CMPQ         CX, DX
	JLT          term

store:
	VALIGNQ      $7, Z7, Z1, Z3
	VMOVDQA64    Z1, Z7
	VPXORQ       Z3, Z0, Z0
	VPBROADCASTQ R12, Z2
	VPADDQ       Z8, Z2, Z2
	VPCMPUQ      $1, Z10, Z2, K1
	VMOVDQU64    Z0, K1, (DI)(R12*8)
	ADDQ         $8, R11
	ADDQ         $8, R12
	JMP          block

done:
	VZEROUPPER
	RET

// func windowAVX2(dst, a, b []uint64, from int)
// As windowAVX512, four words at a time. Indices have 2^63 added, so that one signed comparison
// finds those past either end.
TEXT ·windowAVX2(SB), NOSPLIT, $0-80
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), R8
	MOVQ a_base+24(FP), SI
	MOVQ a_len+32(FP), R9
	MOVQ b_base+48(FP), BX
	MOVQ b_len+56(FP), R10
	MOVQ from+72(FP), R11
	START_EARLY
	VPCMPEQQ     Y11, Y11, Y11 // -1 in every lane
	VPSLLQ       $63, Y11, Y2
	VPXOR        laneNumbers<>(SB), Y2, Y8
	VMOVQ        R9, X9
	VPBROADCASTQ X9, Y9
	VPXOR        Y2, Y9, Y9
	VMOVQ        R8, X10
	VPBROADCASTQ X10, Y10
	VPXOR        Y2, Y10, Y10
	VPXOR        Y7, Y7, Y7    // the odd sums of the block before, rotated up a lane

block:
	CMPQ         R12, R8
	JGE          done
	VPXOR        Y0, Y0, Y0
	VPXOR        Y1, Y1, Y1
	TERMS(4)
	CMPQ         CX, DX
	JGE          align
	VMOVQ        AX, X2
	VPBROADCASTQ X2, Y2
	VPADDQ       Y8, Y2, Y2
	LEAQ         (SI)(AX*8), AX

term:
	VPCMPGTQ     Y2, Y9, Y3
	VPMASKMOVQ   (AX), Y3, Y3
	VPBROADCASTQ (BX)(CX*8), Y4
	VPCLMULQDQ   $0x00, Y4, Y3, Y5
	VPCLMULQDQ   $0x01, Y4, Y3, Y6
	VPXOR        Y5, Y0, Y0
	VPXOR        Y6, Y1, Y1
	VPADDQ       Y11, Y2, Y2
	SUBQ         $8, AX
	INCQ         CX
	CMPQ         CX, DX
	JLT          term

align:
	VPERMQ   $0x93, Y1, Y1
	VPBLENDD $0x03, Y7, Y1, Y3
	VMOVDQA  Y1, Y7
	VPXOR    Y3, Y0, Y0
	LEAQ     4(R12), AX
	TESTQ    R12, R12
	JS       part
	CMPQ     AX, R8
	JGT      part
	VMOVDQU  Y0, (DI)(R12*8) // a masked store is slow on AMD's processors

next:
	ADDQ $4, R11
	MOVQ AX, R12
	JMP  block

part:
	VMOVQ        R12, X2
	VPBROADCASTQ X2, Y2
	VPADDQ       Y8, Y2, Y2
	VPCMPGTQ     Y2, Y10, Y2
	VPMASKMOVQ   Y0, Y2, (DI)(R12*8)
	JMP          next

done:
	VZEROUPPER
	RET

// func extendedFeatures() uint32
TEXT ·extendedFeatures(SB), NOSPLIT, $0-4
	MOVL $7, AX
	XORL CX, CX
	CPUID
	MOVL CX, ret+0(FP)
	RET

// func windowSSE(dst, a, b []uint64, from int)
TEXT ·windowSSE(SB), NOSPLIT, $0-80
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), R8
	MOVQ a_base+24(FP), SI
	MOVQ a_len+32(FP), R9
	MOVQ b_base+48(FP), BX
	MOVQ b_len+56(FP), R10
	MOVQ from+72(FP), R11
	START_EARLY
	PXOR X0, X0

word:
	CMPQ R12, R8
	JGE  done
	TERMS(1)
	CMPQ CX, DX
	JGE  store

term:
	MOVQ      (SI)(AX*8), X1
	MOVQ      (BX)(CX*8), X2
	PCLMULQDQ $0x00, X2, X1
	PXOR      X1, X0
	DECQ      AX
	INCQ      CX
	CMPQ      CX, DX
	JLT       term

store:
	TESTQ R12, R12
	JS    carry
	MOVQ  X0, (DI)(R12*8)

carry:
	PSRLDQ $8, X0
	INCQ   R11
	INCQ   R12
	JMP    word

done:
	RET

// func squareSSE(dst, a []uint64)
TEXT ·squareSSE(SB), NOSPLIT, $0-48
	MOVQ dst_base+0(FP), DI
	MOVQ a_base+24(FP), SI
	MOVQ a_len+32(FP), CX

word:
	DECQ      CX
	JS        done
	MOVQ      (SI), X0
	PCLMULQDQ $0x00, X0, X0
	MOVOU     X0, (DI)
	ADDQ      $8, SI
	ADDQ      $16, DI
	JMP       word

done:
	RET

// MIX_ROW adds row·X0 to sum, stores its low word and keeps the high one as the carry.
#define MIX_ROW(row, sum, place) \
	MOVO      X0, X1        \
	MOVO      X0, X2        \
	PCLMULQDQ $0x00, row, X1 \
	PCLMULQDQ $0x11, row, X2 \
	PXOR      X2, X1        \
	PXOR      X1, sum       \
	MOVQ      sum, place    \
	PSRLDQ    $8, sum

// func mixSSE(a, b []uint64, m Matrix)
TEXT ·mixSSE(SB), NOSPLIT, $0-80
	MOVQ   a_base+0(FP), SI
	MOVQ   a_len+8(FP), CX
	MOVQ   b_base+24(FP), DI
	MOVQ   m_0+48(FP), X4
	MOVHPS m_1+56(FP), X4
	MOVQ   m_2+64(FP), X5
	MOVHPS m_3+72(FP), X5
	PXOR   X6, X6
	PXOR   X7, X7

word:
	DECQ   CX
	JS     done
	MOVQ   (SI), X0
	MOVHPS (DI), X0
	MIX_ROW(X4, X6, (SI))
	MIX_ROW(X5, X7, (DI))
	ADDQ   $8, SI
	ADDQ   $8, DI
	JMP    word

done:
	RET
