package cli

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/jrlink/jrlink/components"
)

var shells = []string{"bash", "zsh", "fish"}

// writeCompletion prints the script that completes root's arguments in a shell.
func writeCompletion(root *cobra.Command, shell string) error {
	switch shell {
	case "bash":
		return root.GenBashCompletionV2(os.Stdout, true)
	case "zsh":
		return root.GenZshCompletion(os.Stdout)
	case "fish":
		return root.GenFishCompletion(os.Stdout, true)
	}
	return usagef("unknown shell %q: the shells are bash, zsh and fish", shell)
}

func completionCommand() *cobra.Command {
	return &cobra.Command{
		Use:       "completion SHELL",
		Short:     "Print the script that completes jr's arguments in bash, zsh or fish",
		Example:   "  source <(jr completion bash)\n  jr completion fish > ~/.config/fish/completions/jr.fish",
		ValidArgs: shells,
		RunE: func(command *cobra.Command, words []string) error {
			if len(words) != 1 {
				return usagef("expected one shell: bash, zsh or fish")
			}
			return writeCompletion(command.Root(), words[0])
		},
	}
}

// Files completes the names of files that have one of the extensions.
func Files(extensions ...string) cobra.CompletionFunc {
	return cobra.FixedCompletions(extensions, cobra.ShellCompDirectiveFilterFileExt)
}

// Inputs completes what a link takes. A shell offers either files or words, so the standard
// components are offered only when no file's name fits.
func Inputs(command *cobra.Command, words []string, prefix string) ([]string, cobra.ShellCompDirective) {
	here, _ := os.ReadDir(".")
	if !slices.ContainsFunc(here, func(e fs.DirEntry) bool { return strings.HasPrefix(e.Name(), prefix) }) {
		standard, _ := fs.ReadDir(components.Sources(), ".")
		var names []string
		for _, e := range standard {
			if name := e.Name(); strings.HasPrefix(name, prefix) && !strings.HasPrefix(name, "_") {
				names = append(names, strings.TrimSuffix(name, filepath.Ext(name)))
			}
		}
		if names != nil {
			return names, cobra.ShellCompDirectiveNoFileComp
		}
	}
	return Files("jrb", "jr", "java")(command, words, prefix)
}

// Complete says how to complete a flag's value. The flag must exist.
func Complete(command *cobra.Command, flag string, f cobra.CompletionFunc) {
	if err := command.RegisterFlagCompletionFunc(flag, f); err != nil {
		panic(err)
	}
}

func choices(words ...string) cobra.CompletionFunc {
	return cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp)
}
