package docs_test

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/jrlink/jrlink/internal/testenv"
)

const registryName = "registry.example.com"

var commandName = regexp.MustCompile(`(?m)(?:^|[;&|(])\s*([\w+-]+)`)

// toolsOf returns the outside tools that a line of shell runs, of those that .ci/tools.txt lists.
func toolsOf(t *testing.T, line string) (tools []string) {
	listed, err := os.ReadFile("../.ci/tools.txt")
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range commandName.FindAllStringSubmatch(line, -1) {
		if strings.Contains(string(listed), "\n"+name[1]+" ") {
			tools = append(tools, name[1])
		}
	}
	if strings.Contains(line, "jr run") && strings.Contains(line, "--target sparc") {
		tools = append(tools, "qemu-sparc64")
	}
	return tools
}

// newFolder makes the folder in which a page starts.
func newFolder(t *testing.T, page string) string {
	folder := t.TempDir()
	files, err := txtar.ParseFile(filepath.Join("testdata", strings.TrimSuffix(path.Base(page), ".md")+".txtar"))
	if err == nil {
		err = txtar.Write(files, folder)
	}
	if err == nil || errors.Is(err, fs.ErrNotExist) {
		err = os.CopyFS(filepath.Join(folder, "examples"), os.DirFS("../examples"))
	}
	if err != nil {
		t.Fatal(err)
	}
	return folder
}

// run takes the steps in one shell, so that a cd or a variable lasts. Step i leaves its output
// in the file i.out, and its status in i.status.
func run(t *testing.T, folder string, env []string, steps []step) (faults []fault) {
	records, registry := t.TempDir(), registryName
	if slices.ContainsFunc(steps, func(s step) bool { return strings.Contains(s.text, registryName) }) {
		registry = testenv.Registry(t, filepath.Join(records, "registry"), "")
	}
	record := func(i int, kind string) string { return filepath.Join(records, fmt.Sprint(i, ".", kind)) }
	script := "set -u -o pipefail\n"
	for i, s := range steps {
		command := `. "$RECORD.in"`
		if s.file != "" {
			command = fmt.Sprintf(`mkdir -p %q && cp "$RECORD.in" %q`, path.Dir(s.file), s.file)
		} else {
			for _, tool := range toolsOf(t, s.text) {
				testenv.Need(t, tool)
			}
		}
		if err := os.WriteFile(record(i, "in"), []byte(strings.ReplaceAll(s.text, registryName, registry)), 0o666); err != nil {
			t.Fatal(err)
		}
		script += fmt.Sprintf(`RECORD=$1/%d; { %s; } >"$RECORD.out" 2>&1; echo -n $? >"$RECORD.status"`+"\n", i, command)
	}
	shell := exec.CommandContext(t.Context(), "bash", "-c", script, "bash", records)
	shell.Dir, shell.Env, shell.Stderr = folder, append(os.Environ(), env...), t.Output()
	ended := shell.Run()
	for i, s := range steps {
		out, _ := os.ReadFile(record(i, "out"))
		status, err := os.ReadFile(record(i, "status"))
		got, command := strings.ReplaceAll(string(out), registry, registryName), strings.TrimSpace(s.text)
		switch {
		case err != nil:
			return append(faults, faultf(s.line, "the shell ended (%v) at %s\n%s", ended, command, got))
		case (string(status) != "0") != (s.file == "" && strings.HasSuffix(command, "# fails")):
			return append(faults, faultf(s.line, "%s\nexits with status %s:\n%s", command, status, got))
		case s.shown && !matches(s.output, got):
			faults = append(faults, faultf(s.line, "%s\nprints:\n%s\nbut the page has:\n%s", command, got, s.output))
		}
	}
	return faults
}

func matches(shown, got string) bool {
	pattern := ""
	for line := range strings.Lines(shown) {
		if line = strings.TrimRight(line, " \n"); strings.TrimSpace(line) == "…" {
			pattern += `(.*\n)*`
		} else {
			pattern += strings.ReplaceAll(regexp.QuoteMeta(line), "…", ".*") + ` *\n`
		}
	}
	return regexp.MustCompile(`\A` + pattern + `\z`).MatchString(got)
}
