package types

import (
	"slices"
	"testing"
)

var values = []Type{Boolean, Byte, Short, Char, Int, Long, Float, Double, String, Null, Int.Array(), Long.Array()}

func TestWidening(t *testing.T) {
	// Sections 5.1.2 and 5.1.5 of the Java Language Specification.
	wider := map[Type][]Type{
		Byte: {Short, Int, Long, Float, Double}, Short: {Int, Long, Float, Double}, Char: {Int, Long, Float, Double},
		Int: {Long, Float, Double}, Long: {Float, Double}, Float: {Double}, Null: {String, Int.Array(), Long.Array()},
	}
	for _, from := range values {
		for _, to := range values {
			if want := from == to || slices.Contains(wider[from], to); from.WidensTo(to) != want {
				t.Errorf("%v.WidensTo(%v) = %v", from, to, !want)
			}
		}
	}
	if Void.WidensTo(Void) {
		t.Error("void widens to void")
	}
}

func TestPromotion(t *testing.T) {
	for _, c := range [][3]Type{{Byte, Short, Int}, {Char, Char, Int}, {Char, Long, Long}, {Long, Float, Float}, {Float, Double, Double}} {
		if Promote(c[0], c[1]) != c[2] || Promote(c[1], c[0]) != c[2] {
			t.Errorf("%v and %v are not promoted to %v", c[0], c[1], c[2])
		}
	}
	for from, want := range map[Type]Type{Byte: Int, Char: Int, Long: Long, Float: Float, Boolean: Boolean, Byte.Array(): Byte.Array()} {
		if got := from.Promoted(); got != want {
			t.Errorf("%v is promoted to %v", from, got)
		}
	}
}

func TestProperties(t *testing.T) {
	for name, c := range map[string]struct {
		holds func(Type) bool
		of    []Type
	}{
		"primitive": {Type.IsPrimitive, values[:8]}, "numeric": {Type.IsNumeric, values[1:8]},
		"integral": {Type.IsIntegral, values[1:6]}, "floating": {Type.IsFloating, values[6:8]},
		"reference": {Type.IsReference, values[8:]}, "array": {Type.IsArray, values[10:]},
	} {
		for _, typ := range append([]Type{Invalid, Void}, values...) {
			if c.holds(typ) != slices.Contains(c.of, typ) {
				t.Errorf("%v is %s: %v", typ, name, c.holds(typ))
			}
		}
	}
	for i, want := range []int{1, 1, 2, 2, 4, 8, 4, 8, 8, 8, 8, 8} {
		if got := values[i].Size(); got != want {
			t.Errorf("%v takes %d bytes", values[i], got)
		}
	}
}

func TestArrays(t *testing.T) {
	if got := String.Array().Array().String(); got != "String[][]" {
		t.Errorf("got %s", got)
	}
	for typ, dims := Double, 1; dims <= MaxDims; typ, dims = typ.Array(), dims+1 {
		if a := typ.Array(); a.Dims() != dims || a.Base() != Double || a.Elem() != typ {
			t.Fatalf("an array of %d dimensions is %v", dims, a)
		}
	}
}
