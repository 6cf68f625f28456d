package randprog

import (
	"slices"
	"strings"
	"testing"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/java"
	"github.com/jrlink/jrlink/internal/source"
	"github.com/jrlink/jrlink/internal/testenv"
)

func programs(count int) (texts []string) {
	for seed := range count {
		texts = append(texts, Generate(uint64(seed+1)))
	}
	return texts
}

func TestSeedFixesProgram(t *testing.T) {
	first := programs(20)
	if !slices.Equal(first, programs(20)) {
		t.Error("one seed gave two programs")
	}
	_, a, _ := strings.Cut(first[0], "\n")
	if _, b, _ := strings.Cut(first[1], "\n"); a == b {
		t.Error("two seeds gave one program")
	}
}

func TestCoverage(t *testing.T) {
	type construct struct {
		op  code.Op
		sub code.Operator
	}
	seen := map[construct]bool{}
	var walk func(n *code.Node)
	walk = func(n *code.Node) {
		seen[construct{n.Op, code.Operator(n.Sub)}] = true
		for i := range n.Kids {
			walk(&n.Kids[i])
		}
	}
	for _, text := range programs(100) {
		template, err := java.ParseFile(source.New("Main.java", text), nil)
		if err != nil {
			t.Fatal(err)
		}
		walk(&template.Root)
	}
	var want []construct
	for op := code.Add; op <= code.PostDecrement; op++ {
		switch {
		case op <= code.Xor:
			want = append(want, construct{code.Binary, op}, construct{code.Assign, op})
		case op <= code.OrElse:
			want = append(want, construct{code.Binary, op})
		default:
			want = append(want, construct{code.Unary, op})
		}
	}
	for op := code.Conditional; op <= code.Method; op++ {
		if op != code.Empty {
			want = append(want, construct{op: op})
		}
	}
	for _, c := range want {
		if !seen[c] {
			t.Errorf("no program has combinator %d %v", c.op, c.sub)
		}
	}
}

func TestProgramsRunOnJDK(t *testing.T) {
	testenv.Need(t, "java")
	results, err := Expected(t.Context(), t.TempDir(), programs(60))
	if err != nil {
		t.Fatal(err)
	}
	traps := 0
	for i, r := range results {
		if r.Exception != "" {
			traps++
		} else if !strings.Contains(r.Output, "hash=") {
			t.Errorf("seed %d printed %q", i+1, r.Output)
		}
	}
	if traps == 0 || traps > len(results)/4 {
		t.Errorf("%d of %d programs end in a trap; want a few", traps, len(results))
	}
}

func TestExpected(t *testing.T) {
	testenv.Need(t, "java")
	program := func(field, body string) string {
		return "class Main { static int x = " + field + "; public static void main(String[] a) { " + body + " } }"
	}
	texts := []string{
		program("6 * 7", `System.out.print(x + "\u00e9\n");`),
		program("0", `System.out.print("so far"); throw new IllegalStateException("a: b");`),
		program("1 / 0", ""),
		program("6 * 7", `System.out.print(x + "\u00e9\n");`),
	}
	want := []Result{
		{Output: "42é\n"},
		{"so far", "java.lang.IllegalStateException", "a: b"},
		{"", "java.lang.ArithmeticException", "/ by zero"},
		{Output: "42é\n"},
	}
	cache := t.TempDir()
	if _, err := Expected(t.Context(), cache, []string{program("true", "")}); err == nil || !strings.Contains(err.Error(), "boolean") {
		t.Errorf("an ill-typed program gave %v", err)
	}
	for _, from := range []string{"the JDK", "the cache"} {
		if got, err := Expected(t.Context(), cache, texts); err != nil || !slices.Equal(got, want) {
			t.Errorf("from %s: got %q, %v; want %q", from, got, err, want)
		}
		t.Setenv("PATH", "")
	}
}
