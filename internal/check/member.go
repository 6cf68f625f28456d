package check

import (
	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/tree"
	"github.com/jrlink/jrlink/internal/types"
)

// checkClass checks the initialisers and method bodies of a declared class.
func (c *Checker) checkClass(cl *class) {
	init := cl.Init.Body
	for _, member := range cl.members {
		switch member := member.(type) {
		case *method:
			c.checkMethod(member)
		case *field:
			if c.checkField(member); member.value != nil && member.Const == nil {
				init.List = append(init.List, &tree.InitField{Placed: tree.Placed{At: member.At}, Field: member.Field, Value: member.value})
			}
		case staticBlock:
			e := c.newEnv(cl, cl.Init)
			e.visibleFields = member.fieldsBefore
			init.List = append(init.List, e.block(member.body))
			e.close()
		}
	}
}

func (c *Checker) checkMethod(m *method) {
	e := c.newEnv(m.class, m.Method)
	for i, p := range m.params {
		m.Params[i] = &e.declare(p.name, p.quote, m.Params[i].Type, m.Params[i].Final).Local
	}
	if m.decl.has(3) {
		m.Body = e.block(c.kid(m.decl, 3))
	}
	e.close()
}

// checkField checks a field's initialiser, once.
func (c *Checker) checkField(f *field) {
	if f.checking || !f.decl.has(2) {
		return
	}
	f.checking = true
	e := c.newEnv(f.class, f.class.Init)
	e.visibleFields = f.index
	f.value = e.initialiser(c.kid(f.decl, 2), f.Type)
	e.close()
	if f.Flags&code.Final != 0 {
		f.Const = asConstant(f.value)
	}
}

// constantOf returns the value of a field that is a constant. A use may come before the
// declaration, so the initialiser is checked on demand; one that needs itself is no constant.
func (c *Checker) constantOf(f *field) *tree.Const {
	if f.Flags&code.Final != 0 && (f.Type.IsPrimitive() || f.Type == types.String) {
		c.checkField(f)
	}
	return f.Const
}
