package main

import (
	"bytes"
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"
	"syscall"
	"time"
)

// session is one run of the benchmarks.
type session struct {
	tiers     []string
	runs      int
	cpu       bool
	bin, keep string
	sources   string // this module's folder
	folder    string // where the current group works

	rows    []row
	missing []string // peers that are not installed
}

// command is a process to measure.
type command struct {
	args       []string
	input      string
	want       string // its standard output
	emptyCache bool   // whether each run starts with no compiled meta-code

	took   time.Duration // the medians, once measured
	memory int64         // peak resident bytes
}

func run(args ...string) *command { return &command{args: args} }

func (c *command) prints(output string) *command {
	c.want = output
	return c
}

func (s *session) jr(args ...string) *command {
	return run(append([]string{filepath.Join(s.bin, "jr")}, args...)...)
}

func (s *session) jrlink(args ...string) *command {
	return run(append([]string{filepath.Join(s.bin, "jrlink")}, args...)...)
}

// peer returns a command of an outside tool, or nil, which once and measure pass over, if it is not installed.
func (s *session) peer(args ...string) *command {
	if _, err := exec.LookPath(args[0]); err != nil {
		if !slices.Contains(s.missing, args[0]) {
			s.missing = append(s.missing, args[0])
		}
		return nil
	}
	return run(args...)
}

// builtBy returns a command that runs what build made, or nil if build is.
func builtBy(build *command, output string, args ...string) *command {
	if build == nil {
		return nil
	}
	return run(args...).prints(output)
}

func (s *session) source(elements ...string) string {
	return filepath.Join(s.sources, filepath.Join(elements...))
}

func (s *session) write(name, text string) error {
	return os.WriteFile(filepath.Join(s.folder, name), []byte(text), 0o666)
}

// once runs each command once, in order, and checks its output.
func (s *session) once(commands ...*command) error { return s.measure(1, commands...) }

// measure runs the commands in turn, round after round, so that a change in the machine's
// load falls on all alike.
func (s *session) measure(rounds int, commands ...*command) error {
	commands = slices.DeleteFunc(slices.Clone(commands), func(c *command) bool { return c == nil })
	forgetPeak()
	times, memories := make([][]time.Duration, len(commands)), make([][]int64, len(commands))
	for range rounds {
		for i, c := range commands {
			if err := s.execute(c); err != nil {
				return fmt.Errorf("%s: %w", strings.Join(c.args, " "), err)
			}
			times[i], memories[i] = append(times[i], c.took), append(memories[i], c.memory)
		}
	}
	for i, c := range commands {
		c.took, c.memory = median(times[i]), median(memories[i])
	}
	return nil
}

// forgetPeak lowers this process's peak resident size to a few megabytes. Linux starts a child's
// peak at its parent's, which would otherwise hide that of a small program.
func forgetPeak() {
	debug.FreeOSMemory()
	_ = os.WriteFile("/proc/self/clear_refs", []byte("5"), 0) // failing that, figures can only be too high
}

// quickRuns is how many rounds suit commands that take milliseconds.
func (s *session) quickRuns() int { return 5 * s.runs }

func (s *session) execute(c *command) error {
	cache := filepath.Join(s.folder, "cache")
	if c.emptyCache {
		cache += "-empty"
		if err := os.RemoveAll(cache); err != nil {
			return err
		}
	}
	var stdout, stderr bytes.Buffer
	process := exec.Command(c.args[0], c.args[1:]...)
	process.Dir, process.Env = s.folder, append(os.Environ(), "XDG_CACHE_HOME="+cache)
	process.Stdin, process.Stdout, process.Stderr = strings.NewReader(c.input), &stdout, &stderr
	start := time.Now()
	if err := process.Run(); err != nil {
		return fmt.Errorf("%w\n%s", err, &stderr)
	}
	if c.took = time.Since(start); s.cpu {
		c.took = process.ProcessState.UserTime() + process.ProcessState.SystemTime()
	}
	c.memory = process.ProcessState.SysUsage().(*syscall.Rusage).Maxrss << 10
	if stdout.String() != c.want {
		return fmt.Errorf("printed %.200q, not %.200q", &stdout, c.want)
	}
	return nil
}

func median[T cmp.Ordered](values []T) T {
	slices.Sort(values)
	return values[len(values)/2]
}
