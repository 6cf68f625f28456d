package combinators

import (
	"github.com/jrlink/jrlink/codevalue"
	"github.com/jrlink/jrlink/internal/code"
)

// Modifiers is a set of modifiers, joined by |. There is none for static: every field,
// method and nested class is.
type Modifiers uint

// The modifiers.
const (
	Public  = Modifiers(code.Public)
	Private = Modifiers(code.Private)
	Final   = Modifiers(code.Final)
	Native  = Modifiers(code.Native) // of a method that the host supplies
)

// member returns the declaration of a static member that may have the allowed modifiers.
func (q *quote) member(op code.Op, m, allowed Modifiers, kids ...code.Node) codevalue.Code {
	if m&^allowed != 0 || m&(Public|Private) == Public|Private {
		return invalid("a declaration with illegal modifiers")
	}
	return q.code(code.Node{Op: op, Flags: code.Flags(m) | code.Static, Kids: kids})
}

// Local declares a local variable, to the end of the enclosing block. Value may be the zero Code.
func Local(typ codevalue.Code, name string, value codevalue.Code) codevalue.Code {
	return local(0, typ, name, value)
}

// FinalLocal is [Local] for a final variable, which is a constant if its value is one.
func FinalLocal(typ codevalue.Code, name string, value codevalue.Code) codevalue.Code {
	return local(code.Final, typ, name, value)
}

func local(flags code.Flags, typ codevalue.Code, name string, value codevalue.Code) codevalue.Code {
	var q quote
	return q.code(code.Node{Op: code.Var, Flags: flags, Kids: []code.Node{q.splice(typ), q.name(name), q.optional(value)}})
}

// Field declares a static field. Value may be the zero Code.
func Field(modifiers Modifiers, typ codevalue.Code, name string, value codevalue.Code) codevalue.Code {
	var q quote
	return q.member(code.Var, modifiers, Public|Private|Final, q.splice(typ), q.name(name), q.optional(value))
}

// Param is a method's parameter, or the variable of a [ForEach].
func Param(typ codevalue.Code, name string) codevalue.Code {
	var q quote
	return q.node(code.Param, q.splice(typ), q.name(name))
}

// Varargs is element... name, a method's last parameter.
func Varargs(element codevalue.Code, name string) codevalue.Code {
	var q quote
	return q.code(code.Node{Op: code.Param, Flags: code.Varargs, Kids: []code.Node{q.splice(ArrayOf(element)), q.name(name)}})
}

// Method declares a static method. Params is a [Param], a [Seq] of them, or the zero
// Code. A [Native] method has no body.
func Method(modifiers Modifiers, result codevalue.Code, name string, params codevalue.Code, body ...codevalue.Code) codevalue.Code {
	var q quote
	var block code.Node
	if modifiers&Native == 0 {
		block = q.block(body)
	} else if len(body) > 0 {
		return invalid("a native method with a body")
	}
	return q.member(code.Method, modifiers, Public|Private|Final|Native, q.splice(result), q.name(name), q.list(params), block)
}

// StaticInit is static { statements }, which runs when its class is initialised.
func StaticInit(statements ...codevalue.Code) codevalue.Code {
	var q quote
	return q.node(code.StaticInit, q.block(statements))
}

// Class declares a class of fields, methods, static initialisers and further classes.
func Class(modifiers Modifiers, name string, members ...codevalue.Code) codevalue.Code {
	var q quote
	return q.member(code.Class, modifiers, Public|Private|Final, q.name(name), q.list(members...))
}
