// Package machine owns the interface between the object language and any machine:
// three-address operations, functions of them over unlimited variables (what a tier
// takes), and the Target that encodes them over real registers (what a tier drives).
// It knows neither Java nor any target.
package machine

// Type is what a register holds. References and addresses are I64.
type Type uint8

// The types. How an I32 fills a 64-bit register is each target's own affair.
const (
	Void Type = iota
	I32
	I64
	F32
	F64
)

// TypeNames gives the spelling of each Type.
var TypeNames = [...]string{"void", "i32", "i64", "f32", "f64"}

func (t Type) String() string { return TypeNames[t] }

// Class is a kind of register.
type Class uint8

// The classes.
const (
	General Class = iota
	Floating
	Classes = 2
)

// Class returns the kind of register that holds a t.
func (t Type) Class() Class {
	if t >= F32 {
		return Floating
	}
	return General
}

// Bits returns the width of t.
func (t Type) Bits() int {
	if t == I32 || t == F32 {
		return 32
	}
	return 64
}

// Op is an operation. Its operands are called A, B and C. Unless its comment says
// otherwise, they and the result have the operation's Type, and it means what Java does.
type Op uint8

// The operations.
const (
	Nop  Op = iota
	Move    // A

	Add // A + B
	Sub
	Mul
	Div // B is not an integer zero
	Rem // integers only; B is not zero
	And
	Or
	Xor
	Shl // B is an I32, taken modulo the width
	Shr
	Ushr
	RotateLeft // optional; B as for Shl
	MulHigh    // optional; the upper half of the signed product of two I64

	Neg // -A
	Not // ~A
	Abs // floating only
	Sqrt
	OnesCount     // optional
	LeadingZeros  // optional
	TrailingZeros // optional
	Narrow        // an I32 cut to Width, and extended again
	Convert       // A, of type From, converted as by a cast
	Bitcast       // A, of type From, with its bits unchanged

	Set    // the I32 1 if A Cond B, else 0
	Select // optional; C if A Cond B, where both have type From, else D. Integers only.
	Lea    // optional; the address that Load would read, cut to Type

	Load  // from A + C<<Scale + offset; without A, from the context. C is an I32, not negative.
	Store // B, to the same address

	Address        // of a symbol
	Context        // the address of the instance's context
	SpillRegisters // see Sys.spillRegisters

	// A check that fails stores its site in the context, unless that is 0, and calls a
	// function that does not return.
	CheckNull  // fails if A is 0
	CheckZero  // fails if A is 0
	CheckIndex // fails unless 0 <= A < B, and passes both; B is not negative

	Call
	Syscall

	Mark   // the place of a label
	Jump   // to a label
	Branch // to a label if A Cond B
	Switch // on the I32 A
	Return // A, if there is one
	Unreachable

	Ops // the number of operations
)

// OpNames gives the spelling of each Op.
var OpNames = [Ops]string{"nop", "move", "add", "sub", "mul", "div", "rem", "and", "or", "xor", "shl", "shr", "ushr",
	"rotl", "mulhigh", "neg", "not", "abs", "sqrt", "onescount", "leadingzeros", "trailingzeros", "narrow", "convert",
	"bitcast", "set", "select", "lea", "load", "store", "address", "context", "spillregisters",
	"checknull", "checkzero", "checkindex", "call", "syscall", "mark", "jump", "branch", "switch", "return", "unreachable"}

func (op Op) String() string { return OpNames[op] }

// IsBinary reports whether op computes a value from A and B alone.
func (op Op) IsBinary() bool { return op >= Add && op <= MulHigh }

// IsUnary reports whether op computes a value from A alone.
func (op Op) IsUnary() bool { return op >= Neg && op <= Bitcast }

// IsShift reports whether op's B is a count of bits.
func (op Op) IsShift() bool { return op >= Shl && op <= RotateLeft }

// IsCheck reports whether op is a check.
func (op Op) IsCheck() bool { return op >= CheckNull && op <= CheckIndex }

// Commutes reports whether op's A and B may be exchanged.
func (op Op) Commutes() bool {
	return op == Add || op == Mul || op == And || op == Or || op == Xor || op == MulHigh
}

// Width says how much of an I32 is kept in memory or by Narrow.
type Width uint8

// The widths.
const (
	Whole Width = iota
	Signed8
	Signed16
	Unsigned16
)

// WidthNames gives the spelling of each Width.
var WidthNames = [...]string{"", "s8", "s16", "u16"}

// Cond is a relation. Each is next to its negation.
type Cond uint8

// The relations. Between floating values, Ne and those named Not hold if either is NaN.
const (
	Eq Cond = iota
	Ne
	Lt
	NotLt // floating only, as are the other three
	Le
	NotLe
	Gt
	NotGt
	Ge
	NotGe
	Below // unsigned, as are the next three
	AboveEq
	BelowEq
	Above
	Disjoint // A & B == 0
	Overlap
)

// CondNames gives the spelling of each Cond.
var CondNames = [...]string{"eq", "ne", "lt", "notlt", "le", "notle", "gt", "notgt", "ge", "notge",
	"below", "aboveeq", "beloweq", "above", "disjoint", "overlap"}

func (c Cond) String() string { return CondNames[c] }

// Negated returns the relation that holds between two t exactly when c does not.
func (c Cond) Negated(t Type) Cond {
	if t.Class() == General {
		switch c {
		case Lt:
			return Ge
		case Le:
			return Gt
		case Gt:
			return Le
		case Ge:
			return Lt
		}
	}
	return c ^ 1
}

// Swapped returns the relation that B has to A when A has c to B.
func (c Cond) Swapped() Cond {
	return [...]Cond{Eq, Ne, Gt, NotGt, Ge, NotGe, Lt, NotLt, Le, NotLe, Above, BelowEq, AboveEq, Below, Disjoint, Overlap}[c]
}

// Operation is an Op with all that selects its instruction.
type Operation struct {
	Op    Op
	Type  Type
	From  Type
	Cond  Cond
	Width Width
	Scale uint8
}

// Result returns the type of the value that o gives.
func (o Operation) Result() Type {
	switch {
	case o.Op == Set:
		return I32
	case o.Op == Store, o.Op.IsCheck(), o.Op >= Mark:
		return Void
	}
	return o.Type
}

// Bytes returns how much memory a Load or a Store touches.
func (o Operation) Bytes() int {
	return [...]int{Whole: o.Type.Bits() / 8, Signed8: 1, Signed16: 2, Unsigned16: 2}[o.Width]
}

// OperandTypes returns the types of o's A and B.
func (o Operation) OperandTypes() (a, b Type) {
	switch {
	case o.Op == Convert, o.Op == Bitcast, o.Op == Select:
		return o.From, o.From
	case o.Op == Load, o.Op == Store:
		return I64, o.Type
	case o.Op.IsShift():
		return o.Type, I32
	}
	return o.Type, o.Type
}
