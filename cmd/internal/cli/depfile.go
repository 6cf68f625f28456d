package cli

import (
	"errors"
	"slices"

	"github.com/spf13/cobra"

	"github.com/jrlink/jrlink/codevalue"
	"github.com/jrlink/jrlink/internal/depfile"
)

// dependencyFile is the value of --depfile.
type dependencyFile string

func (d *dependencyFile) register(command *cobra.Command) {
	command.Flags().Var(d, "depfile", "write the files that were read to `FILE`, as a rule for Make or Ninja")
}

func (d *dependencyFile) String() string { return string(*d) }

func (d *dependencyFile) Type() string { return "string" }

func (d *dependencyFile) Set(path string) error {
	if path == "" {
		return errors.New("expected a file's name")
	}
	*d = dependencyFile(path)
	return nil
}

// write writes a target that was made from components and other files, with its rule and its
// by-products. The target comes last, so that after any failure a build tool still finds it out of date.
func (d *dependencyFile) write(from []*codevalue.Component, others []string, target output, byProducts ...output) error {
	inputs := slices.Clone(others)
	for _, c := range from {
		inputs = append(inputs, c.Files()...)
	}
	outputs := slices.Clone(byProducts)
	if *d != "" {
		if target.path == standardOutput {
			return usagef("--depfile needs an output file: name one with -o")
		}
		rule, err := depfile.Format(target.path, inputs)
		if err != nil {
			return err
		}
		outputs = append(outputs, output{"the depfile", string(*d), rule, 0o666})
	}
	return writeOutputs(inputs, append(outputs, target)...)
}
