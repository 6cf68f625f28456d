package unparse

import (
	"slices"

	"github.com/jrlink/jrlink/internal/tree"
)

func (p *printer) statements(list []tree.Stmt) {
	for _, s := range list {
		p.line()
		p.statement(s)
	}
}

// body writes a statement as a block.
func (p *printer) body(s tree.Stmt) {
	list := []tree.Stmt{s}
	if b, ok := s.(*tree.Block); ok {
		list = b.List
	}
	p.braces(func() { p.statements(list) })
}

func (p *printer) statement(s tree.Stmt) {
	switch s := s.(type) {
	case *tree.Block:
		p.body(s)
	case *tree.If:
		p.ifStatement(s)
	case *tree.Loop:
		p.loopStatement(s, "")
	case *tree.ForEach:
		p.forEach(s, "")
	case *tree.Switch:
		p.switchBlock(s, nil)
	case *tree.Labeled:
		p.labeled(s)
	default:
		p.simpleStatement(s)
		p.write(";")
	}
}

// simpleStatement writes a statement that ends in a semicolon, without that.
func (p *printer) simpleStatement(s tree.Stmt) {
	switch s := s.(type) {
	case *tree.Declare:
		p.variable(s.Local)
		p.initialiser(s.Init)
	case *tree.InitField:
		p.write(p.fields[s.Field], " = ")
		p.assigned(s.Value)
	case *tree.Eval:
		p.effect(s.X)
	case *tree.Break:
		if p.write("break"); p.targets[s.Target.Index].breaks != "" {
			p.write(" ", p.targets[s.Target.Index].breaks)
		}
	case *tree.Continue:
		if p.write("continue"); s.Target != p.loop {
			p.write(" ", p.targets[s.Target.Index].continues)
		}
	case *tree.Yield:
		p.write("yield ")
		p.converted(s.Value, p.yields)
	case *tree.Return:
		if p.write("return"); s.Value != nil {
			p.write(" ")
			p.assigned(s.Value)
		}
	case *tree.Throw:
		if p.write("throw new ", p.libraryName(s.Class), "("); s.Message != nil {
			p.expr(s.Message, anything)
		}
		p.write(")")
	}
}

// effect writes any expression as one that Java takes for a statement.
func (p *printer) effect(x tree.Expr) {
	switch x.(type) {
	case *tree.Assign, *tree.Call, *tree.Clone:
		p.expr(x, anything)
	default:
		p.supportCall(discard, x)
	}
}

func (p *printer) condition(keyword string, x tree.Expr) {
	p.write(keyword, " (")
	p.expr(x, anything)
	p.write(")")
}

func (p *printer) ifStatement(s *tree.If) {
	p.condition("if", s.Cond)
	p.write(" ")
	if p.body(s.Then); s.Else == nil {
		return
	}
	p.write(" else ")
	if chained, ok := s.Else.(*tree.If); ok {
		p.ifStatement(chained)
	} else {
		p.body(s.Else)
	}
}

func (p *printer) labeled(s *tree.Labeled) {
	label := p.labels.claim(s.Name, nil)
	p.targets[s.Target.Index].breaks = label
	switch body := s.Body.(type) {
	case *tree.Loop:
		p.loopStatement(body, label)
	case *tree.ForEach:
		p.forEach(body, label)
	default:
		p.write(label, ": ")
		p.statement(body)
	}
	delete(p.labels.taken, label)
}

func (p *printer) label(target *tree.Target, label string) {
	if p.targets[target.Index].continues = label; label != "" {
		p.write(label, ": ")
	}
}

func (p *printer) loopBody(target *tree.Target, body tree.Stmt) {
	outer := p.loop
	p.loop = target
	p.write(" ")
	p.body(body)
	p.loop = outer
}

func (p *printer) forEach(s *tree.ForEach, label string) {
	defer p.release(len(p.scope))
	p.label(s.Target, label)
	p.write("for (")
	p.variable(s.Local)
	p.write(" : ")
	p.expr(s.Array, anything)
	p.write(")")
	p.loopBody(s.Target, s.Body)
}

func (p *printer) loopStatement(s *tree.Loop, label string) {
	if !fitsForInit(s.Init) {
		p.braces(func() {
			rest := *s
			rest.Init = nil
			p.statements(s.Init)
			p.line()
			p.loopStatement(&rest, label)
		})
		return
	}
	defer p.release(len(p.scope))
	switch p.label(s.Target, label); {
	case s.TestLast:
		p.write("do")
		p.loopBody(s.Target, s.Body)
		p.condition(" while", s.Cond)
		p.write(";")
		return
	case s.Cond != nil && len(s.Init)+len(s.Update) == 0:
		p.condition("while", s.Cond)
	default:
		p.forHead(s)
	}
	p.loopBody(s.Target, s.Body)
}

// fitsForInit reports whether the statements are expressions, or declarations of one type.
func fitsForInit(list []tree.Stmt) bool {
	return !slices.ContainsFunc(list, func(s tree.Stmt) bool {
		first, declares := list[0].(*tree.Declare)
		d, ok := s.(*tree.Declare)
		return ok != declares || ok && (d.Local.Type != first.Local.Type || d.Local.Final != first.Local.Final)
	})
}

func (p *printer) forHead(s *tree.Loop) {
	p.write("for (")
	commas(p, s.Init, func(init tree.Stmt) {
		if d, ok := init.(*tree.Declare); ok && init != s.Init[0] {
			p.write(p.declare(d.Local))
			p.initialiser(d.Init)
		} else {
			p.simpleStatement(init)
		}
	})
	if p.write(";"); s.Cond != nil {
		p.write(" ")
		p.expr(s.Cond, anything)
	}
	if p.write(";"); len(s.Update) > 0 {
		p.write(" ")
		commas(p, s.Update, p.simpleStatement)
	}
	p.write(")")
}

// switchBlock writes a switch statement or, given one, a switch expression.
func (p *printer) switchBlock(s *tree.Switch, x *tree.SwitchExpr) {
	p.condition("switch", s.Selector)
	p.write(" ")
	outer := p.yields
	if x != nil {
		p.yields = x.Type
	}
	p.braces(func() {
		for _, c := range s.Cases {
			if c.Default {
				p.line("default")
			} else {
				p.line("case ")
				commas(p, c.Labels, func(label *tree.Const) { p.write(p.literal(label)) })
			}
			if c.Arrow {
				p.rule(c.Body[0], x != nil)
				continue
			}
			p.write(":")
			p.indent++
			p.statements(c.Body)
			p.indent--
		}
	})
	p.yields = outer
}

func (p *printer) rule(s tree.Stmt, yields bool) {
	p.write(" -> ")
	switch s := s.(type) {
	case *tree.Eval, *tree.Throw:
		p.statement(s)
		return
	case *tree.Yield:
		if yields {
			p.converted(s.Value, p.yields)
			p.write(";")
			return
		}
	}
	p.body(s)
}
