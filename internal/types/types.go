// Package types owns the types of the object language and the relations between them.
package types

import "strings"

// Type is a base type, in the low four bits, and a number of array dimensions above
// them. The numbers of Void to Null are part of the component format, and an
// array's header holds its Type for the run-time library.
type Type uint16

// The base types.
const (
	Invalid Type = iota // of an expression whose error has been reported
	Void
	Boolean
	Byte
	Short
	Char
	Int
	Long
	Float
	Double
	String
	Null
	Generic // T: any one reference type, in the run-time library only
)

// MaxDims is the most dimensions that an array type may have.
const MaxDims = 255

const oneDim = 1 << 4

var names = [...]string{"<invalid>", "void", "boolean", "byte", "short", "char", "int", "long", "float", "double", "String", "null", "T"}

func (t Type) String() string { return names[t.Base()] + strings.Repeat("[]", t.Dims()) }

// Base returns t without its dimensions.
func (t Type) Base() Type { return t % oneDim }

// Dims returns the number of t's array dimensions.
func (t Type) Dims() int { return int(t / oneDim) }

// Array returns the type of arrays of t.
func (t Type) Array() Type { return t + oneDim }

// Elem returns the type of the elements of the array type t.
func (t Type) Elem() Type { return t - oneDim }

// IsArray reports whether t is an array type.
func (t Type) IsArray() bool { return t >= oneDim }

// IsPrimitive reports whether t is boolean or numeric.
func (t Type) IsPrimitive() bool { return t >= Boolean && t <= Double }

// IsNumeric reports whether t is integral or floating.
func (t Type) IsNumeric() bool { return t >= Byte && t <= Double }

// IsIntegral reports whether t is byte, short, char, int or long.
func (t Type) IsIntegral() bool { return t >= Byte && t <= Long }

// IsFloating reports whether t is float or double.
func (t Type) IsFloating() bool { return t == Float || t == Double }

// IsReference reports whether a value of type t is a pointer.
func (t Type) IsReference() bool { return t >= String }

// Size returns the bytes that a value of type t takes in memory.
func (t Type) Size() int {
	switch t {
	case Boolean, Byte:
		return 1
	case Short, Char:
		return 2
	case Int, Float:
		return 4
	}
	return 8
}

// Promoted returns t after unary numeric promotion.
func (t Type) Promoted() Type {
	if t.IsNumeric() {
		return max(t, Int)
	}
	return t
}

// Promote returns the type that binary numeric promotion gives two numeric types.
func Promote(a, b Type) Type { return max(a, b, Int) }

// WidensTo reports whether t is the type to, or becomes it by a widening conversion.
func (t Type) WidensTo(to Type) bool {
	if t.IsNumeric() && to.IsNumeric() {
		return t == to || t < to && to != Char
	}
	return t == to && t != Void || t == Null && to.IsReference()
}
