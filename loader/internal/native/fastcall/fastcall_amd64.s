#include "textflag.h"

// Having a frame makes the assembler save and restore BP.
TEXT ·Call(SB), NOSPLIT, $8-20
	MOVQ function+0(FP), AX
	MOVQ argument+8(FP), DI
	CALL AX
	MOVL AX, ret+16(FP)
	RET

TEXT ·Goroutine(SB), NOSPLIT, $0-8
	MOVQ (TLS), AX
	MOVQ AX, ret+0(FP)
	RET
