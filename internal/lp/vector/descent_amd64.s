//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// Sets each 16-bit lane of a register to a constant.
#define FILL(value, x, y) \
	MOVL         value, AX; \
	VMOVD        AX, x;     \
	VPBROADCASTW x, y

// func findPathsAVX2(ends []int32, links []link, weights, asked, lengths, last []Row)
TEXT ·findPathsAVX2(SB), NOSPLIT, $0-144
	MOVQ ends_base+0(FP), R8
	MOVQ ends_len+8(FP), R9
	MOVQ links_base+24(FP), SI
	MOVQ weights_base+48(FP), DI
	MOVQ asked_base+72(FP), R10
	MOVQ lengths_base+96(FP), R11
	MOVQ last_base+120(FP), R12
	FILL($const_stride, X8, Y8)
	VPXOR Y2, Y2, Y2                // the arc's index, as it is stored
	MOVQ  $const_stride, CX         // the same
	XORQ  R13, R13                  // the node's offset
	JMP   test
	PCALIGN $32

node:
	MOVL    (R8), DX
	SHLL    $2, DX
	MOVWLZX (SI)(CX*1), AX
	MOVWLZX 2(SI)(CX*1), BX
	VMOVDQU (DI)(CX*8), Y0
	VPSUBSW (R10)(BX*8), Y0, Y0
	VPADDSW (R11)(AX*8), Y0, Y0     // the longest so far
	VPADDW  Y8, Y2, Y2
	VMOVDQA Y2, Y1                  // its last arc
	ADDL    $const_stride, CX
	CMPL    CX, DX
	JEQ     found

arc:
	MOVWLZX   (SI)(CX*1), AX
	MOVWLZX   2(SI)(CX*1), BX
	VMOVDQU   (DI)(CX*8), Y3
	VPSUBSW   (R10)(BX*8), Y3, Y3
	VPADDSW   (R11)(AX*8), Y3, Y3
	VPADDW    Y8, Y2, Y2
	VPCMPGTW  Y0, Y3, Y4
	VPMAXSW   Y3, Y0, Y0
	VPBLENDVB Y4, Y2, Y1, Y1
	ADDL      $const_stride, CX
	CMPL      CX, DX
	JNE       arc

found:
	ADDQ    $32, R13
	VMOVDQU Y0, (R11)(R13*1)
	VMOVDQU Y1, (R12)(R13*1)
	ADDQ    $4, R8

test:
	DECQ R9
	JGE  node
	VZEROUPPER
	RET

// Takes one lane's path back by an arc. A path that is home goes round arc 0.
#define BACK(node, lane) \
	MOVWLZX lane(SI)(node*8), AX; \
	MOVWLZX (DI)(AX*1), node;     \
	MOVWLZX 2(DI)(AX*1), CX;      \
	INCW    lane(BX)(CX*8)

#define BACK_AND_COUNT(node, lane) \
	BACK(node, lane); \
	INCW lane(DX)(AX*8)

// Eight paths go in turns until all are home, since each move must wait for the one before.
#define FOLLOW(MOVE, again) \
	PCALIGN $32;   \
again:             \
	MOVE(R8, 0);   \
	MOVE(R9, 2);   \
	MOVE(R10, 4);  \
	MOVE(R11, 6);  \
	MOVE(R12, 8);  \
	MOVE(R13, 10); \
	MOVE(R14, 12); \
	MOVE(R15, 14); \
	MOVL R8, AX;   \
	ORL  R9, AX;   \
	JNZ  again;    \
	ORL  R10, AX;  \
	ORL  R11, AX;  \
	ORL  R12, AX;  \
	ORL  R13, AX;  \
	ORL  R14, AX;  \
	ORL  R15, AX;  \
	JNZ  again;    \
	RET

// func followPathsAVX2(end int, links []link, last, counts, uses *int16, isCounted bool)
TEXT ·followPathsAVX2(SB), NOSPLIT, $0-57
	MOVQ end+0(FP), R8
	MOVQ links_base+8(FP), DI
	MOVQ last+32(FP), SI
	MOVQ counts+40(FP), DX
	MOVQ uses+48(FP), BX
	MOVQ R8, R9
	MOVQ R8, R10
	MOVQ R8, R11
	MOVQ R8, R12
	MOVQ R8, R13
	MOVQ R8, R14
	MOVQ R8, R15
	CMPB isCounted+56(FP), $0
	JNE  counted
	FOLLOW(BACK, plain)
	FOLLOW(BACK_AND_COUNT, counted)

// func stepAVX2(symbols []symbolState, uses, asked []Row, f *factors)
TEXT ·stepAVX2(SB), NOSPLIT, $0-80
	MOVQ         symbols_base+0(FP), SI
	MOVQ         symbols_len+8(FP), CX
	MOVQ         uses_base+24(FP), BX
	MOVQ         asked_base+48(FP), DI
	MOVQ         f+72(FP), DX
	VPBROADCASTW factors_forgetting(DX), Y8
	VPBROADCASTW factors_step(DX), Y9
	VPBROADCASTW factors_lookahead(DX), Y10
	VPBROADCASTW factors_averaging(DX), Y11
	FILL($const_mostUses, X12, Y12)
	FILL($1, X13, Y13)
	VPXOR        Y14, Y14, Y14
	JMP          test

next:
	VPMINSW   (BX), Y12, Y0
	VMOVDQU   Y14, (BX)
	VPSUBW    Y13, Y0, Y0
	VPSLLW    $const_useShift, Y0, Y0       // the excess
	VMOVDQU   symbolState_momentum(SI), Y1
	VPSUBW    Y1, Y0, Y2
	VPMULHRSW Y8, Y2, Y2
	VPADDW    Y2, Y1, Y1
	VMOVDQU   Y1, symbolState_momentum(SI)
	VPMULHRSW Y9, Y1, Y1
	VMOVDQU   symbolState_floor(SI), Y3
	VPADDSW   symbolState_price(SI), Y1, Y1
	VPMAXSW   Y3, Y1, Y1
	VMOVDQU   Y1, symbolState_price(SI)
	VMOVDQU   symbolState_mean(SI), Y4
	VPSUBSW   Y4, Y1, Y2
	VPMULHRSW Y11, Y2, Y2
	VPADDW    Y2, Y4, Y4
	VMOVDQU   Y4, symbolState_mean(SI)
	VPMULHRSW Y10, Y0, Y0
	VPADDSW   Y0, Y1, Y1
	VPMAXSW   Y3, Y1, Y1
	VPSRAW    $const_priceShift, Y1, Y1
	VMOVDQU   Y1, (DI)
	ADDQ      $symbolState__size, SI
	ADDQ      $32, BX
	ADDQ      $32, DI

test:
	DECQ CX
	JGE  next
	VZEROUPPER
	RET
