package jr_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/jrlink/jrlink/jr"
)

var shapeCount = flag.Int("shapes", 30, "how many large random functions to compile")

// In a form, # is an operand, @ a new number, NUL a bar, and *|x| a run of x.
var forms = []string{
	"(# + #)", "(# / #)", "(# && #)", "(# || not #)", "(# == #)", "(#).a", "(m := #)", "(f #)", "(typed # #)", "(x *|# |)", "[*|#, |0]", "{a = #, b = #}",
	"(wide # # # # # # # # # # # # # # # #)", "(*|if # then # else |#)", "(let *|val v@ = # |in # end)", "(let *|val [a@, {b}] = # |in # end)",
	"(case # of *|[1, [x, y :: z], \"s\"] => # \x00 |_ => # end)", "(case # of [*|p@, |_] => # end)", "<<g(*|`(#), |0)>>", "(let *|fun h@ y = x |in # end)", "(*|#; |#)",
}

// shaper writes an expression of a given size, from a few forms.
type shaper struct {
	strings.Builder
	random *rand.Rand
	forms  []string
	width  int
	names  int
}

func (s *shaper) expression(size, depth int) {
	if size <= 0 || depth > 300 {
		s.WriteString([]string{"x", "m", "(x + 1)"}[s.random.IntN(3)])
		return
	}
	form := s.forms[s.random.IntN(len(s.forms))]
	if before, rest, ok := strings.Cut(form, "*|"); ok {
		item, after, _ := strings.Cut(rest, "|")
		form = before + strings.Repeat(item, 1+s.random.IntN(min(size, s.width))) + after
	}
	operands := strings.Count(form, "#")
	size -= len(form) / 8
	// Either one operand takes all that is left, or they share it.
	heir, share := s.random.IntN(operands), 0
	if s.random.IntN(20) == 0 {
		heir, share = -1, size/operands
	}
	for _, r := range form {
		switch r {
		case '#':
			if heir--; heir == -1 {
				s.expression(size-1, depth+1)
			} else {
				s.expression(share-1, depth+1)
			}
		case '@':
			s.names++
			fmt.Fprint(s, s.names)
		case 0:
			s.WriteByte('|')
		default:
			s.WriteRune(r)
		}
	}
}

// TestAnyFunctionFitsTheProfile compiles functions that are deep and wide in random ways.
func TestAnyFunctionFitsTheProfile(t *testing.T) {
	for seed := range uint64(*shapeCount) {
		s := &shaper{random: rand.New(rand.NewPCG(seed, 0)), width: 2 << (seed % 10)}
		for range 1 + seed%4 {
			s.forms = append(s.forms, forms[s.random.IntN(len(forms))])
		}
		s.WriteString("sig typed : int -> int -> int; fun typed a b = a; fun wide a b c d e f g h i j k l m n o p = a; fun f x = let val m = x in ")
		s.expression(4000, 0)
		if _, err := jr.Compile("t.jr", []byte(s.String()+" end"), nil); err != nil {
			t.Errorf("seed %d, %q: %.200v", seed, s.forms, err)
		}
	}
}
