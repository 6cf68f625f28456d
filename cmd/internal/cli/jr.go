package cli

import (
	"fmt"

	"github.com/spf13/cobra"
)

// JR runs the jr command, with further subcommands, and returns its exit status.
func JR(more ...*cobra.Command) int {
	root := &cobra.Command{
		Use:                        "jr",
		Short:                      "Compile, run and publish generative components",
		Args:                       cobra.ArbitraryArgs,
		SuggestionsMinimumDistance: 2,
		RunE: func(root *cobra.Command, words []string) error {
			if len(words) == 0 {
				return usagef("no command: try jr compile or jr run")
			}
			hint := ""
			if near := root.SuggestionsFor(words[0]); len(near) > 0 {
				hint = fmt.Sprintf("; did you mean %q?", near[0])
			}
			return usagef("unknown command %q%s", words[0], hint)
		},
	}
	root.AddCommand(compileCommand(), checkCommand(), runCommand())
	root.AddCommand(more...)
	return execute(root)
}
