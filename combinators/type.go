package combinators

import (
	"strings"

	"github.com/jrlink/jrlink/codevalue"
	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/types"
)

// Type is the type that Java writes as name: "int", "void", "String", "double[][]" or,
// for a local with an initializer, "var".
func Type(name string) codevalue.Code {
	dims := 0
	for ; strings.HasSuffix(name, "[]"); dims++ {
		name = name[:len(name)-len("[]")]
	}
	t := baseType(name)
	for range dims {
		t = ArrayOf(t)
	}
	return t
}

func baseType(name string) codevalue.Code {
	var q quote
	for t := types.Void; t <= types.Double; t++ {
		if name == t.String() {
			return q.code(code.Node{Op: code.Primitive, Sub: uint8(t)})
		}
	}
	if name == "var" {
		return q.node(code.Inferred)
	}
	return q.code(q.name(name))
}

// ArrayOf is the type element[].
func ArrayOf(element codevalue.Code) codevalue.Code {
	var q quote
	return q.node(code.ArrayOf, q.splice(element))
}
