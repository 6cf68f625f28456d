package unparse

import (
	"slices"

	"github.com/jrlink/jrlink/internal/flow"
	"github.com/jrlink/jrlink/internal/tree"
	"github.com/jrlink/jrlink/internal/types"
)

// layout says which classes and methods the file has. Nested classes stand beside the
// others, so that one name qualifies any member.
type layout struct {
	classes []*tree.Class
	entry   *tree.Class  // is called Main
	main    *tree.Method // is Main.main
	// added holds the methods that the program does not declare, by class.
	added map[*tree.Class][]*tree.Method
	// forced holds the classes whose Init is an ordinary method, which main calls. The JVM
	// would initialise them later, or in another order.
	forced map[*tree.Class]bool
}

func layOut(program *tree.Program) *layout {
	top, statements, main := program.Classes[0], program.Statements, program.Main
	l := &layout{classes: program.Classes, entry: top, added: map[*tree.Class][]*tree.Method{}, forced: map[*tree.Class]bool{}}
	active := slices.DeleteFunc(flow.InitOrder(program), func(c *tree.Class) bool { return isInert(c.Init) })
	onlyActive := func(c *tree.Class) bool { return len(active) == 0 || len(active) == 1 && active[0] == c }
	if main != nil && len(statements.Body.List) == 0 && onlyActive(main.Class) && (main.Class == top || main.Class.Name == "Main") {
		if l.entry, l.main = main.Class, main; len(top.Fields)+len(top.Methods)+len(top.Init.Body.List) == 0 {
			l.classes = l.classes[1:]
		}
		return l
	}
	start := *statements
	start.Body, l.main = &tree.Block{}, &start
	call := func(m *tree.Method, args ...tree.Expr) {
		start.Body.List = append(start.Body.List, &tree.Eval{X: &tree.Call{Method: m, Args: args}})
	}
	if !onlyActive(top) {
		for _, c := range active {
			l.forced[c], l.added[c] = true, []*tree.Method{c.Init}
			call(c.Init)
		}
	}
	args := &tree.LocalRef{Typed: tree.Typed{Type: types.String.Array()}, Local: start.Params[0]}
	if main == nil {
		start.Body.List = append(start.Body.List, statements.Body.List...)
	} else {
		if len(statements.Body.List) > 0 {
			l.added[top] = append(l.added[top], statements)
			call(statements, args)
		}
		call(main, args)
	}
	l.added[top] = append(l.added[top], l.main)
	return l
}

func (l *layout) methods(c *tree.Class) []*tree.Method { return slices.Concat(c.Methods, l.added[c]) }

// isInert reports whether no program can tell when a class's Init runs.
func isInert(init *tree.Method) bool {
	return !slices.ContainsFunc(init.Body.List, func(s tree.Stmt) bool {
		field, ok := s.(*tree.InitField)
		return !ok || mayAct(field.Value)
	})
}

// mayAct reports whether x might have an effect, or depend on one.
func mayAct(x tree.Expr) bool {
	switch x := withoutImplicit(x).(type) {
	case *tree.Const:
		return false
	case *tree.ArrayOf:
		return slices.ContainsFunc(x.Elems, mayAct)
	case *tree.NewArray:
		return slices.ContainsFunc(x.Lengths, func(length tree.Expr) bool {
			c, ok := length.(*tree.Const)
			return !ok || c.Bits < 0
		})
	}
	return true
}
