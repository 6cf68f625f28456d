// Package typing checks a resolved program's quotes before any client exists. It follows the types
// of sigs to the holes of each quote, and leaves Java's rules to package check. JR itself is typed
// dynamically, so whatever no sig describes is unknown, and passes.
package typing

import (
	"context"

	"github.com/jrlink/jrlink/internal/check"
	"github.com/jrlink/jrlink/internal/java"
	"github.com/jrlink/jrlink/internal/jrb"
	"github.com/jrlink/jrlink/internal/library"
	"github.com/jrlink/jrlink/internal/meta"
	"github.com/jrlink/jrlink/jr/internal/syntax"
)

// Check checks every quote of a program.
func Check(main *syntax.Function) error {
	w := &walker{vars: map[*syntax.Var]known{}, byQuote: map[*java.Quote]*check.Quote{}}
	w.expr(main.Body, known{})
	if len(w.quotes) == 0 {
		return nil
	}
	return check.New(context.Background(), library.Class).Quotes(w.quotes)
}

type walker struct {
	vars    map[*syntax.Var]known
	quotes  []*check.Quote // each before those in its holes
	byQuote map[*java.Quote]*check.Quote
}

func (w *walker) variable(v *syntax.Var) known {
	switch {
	case v == nil:
		return known{}
	case v.Sig != nil:
		return known{v.Sig.Type, v.Sig, false}
	case v.Becomes != nil:
		return w.variable(v.Becomes)
	}
	return w.vars[v]
}

func (w *walker) bind(p *syntax.Pattern, value known) {
	if p == nil || value.Type == nil {
		return
	}
	if p.Var != nil && !p.Var.Assigned {
		w.vars[p.Var] = value
	}
	for i, item := range p.Items {
		if p.Kind == syntax.RecordPattern {
			w.bind(item, value.field(p.Names[i]))
		} else {
			w.bind(item, value.item(i))
		}
	}
	if value.is(jrb.List) {
		w.bind(p.Rest, value)
	}
}

var literalKinds = [...]jrb.TypeKind{meta.Int: jrb.Int, meta.Real: jrb.Real, meta.Bool: jrb.Bool, meta.String: jrb.String}

// expr visits an expression of which some sig may want a type, and returns what is known of its value.
func (w *walker) expr(e syntax.Expr, wanted known) known {
	switch e := e.(type) {
	case *syntax.Literal:
		return known{Type: &jrb.Type{Kind: literalKinds[e.Tag]}}
	case *syntax.Name:
		return w.variable(e.Var)
	case *syntax.Checked:
		return w.expr(e.Value, wanted)
	case *syntax.Apply:
		return w.apply(e)
	case *syntax.Select:
		return w.expr(e.Record, known{}).field(e.Name)
	case *syntax.Let:
		for _, d := range e.Decls {
			w.decl(d)
		}
		return w.expr(e.Body, wanted)
	case *syntax.Logical:
		w.exprs(known{}, e.Left, e.Right)
	case *syntax.Assign:
		w.expr(e.Value, w.variable(e.Target.Var))
	case *syntax.If:
		w.exprs(known{}, e.Conditions...)
		w.exprs(wanted, e.Thens...)
		w.expr(e.Else, wanted)
	case *syntax.Case:
		w.match(e, wanted)
	case *syntax.List:
		for i, item := range e.Items {
			w.expr(item, wanted.item(i))
		}
	case *syntax.Record:
		for i, value := range e.Values {
			w.expr(value, wanted.field(e.Names[i]))
		}
	case *syntax.Function:
		for _, param := range e.Params {
			w.vars[param], wanted = wanted.param(), wanted.result()
		}
		w.expr(e.Body, wanted)
	case *syntax.Quote:
		w.quote(e, wanted)
	}
	return known{}
}

func (w *walker) exprs(wanted known, list ...syntax.Expr) {
	for _, e := range list {
		w.expr(e, wanted)
	}
}

func (w *walker) decl(d syntax.Decl) {
	for _, f := range d.Functions {
		w.expr(f, w.variable(f.Self))
	}
	if d.Value == nil {
		return
	}
	var wanted known
	if d.Pattern != nil {
		wanted = w.variable(d.Pattern.Var)
	}
	w.bind(d.Pattern, w.expr(d.Value, wanted))
}

func (w *walker) match(e *syntax.Case, wanted known) {
	for i, subject := range e.Subjects {
		value := w.expr(subject, known{})
		for _, arm := range e.Arms {
			w.bind(arm.Patterns[i], value)
		}
	}
	for _, arm := range e.Arms {
		w.expr(arm.Body, wanted)
	}
}

func (w *walker) apply(e *syntax.Apply) known {
	if name, ok := e.Function.(*syntax.Name); ok && name.Var != nil && name.Var.Function != nil && name.Var.Function.Prelude {
		if result, ok := w.listFunction(name.Text, e.Arguments); ok {
			return result
		}
	}
	function := w.expr(e.Function, known{})
	for _, argument := range e.Arguments {
		w.expr(argument, function.param())
		function = function.result()
	}
	return function
}

// itemParams gives, for each function of the prelude that calls its first argument with the items of
// its last, how many arguments it takes and which parameter gets the item.
var itemParams = map[string]struct{ arguments, item int }{
	"map": {2, 0}, "app": {2, 0}, "mapi": {2, 1}, "filter": {2, 0}, "foldl": {3, 1}, "foldr": {3, 0},
}

// listFunction follows the type of a list's items through a call of the prelude, if it can.
func (w *walker) listFunction(name string, arguments []syntax.Expr) (known, bool) {
	if n := len(arguments); n == 1 && (name == "hd" || name == "last") || n == 2 && name == "nth" {
		w.exprs(known{}, arguments[1:]...)
		return w.expr(arguments[0], known{}).anyItem(), true
	}
	shape := itemParams[name]
	f, ok := arguments[0].(*syntax.Function)
	if !ok || len(arguments) != shape.arguments || len(f.Params) <= shape.item {
		return known{}, false
	}
	w.exprs(known{}, arguments[1:len(arguments)-1]...)
	w.vars[f.Params[shape.item]] = w.expr(arguments[len(arguments)-1], known{}).anyItem()
	w.expr(f.Body, known{})
	return known{}, true
}

func (w *walker) quote(e *syntax.Quote, wanted known) {
	q := &check.Quote{Template: e.Template, Known: make([]check.Hole, len(e.Holes)), Promise: wanted.promise()}
	for _, outer := range e.Captures {
		q.Outer = append(q.Outer, w.byQuote[outer])
	}
	w.quotes, w.byQuote[e.Quote] = append(w.quotes, q), q
	for i, hole := range e.Holes {
		q.Known[i] = w.expr(hole, known{}).hole()
	}
}
