// Package cli holds the flags and the printing of the jr and jrlink commands.
package cli

import (
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/jrlink/jrlink/internal/suggest"
)

// usageError is a wrong use of a command, as opposed to a fault in its input.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// execute runs a command on the process's arguments and returns its exit status.
func execute(root *cobra.Command) int {
	tuneHeap()
	started := false
	root.PersistentPreRun = func(*cobra.Command, []string) { started = true }
	root.SilenceErrors, root.SilenceUsage = true, true
	root.CompletionOptions.DisableDefaultCmd = true
	root.SetFlagErrorFunc(suggestFlag)
	root.Version = describeVersion()
	root.Flags().Bool("version", false, "print the version") // cobra's own would take -v
	command, err := root.ExecuteC()
	if err == nil {
		return 0
	}
	Report(root, err)
	if _, ok := errors.AsType[usageError](err); ok || !started {
		fmt.Fprintf(os.Stderr, "Run '%s --help' for usage.\n", command.CommandPath())
		return 2
	}
	return 1
}

// suggestFlag adds a guess to the error for an unknown flag, or for a long one with a single dash.
func suggestFlag(command *cobra.Command, err error) error {
	unknown, ok := errors.AsType[*pflag.NotExistError](err)
	if !ok {
		return err
	}
	var names []string
	command.Flags().VisitAll(func(f *pflag.Flag) { names = append(names, f.Name) })
	if short := unknown.GetSpecifiedShortnames(); short != "" {
		if slices.Contains(names, short) {
			return fmt.Errorf("unknown flag: -%[1]s; did you mean --%[1]s?", short) //nolint:staticcheck // it is a question
		}
		return err
	}
	return fmt.Errorf("%w%s", err, didYouMean("--", unknown.GetSpecifiedName(), names))
}

// didYouMean returns the end of a message about an unknown word, or "" if no known one is near.
func didYouMean(prefix, word string, known []string) string {
	if near := suggest.Nearest(word, slices.Values(known)); near != "" {
		return "; did you mean " + prefix + near + "?"
	}
	return ""
}
