package depfile

import (
	"cmp"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/jrlink/jrlink/internal/testenv"
)

// Every name that Format accepts must reach both tools as that one file.
func TestAcceptedNames(t *testing.T) {
	makeTool, ninja := testenv.Need(t, "make"), testenv.Need(t, "ninja")
	folder := t.TempDir()
	names := []string{"é", "two  spaces", "a (1).jr", "$(x).jr", "include", "define", "export"}
	for c := range rune(128) {
		if c != '/' {
			names = append(names, "a"+string(c)+"b", string(c)+"c", "d"+string(c))
		}
	}
	names = slices.DeleteFunc(names, func(name string) bool { return !expressible(name) })
	rule, err := Format("out", names)
	if err != nil || len(names) < 200 {
		t.Fatalf("%d names: %v", len(names), err)
	}
	write := func(name, text string, age time.Duration) {
		path, when := filepath.Join(folder, name), time.Now().Add(-age)
		if err := cmp.Or(os.WriteFile(path, []byte(text), 0o600), os.Chtimes(path, when, when)); err != nil {
			t.Fatal(err)
		}
	}
	for _, name := range names {
		write(name, "", time.Hour)
	}
	write("out.d", string(rule), 0)
	write("Makefile", "out: ; @touch out $(info $^)\ninclude out.d\n", 0)
	write("build.ninja", "rule r\n  command = touch out\n  depfile = out.d\nbuild out: r\n", 0)
	run := func(command ...string) string {
		tool := exec.Command(command[0], command[1:]...)
		tool.Dir = folder
		out, err := tool.CombinedOutput()
		if err != nil {
			t.Fatalf("%s: %v\n%s", command, err, out)
		}
		return string(out)
	}
	slices.Sort(names)
	if got, want := run(makeTool, "--no-print-directory", "out"), strings.Join(slices.Compact(names), " ")+"\n"; got != want {
		t.Errorf("make has\n%swant\n%s", got, want)
	}
	run(makeTool, "-q", "out")
	run(ninja)
	if got := run(ninja, "-d", "explain"); !strings.Contains(got, "no work to do") {
		t.Errorf("ninja misreads a name:\n%s", got)
	}
}
