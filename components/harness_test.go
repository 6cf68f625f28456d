package components_test

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/targets"
	"github.com/jrlink/jrlink/internal/testenv"
	"github.com/jrlink/jrlink/loader"
)

// linker serves every test, so that each component is compiled once.
var linker *loader.Loader

func TestMain(m *testing.M) {
	err := os.Setenv("JRLINK_CHECK", "1")
	if err == nil {
		linker, err = loader.New(loader.WithCache(""))
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	defer linker.Close()
	m.Run()
}

// target is a machine that programs are linked for and run on.
type target struct{ *machine.Platform }

// native is for tests in which the target plays no part.
var native = target{targets.All[0].Platform()}

// onEachTarget runs a test once for each target, in parallel.
func onEachTarget(t *testing.T, test func(*testing.T, target)) {
	t.Helper()
	t.Parallel()
	for _, found := range targets.All {
		on := target{found.Platform()}
		t.Run(on.Name, func(t *testing.T) {
			t.Parallel()
			test(t, on)
		})
	}
}

// link applies a client, given as JR text, to arguments of the kinds that loader.Link takes.
func link(t *testing.T, options loader.LinkOptions, client string, arguments ...any) ([]byte, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "client.jr")
	if err := os.WriteFile(path, []byte(client), 0o666); err != nil {
		t.Fatal(err)
	}
	component, err := linker.Open(path)
	if err != nil {
		return nil, err
	}
	return linker.Link(t.Context(), options, component, arguments...)
}

// program is the command that runs a linked client.
type program []string

// build links a client with the optimiser and its checkers.
func (on target) build(t *testing.T, client string, arguments ...any) program {
	t.Helper()
	var command program
	if on.GOARCH != runtime.GOARCH {
		command = append(command, testenv.Need(t, on.Emulator))
	}
	executable, err := link(t, loader.LinkOptions{Target: on.Name}, client, arguments...)
	if err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(t.TempDir(), "app")
	// A process that forked now would hold the file open for writing, and so keep it from running.
	syscall.ForkLock.RLock()
	defer syscall.ForkLock.RUnlock()
	if err := os.WriteFile(path, executable, 0o777); err != nil {
		t.Fatal(err)
	}
	return append(command, path)
}

// try returns what the program prints for an input. If it fails, the error holds its standard error.
func (p program) try(t *testing.T, input string) (string, error) {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	var stderr bytes.Buffer
	command := exec.CommandContext(ctx, p[0], p[1:]...)
	command.Stdin, command.Stderr = strings.NewReader(input), &stderr
	output, err := command.Output()
	if err != nil {
		err = fmt.Errorf("%w: %s", err, &stderr)
	}
	return string(output), err
}

// run is try for a program that must succeed.
func (p program) run(t *testing.T, input string) string {
	t.Helper()
	output, err := p.try(t, input)
	if err != nil {
		t.Fatal(err)
	}
	return output
}

// refuses checks that linking a client fails with an error that holds want.
func refuses(t *testing.T, want, client string, arguments ...any) {
	t.Helper()
	if _, err := link(t, loader.LinkOptions{}, client, arguments...); err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("%s %.200q:\ngot  %v\nwant %s", client, arguments, err, want)
	}
}

// sameLines reports the first line at which a program's output differs from the oracle's.
func sameLines(t *testing.T, got, want string) {
	t.Helper()
	gotLines, wantLines := strings.Split(got, "\n"), strings.Split(want, "\n")
	for i := range min(len(gotLines), len(wantLines)) {
		if gotLines[i] != wantLines[i] {
			t.Fatalf("line %d:\ngot  %.500q\nwant %.500q", i+1, gotLines[i], wantLines[i])
		}
	}
	if len(gotLines) != len(wantLines) {
		t.Fatalf("got %d lines, want %d", len(gotLines), len(wantLines))
	}
}

func readFile(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}
