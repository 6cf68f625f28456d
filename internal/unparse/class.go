package unparse

import (
	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/tree"
)

func (p *printer) classDeclaration(c *tree.Class, l *layout) {
	p.class = c
	p.paragraph("class ", p.classes[c], " ")
	p.braces(func() {
		p.begin(c.Init)
		if l.forced[c] {
			p.fieldsAndBlocks(c.Fields, nil, false)
		} else {
			p.fieldsAndBlocks(c.Fields, c.Init.Body.List, true)
		}
		for _, m := range l.methods(c) {
			p.method(m, m == l.main)
		}
	})
}

// begin prepares for the body of a method.
func (p *printer) begin(m *tree.Method) {
	p.variables, p.labels = newNamespace(), newNamespace()
	p.locals, p.targets = make([]string, m.Locals), make([]labels, m.Targets)
}

// fieldsAndBlocks declares each field as early as the order of initialisers allows.
func (p *printer) fieldsAndBlocks(fields []*tree.Field, init []tree.Stmt, keepFinal bool) {
	values := map[*tree.Field]tree.Expr{}
	for _, s := range init {
		if s, ok := s.(*tree.InitField); ok {
			values[s.Field] = s.Value
		}
	}
	declare := func(f *tree.Field, value tree.Expr) {
		p.line(p.access(f.Flags), "static ")
		if f.Flags&code.Final != 0 && (f.Const != nil || keepFinal && !f.Blank) {
			p.write("final ")
		}
		p.write(p.typeName(f.Type), " ", p.fields[f])
		if f.Const != nil {
			value = f.Const
		}
		p.initialiser(value)
		p.write(";")
	}
	declarePlain := func() {
		for ; len(fields) > 0 && values[fields[0]] == nil; fields = fields[1:] {
			declare(fields[0], nil)
		}
	}
	declarePlain()
	for _, s := range init {
		if s, ok := s.(*tree.InitField); ok {
			declare(s.Field, s.Value)
			fields = fields[1:]
			declarePlain()
			continue
		}
		p.paragraph("static ")
		p.body(s)
	}
}

func (p *printer) access(flags code.Flags) string {
	switch {
	case flags&code.Public != 0:
		return "public "
	case flags&code.Private != 0 && p.private[p.class]:
		return "private "
	}
	return ""
}

// method declares a method. The entry point may have to call any method named main.
func (p *printer) method(m *tree.Method, entry bool) {
	p.begin(m)
	flags := m.Flags
	if entry {
		flags = code.Public
	} else if m.Name == "main" {
		flags &^= code.Private
	}
	if p.paragraph(p.access(flags), "static "); m.Body == nil {
		p.write("native ")
	}
	p.write(p.typeName(m.Result), " ", p.methods[m], "(")
	commas(p, m.Params, p.variable)
	if p.write(")"); m.Body == nil {
		p.write(";")
	} else {
		p.write(" ")
		p.body(m.Body)
	}
	p.release(0)
}

// variable declares a local or a parameter.
func (p *printer) variable(l *tree.Local) {
	if l.Final {
		p.write("final ")
	}
	p.write(p.typeName(l.Type), " ", p.declare(l))
}

// initialiser writes what follows a variable's name, given its value or nil.
func (p *printer) initialiser(x tree.Expr) {
	if x != nil {
		p.write(" = ")
		p.element(x)
	}
}
