package flow

import (
	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/tree"
	"github.com/jrlink/jrlink/internal/types"
)

func (a *analysis) exprs(list []tree.Expr) {
	for _, x := range list {
		a.expr(x)
	}
}

// expr follows an expression, which may be nil.
func (a *analysis) expr(x tree.Expr) {
	switch x := x.(type) {
	case *tree.LocalRef:
		a.read(x.Local.Index, x.Local.Name, x.At)
	case *tree.FieldRef:
		if v, ok := a.blanks[x.Field]; ok && !x.Qualified {
			a.read(v, x.Field.Name, x.At)
		}
	case *tree.Index:
		a.expr(x.X)
		a.expr(x.Index)
	case *tree.Length:
		a.expr(x.X)
	case *tree.Clone:
		a.expr(x.X)
	case *tree.Convert:
		a.expr(x.X)
	case *tree.Unary:
		a.expr(x.X)
	case *tree.Binary:
		if x.Op >= code.AndAlso {
			a.either(x)
		} else {
			a.expr(x.X)
			a.expr(x.Y)
		}
	case *tree.Call:
		a.exprs(x.Args)
	case *tree.Concat:
		a.exprs(x.Parts)
	case *tree.NewArray:
		a.exprs(x.Lengths)
	case *tree.ArrayOf:
		a.exprs(x.Elems)
	case *tree.Assign:
		a.assignment(x)
	case *tree.Conditional, *tree.SwitchExpr:
		a.either(x)
	}
}

func (a *analysis) either(x tree.Expr) {
	whenFalse := a.condition(x)
	a.state = a.join(whenFalse)
}

func (a *analysis) assignment(x *tree.Assign) {
	if _, element := x.Variable.(*tree.Index); element || x.Op != 0 {
		a.expr(x.Variable)
	}
	a.expr(x.Value)
	switch target := x.Variable.(type) {
	case *tree.LocalRef:
		a.assign(target.Local.Index, target.Local.Name, target.Local.Final, target.At)
	case *tree.FieldRef:
		if v, ok := a.blanks[target.Field]; ok {
			a.assign(v, target.Field.Name, true, target.At)
		}
	}
}

// condition follows an expression into the state when it is true, and returns the state
// when it is false. For other types than boolean the two are only good for joining.
func (a *analysis) condition(x tree.Expr) (whenFalse state) {
	switch x := x.(type) {
	case *tree.Const:
		impossible := state{alive: a.alive}
		if x.Type != types.Boolean || x.Bits != 0 {
			return impossible
		}
		a.state, whenFalse = impossible, a.state
		return whenFalse
	case *tree.Convert:
		return a.condition(x.X) // as javac does, though the specification sees through no cast
	case *tree.Unary:
		if x.Op == code.Not {
			whenTrue := a.condition(x.X)
			a.state, whenFalse = whenTrue, a.state
			return whenFalse
		}
	case *tree.Binary:
		if x.Op == code.AndAlso {
			first := a.condition(x.X)
			return first.join(a.condition(x.Y))
		}
		if x.Op == code.OrElse {
			second := a.condition(x.X)
			first := a.state
			a.state = second
			whenFalse = a.condition(x.Y)
			a.state = a.join(first)
			return whenFalse
		}
	case *tree.Conditional:
		otherwise := a.condition(x.Cond)
		thenFalse := a.condition(x.Then)
		thenTrue := a.state
		a.state = otherwise
		whenFalse = a.condition(x.Else).join(thenFalse)
		a.state = a.join(thenTrue)
		return whenFalse
	case *tree.SwitchExpr:
		alive := a.alive
		a.cases(x.Switch, true)
		whenFalse = a.exits[x.Target.Index].continues
		a.alive, whenFalse.alive = alive, alive
		return whenFalse
	}
	a.expr(x)
	return a.state
}
