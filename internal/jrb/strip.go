package jrb

import (
	"path/filepath"
	"slices"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/source"
)

// Strip returns an unsigned copy of c without positions or the names of its files, its JR functions
// and its Java locals.
func (c *Component) Strip() (*Component, error) { return c.stripped().reload() }

func (c *Component) stripped() *Component {
	s := *c
	s.body, s.Source, s.Sites = nil, source.Named(filepath.Base(c.Name)), nil
	s.Interface = changed(c.Interface, func(d *Declaration) { d.Pos = source.Pos{} })
	s.Imports = changed(c.Imports, func(i *Import) {
		i.Pos, i.Sigs = source.Pos{}, changed(i.Sigs, func(d *Declaration) { d.Pos = source.Pos{} })
	})
	s.Functions = changed(c.Functions, func(f *Function) {
		if f.Pos = (source.Pos{}); !f.Prelude {
			f.Name = ""
		}
	})
	s.Constants = slices.Clone(c.Constants)
	for i, constant := range s.Constants {
		if constant.Position {
			s.Constants[i].Bits = 0
		}
	}
	if c.Closed != nil {
		s.Templates, s.graph = packClosed(c.Closed, s.Source)
	}
	s.Templates = changed(s.Templates, func(t *Template) {
		t.Template = new(*t.Template)
		stripNode(&t.Root)
	})
	s.Parts = changed(c.Parts, func(p *Part) { p.Component = p.stripped() })
	return &s
}

// changed returns a copy of items, with a change made to each.
func changed[T any](items []T, change func(*T)) []T {
	items = slices.Clone(items)
	for i := range items {
		change(&items[i])
	}
	return items
}

func stripNode(n *code.Node) {
	n.Pos = source.Pos{}
	switch n.Op {
	case code.Block, code.Switch, code.SwitchExpr:
		n.Value = 0
	case code.Binder, code.Bound, code.Captured:
		n.Text = code.Conceal(n.Text)
	}
	n.Kids = changed(n.Kids, stripNode)
}
