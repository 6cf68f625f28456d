package unparse

import (
	"strings"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/tree"
	"github.com/jrlink/jrlink/internal/types"
)

// level is how tightly an expression binds.
type level int

const (
	anything level = iota // an assignment
	choice
	orElse
	andAlso
	bitOr
	bitXor
	bitAnd
	equality
	relation
	shift
	sum
	product
	prefix
	primary
)

var binaryLevels = [...]level{
	code.OrElse: orElse, code.AndAlso: andAlso, code.Or: bitOr, code.Xor: bitXor, code.And: bitAnd,
	code.Eq: equality, code.Ne: equality, code.Lt: relation, code.Le: relation, code.Gt: relation, code.Ge: relation,
	code.Shl: shift, code.Shr: shift, code.Ushr: shift, code.Add: sum, code.Sub: sum,
	code.Mul: product, code.Div: product, code.Rem: product,
}

// levelOf counts as prefix whatever can be any operator's operand, but takes no dot or index.
func levelOf(x tree.Expr) level {
	switch x := x.(type) {
	case *tree.Assign:
		if x.Step == 0 {
			return anything
		}
		return prefix
	case *tree.Conditional:
		return choice
	case *tree.Binary:
		return binaryLevels[x.Op]
	case *tree.Concat:
		return sum
	case *tree.Unary, *tree.Convert, *tree.SwitchExpr, *tree.NewArray:
		return prefix
	}
	return primary
}

// withoutImplicit drops a conversion that Java would make by itself where the checker did.
func withoutImplicit(x tree.Expr) tree.Expr {
	if c, ok := x.(*tree.Convert); ok && c.Implicit {
		return c.X
	}
	return x
}

// expr writes x so that it has exactly its type, and binds at least so tightly.
func (p *printer) expr(x tree.Expr, least level) {
	if levelOf(x) >= least {
		p.bare(x)
		return
	}
	count := 1
	if p.endsWith("yield ") {
		count = 2 // javac takes yield for a method if a comma stands directly in its parentheses
	}
	p.write(strings.Repeat("(", count))
	p.bare(x)
	p.write(strings.Repeat(")", count))
}

// promoted writes an operand, whose conversion the operator implies.
func (p *printer) promoted(x tree.Expr, least level) { p.expr(withoutImplicit(x), least) }

// assigned writes a value that Java will convert as assignment does.
func (p *printer) assigned(x tree.Expr) {
	if c, ok := x.(*tree.Const); ok && c.Type.IsIntegral() {
		p.write(p.literal(c))
	} else {
		p.promoted(x, anything)
	}
}

func (p *printer) converted(x tree.Expr, to types.Type) {
	if x.Info().Type != to {
		x = &tree.Convert{Typed: tree.Typed{Type: to}, X: x}
	}
	p.expr(x, anything)
}

// element writes the initialiser of a variable or of an array's element.
func (p *printer) element(x tree.Expr) {
	array, ok := x.(*tree.ArrayOf)
	if !ok {
		p.assigned(x)
		return
	}
	p.write("{")
	commas(p, array.Elems, p.element)
	p.write("}")
}

func (p *printer) bare(x tree.Expr) {
	switch x := x.(type) {
	case *tree.Const:
		p.constant(x)
	case *tree.LocalRef:
		p.write(p.locals[x.Local.Index])
	case *tree.FieldRef:
		p.field(x)
	case *tree.Index:
		p.index(x)
	case *tree.Length:
		p.expr(x.X, primary)
		if p.write(".length"); x.X.Info().Type == types.String {
			p.write("()")
		}
	case *tree.Clone:
		p.expr(x.X, primary)
		p.write(".clone()")
	case *tree.Call:
		p.call(x)
	case *tree.Convert:
		if x.Type.Base() != types.Generic {
			p.write("(", p.typeName(x.Type), ") ")
		}
		p.expr(x.X, prefix)
	case *tree.Unary:
		p.leading(x.Op.String())
		p.promoted(x.X, prefix)
	case *tree.Binary:
		p.promoted(x.X, binaryLevels[x.Op])
		p.write(" ", x.Op.String(), " ")
		p.promoted(rightOperand(x), binaryLevels[x.Op]+1)
	case *tree.Concat:
		p.expr(x.Parts[0], sum)
		for _, part := range x.Parts[1:] {
			p.write(" + ")
			p.expr(part, sum+1)
		}
	case *tree.Assign:
		p.assignment(x)
	case *tree.Conditional:
		p.expr(x.Cond, choice+1)
		p.write(" ? ")
		p.expr(branch(x.Then, x.Else), anything)
		p.write(" : ")
		p.expr(branch(x.Else, x.Then), choice)
	case *tree.NewArray:
		p.newArray(x)
	case *tree.ArrayOf:
		p.write("new ", p.typeName(x.Type), " ")
		p.element(x)
	case *tree.SwitchExpr:
		p.switchBlock(x.Switch, x)
	}
}

// leading writes the start of an operand, apart from a minus sign before it.
func (p *printer) leading(text string) {
	if text[0] == '-' && p.endsWith("-") {
		p.write(" ")
	}
	p.write(text)
}

// rightOperand shows a constant as a character again, if it is compared with one.
func rightOperand(x *tree.Binary) tree.Expr {
	c, ok := x.Y.(*tree.Const)
	if ok && x.Op >= code.Eq && c.Type == types.Int && c.Bits == int64(uint16(c.Bits)) && withoutImplicit(x.X).Info().Type == types.Char {
		return &tree.Const{Typed: tree.Typed{Type: types.Char}, Bits: c.Bits}
	}
	return x.Y
}

// branch drops the conversion of a conditional's branch if the other branch decides the type.
func branch(x, other tree.Expr) tree.Expr {
	if c, ok := other.(*tree.Const); ok && c.Type == types.Int || withoutImplicit(other) != other {
		return x
	}
	return withoutImplicit(x)
}

func (p *printer) field(x *tree.FieldRef) {
	f := x.Field
	name := p.fields[f]
	if f.Class.Library {
		name = f.Name
	}
	if x.Qualified || f.Class != p.class || p.variables.taken[name] {
		p.write(p.className(f.Class), ".")
	}
	p.write(name)
}

func (p *printer) index(x *tree.Index) {
	if x.Terminated {
		p.supportCall(charAt, x.X, withoutImplicit(x.Index))
		return
	}
	open, shut := "[", "]"
	if x.X.Info().Type == types.String {
		open, shut = ".charAt(", ")"
	}
	p.expr(x.X, primary)
	p.write(open)
	p.promoted(x.Index, anything)
	p.write(shut)
}

func (p *printer) newArray(x *tree.NewArray) {
	p.write("new ", p.typeName(x.Type.Base()))
	for _, length := range x.Lengths {
		p.write("[")
		p.promoted(length, anything)
		p.write("]")
	}
	p.write(strings.Repeat("[]", x.Type.Dims()-len(x.Lengths)))
}

func (p *printer) assignment(x *tree.Assign) {
	if x.Step == code.PreIncrement || x.Step == code.PreDecrement {
		p.leading(x.Step.String())
	}
	switch p.bare(x.Variable); {
	case x.Step >= code.PostIncrement:
		p.write(x.Step.String())
	case x.Step != 0:
	case x.Op == 0:
		p.write(" = ")
		p.assigned(x.Value)
	default:
		p.write(" ", x.Op.String(), "= ")
		p.promoted(x.Value, anything)
	}
}

// call writes a call. Where there may be overloads, arguments have exactly their parameters' types.
func (p *printer) call(x *tree.Call) {
	m, args, exact := x.Method, x.Args, true
	switch {
	case throwsChecked(m):
		p.supportCall(uncheckedWrapper(m), args...)
		return
	case x.Instance:
		p.expr(args[0], primary)
		p.write(".", m.Name)
		args = args[1:]
	case m.Class.Library && m.Name == tree.Constructor:
		p.write("new ", p.typeName(types.String))
	case m.Class.Library:
		p.write(p.className(m.Class), ".", m.Name)
	default:
		if m.Class != p.class {
			p.write(p.className(m.Class), ".")
		}
		p.write(p.methods[m])
		exact = p.overloads[member{m.Class, p.methods[m]}] > 1 || tree.IsObjectMethodName(m.Name)
	}
	p.arguments(args, exact)
}

func (p *printer) arguments(args []tree.Expr, exact bool) {
	p.write("(")
	commas(p, args, func(arg tree.Expr) {
		if !exact {
			arg = withoutImplicit(arg)
		}
		p.expr(arg, anything)
	})
	p.write(")")
}
