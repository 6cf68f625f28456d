// Package prelude owns the names that every JR program starts with. Most are written in
// JR, and are compiled into the components that use them; the rest are primitives.
package prelude

import (
	_ "embed"
	"math"

	"github.com/jrlink/jrlink/internal/meta"
	"github.com/jrlink/jrlink/internal/wasm"
	"github.com/jrlink/jrlink/jr/internal/syntax"
)

// Source is the part that is written in JR.
//
//go:embed prelude.jr
var Source string

// Private reports whether only the prelude itself may use a name of the prelude.
func Private(name string) bool { return name[0] == '_' }

// Kind says how a primitive is compiled, and which fields it uses.
type Kind uint8

// The kinds of primitive.
const (
	Arithmetic Kind = iota // Operator, OnInts, OnReals: 0 if not done in place
	Ordering               // Operator, OnInts, OnReals
	Bitwise                // Operator, OnInts
	Equal
	NotEqual
	Negate
	Not
	Is      // Tag
	Convert // Steps, from the argument's unchecked payload to that of a Tag
	Splice
	Routine // Routine; Tag, of the result
	Request // Request
)

// Primitive is a function that the compiler knows.
type Primitive struct {
	Name            string
	Arity           int
	Kind            Kind
	Operator        meta.Operator
	OnInts, OnReals wasm.Op
	Steps           []wasm.Op
	Routine         meta.Routine
	Request         meta.Request
	Tag             meta.Tag
}

// Primitives returns the primitives by name.
func Primitives() map[string]*Primitive {
	all := map[string]*Primitive{}
	add := func(name string, arity int, p Primitive) {
		p.Name, p.Arity = name, arity
		all[name] = &p
	}
	operator := func(kind Kind, op meta.Operator, onInts, onReals wasm.Op) {
		add(meta.OperatorNames[op-meta.Add], 2, Primitive{Kind: kind, Operator: op, OnInts: onInts, OnReals: onReals})
	}
	operator(Arithmetic, meta.Add, wasm.I64Add, wasm.F64Add)
	operator(Arithmetic, meta.Subtract, wasm.I64Sub, wasm.F64Sub)
	operator(Arithmetic, meta.Multiply, wasm.I64Mul, wasm.F64Mul)
	operator(Arithmetic, meta.Divide, wasm.I64DivS, wasm.F64Div)
	operator(Arithmetic, meta.Remainder, wasm.I64RemS, 0)
	operator(Ordering, meta.Less, wasm.I64LtS, wasm.F64Lt)
	operator(Ordering, meta.LessOrEqual, wasm.I64LeS, wasm.F64Le)
	operator(Ordering, meta.Greater, wasm.I64GtS, wasm.F64Gt)
	operator(Ordering, meta.GreaterOrEqual, wasm.I64GeS, wasm.F64Ge)
	for i, op := range []wasm.Op{wasm.I64And, wasm.I64Or, wasm.I64Xor, wasm.I64Shl, wasm.I64ShrS, wasm.I64ShrU} {
		operator(Bitwise, meta.BitAnd+meta.Operator(i), op, 0)
	}
	add("==", 2, Primitive{Kind: Equal})
	add("!=", 2, Primitive{Kind: NotEqual})
	add(syntax.NegateName, 1, Primitive{Kind: Negate})
	add("not", 1, Primitive{Kind: Not})
	add("_splice", 1, Primitive{Kind: Splice})
	for tag, name := range []string{"isint", "isreal", "isbool", "isstring", "islist", "isrecord", "isfunction", "istable", "iscode"} {
		add(name, 1, Primitive{Kind: Is, Tag: meta.Tag(tag)})
	}
	convert := func(name string, to meta.Tag, steps ...wasm.Op) {
		add(name, 1, Primitive{Kind: Convert, Tag: to, Steps: steps})
	}
	convert("_float", meta.Real, wasm.F64ConvertI64S, wasm.I64ReinterpretF64)
	convert("_truncate", meta.Int, wasm.F64ReinterpretI64, wasm.I64TruncF64S)
	convert("_floor", meta.Real, wasm.F64ReinterpretI64, wasm.F64Floor, wasm.I64ReinterpretF64)
	convert("_word", meta.Int, wasm.I32WrapI64, wasm.I32Load, 0, 0, wasm.I64Load, 0, 0) // a string's first bytes; 0, 0 is alignment and offset
	convert("_sqrt", meta.Real, wasm.F64ReinterpretI64, wasm.F64Sqrt, wasm.I64ReinterpretF64)
	routine := func(name string, arity int, r meta.Routine, result meta.Tag) {
		add(name, arity, Primitive{Kind: Routine, Routine: r, Tag: result})
	}
	routine("::", 2, meta.Cons, meta.List)
	routine("@", 2, meta.Append, meta.List)
	routine("^", 2, meta.Concat, meta.String)
	routine("size", 1, meta.Size, meta.Int)
	routine("substring", 3, meta.Substring, meta.String)
	routine("tostring", 1, meta.ToString, meta.String)
	routine("newname", 1, meta.NewName, meta.String)
	routine("_table", 1, meta.NewTable, meta.Table)
	routine("_find", 2, meta.Find, meta.List)
	routine("put", 3, meta.Put, meta.List)
	routine("_keys", 1, meta.Keys, meta.List)
	for name, r := range map[string]meta.Request{"print": meta.Print, "error": meta.Error, "_declare": meta.Declare,
		"_parseint": meta.ParseInt, "_parsereal": meta.ParseReal, "chars": meta.Chars, "_chr": meta.Chr,
		"sin": meta.Sin, "cos": meta.Cos, "exp": meta.Exp, "log": meta.Log} {
		add(name, 1, Primitive{Kind: Request, Request: r})
	}
	for name, r := range map[string]meta.Request{"_expected": meta.Expected, "pow": meta.Pow, "atan2": meta.Atan2} {
		add(name, 2, Primitive{Kind: Request, Request: r})
	}
	return all
}

// Constants holds the names of the prelude that are not functions.
var Constants = map[string]syntax.Literal{"pi": {Tag: meta.Real, Bits: int64(math.Float64bits(math.Pi))}}
