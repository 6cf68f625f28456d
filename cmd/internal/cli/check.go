package cli

import (
	"github.com/spf13/cobra"

	"github.com/jrlink/jrlink/loader"
)

func checkCommand() *cobra.Command {
	var path searchPath
	command := &cobra.Command{
		Use:   "check FILE...",
		Short: "Check files without linking them",
		Long: `Report what is wrong in each file, as far as can be told with no client: its syntax and
names, the types in its quotes, and its sigs against those of its imports. No meta-code
runs, and no component is written.`,
		Example: "  jr check sortcomp.jr client.jr",
		RunE: func(command *cobra.Command, files []string) (last error) {
			if len(files) == 0 {
				return usagef("no file to check")
			}
			l, err := loader.New(path.option())
			if err != nil {
				return err
			}
			defer l.Close()
			for _, file := range files {
				c, err := l.Open(file)
				if err == nil {
					err = l.Check(command.Context(), c)
				}
				if err != nil {
					if last != nil {
						report(command.Root(), last)
					}
					last = err
				}
			}
			return last
		},
	}
	path.register(command)
	return command
}
