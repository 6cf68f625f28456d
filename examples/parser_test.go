package examples

import (
	"fmt"
	"go/token"
	"go/types"
	"math/rand/v2"
	"os/exec"
	"strings"
	"testing"
)

// randomSum writes an expression of at most eight numbers below 100, whose value so fits a long.
func randomSum(random *rand.Rand, depth int) string {
	if depth == 0 || random.IntN(6) == 0 {
		return []string{"", "", "- "}[random.IntN(3)] + fmt.Sprint(random.IntN(100))
	}
	both := fmt.Sprintf("%s %c %s", randomSum(random, depth-1), "+-*/"[random.IntN(4)], randomSum(random, depth-1))
	return fmt.Sprintf([]string{"%s", "%s", "( %s )", "- ( %s )"}[random.IntN(4)], both)
}

func TestParserAgainstGo(t *testing.T) {
	calculator := build(t, "parser", read(t, "parser/client.jr"))
	random := rand.New(rand.NewPCG(1, 2))
	sums := []string{strings.Repeat("( 1 + ", 100) + "1" + strings.Repeat(" )", 100)}
	for range 1000 {
		sums = append(sums, randomSum(random, 3))
	}
	var input, want []string
	for _, sum := range sums {
		if value, err := types.Eval(token.NewFileSet(), nil, token.NoPos, sum); err == nil { // else it divides by zero
			input, want = append(input, sum), append(want, sum+" = "+value.Value.String())
		}
	}
	got := outputLines(t, strings.Join(input, "\n"), calculator)
	if len(got) != len(want) || len(want) < 800 {
		t.Fatalf("got %d lines, want %d", len(got), len(want))
	}
	for i := range want {
		if got[i] != want[i] {
			t.Errorf("got  %s\nwant %s", got[i], want[i])
		}
	}
	for sum, at := range map[string]int{"1 +": 2, "1 2": 1, "( 1": 2, "1 )": 1, "* 1": 0} {
		cmd := exec.Command(calculator)
		cmd.Stdin = strings.NewReader(sum)
		if out, err := cmd.CombinedOutput(); err == nil || !strings.Contains(string(out), fmt.Sprint("syntax error at token ", at)) {
			t.Errorf("%s: got %v and %s", sum, err, out)
		}
	}
}

func TestParserRefuses(t *testing.T) {
	refuses(t, "parser", `import slr; fun from rules = slr.parser "p" <<int>> ["+", "n"] (map (fn rule => [rule, hd]) rules); `, map[string]string{
		`from ["E = E + E", "E = n"]`:               `on +, the parser could shift or reduce by "E = E + E"`,
		`from ["S = A", "S = B", "A = n", "B = n"]`: `on $, the parser could reduce by "A = n" or reduce by "B = n"`,
		`from ["E = F"]`:                            `F in "E = F" is not a terminal, and has no rule`,
		`from ["E n"]`:                              `a rule is written "A = b c"`,
		`from ["n = +"]`:                            `n is a terminal, so it cannot have a rule`,
		`from []`:                                   `there are no rules`,
	})
}
