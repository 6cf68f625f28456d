package randprog

import (
	"fmt"
	"math"
	"strings"

	"github.com/jrlink/jrlink/internal/types"
)

var (
	floatEdges = strings.Fields(`0.0f (-0.0f) 1.0f (-1.0f) 0.1f 0.5f 16777216f 2147483648f (-2147483904f) 9.223372e18f 1e-40f
		Float.MAX_VALUE Float.MIN_VALUE Float.NaN Float.POSITIVE_INFINITY Float.NEGATIVE_INFINITY`)
	doubleEdges = strings.Fields(`0.0 (-0.0) 1.0 (-1.0) 0.1 0.5 2.0 2147483647.5 (-2147483648.9) 0x1p53 0x1p63 (-0x1p63) 1e-310
		Double.MAX_VALUE Double.MIN_VALUE Double.NaN Double.POSITIVE_INFINITY Double.NEGATIVE_INFINITY`)
	charEdges = strings.Fields(`'\0' 'a' 'Z' '7' '\n' '\177' '\u0080' '\u00ff' '\u7fff' '\u8000' '\uffff'`)
	// "Aa" and "BB" have one hash code, as have "AaAa" and "BBBB".
	texts = []string{`""`, `"a"`, `"b"`, `"ab"`, `"Aa"`, `"BB"`, `"AaAa"`, `"BBBB"`, `"0"`, `"-1"`, `"true"`, `"\u00e9\u4e16"`}
)

// literal returns a constant of a scalar type.
func (g *generator) literal(t types.Type) string {
	switch t {
	case types.Boolean:
		return pick(g, "true", "false")
	case types.Char:
		return pick(g, charEdges...)
	case types.Byte, types.Short:
		return fmt.Sprintf("((%v) %d)", t, g.integer(t.Size()*8))
	case types.Int:
		if g.oneIn(8) {
			return fmt.Sprintf("%#x", uint32(g.integer(32)))
		}
		return signed(fmt.Sprint(g.integer(32)))
	case types.Long:
		return signed(fmt.Sprint(g.integer(64), "L"))
	case types.Float:
		return g.floating(floatEdges, "f")
	case types.Double:
		return g.floating(doubleEdges, "d")
	}
	return pick(g, texts...)
}

func (g *generator) floating(edges []string, suffix string) string {
	if g.oneIn(4) {
		return pick(g, edges...)
	}
	return signed(fmt.Sprintf("%d.%d%s", g.between(-50, 200), g.IntN(100), suffix))
}

// integer returns a value of so many bits, often one where instructions or their encodings change.
func (g *generator) integer(bits int) int64 {
	var v int64
	switch g.IntN(8) {
	case 0:
		v = math.MinInt64>>(64-bits) + int64(g.between(-2, 1))
	case 1:
		v = pick[int64](g, 1, -1)<<pick(g, 7, 8, 12, 15, 16, 31, 32) + int64(g.between(-1, 1))
	case 2:
		v = 1<<g.IntN(bits) + int64(g.between(-1, 1))
	case 3:
		v = int64(g.Uint64())
	case 4:
		v = int64(g.between(-100, 100))
	default:
		v = int64(g.between(-2, 10))
	}
	return v << (64 - bits) >> (64 - bits)
}

// signed makes a number that may have a sign fit as any operand.
func signed(number string) string {
	if number[0] == '-' {
		return "(" + number + ")"
	}
	return number
}
