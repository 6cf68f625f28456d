package cli

import (
	"fmt"
	"io/fs"
	"os"

	"github.com/jrlink/jrlink/codevalue"
	"github.com/jrlink/jrlink/internal/outfile"
)

// standardOutput is the path that stands for standard output.
const standardOutput = "-"

// writeOutput writes a file, unless it is one of those that the components came from.
func writeOutput(path string, data []byte, mode fs.FileMode, from ...*codevalue.Component) error {
	if path == standardOutput || path == "/dev/stdout" {
		if _, err := os.Stdout.Write(data); err != nil {
			return fmt.Errorf("cannot write standard output: %w", outfile.Cause(err))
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
	return outfile.Write(path, data, mode)
}
