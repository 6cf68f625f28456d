package components_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/jrlink/jrlink/loader"
)

// compareRegexes runs every generator for each pattern on each text, against Go's regexp. Patterns at
// even places run over strings, which need valid UTF-8, and the others over bytes.
func compareRegexes(t *testing.T, patterns, texts []string) {
	client := antiquoted(`import regex; fun client patterns =
	let val tests = mapi (fn i pattern => [newname "Test", i, pattern]) patterns
	    fun declare [name, i, pattern] =
	      let val [generators, type] = if i % 2 == 0 then [regex, <<String>>] else [regex.utf8, <<byte[]>>] in
	      <<class ´Id(name) {
	          ´Decl(generators.matches "matches" pattern) ´Decl(generators.find "find" pattern)
	          ´Decl(generators.submatches "submatches" pattern)
	          ´Decl(generators.replace "replace" pattern (if length (regex.groups pattern) > 1 then "é${1}$$" else "<$0>"))
	          static void test(´Type(type) s, int second) {
	            report(´i, matches(s), find(s, 0), find(s, second), submatches(s, 0), replace(s));
	          }
	        }>> end
	in <<´Decl(map declare tests)
	  static void report(int i, boolean matches, int[] first, int[] later, int[] groups, String replaced) {
	    report(i, matches, first, later, groups, replaced.getBytes());
	  }
	  static void report(int i, boolean matches, int[] first, int[] later, int[] groups, byte[] replaced) {
	    System.out.println(i + " " + matches + " " + Arrays.toString(first) + Arrays.toString(later) + Arrays.toString(groups) + Arrays.hashCode(replaced));
	  }` + eachLine(`String s = new String(bytes);
	  boolean valid = Arrays.equals(s.getBytes(), bytes);
	  int second = bytes.length > 0 && bytes[0] >= 0 ? 1 : 0;
	  ´Stt(map (fn [name, i, _] => if i % 2 == 0 then <<if (valid) ´Id(name).test(s, second);>> else <<´Id(name).test(bytes, second);>>) tests)`) + ">> end")
	var want, cases []string
	oracles := make([]regexOracle, len(patterns))
	for i, pattern := range patterns {
		oracles[i] = newRegexOracle(pattern, i%2 == 0)
	}
	for _, text := range texts {
		for i, oracle := range oracles {
			if !oracle.utf16 || utf8.ValidString(text) {
				want, cases = append(want, fmt.Sprint(i, " ", oracle.report(text))), append(cases, fmt.Sprintf("%#q on %q", patterns[i], text))
			}
		}
	}
	onEachTarget(t, func(t *testing.T, on target) {
		got := strings.Split(strings.TrimSuffix(on.build(t, client, patterns).run(t, hexLines(texts)), "\n"), "\n")
		if len(got) != len(want) {
			t.Fatalf("got %d lines, want %d", len(got), len(want))
		}
		for i := range got {
			if got[i] != want[i] {
				t.Fatalf("%.300s:\ngot  %.300s\nwant %.300s", cases[i], got[i], want[i])
			}
		}
	})
}

type regexOracle struct {
	whole, later *regexp.Regexp // later passes over one character first
	utf16        bool
}

func newRegexOracle(pattern string, utf16 bool) regexOracle {
	whole := regexp.MustCompile(pattern)
	later, err := regexp.Compile(`\A(?s:..*?)(` + pattern + `)`)
	if err != nil {
		later = regexp.MustCompile(`\A(?s:..*?)(` + pattern + `\E)`)
	}
	return regexOracle{whole, later, utf16}
}

func (o regexOracle) report(text string) string {
	positions := func(offsets []int) string {
		offsets = slices.Clone(offsets)
		for i, offset := range offsets {
			if o.utf16 && offset > 0 {
				offsets[i] = len(utf16.Encode([]rune(text[:offset])))
			}
		}
		return javaList(offsets)
	}
	first, template := o.whole.FindStringIndex(text), "<$0>"
	later := first
	if text != "" && text[0] < utf8.RuneSelf {
		if later = o.later.FindStringSubmatchIndex(text); later != nil {
			later = later[2:4]
		}
	}
	if o.whole.NumSubexp() > 0 {
		template = "é${1}$$"
	}
	hash := int32(1)
	for _, b := range []byte(o.whole.ReplaceAllString(text, template)) {
		hash = 31*hash + int32(int8(b))
	}
	return fmt.Sprint(o.whole.MatchString(text), " ", positions(first), positions(later), positions(o.whole.FindStringSubmatchIndex(text)), hash)
}

func regexTexts(r *rand.Rand, count int) (texts []string) {
	common := []string{"a", "a", "a", "b", "b", "c", "ab", " ", "\n", "A", "k", "1", "_", "-"}
	unusual := append([]string{"é", "É", "\u212a", "ſ", "σ", "ς", "😀", "\ufffd", "{", "]", "\t", "\x00", "\U0010ffff"}, common...)
	invalid := append([]string{"\xff", "\x80", "\xc3", "\xe2\x84", "\xed\xa0\x80", "\xc0\x80", "\xe0\x9f\xbf", "\xf0\x8f\xbf\xbf", "\xf4\x90\x80\x80"}, unusual...)
	for i := range count {
		texts = append(texts, randomText(r, 12, [][]string{common, common[:6], unusual, invalid}[i%4]...))
	}
	return texts
}

func randomRegex(r *rand.Rand, depth int) string {
	if depth == 0 {
		if r.IntN(2) == 0 {
			return pickFrom(r, "a", "b", "a", "b", "c", ".", "[ab]", "")
		}
		return pickFrom(r, "^", "$", `\b`, `\B`, `\A`, `\z`, "(?m:^)", "(?m:$)", `\w`, `\W`, `\d`, `\s`, `\S`, "[^a]", "k", "é", "σ", "😀", `\n`,
			`\pL`, `\P{Lu}`, `\p{Greek}`, `[^\W\d]`, "[[:upper:]-]", "[r-t]", "[à-ÿ]", `\x{fffd}`, "A", " ")
	}
	x := randomRegex(r, depth-1)
	switch r.IntN(8) {
	case 0, 1, 2:
		return x + randomRegex(r, r.IntN(depth))
	case 3:
		return pickFrom(r, "(", "(?:") + x + "|" + randomRegex(r, r.IntN(depth)) + ")"
	case 4:
		return pickFrom(r, "(", "(?i:", "(?s:", "(?U:", "(?m:", "((?i)") + x + ")"
	}
	return pickFrom(r, "(", "(?:") + x + ")" + pickFrom(r, "*", "*", "+", "+", "?", "{2}", "{0,2}", "{1,3}", "{2,}", "{0}") + pickFrom(r, "", "", "?")
}

var regexRounds = flag.Int("regex-rounds", 1, "how many batches of random patterns to try")

func TestRegexRandomPatterns(t *testing.T) {
	t.Parallel()
	for round := range *regexRounds {
		t.Run(fmt.Sprint(round), func(t *testing.T) {
			r := rand.New(rand.NewPCG(7, uint64(round)))
			patterns := make([]string, 50)
			for i := range patterns {
				patterns[i] = randomRegex(r, 1+r.IntN(5))
				if i < 4 { // too many states for a table, in each direction
					patterns[i] = "(?:" + patterns[i] + ")|[ab]{14}a[ab]*a[ab]{14}"
				}
			}
			compareRegexes(t, patterns, regexTexts(r, 100))
		})
	}
}

func TestRegexCorners(t *testing.T) {
	compareRegexes(t, []string{
		``, `|a`, `(a*)*`, `(a*)+`, `(|a)*`, `(a|ab)(c|bcd)?`, `^$`, `(?m)^$`, `[^\x00-\x{10FFFF}]`, `a{,2}|a{01}|{`, `[]a]+[^]a]`, `[a\-c-][--a]`,
		`\Qa.\E*\Qb`, `\141\0\x62?\_?`, `a(?i)b|k`, `(?i)a(?-i:a)`, `(?i)[^k]s?`, `(?i)\W`, `(?i)Σ+`, `(?i)\p{Lu}`, `[\p{^Letter}\PN]\p{any}`,
		`[[:^alpha:][:punct:]]+`, `[[:a]`, `(?P<x>a)|(?<x>b)`, `a(?i)*`, `(?U)a+?b*`, `\bk`, `\Bk|_`, `(?m)^-`, `\p{Assigned}\p{ASCII}`,
	}, append(regexTexts(rand.New(rand.NewPCG(8, 8)), 150), "a..b", "a{,2}", "a{01}", "a\x00b_", "aAa[:"))
}

// These let a search pass over text, by a window at their start or inside them.
func TestRegexWindows(t *testing.T) {
	words := []string{"kiosk", "KIOSK", "\u212aio\u017f\u212a", "connection reset", "FATAL", "x@y.z", "Q😀😀Z", "Q\xffZ", "QéZ", "#42#", "\n"}
	pieces := append([]string{" ", "é", "😀", "\x80", "ū", "and then some"}, words...)
	for _, word := range words {
		pieces = append(pieces, word[1:], word[:len(word)/2])
	}
	r := rand.New(rand.NewPCG(11, 8))
	texts := make([]string, 400)
	for i := range texts {
		texts[i] = randomText(r, 8, pieces...)
	}
	var patterns []string
	for _, pattern := range []string{`(?i)\bkiosk`, `connection reset`, `FATAL|KIOSK|#\d+#`, `\w+@\w+\.\w`, `Q..?Z`, `[^ -~]Z`, `^.*#\d\d#`, `(?m)^FAT|^ki`, `.[😀é]+Z`} {
		patterns = append(patterns, pattern, pattern)
	}
	compareRegexes(t, patterns, texts)
}

// These have too many states for a table, forwards or backwards, and most make a backtracker take years.
func TestRegexFallback(t *testing.T) {
	patterns := []string{`(a|b)*a[ab]{16}(c|$)`, `\b(.*?)a.{15}(é|\b)`, `([ab]{16})a(a|b)*`, `(?:(a?){300}a{300}|b.{20}b)`}
	var manySets strings.Builder // too many to group the characters into classes
	for i := range rune(300) {
		fmt.Fprintf(&manySets, "[^a%c]é|", 0x4e00+2*i)
	}
	patterns = append(patterns, manySets.String()+"c")
	for _, pattern := range patterns {
		java, err := link(t, loader.LinkOptions{Output: loader.Java}, `import regex; regex.find "f"`, pattern)
		if err != nil || !strings.Contains(string(java), "RegexStates.extend(") {
			t.Errorf("%s has a whole table: %v", pattern, err)
		}
	}
	r := rand.New(rand.NewPCG(9, 8))
	texts := append(regexTexts(r, 20), strings.Repeat("a", 300))
	for range 60 {
		texts = append(texts, randomText(r, 40, "a", "b", "ab", "aa", "ba", "bb", "aba", "bab", "abba", "c", "é", " "))
	}
	// A long text makes the cache of states start afresh several times.
	texts = append(texts, strings.Map(func(rune) rune { return pickFrom(r, 'a', 'b') }, strings.Repeat(" ", 5000))+"c")
	compareRegexes(t, append(patterns, `(a*)*c`, `(a+)+$`), texts)
}

// TestRegexSyntaxAgainstGo gives both parsers the same jumbles, which they must accept or refuse alike.
func TestRegexSyntaxAgainstGo(t *testing.T) {
	t.Parallel()
	r := rand.New(rand.NewPCG(10, 8))
	var valid []string
	for i := range 3000 {
		pattern := randomText(r, 6, append(strings.Split(`ab1078(()))[[]]^$*+?{},|\\\-:.<>PpxiQEdé`, ""), "(?", "{2}", "{1,", "[:", ":]", `\x{`, `\p{`, "word", "L")...)
		if re, err := regexp.Compile(pattern); err == nil {
			valid = append(valid, pattern, strings.Join(re.SubexpNames(), ","))
		} else if i%8 == 0 {
			refuses(t, "<HERE>", "import regex; regex.groups", pattern)
		}
	}
	const client = `import regex;
	fun check (pattern :: names :: rest) = if join "," (regex.groups pattern) == names then check rest else error pattern | check _ = []`
	if _, err := link(t, loader.LinkOptions{}, client, valid); err != nil {
		t.Error(err)
	}
}

func TestRegexRefusals(t *testing.T) {
	for pattern, want := range map[string]string{
		`ab(c`:                      "regex.matches: missing ) at character 3: ab<HERE>(c",
		`é)`:                        "unmatched ) at character 2: é<HERE>)",
		`a[bc`:                      "missing ] at character 2",
		`[az-a]`:                    "the range runs backwards at character 3",
		`a|*`:                       "nothing to repeat at character 3",
		`a+*`:                       "a repetition cannot be repeated at character 3",
		`a{1001}`:                   "a count cannot be over 1000 at character 2",
		`a{3,2}`:                    "the counts run backwards",
		`(a{1000}){1000}`:           "the pattern is too large at character 10",
		`(a)\1`:                     "backreferences are not supported at character 4",
		`a(?=b)`:                    "invalid or unsupported group at character 2",
		`(?P<>a)`:                   "invalid group name",
		`\x{110000}`:                "invalid escape at character 1",
		`a\`:                        "a backslash ends the pattern",
		`[[:alfa:]]`:                "unknown class at character 2",
		`\p{Elvish}`:                "unknown Unicode class",
		strings.Repeat("(", 100000): "groups are nested too deeply at character 1001: ...(",
	} {
		refuses(t, want, `import regex; regex.matches "f"`, pattern)
	}
	refuses(t, "in the replacement: the pattern has no group 1x at character 2: -<HERE>$1x", `import regex; regex.replace "f" "(a)" "-$1x"`)
}

func TestRegexTemplatesAndStart(t *testing.T) {
	const pattern, template = `(?P<x>a)|(?P<x>b)(c)?`, "[$x ${3}3 $ ${x $$1 ${}]$"
	p := native.build(t, antiquoted(`import regex; fun client pattern template =
	<<static final String early = swap("abbc-");
	  ´Decl(regex.replace "swap" pattern template) ´Decl(regex.find "find" pattern)
	  System.out.println(early); find("abc", 4);>>`), pattern, template)
	got, err := p.try(t, "")
	sameLines(t, got, regexp.MustCompile(pattern).ReplaceAllString("abbc-", template)+"\n")
	if err == nil || !strings.Contains(err.Error(), "IndexOutOfBoundsException: from 4, length 3") {
		t.Errorf("a search from past the end gave %v", err)
	}
}
