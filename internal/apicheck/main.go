// Command apicheck compares the Go API of the module in the current folder with a baseline, by
// apidiff, and fails on an incompatible change. `make api` and `make api-record` run it.
//
// The baseline is Go source, in a txtar archive. Apidiff's own files are export data, which is
// binary, names the machine's folders, and can be read for only two releases of Go.
package main

import (
	"bytes"
	"errors"
	"flag"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/rogpeppe/go-internal/txtar"
	"golang.org/x/mod/modfile"

	"github.com/jrlink/jrlink/internal/outfile"
)

const baselinePath = "api/baseline.txt"

func main() {
	apidiff := flag.String("apidiff", "apidiff", "the path of apidiff")
	record := flag.Bool("record", false, "write the baseline, unless the API breaks the present one")
	flag.Parse()
	if err := run(*apidiff, *record, os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, "apicheck:", err)
		os.Exit(1)
	}
}

func run(apidiff string, record bool, out io.Writer) error {
	baseline, err := os.ReadFile(baselinePath)
	if err != nil && (!record || !errors.Is(err, fs.ErrNotExist)) {
		return err
	}
	if err == nil {
		broken, err := incompatibilities(apidiff, baseline)
		if err != nil {
			return err
		}
		if broken != "" {
			return fmt.Errorf("the API no longer keeps %s:\n%s", baselinePath, broken)
		}
	}
	present, err := describe()
	if err != nil || bytes.Equal(present, baseline) {
		return err
	}
	if !record {
		_, err := fmt.Fprintln(out, "The API is compatible with its baseline, but not the same: make api-record protects what is new.")
		return err
	}
	if broken, err := incompatibilities(apidiff, present); err != nil || broken != "" {
		return errors.Join(fmt.Errorf("the API has something that a baseline cannot yet describe:\n%s", broken), err)
	}
	if err := os.MkdirAll(filepath.Dir(baselinePath), 0o777); err != nil {
		return err
	}
	return outfile.Write(baselinePath, present, 0o666)
}

// incompatibilities returns what apidiff holds against the module, a line each.
func incompatibilities(apidiff string, baseline []byte) (string, error) {
	archive := txtar.Parse(baseline)
	if len(archive.Files) == 0 {
		return "", fmt.Errorf("%s has no packages", baselinePath)
	}
	goMod, err := os.ReadFile("go.mod")
	if err != nil {
		return "", err
	}
	goSum, _ := os.ReadFile("go.sum") // a module with no dependencies has none
	archive.Files = append(archive.Files, txtar.File{Name: "go.mod", Data: goMod}, txtar.File{Name: "go.sum", Data: goSum})
	folder, err := os.MkdirTemp("", "apicheck")
	if err != nil {
		return "", err
	}
	defer os.RemoveAll(folder)
	if err := txtar.Write(archive, folder); err != nil {
		return "", err
	}
	module, old := modfile.ModulePath(goMod), filepath.Join(folder, "exports")
	if _, err := output(folder, apidiff, "-m", "-w", old, module); err != nil {
		return "", err
	}
	return output(".", apidiff, "-m", "-incompatible", old, module)
}

func output(folder, name string, args ...string) (string, error) {
	var complaints strings.Builder
	command := exec.Command(name, args...)
	command.Dir, command.Env, command.Stderr = folder, append(command.Environ(), "GOWORK=off"), &complaints
	text, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("%s: %w\n%s", filepath.Base(name), err, &complaints)
	}
	return strings.TrimSpace(string(text)), nil
}
