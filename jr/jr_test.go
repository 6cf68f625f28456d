package jr_test

import (
	"strings"
	"testing"

	"github.com/jrlink/jrlink/jr"
)

// The tests of what compiled JR does are in package loader, which can run it.

func TestSourceText(t *testing.T) {
	for text, want := range map[string]string{
		"":                           "",
		"/// caf\xe9\nval x = 1":     "",
		"/* caf\xe9 */ 1 // \xff":    "",
		"\xff\xfe1\x00;\x00":         "",
		"val é = 1\r\nval b = é\r c": "t.jr:3:2: unknown name c",
		"\"caf\xe9\"":                "t.jr:1:5: byte 0xE9 is not UTF-8",
		"val caf\xe9 = 1":            "t.jr:1:8: byte 0xE9 is not UTF-8",
		"val s = “a”":                "t.jr:1:9: unexpected character U+201C",
		"val\u00a0x = 1":             "t.jr:1:4: unexpected character U+00A0, which only looks like a space",
		"import lib (f)":             "t.jr:1:8: cannot find component lib",
	} {
		_, err := jr.Compile("t.jr", []byte(text), nil)
		if (err == nil) != (want == "") || err != nil && !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: error is %v, want %q", text, err, want)
		}
	}
}

// TestNoEditPanics compiles a program with each of its prefixes, and each of its bytes, left out.
func TestNoEditPanics(t *testing.T) {
	const text = `component c "1.0"; infixr 5 "++" sig f : {a: Exp<int[]>} -> list [int];
fun ++ a b = a @ b and f {a} [x, -1] = let val y :: _ = [x] in y := "\n"; case y of 1.5 => (++) | _ => fn z => <<{ int i; ` +
		"`(a <<i>>) `z }>> end end end; export f, ++;"
	if _, err := jr.Compile("t.jr", []byte(text), nil); err != nil {
		t.Fatal(err)
	}
	for i := range len(text) {
		for _, edited := range []string{text[:i], text[i:], text[:i] + text[i+1:]} {
			if _, err := jr.Compile("t.jr", []byte(edited), nil); err != nil && !strings.HasPrefix(err.Error(), "t.jr:") {
				t.Errorf("%q: the error has no position: %v", edited, err)
			}
		}
	}
}
