package java

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/diag"
	"github.com/jrlink/jrlink/internal/source"
	"github.com/jrlink/jrlink/internal/testenv"
)

func parse(text string) (*code.Template, error) {
	return ParseFile(source.New("A.java", text), &code.Origin{})
}

func faultyFiles(t testing.TB) []txtar.File {
	archive, err := txtar.ParseFile("testdata/errors.txt")
	if err != nil {
		t.Fatal(err)
	}
	return archive.Files
}

// markedErrors returns the lines that have an ERROR comment, and what each says.
func markedErrors(text string) (lines []int, messages []string) {
	for i, line := range strings.Split(text, "\n") {
		if _, message, ok := strings.Cut(line, "// ERROR "); ok {
			lines, messages = append(lines, i+1), append(messages, message)
		}
	}
	return lines, messages
}

func TestErrors(t *testing.T) {
	for _, file := range faultyFiles(t) {
		lines, messages := markedErrors(string(file.Data))
		_, err := parse(string(file.Data))
		for _, e := range diag.Errors(err) {
			if i := slices.Index(lines, int(e.At.Line)); i >= 0 && strings.Contains(e.Message, messages[i]) {
				lines, messages = slices.Delete(lines, i, i+1), slices.Delete(messages, i, i+1)
			} else {
				t.Errorf("%s: surplus error: %v", file.Name, e)
			}
		}
		for i, line := range lines {
			t.Errorf("%s:%d: missing error: %s", file.Name, line, messages[i])
		}
	}
}

// runJava runs a source file on the JDK, and returns the lines that it prints.
func runJava(t *testing.T, arguments ...string) []string {
	arguments = append([]string{"-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Dfile.encoding=UTF-8"}, arguments...)
	output, err := exec.Command(testenv.Need(t, "java"), arguments...).CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	return strings.Split(strings.TrimSuffix(string(output), "\n"), "\n")
}

func TestErrorLinesAreJavacs(t *testing.T) {
	files, folder, arguments := faultyFiles(t), t.TempDir(), []string{"testdata/Javac.java"}
	for i, file := range files {
		path := filepath.Join(folder, fmt.Sprint("F", i, ".java"))
		if err := os.WriteFile(path, file.Data, 0o666); err != nil {
			t.Fatal(err)
		}
		arguments = append(arguments, path)
	}
	results := runJava(t, arguments...)
	for i, file := range files {
		lines, _ := markedErrors(string(file.Data))
		if strings.HasPrefix(file.Name, "valid") {
			lines = nil
		}
		if results[i] != fmt.Sprint(lines) {
			t.Errorf("%s: javac rejects lines %s, not %v", file.Name, results[i], lines)
		}
	}
}

func TestPositions(t *testing.T) {
	template, err := parse("/* é */ int \\u0061 = b.c(d[1])\n\t+ e.f; {\n }")
	if err != nil {
		t.Fatal(err)
	}
	declaration, block := &template.Root.Kids[0], &template.Root.Kids[1]
	sum := &declaration.Kids[2]
	call := &sum.Kids[0]
	got := fmt.Sprint(declaration.Pos, call.Pos, call.Kids[2].Kids[0].Pos, sum.Pos, sum.Kids[1].Pos, block.Pos, block.End())
	if want := "{1 13} {1 25} {1 27} {2 2} {2 5} {2 9} {3 2}"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestLegacyEncoding(t *testing.T) {
	if _, err := parse("// caf\xe9\n/* \xff\xfe */ int x;"); err != nil {
		t.Errorf("in comments: %v", err)
	}
	for _, text := range []string{"int caf\xe9;", "s = \"caf\xe9\";", "c = '\xe9';", "s = \"\"\"\n\xe9\"\"\";", "s = \"\xed\xa0\x80\";"} {
		if _, err := parse(text); len(diag.Errors(err)) != 1 || !strings.Contains(err.Error(), "legacy encoding") {
			t.Errorf("%q: got %v", text, err)
		}
	}
}

func TestIsIdentifier(t *testing.T) {
	for name, want := range map[string]bool{
		"x": true, "$_1": true, "größe": true, "var": true, "": false, "1x": false, "_": false, "int": false, "a b": false, "a\xff": false,
	} {
		if IsIdentifier(name) != want {
			t.Errorf("IsIdentifier(%q) = %v", name, !want)
		}
	}
}

func TestMissingBraceIsOneError(t *testing.T) {
	for _, text := range []string{
		"class A {\nstatic void f(int x)\nx++;\nif (x > 0) x--;\n}\nstatic void g() {}\n}",
		"class A {\nstatic void f() {\nstatic void g() {}\nstatic void h() {}\n}",
	} {
		if _, err := parse(text); len(diag.Errors(err)) != 1 {
			t.Errorf("%s\ngot %v", text, err)
		}
	}
}
