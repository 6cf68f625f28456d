package jr

import (
	"strings"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/jrb"
)

// hideStandardLocals ends the names of a standard component's locals with a "$". A name that is made from
// a string, or is free in a third component, is resolved by its spelling. Without this it could mean one of
// those locals, and a release that renamed or added one would change the program.
//
// A spelling that the component itself uses freely stays, so a local round a client's code must be used only as bound.
func hideStandardLocals(c *jrb.Component) {
	if !strings.HasPrefix(c.Source.Name, jrb.StandardFolder+"/") {
		return
	}
	free := map[string]bool{}
	var locals []*code.Node
	var visit func(*code.Node)
	visit = func(n *code.Node) {
		switch n.Op {
		case code.Name:
			free[n.Text] = true
		case code.Binder, code.Bound, code.Captured:
			locals = append(locals, n)
		}
		for i := range n.Kids {
			if isMember := i == 1 && (n.Op == code.Select || n.Op == code.Call); !isMember || n.Kids[i].Op != code.Name {
				visit(&n.Kids[i])
			}
		}
	}
	for _, t := range c.Templates {
		visit(&t.Root)
	}
	for _, n := range locals {
		if !free[n.Text] {
			n.Text += "$"
		}
	}
}
