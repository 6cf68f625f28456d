package combinators

import (
	"fmt"
	"strings"

	"github.com/jrlink/jrlink/codevalue"
	"github.com/jrlink/jrlink/internal/code"
)

// Name is a variable or a class. It may have dots, as "Integer.MAX_VALUE" does.
func Name(name string) codevalue.Code {
	var q quote
	parts := strings.Split(name, ".")
	result := q.code(q.name(parts[0]))
	for _, member := range parts[1:] {
		result = Select(result, member)
	}
	return result
}

// Select is x.member: a field of a class, or the length of an array.
func Select(x codevalue.Code, member string) codevalue.Code {
	var q quote
	return q.node(code.Select, q.splice(x), q.name(member))
}

// Index is array[index].
func Index(array, index codevalue.Code) codevalue.Code {
	var q quote
	return q.node(code.Index, q.splice(array), q.splice(index))
}

// Call is method(arguments). The name may have dots, as "System.out.println" does.
func Call(method string, arguments ...codevalue.Code) codevalue.Code {
	if dot := strings.LastIndexByte(method, '.'); dot >= 0 {
		return CallOn(Name(method[:dot]), method[dot+1:], arguments...)
	}
	var q quote
	return q.node(code.Call, code.Node{}, q.name(method), q.list(arguments...))
}

// CallOn is x.method(arguments), where x is a class, a String or an array.
func CallOn(x codevalue.Code, method string, arguments ...codevalue.Code) codevalue.Code {
	var q quote
	return q.node(code.Call, q.splice(x), q.name(method), q.list(arguments...))
}

// Prefix applies one of the operators + - ~ ! ++ -- before x.
func Prefix(operator string, x codevalue.Code) codevalue.Code {
	return operation(code.Unary, code.Plus, code.PreDecrement, operator, "", x)
}

// Postfix applies ++ or -- after x.
func Postfix(x codevalue.Code, operator string) codevalue.Code {
	return operation(code.Unary, code.PostIncrement, code.PostDecrement, operator, "", x)
}

// Binary applies one of the operators + - * / % << >> >>> & | ^ == != < <= > >= && ||.
// Each operand is one operand, whatever operators it has itself.
func Binary(left codevalue.Code, operator string, right codevalue.Code) codevalue.Code {
	return operation(code.Binary, code.Add, code.OrElse, operator, "", left, right)
}

// Assign applies = or a compound assignment, such as +=, to a variable or an array element.
func Assign(variable codevalue.Code, operator string, value codevalue.Code) codevalue.Code {
	return operation(code.Assign, 0, code.Xor, operator, "=", variable, value)
}

// operation applies the operator, from first to last, that has a given spelling once suffix is added to it.
func operation(op code.Op, first, last code.Operator, spelling, suffix string, operands ...codevalue.Code) codevalue.Code {
	var q quote
	n := code.Node{Op: op}
	for _, x := range operands {
		n.Kids = append(n.Kids, q.splice(x))
	}
	for operator := first; operator <= last; operator++ {
		if operator.String()+suffix == spelling {
			n.Sub = uint8(operator)
			return q.code(n)
		}
	}
	return invalid(fmt.Sprintf("an operation with the unknown operator %q", spelling))
}

// Conditional is condition ? then : otherwise.
func Conditional(condition, then, otherwise codevalue.Code) codevalue.Code {
	var q quote
	return q.node(code.Conditional, q.splice(condition), q.splice(then), q.splice(otherwise))
}

// Cast is (typ) x.
func Cast(typ, x codevalue.Code) codevalue.Code {
	var q quote
	return q.node(code.Cast, q.splice(typ), q.splice(x))
}

// NewArray creates an array of zeros, given the whole array's type and the lengths of one
// or more of its dimensions: NewArray(Type("int[][]"), n) is new int[n][].
func NewArray(typ codevalue.Code, lengths ...codevalue.Code) codevalue.Code {
	var q quote
	return q.node(code.NewArray, q.splice(typ), q.list(lengths...))
}

// Array creates an array of some elements, given the whole array's type:
// Array(Type("int[]"), a, b) is new int[] {a, b}.
func Array(typ codevalue.Code, elements ...codevalue.Code) codevalue.Code {
	var q quote
	return q.node(code.NewInit, q.splice(typ), code.Node{Op: code.ArrayInit, Kids: []code.Node{q.items(elements)}})
}

// New is new class(arguments), of a String or, for [Throw], of an exception.
func New(class string, arguments ...codevalue.Code) codevalue.Code {
	var q quote
	return q.node(code.New, q.name(class), q.list(arguments...))
}

// SwitchExpr is a switch that has a value. Its cases are as for [Switch].
func SwitchExpr(selector codevalue.Code, cases ...codevalue.Code) codevalue.Code {
	var q quote
	return q.node(code.SwitchExpr, q.splice(selector), q.list(cases...))
}
