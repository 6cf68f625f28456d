package cli

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/jrlink/jrlink/internal/testenv"
)

// The scripts call the commands back, so this covers the whole path from a key press.
func TestCompletionInBash(t *testing.T) {
	testenv.Need(t, "dh_bash-completion") // the only command in the package that has the library
	const library = "/usr/share/bash-completion/bash_completion"
	folder := t.TempDir()
	for _, name := range []string{"client.jr", "client.txt"} {
		if err := os.WriteFile(filepath.Join(folder, name), nil, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	for line, want := range map[string]string{
		"jr compi":             "compile",
		"jr run --target sp":   "sparc",
		"jr check cl":          "client.jr",
		"jrlink --max-f":       "--max-fuel",
		"jrlink --emit j":      "java",
		"jrlink cl":            "client.jr",
		"jrlink client.jr reg": "regex",
	} {
		bash := exec.Command("bash", "-c", `. `+library+`; . <(jr completion bash); . <(jrlink --completion bash)
			compopt() { :; }
			COMP_LINE=$1 COMP_POINT=${#1} COMP_WORDS=($1) COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
			$(complete -p ${COMP_WORDS[0]} | sed 's/.*-F \([^ ]*\).*/\1/'); echo "${COMPREPLY[*]}"`, "bash", line)
		bash.Dir = folder
		if got, err := bash.Output(); err != nil || strings.TrimSpace(string(got)) != want {
			t.Errorf("%q completes to %q, %v; want %q", line, got, err, want)
		}
	}
}
