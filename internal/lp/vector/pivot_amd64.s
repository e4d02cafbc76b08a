//go:build !purego

#include "textflag.h"

// Each kernel here takes slices whose length is a multiple of four.

// Leaves the least of Y0's four lanes in X0.
#define LEAST \
	VEXTRACTF128 $1, Y0, X1; \
	VMINPD       X1, X0, X0; \
	VPERMILPD    $1, X0, X1; \
	VMINSD       X1, X0, X0

// func addScaledAVX2(y []float64, factor float64, x []float64)
TEXT ·addScaledAVX2(SB), NOSPLIT, $0-56
	MOVQ         y_base+0(FP), DI
	VBROADCASTSD factor+24(FP), Y0
	MOVQ         x_base+32(FP), SI
	MOVQ         x_len+40(FP), CX
	JMP          test
	PCALIGN      $32

next:
	VMULPD  (SI)(CX*8), Y0, Y1
	VADDPD  (DI)(CX*8), Y1, Y1
	VMOVUPD Y1, (DI)(CX*8)

test:
	SUBQ $4, CX
	JGE  next
	VZEROUPPER
	RET

// func ratiosAVX2(ratios, row, side, loss []float64, sign, minRate, tolerance, none float64) float64
TEXT ·ratiosAVX2(SB), NOSPLIT, $0-136
	MOVQ         ratios_base+0(FP), DI
	MOVQ         ratios_len+8(FP), CX
	MOVQ         row_base+24(FP), SI
	MOVQ         side_base+48(FP), BX
	MOVQ         loss_base+72(FP), DX
	VBROADCASTSD sign+96(FP), Y8
	VBROADCASTSD minRate+104(FP), Y9
	VBROADCASTSD tolerance+112(FP), Y10
	VBROADCASTSD none+120(FP), Y11
	VMOVAPD      Y11, Y0
	JMP          test

next:
	VMOVUPD   (BX)(CX*8), Y1
	VMULPD    (DX)(CX*8), Y1, Y2
	VMULPD    (SI)(CX*8), Y1, Y1
	VMULPD    Y8, Y1, Y1          // the rate
	VCMPPD    $0x1e, Y9, Y1, Y3   // above minRate?
	VMAXPD    Y9, Y1, Y1
	VADDPD    Y10, Y2, Y2
	VDIVPD    Y1, Y2, Y2
	VBLENDVPD Y3, Y2, Y11, Y2
	VMOVUPD   Y2, (DI)(CX*8)
	VMINPD    Y0, Y2, Y0

test:
	SUBQ   $4, CX
	JGE    next
	LEAST
	VMOVSD X0, ret+128(FP)
	VZEROUPPER
	RET

// func excessesAVX2(scores, value, ceiling, weight []float64, tolerance float64) float64
TEXT ·excessesAVX2(SB), NOSPLIT, $0-112
	MOVQ         scores_base+0(FP), DI
	MOVQ         scores_len+8(FP), CX
	MOVQ         value_base+24(FP), SI
	MOVQ         ceiling_base+48(FP), BX
	MOVQ         weight_base+72(FP), DX
	VBROADCASTSD tolerance+96(FP), Y9
	VXORPD       Y8, Y8, Y8
	VXORPD       Y0, Y0, Y0
	JMP          test

next:
	VMOVUPD (SI)(CX*8), Y1
	VSUBPD  Y1, Y8, Y2
	VSUBPD  (BX)(CX*8), Y1, Y1
	VMAXPD  Y2, Y1, Y1         // the excess
	VCMPPD  $0x1e, Y9, Y1, Y3  // above the tolerance?
	VSUBPD  Y1, Y8, Y2
	VMULPD  Y2, Y1, Y1
	VDIVPD  (DX)(CX*8), Y1, Y1
	VANDPD  Y3, Y1, Y1
	VMOVUPD Y1, (DI)(CX*8)
	VMINPD  Y0, Y1, Y0

test:
	SUBQ   $4, CX
	JGE    next
	LEAST
	VMOVSD X0, ret+104(FP)
	VZEROUPPER
	RET

// func countAboveAVX2(x []float64, limit float64) int
TEXT ·countAboveAVX2(SB), NOSPLIT, $0-40
	MOVQ         x_base+0(FP), SI
	MOVQ         x_len+8(FP), CX
	VBROADCASTSD limit+24(FP), Y0
	XORQ         AX, AX
	JMP          test

next:
	VCMPPD    $0x1d, (SI)(AX*8), Y0, Y1 // limit ≥ x?
	VMOVMSKPD Y1, DX
	TESTL     DX, DX
	JNZ       done
	ADDQ      $4, AX

test:
	CMPQ AX, CX
	JLT  next

done:
	MOVQ AX, ret+32(FP)
	VZEROUPPER
	RET

// func reweighAVX2(weight, column, tau []float64, square, cross, floor float64)
TEXT ·reweighAVX2(SB), NOSPLIT, $0-96
	MOVQ         weight_base+0(FP), DI
	MOVQ         weight_len+8(FP), CX
	MOVQ         column_base+24(FP), SI
	MOVQ         tau_base+48(FP), BX
	VBROADCASTSD square+72(FP), Y8
	VBROADCASTSD cross+80(FP), Y9
	VBROADCASTSD floor+88(FP), Y10
	JMP          test

next:
	VMOVUPD   (SI)(CX*8), Y1
	VMULPD    Y8, Y1, Y2
	VMULPD    (BX)(CX*8), Y9, Y3
	VADDPD    Y2, Y3, Y3
	VMULPD    Y1, Y3, Y3
	VMOVUPD   (DI)(CX*8), Y4
	VADDPD    Y4, Y3, Y3         // the new weight
	VMULPD    Y1, Y2, Y2
	VADDPD    Y4, Y2, Y2         // its stand-in
	VCMPPD    $0x1e, Y10, Y3, Y5 // above the floor?
	VBLENDVPD Y5, Y3, Y2, Y3
	VMOVUPD   Y3, (DI)(CX*8)

test:
	SUBQ $4, CX
	JGE  next
	VZEROUPPER
	RET

// Takes multiples a and b of a column from Y0 and Y1.
#define SUBTRACT(column, a, b) \
	VMOVUPD (column)(CX*8), Y2; \
	VMULPD  Y2, a, Y3;          \
	VMULPD  Y2, b, Y4;          \
	VSUBPD  Y3, Y0, Y0;         \
	VSUBPD  Y4, Y1, Y1

// func subtractFourAVX2(x, y []float64, columns *[4][]float64, multiples *[4][2]float64)
TEXT ·subtractFourAVX2(SB), NOSPLIT, $0-64
	MOVQ         x_base+0(FP), DI
	MOVQ         x_len+8(FP), DX
	MOVQ         y_base+24(FP), SI
	MOVQ         columns+48(FP), AX
	MOVQ         (AX), R8
	MOVQ         24(AX), R9
	MOVQ         48(AX), R10
	MOVQ         72(AX), R11
	MOVQ         multiples+56(FP), AX
	VBROADCASTSD (AX), Y5
	VBROADCASTSD 8(AX), Y6
	VBROADCASTSD 16(AX), Y7
	VBROADCASTSD 24(AX), Y8
	VBROADCASTSD 32(AX), Y9
	VBROADCASTSD 40(AX), Y10
	VBROADCASTSD 48(AX), Y11
	VBROADCASTSD 56(AX), Y12
	XORQ         CX, CX
	JMP          test
	PCALIGN      $32

next:
	VMOVUPD (DI)(CX*8), Y0
	VMOVUPD (SI)(CX*8), Y1
	SUBTRACT(R8, Y5, Y6)
	SUBTRACT(R9, Y7, Y8)
	SUBTRACT(R10, Y9, Y10)
	SUBTRACT(R11, Y11, Y12)
	VMOVUPD Y0, (DI)(CX*8)
	VMOVUPD Y1, (SI)(CX*8)
	ADDQ    $4, CX

test:
	CMPQ CX, DX
	JLT  next
	VZEROUPPER
	RET

// func multiplyAVX2(x, factors []float64)
TEXT ·multiplyAVX2(SB), NOSPLIT, $0-48
	MOVQ x_base+0(FP), DI
	MOVQ x_len+8(FP), CX
	MOVQ factors_base+24(FP), SI
	JMP  test

next:
	VMOVUPD (DI)(CX*8), Y0
	VMULPD  (SI)(CX*8), Y0, Y0
	VMOVUPD Y0, (DI)(CX*8)

test:
	SUBQ $4, CX
	JGE  next
	VZEROUPPER
	RET
