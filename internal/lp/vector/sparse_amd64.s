//go:build !purego

#include "textflag.h"

// func runAVX2(steps []Step, x, y []float64)
TEXT ·runAVX2(SB), NOSPLIT, $0-72
	MOVQ    steps_base+0(FP), SI
	MOVQ    steps_len+8(FP), CX
	MOVQ    x_base+24(FP), DI
	MOVQ    y_base+48(FP), DX
	JMP     test
	PCALIGN $32

next:
	MOVQ   (SI), BX
	MOVL   BX, AX              // the target
	SHRQ   $32, BX             // the source
	VMOVSD 8(SI), X0
	VMULSD (DI)(BX*8), X0, X1
	VMULSD (DX)(BX*8), X0, X2
	VMOVSD (DI)(AX*8), X3
	VMOVSD (DX)(AX*8), X4
	VSUBSD X1, X3, X3
	VSUBSD X2, X4, X4
	VMOVSD X3, (DI)(AX*8)
	VMOVSD X4, (DX)(AX*8)
	ADDQ   $16, SI

test:
	DECQ CX
	JGE  next
	RET

// func runBackwardAVX2(steps []Step, y []float64)
TEXT ·runBackwardAVX2(SB), NOSPLIT, $0-48
	MOVQ    steps_base+0(FP), SI
	MOVQ    steps_len+8(FP), CX
	MOVQ    y_base+24(FP), DI
	SHLQ    $4, CX
	JMP     test
	PCALIGN $32

next:
	MOVL   (SI)(CX*1), AX
	MOVL   4(SI)(CX*1), BX
	VMOVSD 8(SI)(CX*1), X0
	VMULSD (DI)(AX*8), X0, X0
	VMOVSD (DI)(BX*8), X1
	VSUBSD X0, X1, X1
	VMOVSD X1, (DI)(BX*8)

test:
	SUBQ $16, CX
	JGE  next
	RET

// func priceAVX2(columns []Ends, y, products []float64)
TEXT ·priceAVX2(SB), NOSPLIT, $0-72
	MOVQ    columns_base+0(FP), SI
	MOVQ    columns_len+8(FP), CX
	MOVQ    y_base+24(FP), DX
	MOVQ    products_base+48(FP), DI
	JMP     test
	PCALIGN $32

next:
	MOVQ   (SI), BX
	MOVL   8(SI), R8
	MOVL   BX, AX
	SHRQ   $32, BX
	VMOVSD (DX)(AX*8), X0
	VSUBSD (DX)(BX*8), X0, X0
	VADDSD (DX)(R8*8), X0, X0
	VMOVSD X0, (DI)
	ADDQ   $12, SI
	ADDQ   $8, DI

test:
	DECQ CX
	JGE  next
	RET
