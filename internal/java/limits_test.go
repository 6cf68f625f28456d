package java

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/diag"
	"github.com/jrlink/jrlink/internal/source"
)

// shape is text of the form before open... middle close... after.
type shape struct{ before, open, middle, close, after string }

func (s shape) text(n int) string {
	return s.before + strings.Repeat(s.open, n) + s.middle + strings.Repeat(s.close, n) + s.after
}

// checkLimit checks that a shape parses at one size, and at another gives one positioned error.
func checkLimit(t *testing.T, s shape, fine, excessive int, message string) {
	t.Helper()
	if _, err := parse(s.text(fine)); err != nil {
		t.Errorf("%d of %q: %v", fine, s, err)
	}
	_, err := parse(s.text(excessive))
	if list := diag.Errors(err); len(list) != 1 || list[0].At.Line == 0 || !strings.Contains(list[0].Message, message) {
		t.Errorf("%d of %q: got %v", excessive, s, err)
	}
}

func TestNesting(t *testing.T) {
	for _, s := range []shape{
		{"x = ", "(", "1", ")", ";"}, {"", "f(", "", ")", ";"}, {"x = ", "a[", "1", "]", ";"},
		{"int x = ", "{", "", "}", ";"}, {"x = ", "a ? ", "1", " : 2", ";"}, {"x = ", "new int[", "1", "]", ";"},
		{"", "{", "", "}", ""}, {"", "if (a) {", "", "}", ""}, {"", "while (a) ", ";", "", ""}, {"", "l: ", ";", "", ""},
		{"", "switch (a) { default: ", "", "}", ""}, {"class A {", "static class B {", "", "}", "}"},
	} {
		checkLimit(t, s, source.MaxNesting-1, source.MaxNesting+1, "limit of 1000")
	}
	nested := shape{"<<", "`(<<", "", ">>)", ">>"}
	if _, _, err := parseQuotes(nested.text(source.MaxNesting)); err == nil || !strings.Contains(err.Error(), "limit of 1000") {
		t.Errorf("nested quotes: got %v", err)
	}
}

func TestChains(t *testing.T) {
	for _, s := range []shape{
		{"x = ", "1+", "1", "", ";"}, {"", "a=", "1", "", ";"}, {"x = ", "!", "a", "", ";"}, {"x = ", "(int)", "a", "", ";"},
		{"x = ", "a?1:", "1", "", ";"}, {"x = ", "", "a", "[0]", ";"}, {"", "", "a", ".f()", ";"}, {"", "if (a); else ", ";", "", ""},
	} {
		checkLimit(t, s, code.MaxDepth-10, 2*code.MaxDepth, "limit of 100000")
	}
	// Neither chain is too long, but the first is an operand at the far end of the second.
	checkLimit(t, shape{"x = ", "!", "a", "+1", ";"}, code.MaxDepth/2-10, code.MaxDepth/2+10, "limit of 100000")
	checkLimit(t, shape{"int", "[]", " x", "", ";"}, 255, 256, "255 dimensions")
}

func TestLongLists(t *testing.T) {
	for _, s := range []shape{
		{"int[] x = {", "1,", "", "", "};"}, {"f(", "a<b,", "1", "", ");"}, {"", "int é=é;", "", "", ""}, {"int ", "a,", "a", "", ";"},
	} {
		if _, err := parse(s.text(code.MaxDepth + 1)); err != nil {
			t.Errorf("%q: %v", s, err)
		}
	}
}

// TestDamagedText cuts and splices the test data. Whatever comes of it must parse and
// seal, or get an error with a position.
func TestDamagedText(t *testing.T) {
	var texts []string
	for _, file := range faultyFiles(t) {
		texts = append(texts, string(file.Data))
	}
	for _, row := range append(table(t, "quotes.txt"), table(t, "literals.txt")...) {
		texts = append(texts, strings.ReplaceAll(row[0], "⏎", "\n"))
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range 50_000 {
		a, b := texts[random.IntN(len(texts))], texts[random.IntN(len(texts))]
		cut, from := random.IntN(len(a)+1), random.IntN(len(b))
		text := a[:cut] + b[from:min(len(b), from+random.IntN(12))] + a[min(len(a), cut+random.IntN(6)):]
		_, err := parse(text)
		if strings.HasPrefix(text, "<<") {
			_, _, err = parseQuotes(text)
		}
		if list := diag.Errors(err); err != nil && err != errOpenAntiquote && (len(list) == 0 || list[0].At.Line == 0) {
			t.Fatalf("%q: %v", text, err)
		}
	}
}
