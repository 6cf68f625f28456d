package check

import (
	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/diag"
	"github.com/jrlink/jrlink/internal/suggest"
	"github.com/jrlink/jrlink/internal/tree"
	"github.com/jrlink/jrlink/internal/types"
)

// findMain picks among the main methods: one outside any class, else that of a public
// class, else that of a class called Main, else the first.
func (c *Checker) findMain() *tree.Method {
	var best *tree.Method
	bestRank := 0
	for _, cl := range c.classes {
		rank := 1
		switch {
		case cl == c.top:
			rank = 4
		case cl.Flags&code.Public != 0 && cl.Outer == nil:
			rank = 3
		case cl.Name == "Main":
			rank = 2
		}
		for _, m := range cl.methods["main"] {
			if rank > bestRank && m.Result == types.Void && takesArguments(m.Method) {
				best, bestRank = m.Method, rank
			}
		}
	}
	return best
}

func takesArguments(m *tree.Method) bool {
	return len(m.Params) == 1 && m.Params[0].Type == types.String.Array()
}

// Runnable reports what is wrong with a checked program as an executable: it has neither main nor
// top-level statements, but has a method that was plainly meant to be main. Any other program
// may do without one, and then only runs its initialisers.
func Runnable(program *tree.Program) error {
	if program.Main != nil || len(program.Statements.Body.List) > 0 {
		return nil
	}
	var misspelt *diag.Error
	for _, cl := range program.Classes {
		for _, m := range cl.Methods {
			switch {
			case m.Name == "main":
				return m.At.Errorf("the program cannot start at %s %s: declare it as static void main(String[] args)", m.Result, m.Signature())
			case misspelt == nil && (m.Name == "Main" || takesArguments(m) && suggest.Nearest(m.Name, words("main")) != ""):
				misspelt = m.At.Errorf("the program has no main to start at, only %s; did you mean main?", m.Name)
			}
		}
	}
	if misspelt != nil {
		return misspelt
	}
	return nil
}
