package code

import "github.com/jrlink/jrlink/internal/source"

// Node is a combinator closure: a combinator's number and its captured operands.
// Nodes never change once their template is complete.
type Node struct {
	Op    Op
	Sub   uint8 // an Operator, a Tag or a base types.Type, as Op says
	Flags Flags
	// Pos is where javac would point: at an operator, a declared name, the dot of a
	// selection, the bracket of an index, the parenthesis of a call, else the start.
	Pos   source.Pos
	Value int64
	Text  string
	Kids  []Node
}

// Op is the number of a combinator. The numbers are part of the component format:
// add, never renumber.
//
// Each comment gives the fields that the combinator uses and, in brackets, its Kids.
// "x?" is x or None, and "x..." is any number of x. Hole may stand for any operand
// but a List, and for any item of one. A name is Name, Bound, Captured, Binder or
// Hole; a type is Primitive, ArrayOf, Inferred, or a name.
type Op uint8

// The combinators.
const (
	None Op = iota // an operand that is left out
	List           // [item...] a sequence that opens no scope; the root of a quote of statements, members, cases or several parameters
	Hole           // Sub: Tag; Value: index among the template's holes

	Name     // Text: a free name, or the name of a class, member or label
	Binder   // Text; Value: index among the template's binders. The name in a local's or a parameter's declaration.
	Bound    // Text; Value: a binder of this template
	Captured // Text; Value: CaptureValue of a binder of an enclosing quote

	Primitive // Sub: types.Void to types.Double
	ArrayOf   // [type]
	Inferred  // var

	Literal     // Sub: types.Boolean, Char, Int, Long, Float, Double, String or Null; Value: the integer, or the IEEE bits in the type's own width; Text: a string, in WTF-8
	Select      // [expression, name] expression.name, where the expression may name a class
	Index       // [array, index]
	Call        // [expression?, name, List of arguments]
	Unary       // Sub: Plus to PostDecrement [operand]
	Binary      // Sub: Add to OrElse [left, right]
	Assign      // Sub: 0, or Add to Xor for a compound assignment [variable, value]
	Conditional // [condition, then, else]
	Cast        // [type, operand]
	NewArray    // [the whole array type, List of one or more lengths]
	ArrayInit   // [element...] braces: a variable's initialiser, an element of another, or in NewInit
	NewInit     // [the whole array type, ArrayInit]
	New         // [type, List of arguments] of a String or, under Throw, an exception
	SwitchExpr  // Value: EndValue [selector, List of Case]

	Empty    // a lone semicolon
	Block    // Value: EndValue [statement...]
	Var      // Flags [type, name, initialiser?] one local or, if Static, one field
	Eval     // [expression] an expression statement
	If       // [condition, then, else?]
	While    // [condition, body]
	Do       // [body, condition]
	For      // [List of statements, condition?, List of statements, body]
	ForEach  // [Param, array, body]
	Switch   // Value: EndValue [selector, List of Case]
	Case     // Flags: Arrow, Default [List of labels, List of statements]; after an arrow, the one item may be an expression
	Labeled  // [name, statement]
	Break    // [name?]
	Continue // [name?]
	Return   // [expression?]
	Yield    // [expression]
	Throw    // [expression]

	Param      // Flags: Final, Varargs [type, name]; with Varargs the type is already the array's
	Method     // Flags [result type, name, List of Param, Block?]
	StaticInit // [Block]
	Class      // Flags [name, List of members]
	Import     // Flags: Static; Text: the dotted path, which may end in "*"
	Unit       // [item...] the root of a .java file, which must import what it uses
)

// Flags are modifiers and other marks. The bits are part of the component format.
type Flags uint16

// The flags.
const (
	Public Flags = 1 << iota
	Private
	Protected
	Static
	Final
	Native
	Varargs
	Arrow
	Default
)

// Tag is the word after an antiquote's backquote. The numbers are part of the component format.
type Tag uint8

// The tags.
const (
	Untagged Tag = iota
	TagExp
	TagStt
	TagDecl
	TagCase
	TagType
	TagID
	TagMethod
	TagInt
	TagLong
	TagChar
	TagDouble
	TagStr
)

// TagNames gives the spelling of each Tag.
var TagNames = [...]string{"", "Exp", "Stt", "Decl", "Case", "Type", "Id", "Method", "Int", "Long", "Char", "Double", "Str"}

// Operator is an operator of the object language. The numbers are part of the component format.
type Operator uint8

// The operators.
const (
	Add Operator = iota + 1
	Sub
	Mul
	Div
	Rem
	Shl
	Shr
	Ushr
	And
	Or
	Xor
	Eq
	Ne
	Lt
	Le
	Gt
	Ge
	AndAlso
	OrElse
	Plus
	Negate
	Complement
	Not
	PreIncrement
	PreDecrement
	PostIncrement
	PostDecrement
)

var operatorNames = [...]string{"", "+", "-", "*", "/", "%", "<<", ">>", ">>>", "&", "|", "^",
	"==", "!=", "<", "<=", ">", ">=", "&&", "||", "+", "-", "~", "!", "++", "--", "++", "--"}

func (o Operator) String() string { return operatorNames[o] }

// CaptureValue returns the Value of a Captured node: which of its template's
// captures holds the enclosing quote's stamp, and which binder of that quote is meant.
func CaptureValue(capture, binder int) int64 { return int64(capture)<<32 | int64(binder) }

// Capture is the inverse of CaptureValue.
func (n *Node) Capture() (capture, binder int) { return int(n.Value >> 32), int(uint32(n.Value)) }

// EndValue returns the Value of a node whose closing brace is at end.
func EndValue(end source.Pos) int64 { return int64(end.Line)<<32 | int64(end.Col) }

// End is the inverse of EndValue.
func (n *Node) End() source.Pos { return source.Pos{Line: uint32(n.Value >> 32), Col: uint32(n.Value)} }
