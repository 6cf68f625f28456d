package check

import (
	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/tree"
	"github.com/jrlink/jrlink/internal/types"
)

// jumps says where each kind of jump would go from the statement being checked.
type jumps struct {
	breakable, loop *tree.Target
	label           *label
	// yielding is the innermost switch expression. Only a yield may leave it.
	yielding *tree.SwitchExpr
}

type label struct {
	name
	quote       *splice
	block, loop *tree.Target
	outer       *label
}

func (e *Env) newTarget() *tree.Target {
	e.method.Targets++
	return &tree.Target{Index: e.method.Targets - 1}
}

func (e *Env) labeled(t term) tree.Stmt {
	l := &label{name: e.declaredName(e.kid(t, 0)), quote: t.in, block: e.newTarget(), outer: e.jumps.label}
	for outer := l.outer; outer != nil; outer = outer.outer {
		if e.charge(l.at, 1); l.text != "" && outer.text == l.text && outer.quote == l.quote {
			e.errorf(l.at, "label %s is already in use", l.text)
		}
	}
	e.jumps.label = l
	defer func() { e.jumps.label = l.outer }()
	s := &tree.Labeled{Placed: placed(t), Target: l.block, Name: l.text}
	body := e.only(e.kid(t, 1))
	if body.Op >= code.While && body.Op <= code.ForEach {
		s.Body = e.loop(body, l)
	} else {
		s.Body = e.body(body)
	}
	return s
}

func (e *Env) findLabel(n name) *label {
	for _, origin := range n.origins() {
		for l := e.jumps.label; l != nil; l = l.outer {
			if e.charge(n.at, 1); l.text == n.text && (origin == nil || l.home == origin) {
				return l
			}
		}
	}
	return nil
}

// jump checks a break or a continue.
func (e *Env) jump(t term) tree.Stmt {
	word, target, problem := "break", e.jumps.breakable, "break outside switch or loop"
	if t.Op == code.Continue {
		word, target, problem = "continue", e.jumps.loop, "continue outside of loop"
	}
	if t.has(0) {
		n := e.name(e.kid(t, 0))
		switch l := e.findLabel(n); {
		case n.text == "":
			return empty(t)
		case l == nil && e.quote != nil && (e.unplaced || e.unknowns != e.unknownsBefore):
			return empty(t)
		case l == nil:
			target, problem = nil, "undefined label: "+n.text+e.hint(n, e.labelNames)
		case t.Op == code.Break:
			target = l.block
		default:
			target, problem = l.loop, "not a loop label: "+n.text
		}
	}
	// Targets are numbered as they begin, so one from outside has a lower index.
	if y := e.jumps.yielding; y != nil && (target != nil && target.Index < y.Target.Index || target == nil && !t.has(0)) {
		target, problem = nil, "attempt to "+word+" out of a switch expression"
	}
	switch {
	case target == nil && e.unplaced && e.jumps.yielding == nil && !t.has(0):
		return empty(t)
	case target == nil:
		e.errorf(t.place(), "%s", problem)
		return empty(t)
	case t.Op == code.Break:
		return &tree.Break{Placed: placed(t), Target: target}
	}
	return &tree.Continue{Placed: placed(t), Target: target}
}

func (e *Env) returnStatement(t term) tree.Stmt {
	s, result := &tree.Return{Placed: placed(t)}, e.method.Result
	switch {
	case e.jumps.yielding != nil:
		e.errorf(s.At, "attempt to return out of a switch expression")
	case e.method == e.class.Init:
		e.errorf(s.At, "return outside a method")
	case !t.has(0) && result != types.Void && result != types.Invalid:
		e.errorf(s.At, "incompatible types: missing return value")
	case t.has(0) && result == types.Void:
		e.errorf(e.kid(t, 0).place(), "incompatible types: unexpected return value")
	case t.has(0):
		s.Value = e.coerce(e.unsettled(e.kid(t, 0)), result)
	}
	return s
}

func (e *Env) yield(t term, value tree.Expr) tree.Stmt {
	y := e.jumps.yielding
	if y == nil {
		if !e.unplaced {
			e.errorf(t.place(), "yield outside of a switch expression")
		}
		return empty(t)
	}
	s := &tree.Yield{Placed: placed(t), Target: y.Target, Value: value}
	y.Yields = append(y.Yields, s)
	return s
}
