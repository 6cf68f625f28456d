package check

import (
	"strings"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/types"
)

// typeOf returns the type that t names, which may be void.
func (c *Checker) typeOf(t term) types.Type {
	dims, whole := 0, t
	for ; t.Op == code.ArrayOf; dims++ {
		t = c.kid(t, 0)
	}
	base := types.Invalid
	switch {
	case t.Op == code.Primitive:
		base = types.Type(t.Sub)
	case t.isName():
		text := t.Text
		for ; t.Sub == spelled && strings.HasSuffix(text, "[]"); dims++ {
			text = text[:len(text)-2]
		}
		base = c.namedType(t, text)
	case t.Op == code.Inferred:
		c.errorf(t.place(), "var is not allowed here")
	default:
		c.expected(t, "a type")
	}
	switch {
	case base == types.Invalid:
		return base
	case dims > types.MaxDims:
		c.errorf(whole.place(), "array type has more than %d dimensions", types.MaxDims)
		return types.Invalid
	case dims > 0 && base == types.Void:
		c.errorf(t.place(), "void is not allowed here")
		return types.Invalid
	}
	for range dims {
		base = base.Array()
	}
	return base
}

func (c *Checker) namedType(t term, text string) types.Type {
	if text == "java.lang.String" {
		return types.String
	}
	for base := types.Void; base <= types.String; base++ {
		if text == base.String() {
			return base
		}
	}
	if text == "T" && t.in.origin().Library {
		return types.Generic
	}
	c.unsupportedType(t, text)
	return types.Invalid
}

// valueType returns the type that t names, which must not be void.
func (c *Checker) valueType(t term) types.Type {
	result := c.typeOf(t)
	if result == types.Void {
		c.errorf(t.place(), "void is not allowed here")
		return types.Invalid
	}
	return result
}
