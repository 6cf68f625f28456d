package link_test

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"syscall"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/jrlink/jrlink/internal/diag"
	"github.com/jrlink/jrlink/internal/randprog"
	"github.com/jrlink/jrlink/internal/testenv"
	"github.com/jrlink/jrlink/loader"
)

// A client is a JR file in an archive of testdata/quotes, which may import the others. After
// "//= " comes a line that its program prints. Or else "//! " gives part of an error on that
// line, and "//^ " part of a note. If the name ends in "_big.jr", javac could not cope.
type client struct{ path, text string }

var (
	outputMark  = regexp.MustCompile(`//= (.*\n)`)
	problemMark = regexp.MustCompile(`//([!^]) (.*)`)
)

func clients(t *testing.T) (all []client) {
	archives, _ := filepath.Glob("testdata/quotes/*.txtar")
	for _, path := range archives {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		folder := t.TempDir()
		for _, file := range archive.Files {
			c := client{filepath.Join(folder, file.Name), string(file.Data)}
			if err := os.WriteFile(c.path, file.Data, 0o666); err != nil {
				t.Fatal(err)
			}
			if outputMark.MatchString(c.text) || problemMark.MatchString(c.text) {
				all = append(all, c)
			}
		}
	}
	if len(all) == 0 {
		t.Fatal("no test data")
	}
	return all
}

func (c client) link(t *testing.T, l *loader.Loader, output loader.Output) ([]byte, error) {
	component, err := l.Open(c.path)
	if err != nil {
		return nil, err
	}
	return l.Link(t.Context(), loader.LinkOptions{Output: output}, component)
}

func (c client) output() (text string) {
	for _, mark := range outputMark.FindAllStringSubmatch(c.text, -1) {
		text += mark[1]
	}
	return text
}

// expectProblems fails on a missing error or note, and on a surplus error.
func (c client) expectProblems(t *testing.T, err error) {
	found := diag.Errors(err)
	var notes []diag.Note
	for _, e := range found {
		notes = append(notes, e.Notes...)
	}
	for i, line := range strings.Split(c.text, "\n") {
		mark := problemMark.FindStringSubmatch(line)
		if mark == nil {
			continue
		}
		matches := func(n diag.Note) bool { return int(n.At.Line) == i+1 && strings.Contains(n.Message, mark[2]) }
		at := slices.IndexFunc(found, func(e *diag.Error) bool { return matches(diag.Note{At: e.At, Message: e.Message}) })
		if mark[1] == "!" && at >= 0 {
			found = slices.Delete(found, at, at+1)
		} else if mark[1] == "!" || !slices.ContainsFunc(notes, matches) {
			t.Errorf("line %d: missing %q", i+1, mark[2])
		}
	}
	if len(found) > 0 || diag.Errors(err) == nil {
		t.Errorf("surplus errors: %v", found)
	}
}

// TestQuotes links each client and runs it, and has the JDK run it as we print it.
func TestQuotes(t *testing.T) {
	l, err := loader.New(loader.WithCache(""))
	if err != nil {
		t.Fatal(err)
	}
	defer l.Close()
	var printed []client
	var texts []string
	for _, c := range clients(t) {
		t.Run(filepath.Base(c.path), func(t *testing.T) {
			text, err := c.link(t, l, loader.Java)
			if problemMark.MatchString(c.text) {
				c.expectProblems(t, err)
				return
			} else if err != nil {
				t.Fatal(err)
			}
			if !strings.HasSuffix(c.path, "_big.jr") {
				printed, texts = append(printed, c), append(texts, string(text))
			}
			program, err := c.link(t, l, loader.Executable)
			if err != nil {
				t.Fatal(err)
			}
			execute(t, "", writeProgram(t, program)).expect(t, c.output(), "")
		})
	}
	t.Run("JDK", func(t *testing.T) {
		testenv.Need(t, "java")
		results, err := randprog.Expected(t.Context(), t.TempDir(), texts)
		if err != nil {
			t.Fatal(err)
		}
		for i, c := range printed {
			if results[i] != (randprog.Result{Output: c.output()}) {
				t.Errorf("%s gives %+v", filepath.Base(c.path), results[i])
			}
		}
	})
}

// writeProgram saves an executable, while no other test can fork and so keep it open.
func writeProgram(t *testing.T, program []byte) string {
	path := filepath.Join(t.TempDir(), "app")
	syscall.ForkLock.RLock()
	defer syscall.ForkLock.RUnlock()
	if err := os.WriteFile(path, program, 0o755); err != nil {
		t.Fatal(err)
	}
	return path
}
