package cli

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"unicode/utf8"

	"github.com/jrlink/jrlink/codevalue"
	"github.com/jrlink/jrlink/internal/diag"
	"github.com/jrlink/jrlink/internal/outfile"
)

// standardOutput is the path that stands for standard output.
const standardOutput = "-"

// WriteOutput writes a component to the path that -o gave.
func WriteOutput(path string, data []byte) error { return writeOutput(path, data, 0o666) }

// writeOutput writes a file, unless that would lose an input, or put a binary in a source file's place.
func writeOutput(path string, data []byte, mode fs.FileMode, from ...*codevalue.Component) error {
	if path == standardOutput || path == "/dev/stdout" {
		if _, err := os.Stdout.Write(data); err != nil {
			return fmt.Errorf("cannot write standard output: %w", diag.Cause(err))
		}
		return nil
	}
	if old, err := os.Stat(path); err == nil && old.Mode().IsRegular() {
		for _, c := range from {
			for _, input := range c.Files() {
				if info, err := os.Stat(input); err == nil && os.SameFile(old, info) {
					return usagef("the output %s would overwrite the input %s", path, input)
				}
			}
		}
	}
	if extension := filepath.Ext(path); (extension == ".jr" || extension == ".java") && !utf8.Valid(data) {
		return usagef("the output %s is binary, but is named like a source file", path)
	}
	return outfile.Write(path, data, mode)
}
