#include "textflag.h"

TEXT ·Lines(SB), NOSPLIT, $0-8
	MOVQ       address+0(FP), AX
	PREFETCHT0 (AX)
	PREFETCHT0 64(AX)
	RET

#define LINE(at) MOVLQSX at(AX), BX; PREFETCHT0 (AX)(BX*8)
#define FOUR(at) LINE(at); LINE(at+4); LINE(at+8); LINE(at+12)

TEXT ·Events(SB), NOSPLIT, $0-24
	MOVQ       packet+0(FP), AX
	PREFETCHT0 (AX)
	PREFETCHT0 64(AX)
	MOVQ       list+8(FP), AX
	PREFETCHT0 (AX)
	MOVQ       lines+16(FP), AX
	FOUR(0)
	FOUR(16)
	FOUR(32)
	FOUR(48)
	RET
