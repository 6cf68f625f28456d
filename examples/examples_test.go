// Package examples holds runnable examples of components and their clients.
package examples

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"

	_ "github.com/jrlink/jrlink/loader" // so that a change to the linker voids this test's cached result
)

// TestExamples runs the commands in README.md as they are written there.
func TestExamples(t *testing.T) {
	bin := t.TempDir()
	if out, err := exec.Command("go", "build", "-buildvcs=false", "-o", bin, "../cmd/jr").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	t.Setenv("PATH", bin+string(filepath.ListSeparator)+os.Getenv("PATH"))
	t.Setenv("XDG_CACHE_HOME", t.TempDir())
	rows := regexp.MustCompile("(?m)^\\| `(\\w+)` .* `(jr .*)` \\|$").FindAllStringSubmatch(read(t, "README.md"), -1)
	if clients, _ := filepath.Glob("*/client.jr"); len(rows) == 0 || len(rows) != len(clients) {
		t.Errorf("README.md lists %d of the %d examples", len(rows), len(clients))
	}
	for _, row := range rows {
		t.Run(row[1], func(t *testing.T) {
			command := exec.Command("sh", "-c", row[2])
			command.Dir = row[1]
			got, err := command.CombinedOutput()
			if want := read(t, filepath.Join(row[1], "output.txt")); err != nil || string(got) != want {
				t.Errorf("got %v and\n%s\nwant\n%s", err, got, want)
			}
		})
	}
}

func read(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}
