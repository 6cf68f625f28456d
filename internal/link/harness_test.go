package link_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/java"
	"github.com/jrlink/jrlink/internal/link"
	"github.com/jrlink/jrlink/internal/source"
	"github.com/jrlink/jrlink/internal/targets"
	"github.com/jrlink/jrlink/internal/testenv"
)

// configuration is one way to link and run a program.
type configuration struct {
	options  link.Options
	emulator string
}

// eachConfiguration runs a subtest for every target and tier.
func eachConfiguration(t *testing.T, test func(*testing.T, configuration)) {
	for _, target := range targets.All {
		platform := target.Platform()
		t.Run(platform.Name, func(t *testing.T) {
			c := configuration{options: link.Options{Target: platform.Name}}
			if platform.GOARCH != runtime.GOARCH {
				c.emulator = testenv.Need(t, platform.Emulator)
			}
			c.options.Check, c.options.Tier = true, link.Optimising
			t.Run("O2", func(t *testing.T) { test(t, c) })
			c.options.Tier = link.Direct
			t.Run("O0", func(t *testing.T) { test(t, c) })
		})
	}
}

func linkSource(name, text string, options link.Options) ([]byte, error) {
	template, err := java.ParseFile(source.New(name, text), &code.Origin{Name: name})
	if err != nil {
		return nil, err
	}
	output, _, err := link.Link(context.Background(), code.Instantiate(template, nil, 0, nil), options)
	return output, err
}

// outcome is what a run of a program did.
type outcome struct {
	stdout, stderr string
	status         int
}

func (c configuration) run(t *testing.T, name, text, input string, args ...string) outcome {
	t.Helper()
	path, first := c.build(t, name, text)
	return execute(t, input, path, append(first, args...)...)
}

// build links a program, and returns the command that runs it.
func (c configuration) build(t *testing.T, name, text string) (path string, args []string) {
	t.Helper()
	program, err := linkSource(name, text, c.options)
	if err != nil {
		t.Fatal(err)
	}
	path = filepath.Join(t.TempDir(), "app")
	// While the file is open for writing no other test may fork, or running it could fail as busy.
	syscall.ForkLock.RLock()
	err = os.WriteFile(path, program, 0o755)
	syscall.ForkLock.RUnlock()
	if err != nil {
		t.Fatal(err)
	}
	if c.emulator != "" {
		return c.emulator, []string{path}
	}
	return path, nil
}

func execute(t *testing.T, input, path string, args ...string) outcome {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	var stdout, stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, path, args...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(input), &stdout, &stderr
	err := cmd.Run()
	if _, exited := errors.AsType[*exec.ExitError](err); err != nil && !exited {
		t.Fatal(err)
	}
	if !cmd.ProcessState.Exited() {
		fmt.Fprint(&stderr, cmd.ProcessState)
	}
	return outcome{stdout.String(), stderr.String(), cmd.ProcessState.ExitCode()}
}

// expect checks a run's output, and that it ended in a trap whose text includes trap, or in none.
func (o outcome) expect(t *testing.T, stdout, trap string) {
	t.Helper()
	if o.stdout != stdout {
		got, want := strings.Split(o.stdout+"<end>", "\n"), strings.Split(stdout+"<end>", "\n")
		line := 0
		for line < min(len(got), len(want))-1 && got[line] == want[line] {
			line++
		}
		t.Errorf("line %d of the output is\n%.300s\nbut should be\n%.300s", line+1, got[line], want[line])
	}
	if trap == "" && o.status != 0 || trap != "" && (o.status != 1 || !strings.Contains(o.stderr, trap)) {
		t.Errorf("status %d and standard error %.400q; expected the trap %q", o.status, o.stderr, trap)
	}
}
