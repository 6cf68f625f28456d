package check

import (
	"slices"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/tree"
	"github.com/jrlink/jrlink/internal/types"
)

// Members of one name may stand side by side if they come from different components.
type class struct {
	*tree.Class
	declared
	enclosing *class // where names are sought next; at last, the Checker's top
	outermost *class
	classes   map[string][]*class
	fields    map[string][]*field
	methods   map[string][]*method
	// members lists fields, methods and static blocks in order.
	members    []any
	signatures map[signature]*method
	// open says that it may have other members too, once a quote's holes are filled.
	open bool
}

type signature struct {
	origin *code.Origin
	text   string
}

type field struct {
	*tree.Field
	declared
	class    *class
	index    int
	decl     term
	checking bool
	value    tree.Expr // the initialiser, once it is checked
}

type method struct {
	*tree.Method
	declared
	class   *class
	decl    term
	params  []parameter
	varargs bool
}

func (m *method) hasBadParam() bool {
	return slices.ContainsFunc(m.Params, func(p *tree.Local) bool { return p.Type == types.Invalid })
}

type parameter struct {
	name  name
	quote *splice
}

type staticBlock struct {
	body         term
	fieldsBefore int
}

func (c *Checker) newClass(text string, flags code.Flags, enclosing *class, in *splice) *class {
	cl := &class{Class: &tree.Class{Name: text, Flags: flags, Library: in.origin().Library}, enclosing: enclosing}
	cl.outermost = cl
	if enclosing != nil && enclosing != c.top {
		cl.Outer, cl.outermost = enclosing.Class, enclosing.outermost
	}
	cl.Init = &tree.Method{Class: cl.Class, Name: "<clinit>", Result: types.Void, Body: &tree.Block{}}
	if !cl.Library {
		c.classes = append(c.classes, cl)
		c.program.Classes = append(c.program.Classes, cl.Class)
	}
	return cl
}

// addMember adds a member to a table of a class, which is made only once it is needed.
func addMember[T any](table *map[string][]T, name string, member T) {
	if *table == nil {
		*table = map[string][]T{}
	}
	(*table)[name] = append((*table)[name], member)
}

// declareProgram declares every class and member, and returns the top-level statements.
func (c *Checker) declareProgram(whole term) (statements []term) {
	c.each(whole, func(t term) {
		if t.isMember() {
			c.declareMember(c.top, t)
		} else {
			statements = append(statements, t)
		}
	})
	for _, t := range c.importing {
		c.declareImport(t)
	}
	return statements
}

func (c *Checker) declareMember(cl *class, t term) {
	c.descend(t)
	defer c.ascend()
	static := t.Flags&code.Static != 0
	switch {
	case t.Op == code.Class:
		c.declareClass(cl, t)
	case t.Op == code.Var && static:
		c.declareField(cl, t)
	case t.Op == code.Method && (static || cl == c.top):
		c.declareMethod(cl, t)
	case t.Op == code.Var, t.Op == code.Method:
		c.errorf(t.place(), "instance members are not supported: declare this static")
	case t.Op == code.StaticInit && t.has(0):
		cl.members = append(cl.members, staticBlock{c.kid(t, 0), len(cl.Fields)})
	case t.Op == code.Import:
		c.importing = append(c.importing, t)
	case t.Op != code.Empty:
		c.expected(t, "a member of a class")
	}
}

func (c *Checker) redeclared(kind, text string, at tree.Place, earlier *declared) {
	c.report(at.Errorf("%s %s is already defined", kind, text).Notef(earlier.at.Position(), "it was declared here"))
}

func (c *Checker) declareClass(enclosing *class, t term) {
	n := c.declaredName(c.kid(t, 0))
	cl := c.newClass(n.text, t.Flags, enclosing, t.in)
	cl.declared, cl.Init.At = declared{n.home, n.at}, n.at
	earlier := pick(c, enclosing.classes[n.text], n, n.home)
	for outer := enclosing; outer != nil && earlier == nil; outer = outer.enclosing {
		if c.charge(n.at, 1); outer.Name == n.text && outer.origin == n.home {
			earlier = outer
		}
	}
	if earlier != nil && n.text != "" {
		c.redeclared("class", n.text, n.at, &earlier.declared)
	} else {
		addMember(&enclosing.classes, n.text, cl)
	}
	unknowns := c.unknowns
	c.each(c.kid(t, 1), func(member term) { c.declareMember(cl, member) })
	cl.open = c.unknowns != unknowns
}

func (c *Checker) declareField(cl *class, t term) {
	n := c.declaredName(c.kid(t, 1))
	f := &field{declared: declared{n.home, n.at}, class: cl, index: len(cl.Fields), decl: t,
		Field: &tree.Field{Class: cl.Class, Name: n.text, Type: c.valueType(c.kid(t, 0)), Flags: t.Flags, At: n.at,
			Blank: t.Flags&code.Final != 0 && !t.has(2)}}
	if earlier := pick(c, cl.fields[n.text], n, n.home); earlier != nil && n.text != "" {
		c.redeclared("variable", n.text, n.at, &earlier.declared)
		return
	}
	addMember(&cl.fields, n.text, f)
	cl.Fields, cl.members = append(cl.Fields, f.Field), append(cl.members, f)
}

// maxParams is the JVM's limit, in which a long or a double counts twice.
const maxParams = 255

func (c *Checker) declareMethod(cl *class, t term) {
	n := c.declaredName(c.kid(t, 1))
	m := &method{declared: declared{n.home, n.at}, class: cl, decl: t,
		Method: &tree.Method{Class: cl.Class, Name: n.text, Flags: t.Flags, At: n.at, Result: c.typeOf(c.kid(t, 0))}}
	words := 0
	c.each(c.kid(t, 2), func(p term) {
		if p.Op != code.Param {
			c.expected(p, "a parameter")
			m.Params, m.params = append(m.Params, &tree.Local{}), append(m.params, parameter{quote: p.in})
			return
		}
		if m.varargs {
			c.errorf(p.place(), "varargs parameter must be the last parameter")
		}
		param := &tree.Local{Type: c.valueType(c.kid(p, 0)), Final: p.Flags&code.Final != 0}
		m.varargs = p.Flags&code.Varargs != 0 && param.Type.IsArray()
		m.Params, m.params = append(m.Params, param), append(m.params, parameter{c.declaredName(c.kid(p, 1)), p.in})
		if words++; param.Type == types.Long || param.Type == types.Double {
			words++
		}
	})
	if words > maxParams {
		c.errorf(n.at, "too many parameters: the limit is %d, where a long or a double counts twice", maxParams)
	}
	if t.has(3) == (t.Flags&code.Native != 0) {
		c.errorf(n.at, "a method must either have a body or be native")
	}
	key := signature{n.home, m.Signature()}
	if tree.IsObjectMethod(key.text) && cl != c.top && !cl.Library {
		c.errorf(n.at, "static method %s cannot hide the one that every class has from Object", key.text)
	}
	if earlier := cl.signatures[key]; earlier != nil && n.text != "" && !m.hasBadParam() {
		c.redeclared("method", key.text, n.at, &earlier.declared)
		return
	}
	if len(cl.methods[n.text]) == 0 && cl.offers() {
		c.offers[n.text] = append(c.offers[n.text], cl)
	}
	if addMember(&cl.methods, n.text, m); cl.signatures == nil {
		cl.signatures = map[signature]*method{}
	}
	cl.signatures[key] = m
	cl.Methods, cl.members = append(cl.Methods, m.Method), append(cl.members, m)
}
