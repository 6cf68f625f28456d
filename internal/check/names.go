package check

import (
	"cmp"
	"iter"
	"strings"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/java"
	"github.com/jrlink/jrlink/internal/tree"
)

// name is an identifier, wherever it came from. Its text is empty if it is in error.
type name struct {
	text string
	at   tree.Place
	// home is the component that wrote it. Unless the name was made from a string,
	// prefer is the same, and declarations from there come first.
	home, prefer *code.Origin
	// binds is the quote whose binder this is, in the declaration of a local.
	binds  *splice
	binder int
}

// origins returns what to search, in order: nil stands for any origin.
func (n name) origins() []*code.Origin {
	if n.prefer == nil {
		return anyOrigin
	}
	return []*code.Origin{n.prefer, nil}
}

var anyOrigin = []*code.Origin{nil}

func (c *Checker) name(t term) name {
	n := name{at: t.place(), home: t.in.origin()}
	switch {
	case !t.isName():
		c.expected(t, "a name")
		return n
	case t.Op == code.Binder:
		n.binds, n.binder = t.in, int(t.Value)
	}
	if n.text = t.Text; t.Sub != spelled {
		n.prefer = n.home
	}
	if n.text == "" {
		c.errorf(n.at, "an empty string is not a name")
	}
	return n
}

// declaredName is name for a declaration, whose spelling reaches symbols and listings.
func (c *Checker) declaredName(t term) name {
	n := c.name(t)
	if n.text != "" && !java.IsIdentifier(n.text) {
		c.errorf(n.at, "%q is not a Java identifier", n.text)
	}
	return n
}

// declared is what classes, fields and methods have in common.
type declared struct {
	origin *code.Origin
	at     tree.Place
}

func (d *declared) declaration() *declared { return d }

type declaration interface {
	comparable
	declaration() *declared
}

// pick returns the one of several declarations of a name that is from an origin, or
// from any if that is nil. Each origin declares a name once.
func pick[D declaration](c *Checker, all []D, n name, origin *code.Origin) (found D) {
	for _, d := range all {
		if origin == nil || d.declaration().origin == origin {
			found = d
			break
		}
	}
	if origin == nil && len(all) > 1 {
		c.ambiguous(n, all[0].declaration(), all[1].declaration())
	}
	return found
}

// pickFor is pick by the name's own preference.
func pickFor[D declaration](c *Checker, all []D, n name) D {
	var none D
	if n.prefer != nil {
		if d := pick(c, all, n, n.prefer); d != none {
			return d
		}
	}
	return pick(c, all, n, nil)
}

func (c *Checker) ambiguous(n name, one, other *declared) {
	c.report(n.at.Errorf("reference to %s is ambiguous", n.text).
		Notef(one.at.Position(), "one is declared here").Notef(other.at.Position(), "another is declared here"))
}

// variable returns the local or field that a simple name is, if there is one from the given origin.
func (e *Env) variable(n name, origin *code.Origin) (*local, *field) {
	if l := e.freeLocal(n.text, origin); l != nil {
		return l, nil
	}
	for cl := e.class; cl != nil; cl = cl.enclosing {
		e.charge(n.at, 1)
		if f := pick(e.Checker, cl.fields[n.text], n, origin); f != nil {
			return nil, f
		}
	}
	var imported []*field
	for _, cl := range e.importedFrom(n, func(cl *class) bool { return len(cl.fields[n.text]) > 0 || cl.withholds(n.text) }) {
		if cl.withholds(n.text) {
			e.refuseWithheld(cl, "variable", n)
		} else if f := cl.fields[n.text][0]; e.visible(cl, f.Flags) && e.mayUse(cl, f.Flags) {
			imported = append(imported, f)
		}
	}
	return nil, pick(e.Checker, imported, n, nil)
}

// userClass returns the class of the program that a simple name is, if there is one from the given origin.
func (e *Env) userClass(n name, origin *code.Origin) *class {
	for cl := e.class; cl != nil; cl = cl.enclosing {
		e.charge(n.at, 1)
		if found := pick(e.Checker, cl.classes[n.text], n, origin); found != nil {
			return found
		}
	}
	return nil
}

// offers reports whether a class's methods may be called unqualified from outside it. A name that starts
// with "$" marks a component's own helper, whose methods so cannot clash with a client's.
func (cl *class) offers() bool { return !cl.Library && !strings.HasPrefix(cl.Name, "$") }

// mayUse reports whether the code being checked has access to a member of a class.
func (e *Env) mayUse(owner *class, flags code.Flags) bool {
	return flags&code.Private == 0 || owner == e.top || owner.outermost == e.class.outermost
}

// accessible checks that the code being checked may use a member of a class.
func (e *Env) accessible(owner *class, flags code.Flags, n name) {
	if !e.mayUse(owner, flags) {
		e.errorf(n.at, "%s has private access in %s", n.text, owner.Name)
	}
}

// visible reports whether a member exists as far as the code being checked can tell:
// programs see only the public part of the run-time library.
func (e *Env) visible(owner *class, flags code.Flags) bool {
	return !owner.Library || e.class.Library || flags&code.Public != 0
}

// missing reports that a class has no such member, only the others.
func (e *Env) missing(owner *class, kind string, n name, others iter.Seq[string]) {
	switch {
	case n.text == "":
	case owner.Library && owner.Name == stringMethods && len(e.visibleMethods(e.libraryClass("String"), n)) > 0:
		e.errorf(n.at, "calling a static method on a string is not supported: write String.%s", n.text)
	case owner.Library:
		e.errorf(n.at, "%s %s.%s is unknown or not supported%s", kind, publicName(owner.Name), n.text, cmp.Or(missingMembers[n.text], e.hint(n, others)))
	default:
		e.errorf(n.at, "cannot find %s %s in class %s%s", kind, n.text, owner.Name, e.hint(n, others))
	}
}
