// Package docs_test runs the examples in the project's Markdown pages and in the commands' help,
// and follows the pages' links.
//
// A page's examples run from top to bottom in one bash, which starts in a new folder. The folder
// holds a copy of examples/ and the files of testdata/PAGE.txtar, if there is one. The commands
// are on the path, and $JRLINK is the checkout. Every code block must be one of these, or the
// test fails:
//
//	```console         A transcript. A line after "$ " is a command, and the rest is all that it
//	                   prints, on either stream. In that, "…" is any text in the line or, on a
//	                   line of its own, any lines.
//	```sh              Commands, a line each, whose output the page does not show.
//	```LANGUAGE NAME   A file, which is written to the current folder, and which a later block must
//	                   use. A first line of "// NAME" or "// NAME: …" names it too.
//	```jr              JR with no name, which jr check must accept.
//
// A command must succeed or, if it ends in "# fails", must not. A backslash continues it. Commands
// may push to and pull from registry.example.com only, which stands for a registry on loopback.
//
// An HTML comment, which readers do not see, says what to do with any other block. It stands
// alone, just before the block:
//
//	<!-- output of: COMMAND -->   The block is what the command prints, as in a transcript.
//	<!-- tested in: FILE... -->   Each line of the block, less any comment, is part of one of these
//	                              files, which another test or CI runs.
//	<!-- not run: REASON -->      It is a diagram, say, or a benchmark.
//
// One more stands anywhere:
//
//	<!-- run: COMMAND -->         A command that the page does not show.
package docs_test

import (
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"strings"
	"testing"

	"github.com/jrlink/jrlink/internal/testenv"
)

// testedElsewhere gives, for a page whose examples another test runs, that test's folder.
var testedElsewhere = map[string]string{
	"docs/components.md": "components",
	"docs/repl.md":       "cmd/internal/repl",
}

func TestExamples(t *testing.T) {
	root, bin := testenv.Root(t), t.TempDir()
	if out, err := exec.Command("go", "build", "-buildvcs=false", "-o", bin, "../cmd/jr", "../cmd/jrlink").CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	goCache, err := exec.Command("go", "env", "GOCACHE").Output()
	if err != nil {
		t.Fatal(err)
	}
	env := []string{
		"PATH=" + bin + string(filepath.ListSeparator) + os.Getenv("PATH"), "JRLINK=" + root, "JRPATH=", "MAKEFLAGS=", "MAKELEVEL=",
		"XDG_CACHE_HOME=" + t.TempDir(), "DOCKER_CONFIG=" + t.TempDir(), "GOCACHE=" + strings.TrimSpace(string(goCache)), "GOPROXY=off",
	}
	t.Run("help", func(t *testing.T) {
		t.Parallel()
		runHelpExamples(t, bin, env)
	})
	for _, p := range pages(t) {
		t.Run(path.Base(path.Dir(p.name))+"/"+path.Base(p.name), func(t *testing.T) {
			t.Parallel()
			if folder := testedElsewhere[p.name]; folder != "" {
				requireMention(t, filepath.Join(root, folder), p.name)
				return
			}
			steps, faults := p.steps(os.DirFS(root))
			if len(faults) == 0 && len(steps) > 0 {
				faults = run(t, newFolder(t, p.name), env, steps)
			}
			for _, f := range faults {
				t.Errorf("%s:%d: %s", p.name, f.line, f.text)
			}
		})
	}
}

func TestLinks(t *testing.T) {
	for _, p := range pages(t) {
		for _, f := range p.brokenLinks(os.DirFS(testenv.Root(t))) {
			t.Errorf("%s:%d: %s", p.name, f.line, f.text)
		}
	}
}

func pages(t *testing.T) (all []*page) {
	root := os.DirFS(testenv.Root(t))
	for _, name := range testenv.Files(t) {
		if path.Ext(name) == ".md" {
			p, err := readPage(root, name)
			if err != nil {
				t.Fatal(err)
			}
			all = append(all, p)
		}
	}
	if len(all) == 0 {
		t.Fatal("there are no pages")
	}
	return all
}

func requireMention(t *testing.T, folder, page string) {
	tests, _ := filepath.Glob(filepath.Join(folder, "*_test.go"))
	for _, test := range tests {
		if text, _ := os.ReadFile(test); strings.Contains(string(text), path.Base(page)+`"`) {
			return
		}
	}
	t.Errorf("no test in %s reads %s", folder, page)
}
