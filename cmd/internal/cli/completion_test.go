package cli

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/jrlink/jrlink/internal/testenv"
)

// completers give, for each shell, a script that prints the completed last word of each argument.
// zsh completes only in its line editor, so its script types at a second zsh.
var completers = map[string]struct{ tool, script string }{
	// dh_bash-completion is the only command in the package that has the library.
	"bash": {"dh_bash-completion", `. /usr/share/bash-completion/bash_completion; . <(jr completion bash); . <(jrlink --completion bash)
		compopt() { :; }
		for line; do
			COMP_LINE=$line COMP_POINT=${#line} COMP_WORDS=($line) COMP_CWORD=$((${#COMP_WORDS[@]} - 1)) COMPREPLY=()
			$(complete -p ${COMP_WORDS[0]} | sed 's/.*-F \([^ ]*\).*/\1/'); echo "${COMPREPLY[*]}"
		done`},
	"zsh": {"zsh", `jr completion zsh > ~/_jr; jrlink --completion zsh > ~/_jrlink
		zmodload zsh/zpty; zpty typist zsh -f
		zpty -w typist 'bindkey -e; fpath=(~ $fpath); autoload compinit; compinit -u -D; last() { print -r -- $@[-1] >> ~/words }; print RE""ADY'
		zpty -r typist screen '*READY*'
		for line; do
			zpty -w typist $line$'\t\C-alast \C-e; print DO""NE'
			zpty -r typist screen '*DONE*'
		done
		zpty -d typist; cat ~/words`},
	"fish": {"fish", `jr completion fish | source; jrlink --completion fish | source
		for line in $argv
			echo (complete -C $line | cut -f 1)
		end`},
}

// The scripts call the commands back, so this covers the whole path from a key press.
func TestCompletion(t *testing.T) {
	for _, shell := range shells {
		t.Run(shell, func(t *testing.T) {
			testenv.Need(t, completers[shell].tool)
			folder, home := t.TempDir(), t.TempDir()
			script := filepath.Join(home, "script")
			for path, text := range map[string]string{
				filepath.Join(folder, "client.jr"): "", filepath.Join(folder, "client.txt"): "", script: completers[shell].script,
			} {
				if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
					t.Fatal(err)
				}
			}
			file := "client.jr"
			if shell == "fish" { // it is not told which extensions fit
				file += " client.txt"
			}
			args, want := []string{script}, ""
			for _, c := range [][2]string{
				{"jr compi", "compile"},
				{"jr run --target sp", "sparc"},
				{"jr check cl", file},
				{"jrlink --max-f", "--max-fuel"},
				{"jrlink --emit j", "java"},
				{"jrlink cl", file},
				{"jrlink client.jr reg", "regex"},
			} {
				args, want = append(args, c[0]), want+c[1]+"\n"
			}
			ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
			defer cancel()
			var complaints strings.Builder
			command := exec.CommandContext(ctx, shell, args...)
			command.Dir, command.Stderr = folder, &complaints
			command.Env = []string{"HOME=" + home, "PATH=" + os.Getenv("PATH"), "TERM=xterm"}
			if got, err := command.Output(); err != nil || string(got) != want {
				t.Errorf("%q complete to\n%s%v %s\nwant\n%s", args[1:], got, err, &complaints, want)
			}
		})
	}
}
