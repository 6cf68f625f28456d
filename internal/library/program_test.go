package library_test

import (
	"bytes"
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/java"
	"github.com/jrlink/jrlink/internal/link"
	"github.com/jrlink/jrlink/internal/source"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// build links the text of Main.java and returns the path of the executable.
func build(t *testing.T, text string, options link.Options) string {
	t.Helper()
	return buildFrom(t, &code.Origin{}, text, options)
}

// insider is an origin whose top-level statements may name what the library keeps to itself.
var insider = &code.Origin{Library: true}

func buildFrom(t *testing.T, origin *code.Origin, text string, options link.Options) string {
	t.Helper()
	template, err := java.ParseFile(source.New("Main.java", text), origin)
	check(t, err)
	image, _, err := link.Link(t.Context(), code.Instantiate(template, nil, 0, nil), options)
	check(t, err)
	path := filepath.Join(t.TempDir(), "app")
	check(t, os.WriteFile(path, image, 0o700))
	return path
}

func readData(t *testing.T, name string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", name))
	check(t, err)
	return string(data)
}

// command prepares a process that is killed if it hangs.
func command(t *testing.T, path string, args ...string) *exec.Cmd {
	ctx, cancel := context.WithTimeout(t.Context(), 3*time.Minute)
	t.Cleanup(cancel)
	return exec.CommandContext(ctx, path, args...)
}

// output runs a process that must succeed, and returns what it printed.
func output(t *testing.T, cmd *exec.Cmd) string {
	t.Helper()
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	stdout, err := cmd.Output()
	if err != nil {
		t.Fatalf("%v\n%s", err, &stderr)
	}
	return string(stdout)
}

// trap runs a process that must end in a trap, and returns both of its streams as they were written.
func trap(t *testing.T, cmd *exec.Cmd) string {
	t.Helper()
	both, err := cmd.CombinedOutput()
	if cmd.ProcessState.ExitCode() != 1 {
		t.Errorf("%v: got %v, want exit status 1", cmd.Args[1:], err)
	}
	return string(both)
}

func lines(text string) []string {
	return strings.Split(strings.TrimSuffix(text, "\n"), "\n")
}

// mapLines gives each input, as String s, to a body of statements that returns a String.
func mapLines(t *testing.T, body string, inputs []string) []string {
	t.Helper()
	cmd := command(t, build(t, `class Main {
		static String map(String s) { `+body+` }
		public static void main(String[] args) {
			for (String s : new String(System.in.readAllBytes()).split("\n")) System.out.println(map(s));
		}
	}`, link.Options{}))
	cmd.Stdin = strings.NewReader(strings.Join(inputs, "\n"))
	results := lines(output(t, cmd))
	if len(results) != len(inputs) {
		t.Fatalf("got %d results for %d inputs", len(results), len(inputs))
	}
	return results
}
