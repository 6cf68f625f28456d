package unparse

import (
	"slices"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/types"
)

// conversions returns the casts that show what sigs make of an expression, outermost first. Without
// them an int that was given as an Exp<double> would seem to be divided as an int.
//
// An expression whose type does not show gets a cast to any number but int, which changes no arithmetic.
func (p *fragmentPrinter) conversions(t term) (casts []types.Type) {
	if t.promised == nil || t.Op == code.ArrayInit {
		return nil
	}
	from := p.evidentType(t.unconverted(), evidentDepth)
	for _, to := range slices.Backward(t.promised) {
		switch {
		case from == to:
		case from == types.Invalid && to.IsNumeric() && to != types.Int, from != types.Invalid && from.WidensTo(to),
			from.IsIntegral() && from <= types.Int && to.IsIntegral(): // a constant may be narrowed
			casts = append(casts, to)
		}
		from = to
	}
	slices.Reverse(casts)
	return casts
}

const evidentDepth = 6

// evidentType returns the type of an expression if a glance at so many levels shows it, and otherwise Invalid.
func (p *fragmentPrinter) evidentType(t term, depth int) types.Type {
	switch op := code.Operator(t.Sub); {
	case t.promised != nil:
		return t.promised[0]
	case depth == 0:
	case t.Op == code.Literal:
		return types.Type(t.Sub)
	case t.Op == code.Cast:
		return writtenType(t.kid(0))
	case t.isName():
		if l := p.find(t); l != nil {
			return writtenType(l.of)
		}
	case t.Op == code.Index:
		if array := p.evidentType(t.kid(0), depth-1); array.IsArray() {
			return array.Elem()
		}
	case t.Op == code.Binary && op <= code.Rem:
		if a, b := p.evidentType(t.kid(0), depth-1), p.evidentType(t.kid(1), depth-1); a.IsNumeric() && b.IsNumeric() {
			return types.Promote(a, b)
		}
	}
	return types.Invalid
}

// writtenType returns a primitive type or an array of one, and otherwise Invalid.
func writtenType(t term) types.Type {
	dims := 0
	for ; t.Op == code.ArrayOf && dims < types.MaxDims; dims++ {
		t = t.kid(0)
	}
	if t.Op != code.Primitive {
		return types.Invalid
	}
	result := types.Type(t.Sub)
	for range dims {
		result = result.Array()
	}
	return result
}
