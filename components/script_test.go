package components_test

import (
	"fmt"
	"strings"
	"testing"
)

// antiquoted lets a raw string hold JR, with ´ for each backquote.
func antiquoted(text string) string { return strings.ReplaceAll(text, "´", "`") }

// script collects a client's statements, and the lines that they should print.
type script struct{ statements, want strings.Builder }

// expect adds a method that prints an expression, after some statements.
func (s *script) expect(want any, statements, expression string) {
	name := fmt.Sprint("check", s.want.Len())
	fmt.Fprintf(&s.statements, "<<static void %s() { %s System.out.println(%s); } %[1]s();>>,\n", name, statements, expression)
	fmt.Fprintln(&s.want, want)
}

func (s *script) check(t *testing.T, header string) {
	onEachTarget(t, func(t *testing.T, on target) {
		sameLines(t, on.build(t, antiquoted(header+"[\n"+s.statements.String()+"[]]")).run(t, ""), s.want.String())
	})
}

// commas writes numbers as both JR and Java read them.
func commas[T int64 | float64](numbers []T) string {
	words := make([]string, len(numbers))
	for i, x := range numbers {
		if words[i] = fmt.Sprint(x); T(1)/2 != 0 {
			words[i] = fmt.Sprintf("%.17e", float64(x))
		}
	}
	return strings.Join(words, ", ")
}

// traps checks that a client links, and that its program fails with a message that holds want.
func traps(t *testing.T, want, client string) {
	t.Helper()
	if _, err := native.build(t, client).try(t, ""); err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("%s:\ngot  %v\nwant %s", client, err, want)
	}
}
