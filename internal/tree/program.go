// Package tree owns the typed program: what Code means once it has been applied to an
// environment. Every hole is filled, every name resolved, every conversion written out
// and every constant folded. No node is shared.
package tree

import (
	"strings"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/types"
)

// Program is a whole program, without the run-time library.
type Program struct {
	// Classes are in source order, nested ones too. The first has no name, and holds
	// the members that stand outside any class.
	Classes []*Class
	// Statements is a method of the first class that runs the top-level statements. It takes args.
	Statements *Method
	Main       *Method // nil if there is none
	Files      []*File
}

// Class is a class of static members.
type Class struct {
	Name    string
	Flags   code.Flags
	Outer   *Class
	Library bool
	// JavaName is what Java calls a public class of the library, as in "java.lang.System.out".
	JavaName string
	Fields   []*Field
	Methods  []*Method
	// Init runs the fields' initialisers and the static blocks, in order.
	Init *Method
}

// Qualify returns the name of a member of c as seen from outside any class.
func (c *Class) Qualify(member string) string {
	for ; c != nil && c.Name != ""; c = c.Outer {
		member = c.Name + "." + member
	}
	return member
}

// Field is a static field.
type Field struct {
	Class *Class
	Name  string
	Type  types.Type
	Flags code.Flags
	At    Place
	Blank bool   // final, but declared without an initialiser
	Const *Const // the value of a constant
}

// Method is a static method.
type Method struct {
	Class  *Class
	Name   string
	Flags  code.Flags
	At     Place
	Params []*Local
	Result types.Type
	Body   *Block // nil for a native method
	// Locals and Targets count those of the method; each has its Index.
	Locals, Targets int
	// Uses lists, in order and with repeats, the methods that the body calls and the
	// Init of each other class whose fields it uses.
	Uses []*Method
}

// Signature returns the method's name and parameter types, as in "f(int,String[])".
func (m *Method) Signature() string {
	var b strings.Builder
	b.Grow(len(m.Name) + 2 + 8*len(m.Params))
	b.WriteString(m.Name)
	b.WriteByte('(')
	for i, p := range m.Params {
		if i > 0 {
			b.WriteByte(',')
		}
		b.WriteString(p.Type.String())
	}
	b.WriteByte(')')
	return b.String()
}

// Local is a local variable or a parameter. Parameters have the first indices.
type Local struct {
	Name  string
	Type  types.Type
	Final bool
	Index int
	Const *Const // the value of a constant
}

// Target is a statement, or a switch expression, that jumps can leave or continue.
type Target struct{ Index int }
