package check

import (
	"slices"
	"strings"

	"github.com/jrlink/jrlink/internal/tree"
	"github.com/jrlink/jrlink/internal/types"
)

func (e *Env) conditional(t term) tree.Expr {
	cond, then, otherwise := e.condition(e.kid(t, 0)), e.unsettled(e.kid(t, 1)), e.unsettled(e.kid(t, 2))
	if anyBad(cond) || isBad(then) || isBad(otherwise) {
		return bad(t)
	}
	result := commonType([]tree.Expr{then, otherwise})
	if dependsOnConstants(result, then, otherwise) {
		return bad(t)
	}
	if result == types.Invalid {
		x := &tree.Conditional{Cond: cond, Then: then, Else: otherwise}
		return &mixed{typed(t, result), x, t}
	}
	then, otherwise = convert(then, result, true), convert(otherwise, result, true)
	if c, a, b := asConstant(cond), asConstant(then), asConstant(otherwise); c != nil && a != nil && b != nil {
		if c.Bits == 0 {
			a = b
		}
		return constantAt(t, a)
	}
	return &tree.Conditional{Typed: typed(t, result), Cond: cond, Then: then, Else: otherwise}
}

// mixed is a conditional or a switch expression whose branches have no common type here, as in
// c ? 1 : "none". Java would box them. That cannot be seen where the value is only shown as
// text, so there it is allowed. A mixed has the type Invalid though no error has been reported,
// and whoever gets one from unsettled must pass it to coerce, asText or settle.
type mixed struct {
	tree.Typed
	whole tree.Expr
	term  term
}

// branches returns the operands that can be the value of a conditional or a switch expression.
func branches(x tree.Expr) (all []*tree.Expr) {
	switch x := x.(type) {
	case *tree.Conditional:
		return []*tree.Expr{&x.Then, &x.Else}
	case *tree.SwitchExpr:
		for _, y := range x.Yields {
			all = append(all, &y.Value)
		}
	}
	return all
}

// isBad reports whether an error has been reported in an unsettled expression.
func isBad(x tree.Expr) bool {
	_, isMixed := x.(*mixed)
	return anyBad(x) && !isMixed
}

// settle refuses x if it is mixed.
func (e *Env) settle(x tree.Expr) tree.Expr {
	m, ok := x.(*mixed)
	if !ok {
		return x
	}
	if e.quote != nil { // an unknown may make text of it
		return bad(m.term)
	}
	var distinct []tree.Expr
	var names []string
	for _, branch := range branches(m.whole) {
		if x := e.settle(*branch); !slices.Contains(names, typeOf(x).String()) {
			distinct, names = append(distinct, x), append(names, typeOf(x).String())
		}
	}
	return e.reject(m.term, distinct, "a choice between %s is not supported here, as it needs boxing", strings.Join(names, " and "))
}

// asText makes a string of x if it is mixed.
func (e *Env) asText(x tree.Expr) tree.Expr {
	m, ok := x.(*mixed)
	if !ok {
		return x
	}
	for _, branch := range branches(m.whole) {
		*branch = e.asText(*branch)
		info := *(*branch).Info()
		if e.printable(*branch); info.Type != types.String {
			info.Type = types.String
			*branch = &tree.Concat{Typed: info, Parts: []tree.Expr{&tree.Const{Typed: tree.Typed{At: info.At, Type: types.String}}, *branch}}
		}
	}
	m.Type = types.String
	*m.whole.Info() = m.Typed
	return m.whole
}

// takesTarget reports whether x is what Java calls a poly expression: each of its branches
// goes straight to the type that is wanted, not by way of their common one.
func takesTarget(x tree.Expr) bool {
	switch x := x.(type) {
	case *tree.Conditional:
		return !typeOf(x.Then).IsPrimitive() || !typeOf(x.Else).IsPrimitive()
	case *tree.SwitchExpr:
		return true
	}
	return false
}

// branchesFit reports whether each branch of x can be assigned to a type, and if not, why.
func (e *Env) branchesFit(x tree.Expr, to types.Type) bool {
	fit := true
	for _, branch := range branches(x) {
		e.charge(x.Info().At, 1)
		fit = !anyBad(e.coerce(*branch, to)) && fit
	}
	return fit
}
