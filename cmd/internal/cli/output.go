package cli

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"unicode/utf8"

	"github.com/jrlink/jrlink/internal/diag"
	"github.com/jrlink/jrlink/internal/outfile"
)

// standardOutput is the path that stands for standard output.
const standardOutput = "-"

// output is a file that a command is to write.
type output struct {
	role string // what messages call it
	path string
	data []byte
	mode fs.FileMode
}

func mainOutput(path string, data []byte, mode fs.FileMode) output {
	return output{"the output", path, data, mode}
}

// WriteOutput writes a component to the path that -o gave.
func WriteOutput(path string, data []byte) error {
	return writeOutputs(nil, mainOutput(path, data, 0o666))
}

// writeOutputs writes files in order. It writes none if one would lose an input or another of
// them, or put a binary in a source file's place.
func writeOutputs(inputs []string, outputs ...output) error {
	for i, o := range outputs {
		for _, input := range inputs {
			if o.path != standardOutput && sameFile(o.path, input) {
				return usagef("%s %s would overwrite the input %s", o.role, o.path, input)
			}
		}
		for _, earlier := range outputs[:i] {
			if sameFile(earlier.path, o.path) {
				return usagef("%s and %s are the same file, %s", earlier.role, o.role, o.path)
			}
		}
		if extension := filepath.Ext(o.path); (extension == ".jr" || extension == ".java") && !utf8.Valid(o.data) {
			return usagef("%s %s is binary, but is named like a source file", o.role, o.path)
		}
	}
	for _, o := range outputs {
		if err := o.write(); err != nil {
			return err
		}
	}
	return nil
}

func (o output) write() error {
	if o.path != standardOutput && o.path != "/dev/stdout" {
		return outfile.Write(o.path, o.data, o.mode)
	}
	if _, err := os.Stdout.Write(o.data); err != nil {
		return fmt.Errorf("cannot write standard output: %w", diag.Cause(err))
	}
	return nil
}

// sameFile reports whether two paths name one ordinary file, or will once it is written.
func sameFile(a, b string) bool {
	first, err := os.Stat(a)
	if second, other := os.Stat(b); err == nil && other == nil {
		return first.Mode().IsRegular() && os.SameFile(first, second)
	}
	a, _ = filepath.Abs(a)
	b, _ = filepath.Abs(b)
	return a == b
}
