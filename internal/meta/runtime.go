package meta

import "strings"

// Module is the module name of every import. A component imports Memory, Entries, the
// three globals and any of the run-time's functions, and exports nothing. Its one element
// segment lists the entries of its closures, of which the first, applied to anything,
// runs the top level and returns the component's value.
const Module = "jr"

// The names of the imports that are not functions.
const (
	Memory  = "memory"
	Entries = "table"
)

// Global is the index of an imported, immutable i32.
type Global uint32

// The globals.
const (
	StaticBase   Global = iota // the address of the component's static area
	EntryBase                  // the table index of its first entry
	TemplateBase               // the number of its first template
)

// GlobalNames gives the import name of each Global.
var GlobalNames = [...]string{"statics", "entries", "templates"}

// SpliceTemplate is the number of the template that is nothing but a hole.
const SpliceTemplate = 0

// Signature is a function type: parameters, a colon, and results; "i" is i32 and "I" i64.
type Signature string

// FunctionType is the type of a function of an i32, usually its closure, and n values.
// A closure's entry has n = 0, and finds its arguments at Arguments.
func FunctionType(n int) Signature { return Signature("i" + strings.Repeat("iI", n) + ":iI") }

// Routine is a function of the run-time. Those that are given a wrong value fail.
type Routine uint32

// The routines. A site is the address of an Int constant: a line above a column, or 0.
const (
	Apply1     Routine = iota // site, function, argument
	Apply2                    // and so on, up to MaxApply arguments
	Apply3                    //
	Apply4                    //
	Alloc                     // bytes: their address
	Cells                     // n > 0: the first of n adjacent cells, linked in order
	Fail                      // Fault, two values
	Arithmetic                // Operator, two values: the payload
	Order                     // Operator, two values: a bool's payload
	Equal                     // unused, two values: a bool's payload
	Field                     // unused, a value, a name: the address of that field's cell, or 0
	Host                      // Request, two values
	Cons                      // the rest take an unused i32, and work as in the prelude
	Append
	Concat
	Size
	Substring
	ToString
	NewName
	NewTable
	Find // table, key: the value, in a list that the next Put may change; or []
	Put
	Keys // table: the keys, newest first
	// Check takes a site, a contract and a value. It gives the value, with each function and
	// fragment in it wrapped so as to be checked when it is used.
	Check
)

// MaxApply is the most arguments that a closure can be given at once.
const MaxApply = int(Apply4-Apply1) + 1

const (
	unary   = "iiI:iI"
	binary  = "iiIiI:iI"
	ternary = "iiIiIiI:iI"
	helper  = "iiIiI:I"
)

// Routines gives the import name and type of each Routine.
var Routines = [...]struct {
	Name string
	Type Signature
}{
	{"apply1", binary}, {"apply2", ternary}, {"apply3", "iiIiIiIiI:iI"}, {"apply4", "iiIiIiIiIiI:iI"},
	{"alloc", "i:i"}, {"cells", "i:i"}, {"fail", helper}, {"arithmetic", helper}, {"order", helper},
	{"equal", helper}, {"field", helper}, {"host", binary}, {"cons", binary}, {"append", binary},
	{"concat", binary}, {"size", unary}, {"substring", ternary}, {"tostring", unary}, {"newname", unary},
	{"newtable", unary}, {"find", binary}, {"put", ternary}, {"keys", unary}, {"check", binary},
}

// Fault says why meta-code failed. Two values go with it.
type Fault uint32

// The faults.
const (
	NoFault     Fault = iota
	OutOfMemory       //
	Reported          // by the host, which holds the message
	NotFunction       // the value applied
	NotBool           // the condition
	NoMatch           // the value that fits no pattern; perhaps a list of the fields that its pattern names
	NoClause          // the first two arguments that fit no clause
	NoField           // the value, the name
	DividedByZero
	Incomparable // the value
	NotString    // the argument
	NotTable     // the argument
	Broken       // the value; an Int, the site above the contract
)

// Operator is an operator of JR. It is also the Fault of operands that do not suit it.
type Operator = Fault

// The operators.
const (
	Add Operator = iota + 32
	Subtract
	Multiply
	Divide
	Remainder
	Less
	LessOrEqual
	Greater
	GreaterOrEqual
	Negate
	Prepend
	AppendLists
	ConcatStrings
	BitAnd
	BitOr
	BitXor
	ShiftLeft
	ShiftRight
	ShiftRightUnsigned
)

// OperatorNames gives the spelling of each Operator, from Add on.
var OperatorNames = [...]string{"+", "-", "*", "/", "%", "<", "<=", ">", ">=", "-", "::", "@", "^",
	"band", "bor", "bxor", "shl", "shr", "ushr"}

// Request is work that the run-time passes to the host.
type Request uint32

// The requests. Those without a comment work as in the prelude.
const (
	Print    Request = iota
	Error            //
	Expected         // what was expected, as a string; the value given instead. It fails.
	Show             // tostring
	Declare          // make_dll of one Code
	ParseInt
	ParseReal
	Chars
	Chr
	Slice // substring; the count is in the third slot of Arguments
	Modulo
	Sin
	Cos
	Exp
	Log
	Pow
	Atan2
)
