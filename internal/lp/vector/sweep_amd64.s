//go:build !purego

#include "textflag.h"

// Leaves op of all eight lanes of v in each of them. Y7 is scratch.
#define ACROSS(op, v) \
	VPERM2I128 $1, v, v, Y7; \
	op         Y7, v, v;     \
	VPSHUFD    $0x4e, v, Y7; \
	op         Y7, v, v;     \
	VPSHUFD    $0xb1, v, Y7; \
	op         Y7, v, v

// func sweepAVX2(gains, entry, open, rise, holder []int32)
TEXT ·sweepAVX2(SB), NOSPLIT, $0-120
	MOVQ gains_base+0(FP), SI
	MOVQ entry_base+24(FP), BX
	MOVQ entry_len+32(FP), CX
	MOVQ open_base+48(FP), DI
	MOVQ rise_base+72(FP), R8
	MOVQ rise_len+80(FP), R9
	MOVQ holder_base+96(FP), R10

	MOVQ         $0x0706050403020100, AX
	VMOVQ        AX, X8
	VPMOVZXBD    X8, Y8                  // the first eight symbols
	MOVQ         $8, AX
	VMOVQ        AX, X9
	VPBROADCASTD X9, Y9
	VPXOR        Y0, Y0, Y0              // the previous position's rise

position:
	VPXOR   Y1, Y1, Y1 // each lane's best value
	VPXOR   Y2, Y2, Y2 // and its symbol
	VMOVDQA Y8, Y3     // the symbols at hand
	XORQ    AX, AX

symbols:
	VMOVDQU  (DI)(AX*4), Y4
	VPSUBD   Y0, Y4, Y4
	VPMAXSD  (BX)(AX*4), Y4, Y4
	VPADDD   (SI)(AX*4), Y4, Y4
	VMOVDQU  Y4, (DI)(AX*4)
	VPCMPGTD Y1, Y4, Y5
	VPMAXSD  Y4, Y1, Y1
	VPAND    Y3, Y5, Y5
	VPMAXSD  Y5, Y2, Y2         // symbols rise, so the larger is the later
	VPADDD   Y9, Y3, Y3
	ADDQ     $8, AX
	CMPQ     AX, CX
	JLT      symbols

	VMOVDQA  Y1, Y0
	ACROSS(VPMAXSD, Y0)
	VPCMPGTD Y1, Y0, Y5
	VPOR     Y5, Y2, Y2 // lanes short of the best drop out of the minimum
	ACROSS(VPMINUD, Y2)
	VMOVD    X0, (R8)
	VMOVD    X2, (R10)

	LEAQ (SI)(CX*4), SI
	ADDQ $4, R8
	ADDQ $4, R10
	DECQ R9
	JNZ  position
	VZEROUPPER
	RET
