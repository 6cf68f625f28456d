package tree

import (
	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/types"
)

// Expr is a pointer to one of the structs in this file that embed Typed.
type Expr interface{ Info() *Typed }

// Typed is what every expression has.
type Typed struct {
	At   Place
	Type types.Type
	// Assigns says that evaluating the expression may assign a local.
	Assigns bool
}

// Info returns t.
func (t *Typed) Info() *Typed { return t }

// Bad stands for an expression whose error has been reported.
type Bad struct{ Typed }

// Const is the value of a constant expression, or null.
type Const struct {
	Typed
	Bits int64 // a machine constant; booleans are 0 and 1
	Text Text
}

// LocalRef is a local variable.
type LocalRef struct {
	Typed
	Local *Local
}

// FieldRef is a static field.
type FieldRef struct {
	Typed
	Field     *Field
	Qualified bool
}

// Index is an element of an array, or a character of a string.
type Index struct {
	Typed
	X, Index Expr
	// Terminated marks s[i], which gives '\0' at the string's length, unlike s.charAt(i).
	Terminated bool
}

// Length is the length of an array or a string.
type Length struct {
	Typed
	X Expr
}

// Clone is a copy of an array.
type Clone struct {
	Typed
	X Expr
}

// Call is a call. Arguments have their parameters' types; variable ones are already an array.
type Call struct {
	Typed
	Method *Method
	Args   []Expr
	// Instance says that the first argument is a string whose method this is.
	Instance bool
}

// Convert is a conversion between numeric types, or a cast that changes no value.
type Convert struct {
	Typed
	X        Expr
	Implicit bool
}

// Unary is a negation, a complement or a logical not.
type Unary struct {
	Typed
	Op code.Operator
	X  Expr
}

// Binary is an operator other than concatenation. Its operands have one type, except
// that a shift's count is an int, and that null may be compared with any reference.
type Binary struct {
	Typed
	Op   code.Operator
	X, Y Expr
}

// Concat is a concatenation of two or more strings, primitives and nulls.
type Concat struct {
	Typed
	Parts []Expr
}

// Assign is an assignment, an increment or a decrement.
type Assign struct {
	Typed
	Variable Expr // a LocalRef, a FieldRef or an Index
	Value    Expr
	// Op is the operator of a compound assignment, else 0. It works in the type Operands.
	Op       code.Operator
	Operands types.Type
	// Step is the increment or decrement operator that this was written as, else 0.
	Step code.Operator
}

// Conditional is the ?: operator.
type Conditional struct {
	Typed
	Cond, Then, Else Expr
}

// NewArray is a new array of zeros, with a length for one or more of its dimensions.
type NewArray struct {
	Typed
	Lengths []Expr
}

// ArrayOf is a new array of the given elements.
type ArrayOf struct {
	Typed
	Elems []Expr
}

// SwitchExpr is a switch expression. Each yielded value is still to be converted to its type.
type SwitchExpr struct {
	Typed
	*Switch
	Yields []*Yield
}
