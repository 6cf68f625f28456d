package examples

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/jrlink/jrlink/internal/testenv"
)

func TestSortFromC(t *testing.T) {
	bin := t.TempDir()
	if out, err := exec.Command("go", "build", "-buildvcs=false", "-o", bin, "../cmd/jrlink").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	t.Setenv("PATH", bin+string(filepath.ListSeparator)+os.Getenv("PATH"))
	t.Setenv("XDG_CACHE_HOME", t.TempDir())
	t.Setenv("MAKEFLAGS", "")
	got, err := exec.Command(testenv.Need(t, "make"), "-s", "--no-print-directory", "-C", "csort", "OUT="+t.TempDir(), "CC="+testenv.Need(t, "gcc")).CombinedOutput()
	if want := read(t, "csort/output.txt"); err != nil || string(got) != want {
		t.Errorf("got %v and\n%s\nwant\n%s", err, got, want)
	}
}
