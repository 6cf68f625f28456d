// Package publish holds the flags and the printing of the jr commands that inspect, sign and move
// components. It is apart from package cli so that jrlink does not start the packages that they
// need, the network's above all.
package publish

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/jrlink/jrlink/codevalue"
	"github.com/jrlink/jrlink/internal/diag"
	"github.com/jrlink/jrlink/internal/jrb"
)

// Commands returns the commands. Each finds wrong usage in its Args, before it is started.
func Commands() []*cobra.Command {
	return []*cobra.Command{inspectCommand(), keygenCommand(), signCommand(), verifyCommand(), pushCommand(), pullCommand()}
}

// arguments requires n arguments, none of them empty, or with n = 0 at least one.
func arguments(n int, usage string) cobra.PositionalArgs {
	return func(_ *cobra.Command, words []string) error {
		if len(words) == 0 || n > 0 && len(words) != n || slices.Contains(words, "") {
			return errors.New("expected " + usage)
		}
		return nil
	}
}

// readComponent returns the component in a .jrb file, without looking for its imports.
func readComponent(path string) (*codevalue.Component, error) {
	file, err := os.Open(path)
	var data []byte
	if err == nil {
		defer file.Close()
		data, err = io.ReadAll(io.LimitReader(file, jrb.MaxSize+1))
	}
	switch extension := filepath.Ext(path); {
	case err != nil:
		return nil, fmt.Errorf("cannot read %s: %w", path, diag.Cause(err))
	case (extension == ".jr" || extension == ".java") && !jrb.IsComponent(data):
		return nil, fmt.Errorf("%s: %w", path, errSource)
	}
	return codevalue.Decode(path, data)
}

var errSource = errors.New("this is source, not a compiled component; jr compile makes one")

// say prints a line, which may hold a stranger's text.
func say(format string, args ...any) error {
	return write(diag.Escape(fmt.Sprintf(format, args...)) + "\n")
}

func write(text string) error {
	if _, err := os.Stdout.WriteString(text); err != nil {
		return fmt.Errorf("cannot write standard output: %w", diag.Cause(err))
	}
	return nil
}
