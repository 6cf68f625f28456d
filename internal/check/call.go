package check

import (
	"maps"
	"slices"
	"strings"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/tree"
	"github.com/jrlink/jrlink/internal/types"
)

func (e *Env) arguments(list term, args []tree.Expr) []tree.Expr {
	e.each(list, func(arg term) {
		x := e.value(arg)
		if arg.Op == opSomeExpression && arg.Sub == maybeList {
			x = bad(arg)
		}
		args = append(args, x)
	})
	return args
}

func (e *Env) call(t term) tree.Expr {
	n := e.name(e.kid(t, 1))
	if !t.has(0) {
		args := e.arguments(e.kid(t, 2), nil)
		if n.text == "" {
			return bad(t)
		}
		return e.invoke(t, n, e.simpleMethods(n), args, false)
	}
	left := e.kid(t, 0)
	of := e.denotation(left, true)
	switch {
	case of.pkg != "":
		return e.reject(t, nil, "%s is a package, not a class", of.pkg)
	case of.class != nil:
		return e.staticCall(t, n, of.class)
	}
	receiver := e.read(left, of)
	args := e.arguments(e.kid(t, 2), []tree.Expr{receiver})
	switch of := typeOf(receiver); {
	case n.text == "", e.quote != nil && anyBad(args...):
		return bad(t)
	case of == types.String:
		return e.stringCall(t, n, args)
	case of.IsArray() && n.text == "clone" && len(args) == 1:
		return &tree.Clone{Typed: typed(t, of), X: receiver}
	case of.IsArray():
		return e.reject(t, args[:1], "method %s of an array is unknown or not supported%s", n.text, e.lengthHint(of, n))
	default:
		return e.reject(t, args[:1], "%s cannot be dereferenced", of)
	}
}

// showsText holds the methods of the library that make text of any object.
var showsText = map[string]bool{"print": true, "println": true, "valueOf": true}

func (e *Env) staticCall(t term, n name, cl *class) tree.Expr {
	methods := e.methodsOf(cl, n)
	if !cl.Library || !showsText[n.text] {
		return e.invoke(t, n, methods, e.arguments(e.kid(t, 2), nil), false)
	}
	var args []tree.Expr
	e.each(e.kid(t, 2), func(arg term) { args = append(args, e.asText(e.unsettled(arg))) })
	if len(methods) > 0 && len(args) == 1 && typeOf(args[0]).IsArray() && typeOf(args[0]) != types.Char.Array() {
		e.printable(args[0])
		return bad(t)
	}
	return e.invoke(t, n, methods, args, false)
}

func (e *Env) stringCall(t term, n name, args []tree.Expr) tree.Expr {
	switch {
	case n.text == "length" && len(args) == 1:
		return &tree.Length{Typed: typed(t, types.Int), X: args[0]}
	case n.text == "charAt" && len(args) == 2:
		return &tree.Index{Typed: typed(t, types.Char), X: args[0], Index: e.coerce(args[1], types.Int)}
	case n.text == "length", n.text == "charAt":
		return e.reject(t, nil, "wrong number of arguments for String.%s", n.text)
	case n.text == tree.Constructor:
		e.missing(e.libraryClass(stringMethods), "method", n, words())
		return bad(t)
	}
	return e.invoke(t, n, e.methodsOf(e.libraryClass(stringMethods), n), args, true)
}

func (e *Env) newString(t term) tree.Expr {
	class := e.kid(t, 0)
	if !class.isName() {
		e.expected(class, "a class")
		return bad(t)
	}
	if strings.TrimPrefix(class.Text, "java.lang.") != "String" {
		e.unsupportedType(t, class.Text)
		return bad(t)
	}
	n := name{text: "String", at: t.place()}
	return e.invoke(t, n, e.libraryClass(stringMethods).methods[tree.Constructor], e.arguments(e.kid(t, 1), nil), false)
}

// methodsOf returns the methods of a class that have a name, or reports that there are none.
func (e *Env) methodsOf(cl *class, n name) []*method {
	methods := e.visibleMethods(cl, n)
	if len(methods) == 0 {
		e.missing(cl, "method", n, e.methodNames(cl))
	}
	return methods
}

func (e *Env) visibleMethods(cl *class, n name) []*method {
	methods := cl.methods[n.text]
	hidden := func(m *method) bool { return !e.visible(cl, m.Flags) }
	if cl.Library && slices.ContainsFunc(methods, hidden) {
		return slices.DeleteFunc(slices.Clone(methods), hidden)
	}
	return methods
}

// offered reports whether any of the methods is from an origin, or there is one at all if that is nil.
func (e *Env) offered(methods []*method, n name, origin *code.Origin, anyAccess bool) bool {
	e.charge(n.at, 1+len(methods))
	return slices.ContainsFunc(methods, func(m *method) bool {
		return (origin == nil || m.origin == origin) && (anyAccess || m.Flags&code.Private == 0)
	})
}

// simpleMethods returns the methods that an unqualified name may mean, or reports that
// there are none: those of the innermost class around the call, else imported ones,
// else those of the one other class that offers the name.
func (e *Env) simpleMethods(n name) []*method {
	if e.quote != nil {
		return e.certainMethods(n)
	}
	for _, origin := range n.origins() {
		for cl := e.class; cl != nil; cl = cl.enclosing {
			if e.offered(cl.methods[n.text], n, origin, true) {
				return cl.methods[n.text]
			}
		}
		var imported []*method
		for _, cl := range e.importedFrom(n, func(cl *class) bool { return len(cl.methods[n.text]) > 0 || cl.withholds(n.text+"()") }) {
			if cl.withholds(n.text + "()") {
				e.refuseWithheld(cl, "method", n)
				return nil
			}
			imported = append(imported, e.visibleMethods(cl, n)...)
		}
		if len(imported) > 0 {
			return imported
		}
	}
	for _, origin := range n.origins() {
		var found []*method
		for _, cl := range e.offers[n.text] {
			if methods := cl.methods[n.text]; e.offered(methods, n, origin, false) {
				if found != nil {
					e.ambiguous(n, &found[0].declared, &methods[0].declared)
					return nil
				}
				found = methods
			}
		}
		if found != nil {
			return found
		}
	}
	if others := e.offers[n.text]; len(others) > 0 {
		return others[0].methods[n.text] // private, as invoke will say
	}
	e.errorf(n.at, "cannot find method %s%s", n.text, e.hint(n, maps.Keys(e.offers), e.importedNames(n.home, e.methodNames)))
	return nil
}
