package docs_test

import (
	"fmt"
	"strings"
	"testing"
	"testing/fstest"
)

func TestToolsAreNoticed(t *testing.T) {
	for line, want := range map[string]string{
		"perf record ./app > /dev/null":                    "perf",
		"jrlink a.jr --emit java":                          "",
		"jrlink a.jr && javac Main.java && java Main":      "javac java",
		"(cd a; make) | cat":                               "make",
		"jr run --target sparc a.jr":                       "qemu-sparc64",
		"jrlink --target sparc a.jr && qemu-sparc64 a.out": "qemu-sparc64",
	} {
		if got := strings.Join(toolsOf(t, line), " "); got != want {
			t.Errorf("%s needs %q, want %q", line, got, want)
		}
	}
}

// TestFaultsAreFound gives the harness pages that are wrong in each way, and some that are right.
func TestFaultsAreFound(t *testing.T) {
	for text, want := range map[string]string{
		"~~~console\n$ x=1; cd /\n$ echo $x \\\n  $PWD; seq 3\n1 …\n…\n3\n~~~":           "",
		"~~~text a/b.txt\nhi\n~~~\n<!-- output of: cat a/b.txt -->\n~~~\nhi\n~~~":        "",
		"<!-- run: touch a -->\n~~~sh\n# remove it\nrm a\nrm a   # fails\n~~~":           "",
		"<!-- tested in: other.md -->\n~~~\nsome … # why\n~~~":                           "",
		"# A `b`, c\n[x](#a-b-c) [y](other.md#twice-1) [z](https://example.com/missing)": "",

		"text\n\n~~~\njr run x\n~~~":                     "3 nothing tests this block",
		"text\n\n    jr run x":                           "3 nothing tests this block",
		"- item\n  ~~~shell\n  true\n  ~~~":              "2 nothing tests this block",
		"<!-- not run: -->\n~~~\nx\n~~~":                 "2 nothing tests this block",
		"<pre>jr run x</pre>":                            "1 code inside HTML",
		"<!-- output of: true -->\n\ntext":               "1 no code block follows",
		"~~~\n// a.jr: unused\n1\n~~~":                   "1 no later block uses a.jr",
		"~~~console\nhi\n~~~":                            "1 a transcript starts with a command",
		"~~~console\n$ true\n$ echo hi\nho\n~~~":         "3 echo hi\nprints:",
		"~~~console\n$ echo hi >&2\n~~~":                 "2 echo hi >&2\nprints:",
		"~~~console\n$ seq 2\n1…\n~~~":                   "2 seq 2\nprints:",
		"~~~sh\nfalse | cat\n~~~":                        "2 false | cat\nexits with status 1",
		"~~~sh\ntrue # fails\n~~~":                       "2 true # fails\nexits with status 0",
		"~~~sh\nexit 0\ntrue\n~~~":                       "2 the shell ended",
		"~~~sh\necho 1 # prints 2\n~~~":                  "2 a comment is not compared",
		"~~~sh\n: jr pull elsewhere/a\n~~~":              "2 the registry must be",
		"<!-- tested in: other.md -->\n~~~\nabsent\n~~~": `2 "absent" is not in other.md`,
		"| a |\n|---|\n| [x](missing.md) |":              "3 the link to missing.md is broken",
		"![x](missing.png)":                              "1 the link to missing.png is broken",
		"[x](other.md#twice-2)":                          "1 the link to other.md#twice-2 is broken",
	} {
		root := fstest.MapFS{"page.md": {Data: []byte(text)}, "other.md": {Data: []byte("# Twice\nsome text\n# Twice\n")}}
		p, err := readPage(root, "page.md")
		if err != nil {
			t.Fatal(err)
		}
		steps, faults := p.steps(root)
		if faults = append(faults, p.brokenLinks(root)...); faults == nil {
			faults = run(t, t.TempDir(), nil, steps)
		}
		got := ""
		for _, f := range faults {
			got += fmt.Sprintln(f.line, f.text)
		}
		if !strings.HasPrefix(got, want) || want == "" && got != "" {
			t.Errorf("for\n%s\ngot %q, want %q", text, got, want)
		}
	}
}
