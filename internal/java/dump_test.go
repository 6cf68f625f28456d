package java

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/types"
)

var opNames = map[code.Op]string{
	code.ArrayOf: "array", code.Select: ".", code.Index: "index", code.Call: "call", code.Conditional: "?",
	code.Cast: "cast", code.NewArray: "newarray", code.ArrayInit: "init", code.NewInit: "newinit", code.New: "new",
	code.SwitchExpr: "switchexpr", code.Empty: "empty", code.Block: "block", code.Var: "var", code.Eval: "eval",
	code.If: "if", code.While: "while", code.Do: "do", code.For: "for", code.ForEach: "foreach", code.Switch: "switch",
	code.Case: "case", code.Labeled: "label", code.Break: "break", code.Continue: "continue", code.Return: "return",
	code.Yield: "yield", code.Throw: "throw", code.Param: "param", code.Method: "method", code.StaticInit: "static",
	code.Class: "class", code.Import: "import", code.Unit: "unit",
}

var flagNames = strings.Fields("public private protected static final native varargs arrow default")

// dump writes a tree in prefix form. Lists are in square brackets, None is "_", hole 0
// is "`0", and x as binder 1 is "x:1" where declared, "x#1" where bound and "x^0#1"
// where reached through capture 0.
func dump(n *code.Node) string {
	var parts []string
	for i, name := range flagNames {
		if n.Flags>>i&1 != 0 {
			parts = append(parts, name)
		}
	}
	for i := range n.Kids {
		parts = append(parts, dump(&n.Kids[i]))
	}
	head := opNames[n.Op]
	switch n.Op {
	case code.None:
		return "_"
	case code.List:
		return "[" + strings.Join(parts, " ") + "]"
	case code.Hole:
		return fmt.Sprint("`", code.TagNames[n.Sub], n.Value)
	case code.Name:
		return n.Text
	case code.Binder:
		return fmt.Sprint(n.Text, ":", n.Value)
	case code.Bound:
		return fmt.Sprint(n.Text, "#", n.Value)
	case code.Captured:
		capture, binder := n.Capture()
		return fmt.Sprint(n.Text, "^", capture, "#", binder)
	case code.Primitive:
		return types.Type(n.Sub).String()
	case code.Inferred:
		return "inferred"
	case code.Literal:
		return dumpLiteral(n)
	case code.Unary, code.Binary:
		if head = code.Operator(n.Sub).String(); code.Operator(n.Sub) >= code.PostIncrement {
			head = "post" + head
		}
	case code.Assign:
		head = code.Operator(n.Sub).String() + "="
	case code.Import:
		parts = append(parts, n.Text)
	}
	return "(" + strings.Join(append([]string{head}, parts...), " ") + ")"
}

func dumpLiteral(n *code.Node) string {
	switch types.Type(n.Sub) {
	case types.Boolean:
		return strconv.FormatBool(n.Value != 0)
	case types.Char:
		return fmt.Sprintf("%q", rune(n.Value))
	case types.Long:
		return fmt.Sprint(n.Value, "L")
	case types.Float:
		return fmt.Sprint(math.Float32frombits(uint32(n.Value)), "f")
	case types.Double:
		return fmt.Sprint(math.Float64frombits(uint64(n.Value)), "d")
	case types.String:
		return strconv.Quote(n.Text)
	case types.Null:
		return "null"
	}
	return fmt.Sprint(n.Value)
}
