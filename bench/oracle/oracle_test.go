// Package oracle_test compares standard components with libraries that are also the benchmarks'
// peers, and so must stay out of the root module.
package oracle_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/jrlink/jrlink/internal/targets"
	"github.com/jrlink/jrlink/internal/testenv"
	"github.com/jrlink/jrlink/loader"
)

func TestMain(m *testing.M) {
	os.Setenv("JRLINK_CHECK", "1")
	m.Run()
}

// checkClient applies a client to an argument, and checks what the program prints on each target.
func checkClient(t *testing.T, path string, argument any, input, want string) {
	l, err := loader.New(loader.WithCache(""))
	if err != nil {
		t.Fatal(err)
	}
	defer l.Close()
	client, err := l.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	for _, target := range targets.All {
		on := target.Platform()
		t.Run(on.Name, func(t *testing.T) {
			app := filepath.Join(t.TempDir(), "app")
			program := exec.CommandContext(t.Context(), app)
			if on.GOARCH != runtime.GOARCH {
				program = exec.CommandContext(t.Context(), testenv.Need(t, on.Emulator), app)
			}
			executable, err := l.Link(t.Context(), loader.LinkOptions{Target: on.Name}, client, argument)
			if err == nil {
				err = os.WriteFile(app, executable, 0o777)
			}
			if err != nil {
				t.Fatal(err)
			}
			program.Stdin, program.Stderr = strings.NewReader(input), t.Output()
			output, err := program.Output()
			if err != nil {
				t.Fatal(err)
			}
			got, want := strings.Split(string(output), "\n"), strings.Split(want, "\n")
			for i := range min(len(got), len(want)) {
				if got[i] != want[i] {
					t.Fatalf("line %d: got %q, want %q", i+1, got[i], want[i])
				}
			}
			if len(got) != len(want) {
				t.Fatalf("got %d lines, want %d", len(got), len(want))
			}
		})
	}
}
