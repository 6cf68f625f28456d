package repl

import (
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/jrlink/jrlink/cmd/internal/cli"
	"github.com/jrlink/jrlink/internal/testenv"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"jr": func() { os.Exit(cli.JR(Command())) }})
}

// TestScripts gives scripts one more command. "session FILE [ARG...]" checks a transcript.
func TestScripts(t *testing.T) {
	testenv.RunScripts(t, nil, testenv.ScriptCommands{"session": func(ts *testscript.TestScript, _ bool, args []string) {
		replay(testenv.ScriptTest(ts), ts.ReadFile(args[0]), ts.MkAbs("."), ts.Getenv("XDG_CACHE_HOME"), args[1:]...)
	}})
}

func TestManual(t *testing.T) {
	page, err := os.ReadFile("../../../docs/repl.md")
	if err != nil {
		t.Fatal(err)
	}
	blocks := regexp.MustCompile("(?ms)^```\\w*\n(.*?)^```$").FindAllStringSubmatch(string(page), -1)
	if len(blocks) == 0 {
		t.Fatal("the page has no transcript")
	}
	for _, block := range blocks {
		replay(t, strings.TrimPrefix(block[1], "$ jr repl\n"), t.TempDir(), t.TempDir())
	}
}

// replay gives the lines that follow a prompt to jr repl, as a script. The other lines must be all that
// it prints, on either stream. In those, "…" is any text in the line or, on a line of its own, any lines.
func replay(t testing.TB, transcript, folder, cache string, args ...string) {
	var script, want strings.Builder
	for line := range strings.Lines(transcript) {
		switch {
		case strings.HasPrefix(line, firstPrompt), strings.HasPrefix(line, furtherPrompt):
			script.WriteString(line[len(firstPrompt):])
		case line == "...\n":
			script.WriteString("\n")
		default:
			want.WriteString(line)
		}
	}
	command := exec.Command("jr", append([]string{"repl"}, args...)...)
	command.Dir, command.Stdin = folder, strings.NewReader(script.String())
	command.Env = append(os.Environ(), "XDG_CACHE_HOME="+cache, "JRPATH=")
	got, err := command.CombinedOutput()
	pattern := regexp.MustCompile(`(?m)^…\n`).ReplaceAllString(regexp.QuoteMeta(want.String()), `(.*\n)*`)
	// The count of failures is left out of transcripts.
	summary := regexp.MustCompile(`jr: \d+ inputs? failed\n$`).Find(got)
	if got = got[:len(got)-len(summary)]; (err != nil) != (summary != nil) {
		t.Errorf("the session ended with %v, after %q", err, summary)
	}
	if !regexp.MustCompile(`^` + strings.ReplaceAll(pattern, "…", ".*") + `$`).Match(got) {
		t.Errorf("the session printed\n%s\nnot\n%s", got, &want)
	}
}
