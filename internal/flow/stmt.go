package flow

import (
	"github.com/jrlink/jrlink/internal/tree"
	"github.com/jrlink/jrlink/internal/types"
)

func (a *analysis) statements(list []tree.Stmt) {
	for _, s := range list {
		if !a.alive {
			// Skipping the rest keeps one fault from being reported as several.
			a.errorf(s.Place(), "unreachable statement")
			return
		}
		a.statement(s)
	}
}

// leave records a jump.
func (a *analysis) leave(exit *state) { *exit, a.state = exit.join(a.state), state{} }

func (a *analysis) statement(s tree.Stmt) {
	switch s := s.(type) {
	case *tree.Block:
		a.statements(s.List)
	case *tree.Declare:
		a.declare(s)
	case *tree.InitField:
		a.expr(s.Value)
	case *tree.Eval:
		a.expr(s.X)
	case *tree.If:
		whenFalse := a.condition(s.Cond)
		a.statement(s.Then)
		if a.state, whenFalse = whenFalse, a.state; s.Else != nil {
			a.statement(s.Else)
		}
		a.state = a.join(whenFalse)
	case *tree.Loop:
		a.loop(s)
	case *tree.ForEach:
		a.expr(s.Array)
		before, start := a.state, a.startLoop()
		a.declared = max(a.declared, s.Local.Index+1)
		a.loopBody(s.Body, s.Target)
		a.repeat(start)
		a.state = before.join(a.exits[s.Target.Index].breaks)
	case *tree.Switch:
		a.cases(s, false)
	case *tree.Labeled:
		a.statement(s.Body)
		a.state = a.join(a.exits[s.Target.Index].breaks)
	case *tree.Break:
		a.leave(&a.exits[s.Target.Index].breaks)
	case *tree.Continue:
		a.leave(&a.exits[s.Target.Index].continues)
	case *tree.Yield:
		exits := &a.exits[s.Target.Index]
		if s.Value.Info().Type == types.Boolean {
			whenFalse := a.condition(s.Value)
			exits.continues = exits.continues.join(whenFalse)
		} else {
			a.expr(s.Value)
		}
		a.leave(&exits.breaks)
	case *tree.Return:
		a.expr(s.Value)
		a.state = state{}
	case *tree.Throw:
		a.expr(s.Message)
		a.state = state{}
	}
}

func (a *analysis) declare(s *tree.Declare) {
	v := s.Local.Index
	a.declared = max(a.declared, v+1)
	if s.Init == nil || s.Recursive {
		a.unassign(v)
	}
	if s.Init != nil {
		a.expr(s.Init)
		a.assign(v, s.Local.Name, false, s.At)
	}
}

func (a *analysis) loopBody(body tree.Stmt, target *tree.Target) {
	a.statements([]tree.Stmt{body})
	a.state = a.join(a.exits[target.Index].continues)
}

// test follows a loop's condition into the loop, and returns the state at its exit.
// Unlike an if's, a loop's constant condition makes code unreachable.
func (a *analysis) test(cond tree.Expr) (exit state) {
	if cond == nil {
		return state{}
	}
	exit = a.condition(cond)
	if c, ok := cond.(*tree.Const); ok {
		exit.alive, a.alive = exit.alive && c.Bits == 0, a.alive && c.Bits != 0
	}
	return exit
}

func (a *analysis) loop(s *tree.Loop) {
	a.statements(s.Init)
	start := a.startLoop()
	var exit state
	if s.TestLast {
		a.loopBody(s.Body, s.Target)
		exit = a.test(s.Cond)
	} else {
		exit = a.test(s.Cond)
		a.loopBody(s.Body, s.Target)
		a.alive = true // Java lets an update be unreachable
		a.statements(s.Update)
	}
	a.repeat(start)
	a.state = exit.join(a.exits[s.Target.Index].breaks)
}

// cases follows a switch. One that yields must not be left in any other way.
func (a *analysis) cases(s *tree.Switch, yields bool) {
	a.expr(s.Selector)
	selected, entry, exit := a.state, a.state, &a.exits[s.Target.Index].breaks
	entry.alive = true
	a.state = state{}
	for _, c := range s.Cases {
		if c.Default {
			selected = state{}
		}
		a.state = a.join(entry)
		a.statements(c.Body)
		if c.Arrow && yields && a.alive {
			a.errorf(endOf(c), "switch rule completes without providing a value")
			a.state = state{}
		}
		if c.Arrow {
			a.leave(exit)
		}
		for _, statement := range c.Body {
			if d, ok := statement.(*tree.Declare); ok {
				entry.doubts = entry.doubts.With(2*d.Local.Index, true)
			}
		}
	}
	if yields && a.alive {
		a.errorf(s.End, "switch expression completes without providing a value")
		a.state = state{}
	}
	a.state = a.join(selected).join(*exit)
}

func endOf(rule *tree.Case) tree.Place {
	if b, ok := rule.Body[0].(*tree.Block); ok {
		return b.End
	}
	return rule.At
}
