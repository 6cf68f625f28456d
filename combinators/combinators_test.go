package combinators

import (
	"fmt"
	"strings"
	"testing"

	"github.com/jrlink/jrlink/codevalue"
	"github.com/jrlink/jrlink/internal/check"
	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/java"
	"github.com/jrlink/jrlink/internal/library"
	"github.com/jrlink/jrlink/internal/source"
)

var (
	none          codevalue.Code
	integer, void = Type("int"), Type("void")
	i, x, a       = Name("i"), Name("x"), Name("a")
)

// expand writes a tree with its holes filled and its sequences flattened.
func expand(n *code.Node, holes []code.Value) string {
	switch n.Op {
	case code.Hole:
		return expandValue(holes[n.Value])
	case code.Name, code.Binder, code.Bound:
		return n.Text + " "
	}
	var kids string
	for k := range n.Kids {
		kids += expand(&n.Kids[k], holes)
	}
	flags, value := n.Flags, n.Value
	switch n.Op {
	case code.Unit, code.Eval:
		return kids
	case code.Class:
		flags |= code.Static
	}
	if n.Op != code.Literal {
		value = 0
	}
	return fmt.Sprintf("(%d %d %d %d %q %s) ", n.Op, n.Sub, flags, value, n.Text, kids)
}

func expandValue(v code.Value) (text string) {
	switch v.Kind {
	case code.KindCode:
		return expand(&v.Code.Template.Root, v.Code.Holes)
	case code.KindList:
		for _, item := range v.Items {
			text += expandValue(item)
		}
		return text
	}
	return v.Text + " "
}

func typeCheck(t *testing.T, c codevalue.Code) error {
	_, err := check.New(t.Context(), library.Class).Program(code.Splice(valueOf(c)))
	return err
}

// TestConstructs checks that each construct is the one that its Java parses to, and is well typed.
func TestConstructs(t *testing.T) {
	const variables = "int i = 0, x = 1; int[] a = new int[3]; "
	declared := Seq(Local(integer, "i", Int(0)), Local(integer, "x", Int(1)), Local(Type("int[]"), "a", NewArray(ArrayOf(integer), Int(3))))
	show := func(v codevalue.Code) codevalue.Code { return Call("System.out.println", v) }
	less, step := Binary(i, "<", x), Postfix(i, "++")
	for text, built := range map[string]codevalue.Code{
		`System.out.println("é" + true + false + 'c' + -1 + 2L + 0.5f + 1e3 + null);`: show(
			Binary(Binary(Binary(Binary(Binary(Binary(Binary(Binary(String("é"), "+", Bool(true)), "+", Bool(false)),
				"+", Char('c')), "+", Int(-1)), "+", Long(2)), "+", Float(0.5)), "+", Double(1e3)), "+", Null())),
		`x = "a\ufffd".length();`:                                  Assign(x, "=", CallOn(String("a\xff"), "length")),
		"a[--i] >>>= -x++ * (a.length - ~i);":                      Assign(Index(a, Prefix("--", i)), ">>>=", Binary(Prefix("-", Postfix(x, "++")), "*", Binary(Select(a, "length"), "-", Prefix("~", i)))),
		"final var y = i < x ? (byte) x : Integer.MAX_VALUE;":      FinalLocal(Type("var"), "y", Conditional(less, Cast(Type("byte"), x), Name("Integer.MAX_VALUE"))),
		"String s; int[][] m = new int[][] {a, null};":             Seq(Local(Type("String"), "s", none), Local(Type("int[][]"), "m", Array(Type("int[][]"), Seq(a, none), Null()))),
		`if (i < x) throw new Error("e"); else if (i < x) {}`:      If(less, Throw(New("Error", String("e"))), If(less, Block(), none)),
		"l: while (i < x) { if (i < x) continue l; break; }":       Labeled("l", While(less, If(less, Continue("l"), none), Break(""))),
		"do { i++; } while (i < x);":                               DoWhile(step, less),
		"for (int j = 0; i < x; i++, i++) {}":                      For(Local(integer, "j", Int(0)), less, Seq(step, step)),
		"for (;;) { i++; }":                                        For(none, none, none, step),
		"for (int e : a) { i++; }":                                 ForEach(Param(integer, "e"), a, step),
		"switch (x) { case 1, 2: i++; break; default: }":           Switch(x, Case(Seq(Int(1), Int(2)), step, Break("")), Default()),
		"x = switch (x) { case 1 -> i; default -> { yield x; } };": Assign(x, "=", SwitchExpr(x, Rule(Int(1), i), DefaultRule(Block(Yield(x))))),
		"static int f(int p, long... q) { return p; } f(1);": Seq(
			Method(0, integer, "f", Seq(Param(integer, "p"), Varargs(Type("long"), "q")), Return(Name("p"))), Call("f", Int(1))),
		"public final class C { private static int n; static { n = 1; } static native void f(); static void g() { return; } static class D {} }": Class(
			Public|Final, "C", Field(Private, integer, "n", none), StaticInit(Assign(Name("n"), "=", Int(1))),
			Method(Native, void, "f", none), Method(0, void, "g", none, Return(none)), Class(0, "D")),
	} {
		parsed, err := java.ParseFile(source.New("A.java", variables+text), nil)
		if err != nil {
			t.Fatal(err)
		}
		built = Seq(declared, built)
		if got, want := expandValue(valueOf(built)), expand(&parsed.Root, nil); got != want {
			t.Errorf("%s\n got %s\nwant %s", text, got, want)
		}
		if err := typeCheck(t, built); err != nil {
			t.Errorf("%s: %v", text, err)
		}
	}
}

func TestFaultsAreReportedByChecking(t *testing.T) {
	one := Int(1)
	for _, c := range []struct {
		built codevalue.Code
		want  string
	}{
		{Binary(one, "**", one), `unknown operator "**"`},
		{Assign(x, "==", one), `unknown operator "=="`},
		{Postfix(x, "-"), `unknown operator "-"`},
		{Prefix("", x), `unknown operator ""`},
		{Binary(none, "+", one), "expected an expression"},
		{Local(none, "x", one), "expected a type"},
		{Local(Type("Object"), "x", none), "Object is not supported"},
		{Local(Type("int"+strings.Repeat("[]", 256)), "x", none), "255 dimensions"},
		{Local(integer, "a b", one), "not a Java identifier"},
		{Local(integer, "x", NewArray(Type("int[]"))), "length"},
		{Call(""), "not a name"},
		{Name("nowhere"), "nowhere"},
		{ForEach(none, Name("args")), "expected a"},
		{Switch(one, one), "expected a switch case"},
		{Field(Native, integer, "x", none), "illegal modifiers"},
		{Class(Public|Private, "C"), "illegal modifiers"},
		{Method(1<<20, void, "f", none), "illegal modifiers"},
		{Method(Native, void, "f", none, Return(none)), "native method with a body"},
	} {
		if err := typeCheck(t, c.built); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want an error with %q", err, c.want)
		}
	}
}
