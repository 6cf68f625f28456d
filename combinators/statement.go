package combinators

import (
	"github.com/jrlink/jrlink/codevalue"
	"github.com/jrlink/jrlink/internal/code"
)

// Block is { statements }.
func Block(statements ...codevalue.Code) codevalue.Code {
	var q quote
	return q.code(q.block(statements))
}

// If is if (condition) then else otherwise. Otherwise may be the zero Code.
func If(condition, then, otherwise codevalue.Code) codevalue.Code {
	var q quote
	return q.node(code.If, q.splice(condition), q.splice(then), q.optional(otherwise))
}

// While is while (condition) { body }.
func While(condition codevalue.Code, body ...codevalue.Code) codevalue.Code {
	var q quote
	return q.node(code.While, q.splice(condition), q.block(body))
}

// DoWhile is do { body } while (condition).
func DoWhile(body, condition codevalue.Code) codevalue.Code {
	var q quote
	return q.node(code.Do, q.block([]codevalue.Code{body}), q.splice(condition))
}

// For is for (start; condition; step) { body }. Any of the three may be the zero Code.
func For(start, condition, step codevalue.Code, body ...codevalue.Code) codevalue.Code {
	var q quote
	return q.node(code.For, q.list(start), q.optional(condition), q.list(step), q.block(body))
}

// ForEach is for (variable : array) { body }, where variable is a [Param].
func ForEach(variable, array codevalue.Code, body ...codevalue.Code) codevalue.Code {
	var q quote
	return q.node(code.ForEach, q.splice(variable), q.splice(array), q.block(body))
}

// Switch is a switch statement. Its cases are made either by [Case] and [Default], or
// by [Rule] and [DefaultRule].
func Switch(selector codevalue.Code, cases ...codevalue.Code) codevalue.Code {
	var q quote
	return q.node(code.Switch, q.splice(selector), q.list(cases...))
}

// Case is case labels: statements. Labels is a constant, or a [Seq] of them.
func Case(labels codevalue.Code, statements ...codevalue.Code) codevalue.Code {
	return switchCase(0, labels, Seq(statements...))
}

// Default is default: statements.
func Default(statements ...codevalue.Code) codevalue.Code {
	return switchCase(code.Default, Seq(), Seq(statements...))
}

// Rule is case labels -> body, where body is an expression, a [Block] or a [Throw].
func Rule(labels, body codevalue.Code) codevalue.Code { return switchCase(code.Arrow, labels, body) }

// DefaultRule is default -> body.
func DefaultRule(body codevalue.Code) codevalue.Code {
	return switchCase(code.Arrow|code.Default, Seq(), body)
}

func switchCase(flags code.Flags, labels, body codevalue.Code) codevalue.Code {
	var q quote
	statements := code.Node{Op: code.List, Kids: []code.Node{q.splice(body)}}
	return q.code(code.Node{Op: code.Case, Flags: flags, Kids: []code.Node{q.list(labels), statements}})
}

// Labeled is label: statement.
func Labeled(label string, statement codevalue.Code) codevalue.Code {
	var q quote
	return q.node(code.Labeled, q.name(label), q.splice(statement))
}

// Break is break label, or a plain break if label is "".
func Break(label string) codevalue.Code { return jump(code.Break, label) }

// Continue is continue label, or a plain continue if label is "".
func Continue(label string) codevalue.Code { return jump(code.Continue, label) }

func jump(op code.Op, label string) codevalue.Code {
	var q quote
	if label == "" {
		return q.node(op, code.Node{})
	}
	return q.node(op, q.name(label))
}

// Return is return value. In a void method, value is the zero Code.
func Return(value codevalue.Code) codevalue.Code {
	var q quote
	return q.node(code.Return, q.optional(value))
}

// Yield gives the value of the [SwitchExpr] around it.
func Yield(value codevalue.Code) codevalue.Code {
	var q quote
	return q.node(code.Yield, q.splice(value))
}

// Throw ends the program with a trap. The exception is made by [New].
func Throw(exception codevalue.Code) codevalue.Code {
	var q quote
	return q.node(code.Throw, q.splice(exception))
}
