package loader

import (
	"context"
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/jrlink/jrlink/codevalue"
	"github.com/jrlink/jrlink/internal/jrb"
	"github.com/jrlink/jrlink/jr"
)

// newLoader returns a loader with no cache, and what its meta-code prints.
func newLoader(t testing.TB, options ...Option) (*Loader, *strings.Builder) {
	t.Helper()
	printed := &strings.Builder{}
	l, err := New(append([]Option{WithCache(""), WithPrint(printed)}, options...)...)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { l.Close() })
	return l, printed
}

// shipped returns a component as it is after a trip through its file.
func shipped(name, text string) (*codevalue.Component, error) {
	compiled, err := jr.Compile(name, []byte(text), nil)
	if err != nil {
		return nil, err
	}
	data, err := compiled.MarshalBinary()
	if err != nil {
		return nil, err
	}
	decoded, err := jrb.Decode(name+"b", data)
	return wrap(&jrb.Unit{Component: decoded, Path: name + "b"}), err
}

func mustShip(t testing.TB, name, text string) *codevalue.Component {
	t.Helper()
	c, err := shipped(name, text)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func runJR(l *Loader, text string) error {
	c, err := shipped("t.jr", text+"\n;[]")
	if err == nil {
		_, err = l.evaluate(context.Background(), c, nil)
	}
	return err
}

func marked(text, mark string) (lines []string) {
	for line := range strings.Lines(text) {
		if _, after, ok := strings.Cut(line, mark); ok {
			lines = append(lines, strings.TrimSuffix(after, "\n"))
		}
	}
	return lines
}

// TestJR runs each file of each archive. After "//= " comes a line that it prints; after
// "//! ", the start of a line of its error, less the file's name.
func TestJR(t *testing.T) {
	archives, _ := filepath.Glob("testdata/jr/*.txtar")
	if len(archives) == 0 {
		t.Fatal("no test data")
	}
	l, printed := newLoader(t, WithLimits(Limits{Memory: 64 << 20}))
	for _, path := range archives {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, file := range archive.Files {
			t.Run(filepath.Base(path)+"/"+file.Name, func(t *testing.T) {
				text := string(file.Data)
				printed.Reset()
				var got []string
				err := runJR(l, text)
				if err != nil {
					got = regexp.MustCompile(`(?m)^\S.*`).FindAllString(err.Error(), -1)
				}
				want := marked(text, "//! ")
				ok := len(got) == len(want)
				for i := 0; ok && i < len(want); i++ {
					ok = strings.HasPrefix(got[i], "t.jr:"+want[i])
				}
				if !ok {
					t.Fatalf("error: %v\nwant: %q", err, want)
				}
				if want := strings.Join(marked(text, "//= "), "\n"); strings.TrimSuffix(printed.String(), "\n") != want {
					t.Errorf("printed:\n%s\nwant:\n%s", printed, want)
				}
			})
		}
	}
}

// series joins n copies of a format, in which each # is the copy's index.
func series(n int, format, separator string) string {
	parts := make([]string, n)
	for i := range parts {
		parts[i] = strings.ReplaceAll(format, "#", fmt.Sprint(i))
	}
	return strings.Join(parts, separator)
}

// TestLongSource covers each construct that the compiler may have to cut into pieces.
func TestLongSource(t *testing.T) {
	const n = 1500
	const sum = n * (n - 1) / 2
	for name, c := range map[string]struct {
		text string
		want any
	}{
		"sum":           {"fun f x = " + series(n, "x * #", " + ") + "; print (f 1)", sum},
		"cons":          {"fun f x = " + series(n, "x + #", " :: ") + " :: []; print (foldl (+) 0 (f 0))", sum},
		"and":           {"fun f x = " + series(n, "x != #", " && ") + "; print [f 1499, f 1500]", "[false, true]"},
		"assignments":   {"val x = 1; " + series(n, "x", " := ") + " := 2; print x", "[]"},
		"else if":       {"fun f x = " + series(n, "if x == # then x + # else", " ") + " -1; print [f 0, f 1499, f 1500]", "[0, 2998, -1]"},
		"inner else if": {"fun f x = 1 + (" + series(n, "if x == # then x + # else", " ") + " -1); print [f 1499, f 1500]", "[2999, 0]"},
		"looping case":  {"fun f x s = case x of " + series(n, "# => f (x + 1) (s + #)", " | ") + " | _ => s end; print (f 0 0)", sum},
		"constants":     {"print (length [" + series(100_000, "[#, \"#\"]", ", ") + "])", 100_000},
		"items":         {"fun f x = [" + series(n, "x + #", ", ") + "]; print (foldl (+) 0 (f 0))", sum},
		"declarations":  {"val x = hd [0]; " + series(n, "val x = x + #", "\n") + "; print x", sum},
		"functions":     {"fun f x = x; " + series(300, "val g = f fun f x = g x + 1", "\n") + "; print (f 0)", 300},
		"captures": {"fun f x = let " + series(n, "val v# = x + #", " ") + " in fn u => (v7 := 0; [" + series(n, "v#", ",") + "]) end end;" +
			"print (foldl (+) 0 (f 0 0))", sum - 7},
		"group":          {"fun f x = let fun " + series(300, "g# n = x + #", " and ") + " in g299 0 end; print (f 1)", 300},
		"sequence":       {"fun f x = let val s = 0 in " + series(n, "s := s + x * #", "; ") + "; s end; print (f 1)", sum},
		"pattern":        {"fun f [" + series(n, "v#", ", ") + "] = v1499 | f _ = -1; print [f (range 0 1500), f (range 0 1499)]", "[1499, -1]"},
		"record":         {"val z = hd [0]; val r = {" + series(n, "f# = z + #", ", ") + "}; val {" + series(n, "f#", ", ") + "} = r; print [f1234, r.f77]", "[1234, 77]"},
		"arguments":      {"fun f " + series(40, "a#", " ") + " = a0 - a39; fun k x = k; k " + series(n, "#", " ") + "; print (f " + series(40, "#", " ") + ")", -39},
		"holes":          {"fun f x = <<g(" + series(n, "`(x + #)", ", ") + ")>>; print (f 0)", "<Code>"},
		"live values":    {"fun f x = let " + series(110, "val v# = x + #", " ") + " in " + series(n, "if x == v7 + # then v9 else", " ") + " v109 end; print (f 0)", 109},
		"nested calls":   {"fun g " + series(16, "a#", " ") + " = a15; fun f x = " + strings.Repeat("(g "+strings.Repeat("x ", 15), 200) + "7" + strings.Repeat(")", 200) + "; print (f 0)", 7},
		"nested cases":   {"fun f x = " + strings.Repeat("(case [x, x] of [a, 1] => a | [a, b] => a * b + ", 300) + "0" + strings.Repeat(" end)", 300) + "; print (f 2)", 1200},
		"nested pattern": {"fun f " + strings.Repeat("[", 900) + "x" + strings.Repeat("]", 900) + " = x; print (f " + strings.Repeat("[", 900) + "7" + strings.Repeat("]", 900) + ")", 7},
		"nesting":        {"fun f x = " + strings.Repeat("(x + ", 990) + "0" + strings.Repeat(")", 990) + "; print (f 1)", 990},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			l, printed := newLoader(t)
			if err := runJR(l, c.text); err != nil {
				t.Fatal(err)
			}
			if got := printed.String(); got != fmt.Sprintln(c.want) {
				t.Errorf("printed %q, want %v", got, c.want)
			}
		})
	}
}

func TestNestingLimit(t *testing.T) {
	l, _ := newLoader(t)
	for _, opener := range []string{"(", "[", "{a = ", "- ", "fn x => ", "if true then ", "let in ", "case ", "<<`(", "sig x : list "} {
		text := strings.Repeat(opener, 5000)
		if strings.HasPrefix(opener, "sig") {
			text = opener + strings.Repeat("list ", 5000)
		}
		if err := runJR(l, text); err == nil || !strings.Contains(err.Error(), "nest") {
			t.Errorf("%q: %v", opener, err)
		}
	}
}
