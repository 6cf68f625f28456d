package combinators

import (
	"math"
	"strings"

	"github.com/jrlink/jrlink/codevalue"
	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/types"
)

// Bool is true or false.
func Bool(v bool) codevalue.Code {
	if v {
		return literal(types.Boolean, 1, "")
	}
	return literal(types.Boolean, 0, "")
}

// Char is a char literal: a UTF-16 code unit.
func Char(v uint16) codevalue.Code { return literal(types.Char, int64(v), "") }

// Int is an int literal. As in Java, it can be assigned to a byte or short that can hold it.
func Int(v int32) codevalue.Code { return literal(types.Int, int64(v), "") }

// Long is a long literal.
func Long(v int64) codevalue.Code { return literal(types.Long, v, "") }

// Float is a float constant, which may be infinite or NaN.
func Float(v float32) codevalue.Code { return literal(types.Float, int64(math.Float32bits(v)), "") }

// Double is a double constant, which may be infinite or NaN.
func Double(v float64) codevalue.Code { return literal(types.Double, int64(math.Float64bits(v)), "") }

// String is a String literal. Each run of bytes in v that are not UTF-8 becomes U+FFFD.
func String(v string) codevalue.Code {
	return literal(types.String, 0, strings.ToValidUTF8(v, "\uFFFD"))
}

// Null is null.
func Null() codevalue.Code { return literal(types.Null, 0, "") }

func literal(t types.Type, value int64, text string) codevalue.Code {
	var q quote
	return q.code(code.Node{Op: code.Literal, Sub: uint8(t), Value: value, Text: text})
}
