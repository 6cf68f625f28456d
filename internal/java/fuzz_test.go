package java_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/diag"
	"github.com/jrlink/jrlink/internal/java"
	"github.com/jrlink/jrlink/internal/source"
)

// FuzzParse reads a text as a file and as a quote. Each gives a sealed template, or an error with a position.
func FuzzParse(f *testing.F) {
	for _, seed := range []string{
		"import static java.lang.Math.*; public class A { private A() {} static final long[] K = {0x1fL, 'a', 0b1_0}, L[]; static { } }",
		"class B { static native int f(final int a, String... s) throws Error; static class C { static double d = 0x1p-3 + 1e9f; } }",
		"l: for (int i = 0, j; ; i++) switch (i) { case 1, 2: continue l; default: do { var x = new int[i][]; } while (!b); }",
		"x = switch (s) { case \"\\u0041\\n\" -> (byte) -1 >>> 2; default -> { yield c ? a[0]++ : \"\"\"\n  t\\\n  \"\"\".length(); } };",
		"`Type(t) `x = `Exp(e) + `Int(n); `Stt(s) if (`c) `s else throw new Error(`Str(m)); for (int v : `a) return `f(v);",
		"int a, `Decl(p)", "{1, {`x}}", "(a >> 2)", "case `k: `s `Case(c)", "int[][]", "class `Id(n) { `Decl(d) } /* c */ // d",
	} {
		f.Add([]byte(seed))
	}
	programs, _ := filepath.Glob("../link/testdata/run/*.java")
	for _, path := range programs {
		if text, err := os.ReadFile(path); err == nil && len(text) < 1500 {
			f.Add(text)
		}
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		verify := func(template *code.Template, err error) {
			if err == nil {
				err = template.Seal()
			}
			if positioned := diag.Errors(err); err != nil && (positioned == nil || positioned[0].At.Line == 0 || err.Error() == "") {
				t.Errorf("the error has no position: %v", err)
			}
		}
		file, err := source.Decode("f.java", text)
		if err != nil {
			return
		}
		verify(java.ParseFile(file, &code.Origin{}))
		quoted := "<<" + file.Text + ">>"
		quote, _, err := java.NewQuotes(source.New("f.jr", quoted), &code.Origin{}, new(int)).Parse(0, func(at int) (int, error) {
			if end := at + len("(x)"); quoted[at] == '(' && end < len(quoted) && quoted[end-1] == ')' {
				return end, nil
			}
			for at++; at < len(quoted) && quoted[at]&0xc0 == 0x80; {
				at++
			}
			return at, nil
		})
		if err != nil {
			verify(nil, err)
		} else {
			verify(quote.Template, nil)
		}
	})
}
