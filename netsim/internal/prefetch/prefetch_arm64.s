#include "textflag.h"

TEXT ·Lines(SB), NOSPLIT, $0-8
	MOVD address+0(FP), R0
	PRFM (R0), PLDL1KEEP
	PRFM 64(R0), PLDL1KEEP
	RET

#define LINE(at) MOVW (at)(R0), R1; ADD R1<<3, R0, R1; PRFM (R1), PLDL1KEEP
#define FOUR(at) LINE(at); LINE(at+4); LINE(at+8); LINE(at+12)

TEXT ·Events(SB), NOSPLIT, $0-24
	MOVD packet+0(FP), R0
	PRFM (R0), PLDL1KEEP
	PRFM 64(R0), PLDL1KEEP
	MOVD list+8(FP), R0
	PRFM (R0), PLDL1KEEP
	MOVD lines+16(FP), R0
	FOUR(0)
	FOUR(16)
	FOUR(32)
	FOUR(48)
	RET
