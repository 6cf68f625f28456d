package check

// A name that is not found is reported with the one that it may be a slip for. Nothing here runs
// until there is an error.

import (
	"iter"
	"maps"
	"slices"
	"strings"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/diag"
	"github.com/jrlink/jrlink/internal/source"
	"github.com/jrlink/jrlink/internal/suggest"
	"github.com/jrlink/jrlink/internal/tree"
	"github.com/jrlink/jrlink/internal/types"
)

// slip is an unknown name, where it was written.
type slip struct {
	at   source.Position
	text string
}

// hint returns the end of the message on an unknown name. The candidates come in groups, the
// likeliest first. A name gets one answer however often its fragment is spliced, so that it is one
// error; and since checking stops after a few of those, only a few searches are ever made.
func (c *Checker) hint(n name, groups ...iter.Seq[string]) string {
	key := slip{n.at.Position(), n.text}
	hint, known := c.hints[key]
	if known || len(c.hints) > 2*diag.MaxErrors {
		return hint
	}
	for i := 0; hint == "" && i < len(groups); i++ {
		hint = suggest.Hint(n.text, ungenerated(groups[i]))
	}
	if c.hints == nil {
		c.hints = map[slip]string{}
	}
	c.hints[key] = hint
	return hint
}

// ungenerated leaves out the names with a "$", which are generators' own and may change.
func ungenerated(names iter.Seq[string]) iter.Seq[string] {
	return func(yield func(string) bool) {
		names(func(text string) bool { return strings.Contains(text, "$") || yield(text) })
	}
}

// variableHint is hint for a simple name that is no variable.
func (e *Env) variableHint(t term, n name) string {
	if hint := e.hint(n, e.variableNames, e.importedNames(n.home, e.fieldNames), words("true", "false", "null")); hint != "" {
		return hint
	}
	switch {
	case t.Sub == spelled && t.tags&(1<<code.TagID) == 0:
		return "; a string is spliced as a name, unless by `Str"
	case t.Sub != spelled && t.in.code.Template.File != nil && !t.in.strict():
		return "; if it is JR's, write `" + n.text
	}
	return ""
}

// lengthHint is hint for a member that a value does not have, which is usually its length.
func (c *Checker) lengthHint(of types.Type, n name) string {
	switch {
	case n.text != "length" && n.text != "size" && n.text != "len" && c.hint(n, words("length")) == "":
	case of == types.String:
		return "; did you mean length()?"
	case of.IsArray() && n.text == "length":
		return "; its length is written without parentheses"
	case of.IsArray():
		return "; did you mean length?"
	}
	return ""
}

// variableNames yields the locals and the fields that are in scope.
func (e *Env) variableNames(yield func(string) bool) {
	for _, l := range e.scope {
		if !yield(l.Name) {
			return
		}
	}
	for cl := e.class; cl != nil; cl = cl.enclosing {
		for text := range cl.fields {
			if !yield(text) {
				return
			}
		}
	}
}

// classNames yields the classes that are in scope, the library's too.
func (e *Env) classNames(yield func(string) bool) {
	for cl := e.class; cl != nil; cl = cl.enclosing {
		for text := range cl.classes {
			if !yield(text) {
				return
			}
		}
	}
	slices.Values(publicClasses)(yield)
}

// publicClasses lists the classes of the library that a program can name.
var publicClasses = []string{"Arrays", "Boolean", "Byte", "Character", "Double", "Float", "Integer", "Long", "Math", "Short", "String", "System"}

// importedNames yields the fields or the methods that a component has imported.
func (e *Env) importedNames(home *code.Origin, namesOf func(*class) iter.Seq[string]) iter.Seq[string] {
	return func(yield func(string) bool) {
		im := e.imports[home]
		if im == nil {
			return
		}
		for imported, classes := range im.members {
			if imported != "*" {
				if !yield(imported) {
					return
				}
				continue
			}
			for _, cl := range classes {
				for text := range namesOf(cl) {
					if !yield(text) {
						return
					}
				}
			}
		}
	}
}

// fieldNames yields what may follow a class and a dot, other than a method.
func (e *Env) fieldNames(cl *class) iter.Seq[string] {
	return func(yield func(string) bool) {
		for text, fields := range cl.fields {
			if e.visible(cl, fields[0].Flags) && e.mayUse(cl, fields[0].Flags) && !yield(text) {
				return
			}
		}
		for text := range streams {
			if cl.hasStream(text) && !yield(text) {
				return
			}
		}
		if !cl.Library {
			maps.Keys(cl.classes)(yield)
		}
	}
}

// methodNames yields the methods of a class that the code being checked may call.
func (e *Env) methodNames(cl *class) iter.Seq[string] {
	callable := func(m *method) bool { return e.visible(cl, m.Flags) && e.mayUse(cl, m.Flags) }
	ofStrings := cl.Library && cl.Name == stringMethods
	return func(yield func(string) bool) {
		for text, methods := range cl.methods {
			if slices.ContainsFunc(methods, callable) && (!ofStrings || text != tree.Constructor) && !yield(text) {
				return
			}
		}
		if ofStrings && yield("length") {
			yield("charAt")
		}
	}
}

// importableNames yields the members of a class, which may be nil, that a static import can name.
func (c *Checker) importableNames(cl *class) iter.Seq[string] {
	if cl == nil {
		return words()
	}
	outside := &Env{Checker: c, class: c.top}
	return words(slices.AppendSeq(slices.Collect(outside.fieldNames(cl)), outside.methodNames(cl))...)
}

// labelNames yields the labels of the statements around the one being checked.
func (e *Env) labelNames(yield func(string) bool) {
	for l := e.jumps.label; l != nil && yield(l.text); {
		l = l.outer
	}
}

func words(list ...string) iter.Seq[string] { return slices.Values(list) }

var typeNames = words("void", "boolean", "byte", "short", "char", "int", "long", "float", "double", "String")
