// Package combinators builds Code from Go: a function for each construct of the object
// language, where JR would use a quote.
//
//	sum := combinators.Binary(combinators.Name("x"), "+", combinators.Int(1))
//	program := combinators.Seq(
//		combinators.Local(combinators.Type("int"), "x", combinators.Int(41)),
//		combinators.Call("System.out.println", sum))
//
// No function here fails. Whatever is wrong with Code, from a type error to an unknown
// operator, is reported when it is linked.
//
// An expression may stand wherever a statement may. A [Seq] may stand wherever Java has
// a sequence. The zero Code is the empty sequence, and also leaves out an optional part.
//
// Names are resolved by their spelling alone, where the Code is spliced: to the
// innermost declaration in scope there.
package combinators

import (
	"github.com/jrlink/jrlink/codevalue"
	"github.com/jrlink/jrlink/internal/code"
)

// Seq joins statements, members, cases, case labels, parameters, arguments or array
// elements. It opens no scope, and nested sequences are flattened.
func Seq(items ...codevalue.Code) codevalue.Code {
	var q quote
	return q.code(q.items(items))
}

// origin is the component that all Code built here counts as coming from.
var origin = &code.Origin{Name: "Go"}

// quote builds a template and the values of its holes together.
type quote struct{ holes []code.Value }

// code returns the Code of the template with a given root.
func (q *quote) code(root code.Node) codevalue.Code {
	t := &code.Template{Root: root, Origin: origin, Holes: len(q.holes)}
	if err := t.Seal(); err != nil {
		// A caller chooses only what is in the holes, so this is a fault of this package.
		return invalid(err.Error())
	}
	return codevalue.Code(code.Wrap(code.Instantiate(t, q.holes, 0, nil)))
}

// node returns the Code of one combinator.
func (q *quote) node(op code.Op, kids ...code.Node) codevalue.Code {
	return q.code(code.Node{Op: op, Kids: kids})
}

func (q *quote) hole(v code.Value) code.Node {
	q.holes = append(q.holes, v)
	return code.Node{Op: code.Hole, Value: int64(len(q.holes) - 1)}
}

func (q *quote) splice(c codevalue.Code) code.Node { return q.hole(valueOf(c)) }

// optional is splice for a part that the zero Code leaves out.
func (q *quote) optional(c codevalue.Code) code.Node {
	if c == (codevalue.Code{}) {
		return code.Node{}
	}
	return q.splice(c)
}

func (q *quote) name(name string) code.Node {
	return q.hole(code.Value{Kind: code.KindString, Text: name})
}

func (q *quote) items(items []codevalue.Code) code.Node {
	values := make([]code.Value, len(items))
	for i, item := range items {
		values[i] = valueOf(item)
	}
	return q.hole(code.ListOf(values...))
}

func (q *quote) list(items ...codevalue.Code) code.Node {
	return code.Node{Op: code.List, Kids: []code.Node{q.items(items)}}
}

func (q *quote) block(statements []codevalue.Code) code.Node {
	return code.Node{Op: code.Block, Kids: []code.Node{q.items(statements)}}
}

func valueOf(c codevalue.Code) code.Value {
	if inner := code.Unwrap(code.Handle(c)); inner != nil {
		return inner.Value()
	}
	return code.ListOf()
}

// invalid returns Code that fits nowhere. The error that linking it gives says what it is.
func invalid(what string) codevalue.Code {
	return codevalue.Code(code.Wrap(code.Splice(code.Value{Kind: code.KindOther, Text: what})))
}
