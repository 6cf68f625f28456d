package cli

import (
	"io/fs"
	"slices"

	"github.com/spf13/cobra"

	"github.com/jrlink/jrlink/codevalue"
	"github.com/jrlink/jrlink/internal/depfile"
)

// dependencyFile is the value of --depfile.
type dependencyFile string

func (d *dependencyFile) register(command *cobra.Command) {
	command.Flags().StringVar((*string)(d), "depfile", "", "write the files that were read to `FILE`, as a rule for Make or Ninja")
}

// write writes an output that was made from components and other files, and then its rule.
func (d dependencyFile) write(path string, data []byte, mode fs.FileMode, others []string, from ...*codevalue.Component) error {
	for _, input := range others {
		for _, output := range []string{path, string(d)} {
			if output != "" && sameFile(output, input) {
				return usagef("the output %s would overwrite the input %s", output, input)
			}
		}
	}
	switch {
	case d == "":
		return writeOutput(path, data, mode, from...)
	case path == standardOutput:
		return usagef("--depfile needs an output file: name one with -o")
	case sameFile(path, string(d)):
		return usagef("--depfile and the output are the same file, %s", path)
	}
	inputs := slices.Clone(others)
	for _, c := range from {
		inputs = append(inputs, c.Files()...)
	}
	rule, err := depfile.Format(path, inputs)
	if err != nil {
		return err
	}
	// In this order, a failure never leaves a new output with the rule of an old one.
	if err := writeOutput(string(d), rule, 0o666, from...); err != nil {
		return err
	}
	return writeOutput(path, data, mode, from...)
}
