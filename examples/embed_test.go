package examples

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// TestEmbed builds the example as a module of its own, and runs it without its files.
func TestEmbed(t *testing.T) {
	module, elsewhere := t.TempDir(), t.TempDir()
	checkout, err := filepath.Abs("..")
	if err == nil {
		err = os.CopyFS(module, os.DirFS("embed"))
	}
	if err != nil {
		t.Fatal(err)
	}
	const jrlink = "github.com/jrlink/jrlink"
	for name, text := range map[string]string{
		"go.mod": strings.Replace(read(t, "../go.mod"), jrlink, "example.com/embed", 1),
		"go.sum": read(t, "../go.sum"),
	} {
		if err := os.WriteFile(filepath.Join(module, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	run := func(folder string, words ...string) string {
		command := exec.Command(words[0], words[1:]...)
		command.Dir = folder
		out, err := command.CombinedOutput()
		if err != nil {
			t.Fatalf("%s: %v\n%s", words, err, out)
		}
		return string(out)
	}
	run(module, "go", "mod", "edit", "-require", jrlink+"@v0.0.0", "-replace", jrlink+"="+checkout)
	run(module, "go", "generate")
	run(module, "go", "build", "-buildvcs=false", "-o", filepath.Join(elsewhere, "embed"))
	t.Setenv("XDG_CACHE_HOME", t.TempDir())
	if got, want := run(elsewhere, "./embed"), read(t, "embed/output.txt"); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}
