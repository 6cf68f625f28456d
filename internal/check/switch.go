package check

import (
	"slices"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/tree"
	"github.com/jrlink/jrlink/internal/types"
)

func (e *Env) switchStatement(t term) tree.Stmt {
	s, outer := e.switchHead(t), e.jumps
	e.jumps.breakable = s.Target
	e.cases(t, s, false)
	e.jumps = outer
	return s
}

func (e *Env) switchExpr(t term) tree.Expr {
	x, outer := &tree.SwitchExpr{Typed: typed(t, types.Invalid), Switch: e.switchHead(t)}, e.jumps
	e.combinators += maxShortCondition
	e.jumps.yielding = x
	unknowns := e.unknowns
	e.cases(t, x.Switch, true)
	e.jumps = outer
	results := make([]tree.Expr, len(x.Yields))
	for i, y := range x.Yields {
		results[i] = y.Value
	}
	switch {
	case anyBad(x.Selector), slices.ContainsFunc(results, isBad), e.quote != nil && e.unknowns != unknowns:
		return bad(t)
	case len(results) == 0:
		return e.reject(t, nil, "switch expression does not have any result expressions")
	case !slices.ContainsFunc(x.Cases, func(c *tree.Case) bool { return c.Default }):
		return e.reject(t, nil, "the switch expression does not cover all possible input values")
	}
	if x.Type = commonType(results); x.Type == types.Invalid {
		return &mixed{x.Typed, x, t}
	}
	if dependsOnConstants(x.Type, results...) {
		return bad(t)
	}
	return x
}

func (e *Env) switchHead(t term) *tree.Switch {
	selector := e.operand(t, 0)
	if of := typeOf(selector); of != types.String && (!of.IsIntegral() || of == types.Long) {
		selector = e.reject(t, []tree.Expr{selector}, "cannot switch on a value of type %s", of)
	}
	return &tree.Switch{Placed: placed(t), Target: e.newTarget(), Selector: selector, End: t.end()}
}

// caseKey is the value of a case label.
type caseKey struct {
	isDefault bool
	bits      int64
	text      tree.Text
}

func (e *Env) cases(t term, s *tree.Switch, yields bool) {
	defer e.release(len(e.scope))
	seen, scope := map[caseKey]tree.Place{}, len(e.scope)
	note := func(key caseKey, at tree.Place, what string) {
		if earlier, ok := seen[key]; ok {
			e.report(at.Errorf("duplicate %s label", what).Notef(earlier.Position(), "the first is here"))
		}
		seen[key] = at
	}
	e.each(e.kid(t, 1), func(item term) {
		if item.Op != code.Case {
			e.expected(item, "a switch case")
			return
		}
		c := &tree.Case{At: item.place(), Default: item.Flags&code.Default != 0, Arrow: item.Flags&code.Arrow != 0}
		if len(s.Cases) > 0 && s.Cases[0].Arrow != c.Arrow {
			e.errorf(c.At, "different case kinds used in the switch")
		}
		if c.Default {
			note(caseKey{isDefault: true}, c.At, "default")
		}
		labels := 0
		e.each(e.kid(item, 0), func(label term) {
			labels++
			x := e.coerce(e.value(label), typeOf(s.Selector))
			if key := asConstant(x); key != nil {
				e.charge(key.At, key.Text.Len()/32)
				note(caseKey{bits: key.Bits, text: key.Text}, c.At, "case")
				c.Labels = append(c.Labels, key)
			} else if !isUnknown(x) {
				e.reject(label, []tree.Expr{x}, "a case label must be a constant expression")
			}
		})
		if c.Default == (labels > 0) {
			e.errorf(c.At, "a case must either have labels or be the default")
		}
		if body := e.kid(item, 1); c.Arrow && len(body.Kids) == 1 {
			c.Body = []tree.Stmt{e.rule(body, yields)}
		} else if c.Arrow {
			c.Body = []tree.Stmt{e.body(body)}
		} else {
			c.Body = e.statements(body)
		}
		for _, l := range e.scope[scope:] {
			l.skipped = true
		}
		s.Cases, scope = append(s.Cases, c), len(e.scope)
	})
}

// rule checks the one item that follows an arrow.
func (e *Env) rule(body term, yields bool) tree.Stmt {
	t := e.kid(body, 0)
	switch {
	case yields && t.isExpression():
		return e.yield(t, e.unsettled(t))
	case body.Kids[0].Op == code.Hole, !t.isExpression(), t.Op == code.Assign, t.Op == code.Call, t.Op == code.New,
		t.Op == code.Unary && code.Operator(t.Sub) >= code.PreIncrement:
		return e.body(t)
	}
	e.errorf(t.place(), "not a statement")
	return empty(t)
}
