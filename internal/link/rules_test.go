package link_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/jrlink/jrlink/internal/diag"
	"github.com/jrlink/jrlink/internal/link"
	"github.com/jrlink/jrlink/internal/testenv"
)

// A ruling is a program with its errors written beside the offending lines: "// ERROR text" if
// javac rejects the line too, and "// OURS text" if it does not. The message includes the text.
// "// JAVAC" marks a line that only javac rejects.
//
// Each file of testdata/reject is one. A file of testdata/rules has one at each line that is
// not indented: a whole file, members of a class, or else statements for inMethod.
type ruling struct{ name, text string }

const inMethod = "class Main { static int f(int x) { return x; } static void v() {} static void m(boolean z, byte b, short h, " +
	"char c, int i, long l, float g, double d, String s, int[] a, String[] t) { %s\n} }"

var (
	rulingStart = regexp.MustCompile(`(?m)^[^\s#].*\n(?: .*\n)*`)
	wholeFile   = regexp.MustCompile(`^(class|import|package|final class|private class) `)
	errorMark   = regexp.MustCompile(`// (ERROR|OURS|JAVAC) ?(.*)`)
)

func rulings(t *testing.T) (all []ruling) {
	paths, _ := filepath.Glob("testdata/r[eu][jl]e*/*")
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		whole := string(data)
		if filepath.Ext(path) == ".java" {
			all = append(all, ruling{path, whole})
			continue
		}
		for _, span := range rulingStart.FindAllStringIndex(whole, -1) {
			text := whole[span[0]:span[1]]
			if strings.HasPrefix(text, "static ") {
				text = "class Main { " + text + "}"
			} else if !wholeFile.MatchString(text) {
				text = fmt.Sprintf(inMethod, text)
			}
			all = append(all, ruling{path, strings.Repeat("\n", strings.Count(whole[:span[0]], "\n")) + text})
		}
	}
	if len(all) == 0 {
		t.Fatal("no test data")
	}
	return all
}

// ourErrors returns the messages of a program's errors, by line.
func ourErrors(t *testing.T, text string) map[int][]string {
	_, err := linkSource("Main.java", text, link.Options{Output: link.Java})
	if err != nil && diag.Errors(err) == nil {
		t.Fatal(err)
	}
	found := map[int][]string{}
	for _, e := range diag.Errors(err) {
		found[int(e.At.Line)] = append(found[int(e.At.Line)], e.Message)
	}
	return found
}

// javacErrors returns, for each program, one of javac's messages for each line that it rejects.
func javacErrors(t *testing.T, texts []string) []map[int]string {
	java, folder := testenv.Need(t, "java"), t.TempDir()
	found := make([]map[int]string, len(texts))
	for i, text := range texts {
		found[i] = map[int]string{}
		if err := os.WriteFile(filepath.Join(folder, fmt.Sprint(i, ".java")), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	got := execute(t, "", java, "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "testdata/Lines.java", folder, strconv.Itoa(len(texts)))
	if got.status != 0 {
		t.Fatal(got.stderr)
	}
	for report := range strings.Lines(got.stdout) {
		var file, line int
		if _, err := fmt.Sscan(report, &file, &line); err != nil {
			t.Fatal(report, err)
		}
		found[file][line] = strings.TrimSpace(report)
	}
	return found
}

func TestRules(t *testing.T) {
	for _, r := range rulings(t) {
		found := ourErrors(t, r.text)
		for i, line := range strings.Split(r.text, "\n") {
			got, mark := found[i+1], errorMark.FindStringSubmatch(line)
			if mark == nil || mark[1] == "JAVAC" {
				if got != nil {
					t.Errorf("%s:%d: surplus errors %q", r.name, i+1, got)
				}
			} else if len(got) != 1 || !strings.Contains(got[0], mark[2]) {
				t.Errorf("%s:%d: got %q, want one error with %q", r.name, i+1, got, mark[2])
			}
		}
	}
}

// TestRulesOnJavac judges the test data.
func TestRulesOnJavac(t *testing.T) {
	t.Parallel()
	all := rulings(t)
	texts := make([]string, len(all))
	for i, r := range all {
		texts[i] = r.text
	}
	for n, found := range javacErrors(t, texts) {
		for i, line := range strings.Split(all[n].text, "\n") {
			mark := errorMark.FindStringSubmatch(line)
			if rejected := mark != nil && mark[1] != "OURS"; rejected != (found[i+1] != "") {
				t.Errorf("%s:%d: javac says %q", all[n].name, i+1, found[i+1])
			}
		}
	}
}
