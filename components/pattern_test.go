package components_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"
	"unicode/utf16"
)

const importPattern = "import pattern (str, oneOf, noneOf, between, **, <|>, opt, plus, star, ==>, capture, search, replace);\n"

// patternMaker writes a pattern in JR and as a regular expression. No two leaves share a character, and
// what is repeated or chosen is never empty, so backtracking could not change a match.
type patternMaker struct {
	*rand.Rand
	unused []rune
}

func (m *patternMaker) solid(depth int) (jr, re string) {
	if depth == 0 {
		a, b := m.unused[0], m.unused[1]
		switch m.unused = m.unused[2:]; m.IntN(3) {
		case 0:
			return fmt.Sprintf(`(str "%c%c")`, a, b), string([]rune{a, b})
		case 1:
			return fmt.Sprintf(`(oneOf "%c%c")`, b, a), fmt.Sprintf("[%c%c]", a, b)
		}
		return fmt.Sprintf(`(between "%c" "%c")`, a, b), fmt.Sprintf("[%c-%c]", a, b)
	}
	p, x := m.solid(m.IntN(depth))
	q, y := m.solid(depth - 1)
	form := pickFrom(m.Rand, [][2]string{
		{"(%s ** %s)", "%s%s"}, {"(%s <|> %s)", "(?:%s|%s)"}, {"(%s <|> plus %s)", "(?:%s|(?:%s)+)"},
		{"(%s ** star %s)", "%s(?:%s)*"}, {"(opt %s ** %s)", "(?:%s)?%s"}, {"(plus %s ** opt %s)", "(?:%s)+(?:%s)?"},
	}...)
	return fmt.Sprintf(form[0], p, q), fmt.Sprintf(form[1], x, y)
}

func TestPatternAgainstRegexp(t *testing.T) {
	const letters = "ab😀😁éêcdefghijkl"
	r := rand.New(rand.NewPCG(4, 8))
	var patterns []string
	var oracles []*regexp.Regexp
	for i := range 60 {
		jr, re := (&patternMaker{r, []rune(letters)}).solid(i % 4)
		if i%5 == 0 {
			jr, re = "star "+jr, "(?:"+re+")*"
		}
		patterns, oracles = append(patterns, jr), append(oracles, regexp.MustCompile(re))
	}
	client := antiquoted(importPattern + `val names = map (fn p => [newname "test", p]) [` + strings.Join(patterns, ",\n") + `];
	fun method [name, p] = <<static void ´Id(name)(String s) {
	    int start = 0, end = 0;
	    ´Stt(p <<s>> <<start>> <<end>>)
	    String matched = "";
	    ´Stt(replace (capture <<matched>> p) (fn _ _ => <<"<" + matched + ">">>) <<s>>)
	    System.out.println(end + " " + s);
	  }>>;
	<<´Decl(map method names)` + eachLine(`´Stt(map (fn [name, _] => <<´Id(name)(new String(bytes));>>) names)`) + ">>")
	var inputs []string
	var want strings.Builder
	for range 200 {
		text := randomText(r, 10, append(strings.Split(letters, ""), "ab", "ab", "😀😁", "😀😁", "éê", "cd", "ef", "gh")...)
		inputs = append(inputs, text)
		for _, re := range oracles {
			end := -1
			if match := re.FindStringIndex(text); match != nil && match[0] == 0 {
				end = len(utf16.Encode([]rune(text[:match[1]])))
			}
			fmt.Fprintln(&want, end, re.ReplaceAllString(text, "<$0>"))
		}
	}
	onEachTarget(t, func(t *testing.T, on target) {
		sameLines(t, on.build(t, client).run(t, hexLines(inputs)), want.String())
	})
}

func TestPatternActions(t *testing.T) {
	client := antiquoted(importPattern + `fun show from to = <<System.out.print(´from + "-" + ´to + " ");>>;
	fun try p text = <<´Stt(search p <<´Str(text)>>) System.out.println();>>;
	[try ((star (str "a") ** str "a") ==> show) "aaa",
	 try (str "a" ==> show ** str "b") "acab",
	 try (star (star (str "a")) ==> show) "aab",
	 try (plus (noneOf "b😀") ==> show) "a😁b😀c",
	 try (str "a long literal" ==> show <|> oneOf "" ==> show) "a long litera a long literal"]`)
	onEachTarget(t, func(t *testing.T, on target) {
		sameLines(t, on.build(t, client).run(t, ""), "\n0-1 2-3 \n0-2 2-2 3-3 \n0-3 6-7 \n14-28 \n")
	})
}

func TestPatternRefusals(t *testing.T) {
	refuses(t, `pattern.between: "z" comes after "a"`, importPattern+`search (between "z" "a") <<"">>`)
	refuses(t, `pattern.between: "yz" is not one character`, importPattern+`search (between "a" "yz") <<"">>`)
}
