package unparse_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/java"
	"github.com/jrlink/jrlink/internal/randprog"
	"github.com/jrlink/jrlink/internal/source"
	"github.com/jrlink/jrlink/internal/types"
	"github.com/jrlink/jrlink/internal/unparse"
)

func parse(t *testing.T, name, text string) *code.Code {
	t.Helper()
	template, err := java.ParseFile(source.New(name, text), &code.Origin{})
	if err != nil {
		t.Fatal(err)
	}
	return code.Instantiate(template, nil, 0, nil)
}

// shape writes a tree without its positions, and without braces round one statement.
func shape(b *strings.Builder, n code.Node) {
	for n.Op == code.Block && len(n.Kids) == 1 && n.Kids[0].Op != code.Var {
		n = n.Kids[0]
	}
	n = folded(n)
	if n.Op == code.Block || n.Op == code.Switch || n.Op == code.SwitchExpr {
		n.Value = 0
	}
	fmt.Fprintf(b, "(%d %d %d %d %q\n", n.Op, n.Sub, n.Flags, n.Value, n.Text)
	for _, kid := range n.Kids {
		shape(b, kid)
	}
	b.WriteString(")")
}

// folded makes a literal of a negated integer, as 0xffffffff is shown as -1.
func folded(n code.Node) code.Node {
	if n.Op == code.Unary && code.Operator(n.Sub) == code.Negate {
		if x := folded(n.Kids[0]); x.Op == code.Literal && types.Type(x.Sub).IsIntegral() {
			if x.Value = -x.Value; types.Type(x.Sub) == types.Int {
				x.Value = int64(int32(x.Value))
			}
			return x
		}
	}
	return n
}

func TestFragmentParsesToTheSameTree(t *testing.T) {
	programs := map[string]string{}
	paths, _ := filepath.Glob("../link/testdata/run/*.java")
	if len(paths) == 0 {
		t.Fatal("there are no programs")
	}
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		programs[path] = string(text)
	}
	for seed := range uint64(40) {
		programs[fmt.Sprint("seed ", seed)] = randprog.Generate(seed)
	}
	for name, text := range programs {
		original := parse(t, name, text)
		shown := unparse.Fragment(original, math.MaxInt32)
		var want, got strings.Builder
		shape(&want, original.Template.Root)
		shape(&got, parse(t, name+", as shown", shown[len("<<"):len(shown)-len(">>")]).Template.Root)
		wanted := strings.Split(want.String(), "\n")
		for i, line := range strings.Split(got.String(), "\n") {
			if line != wanted[i] {
				t.Errorf("%s: combinator %d is %s, not %s, after %v", name, i, line, wanted[i], wanted[max(i-5, 0):i])
				break
			}
		}
	}
}

func quote(t *testing.T, text string, holes ...code.Value) *code.Code {
	t.Helper()
	q, _, err := java.NewQuotes(source.New("quote", text), &code.Origin{}, new(int)).Parse(0, func(offset int) (int, error) {
		if text[offset] == '(' {
			return offset + len("(x)"), nil
		}
		return offset + len("x"), nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return code.Instantiate(q.Template, holes, 0, nil)
}

func TestFragmentHoles(t *testing.T) {
	integer := func(n int64) code.Value { return code.Value{Kind: code.KindInt, Bits: n} }
	text := func(s string) code.Value { return code.Value{Kind: code.KindString, Text: s} }
	fragment := func(s string) code.Value { return quote(t, s).Value() }
	for _, c := range []struct {
		quote string
		hole  code.Value
		want  string
	}{
		{"<<a - `x>>", fragment("<<b - c>>"), "<<a - (b - c)>>"},
		{"<<`x - a>>", fragment("<<b - c>>"), "<<b - c - a>>"},
		{"<<`x.length>>", fragment("<<(int[]) o>>"), "<<((int[]) o).length>>"},
		{"<<`x[0]>>", fragment("<<new int[2]>>"), "<<(new int[2])[0]>>"},
		{"<<-`x>>", integer(-1), "<<- -1>>"},
		{"<<-`x>>", fragment("<<--i>>"), "<<- --i>>"},
		{"<<f(`x)>>", integer(1 << 40), "<<f(1099511627776L)>>"},
		{"<<`Long(x)>>", integer(1), "<<1L>>"},
		{"<<`Double(x)>>", integer(2), "<<2.0>>"},
		{"<<`Char(x)>>", integer('\n'), `<<'\n'>>`},
		{"<<`Str(x)>>", text("a\x1b\""), `<<"a\033\"">>`},
		{"<<`x + 1>>", code.Value{Kind: code.KindReal, Bits: int64(math.Float64bits(math.Inf(-1)))}, "<<Double.NEGATIVE_INFINITY + 1>>"},
		{"<<`Type(x) a;>>", text("int[]"), "<<int[] a;>>"},
		{"<<`x + 1>>", text("a\x1b[2J"), "<<`Id(\"a\\x1b[2J\") + 1>>"},
		{"<<`x + 1>>", code.Value{Text: "a function"}, "<<`(a function) + 1>>"},
		{"<<`x + 1>>", fragment("<<return;>>"), "<<`(<<return;>>) + 1>>"},
		{"<<f(`x)>>", code.ListOf(integer(1), code.ListOf(), code.ListOf(text("b"))), "<<f(1, b)>>"},
		{"<<`x>>", fragment("<<(a >> 1)>>"), "<<(a >> 1)>>"},
		{"<<`x>>", code.ListOf(), "<<>>"},
		{"<<if (a) `Stt(x) else g();>>", fragment("<<if (b) f();>>"),
			"<<\n    if (a) {\n        if (b) {\n            f();\n        }\n    } else {\n        g();\n    }\n>>"},
		{"<<int t = 1; `Stt(x) f(t);>>", fragment("<<int t = 2; g(t);>>"),
			"<<\n    int t = 1;\n    int t_2 = 2;\n    g(t_2);\n    f(t);\n>>"},
	} {
		if got := unparse.Fragment(quote(t, c.quote, c.hole), 1000); got != c.want {
			t.Errorf("%s is shown as\n%s\nnot\n%s", c.quote, got, c.want)
		}
	}
}

func TestFragmentIsBounded(t *testing.T) {
	const limit = 200
	grow := func(text string, times int, holes func(code.Value) []code.Value) *code.Code {
		c := quote(t, "<<a>>")
		template := quote(t, text, holes(c.Value())...).Template
		for range times {
			c = code.Instantiate(template, holes(c.Value()), 0, nil)
		}
		return c
	}
	one := func(v code.Value) []code.Value { return []code.Value{v} }
	for name, c := range map[string]*code.Code{
		"doubling":    grow("<<`x + `x>>", 60, func(v code.Value) []code.Value { return []code.Value{v, v} }),
		"leftwards":   grow("<<`x + 1>>", 2*code.MaxDepth, one),
		"a long fold": grow("<<`Stt(x) f();>>", 2*code.MaxDepth, one),
		"a long text": quote(t, "<<`Str(x)>>", code.Value{Kind: code.KindString, Text: strings.Repeat("a", 1<<20)}),
	} {
		if got := unparse.Fragment(c, limit); len(got) > 3*limit || !strings.Contains(got, " ...") {
			t.Errorf("%s is shown in %d bytes: %.600s", name, len(got), got)
		}
	}
}
