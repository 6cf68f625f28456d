// Package cli holds the flags and the printing of the jr and jrlink commands.
package cli

import (
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/jrlink/jrlink/internal/diag"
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
	command, err := root.ExecuteC()
	if err == nil {
		return 0
	}
	if _, ok := errors.AsType[usageError](err); ok || !started {
		report(root, err)
		fmt.Fprintf(os.Stderr, "Run '%s --help' for usage.\n", command.CommandPath())
		return 2
	}
	report(root, err)
	return 1
}

func report(root *cobra.Command, err error) {
	if positioned := diag.Errors(err); positioned != nil && positioned[0].At.File != nil {
		fmt.Fprintln(os.Stderr, err)
	} else if positioned != nil {
		fmt.Fprintf(os.Stderr, "%s: %v\n", root.Name(), err)
	} else {
		fmt.Fprintf(os.Stderr, "%s: %s\n", root.Name(), diag.Escape(err.Error()))
	}
}
