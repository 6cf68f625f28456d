package cli

import (
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/jrlink/jrlink/loader"
)

// SearchPathFlag gives a command -L, and returns what gives the search path once the flags are parsed.
func SearchPathFlag(command *cobra.Command) func() loader.Option {
	folders := command.Flags().StringArrayP("library-path", "L", nil, "look for components in `DIR` too, before those of JRPATH")
	Complete(command, "library-path", cobra.FixedCompletions(nil, cobra.ShellCompDirectiveFilterDirs))
	return func() loader.Option {
		return loader.WithSearchPath(append(*folders, filepath.SplitList(os.Getenv("JRPATH"))...)...)
	}
}
