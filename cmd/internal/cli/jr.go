package cli

import (
	"github.com/spf13/cobra"
)

// JR runs the jr command, with further subcommands, and returns its exit status.
func JR(more ...*cobra.Command) int {
	root := &cobra.Command{
		Use:   "jr",
		Short: "Compile, run and publish generative components",
		Example: `  jr run client.jr sortcomp.jr < numbers.txt
  jr compile sortcomp.jr
  jr inspect sort`,
		Args: cobra.ArbitraryArgs,
		RunE: func(root *cobra.Command, words []string) error {
			if len(words) == 0 {
				return usagef("no command: try jr compile or jr run")
			}
			return unknownCommand(root, words[0])
		},
	}
	root.AddCommand(compileCommand(), checkCommand(), runCommand(), completionCommand())
	root.AddCommand(more...)
	root.SetHelpCommand(helpCommand(root))
	return execute(root)
}

// helpCommand differs from cobra's in refusing a command that does not exist.
func helpCommand(root *cobra.Command) *cobra.Command {
	return &cobra.Command{
		Use:       "help [COMMAND]",
		Short:     "Describe a command",
		Example:   "  jr help compile",
		ValidArgs: commandNames(root),
		RunE: func(_ *cobra.Command, words []string) error {
			command, _, err := root.Find(words)
			if err != nil || command == root && len(words) > 0 {
				return unknownCommand(root, words[0])
			}
			command.InitDefaultHelpFlag()
			return command.Help()
		},
	}
}

func commandNames(root *cobra.Command) (names []string) {
	for _, command := range root.Commands() {
		names = append(names, command.Name())
	}
	return names
}

func unknownCommand(root *cobra.Command, word string) error {
	if word == "version" {
		return usagef("unknown command %q; did you mean --version?", word)
	}
	return usagef("unknown command %q%s", word, didYouMean("", word, commandNames(root)))
}
