package cli

import (
	"github.com/spf13/cobra"

	"github.com/jrlink/jrlink/loader"
)

func checkCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "check FILE...",
		Short: "Check files without linking them",
		Long: `Report what is wrong in each file, as far as can be told with no client: its syntax and
names, the types in its quotes, and its sigs against those of its imports. No meta-code
runs, and no component is written.`,
		Example:           "  jr check sortcomp.jr client.jr",
		ValidArgsFunction: Inputs,
	}
	searchPath := SearchPathFlag(command)
	command.RunE = func(command *cobra.Command, files []string) error {
		if len(files) == 0 {
			return usagef("no file to check")
		}
		l, err := loader.New(searchPath())
		if err != nil {
			return err
		}
		defer l.Close()
		return reportEach(command, files, func(file string) error {
			c, err := l.Open(file)
			if err != nil {
				return err
			}
			return l.Check(command.Context(), c)
		})
	}
	return command
}
