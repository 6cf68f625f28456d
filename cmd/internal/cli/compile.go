package cli

import (
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/jrlink/jrlink/loader"
)

func compileCommand() *cobra.Command {
	var output string
	var path searchPath
	command := &cobra.Command{
		Use:   "compile FILE...",
		Short: "Compile source files to components",
		Long: `Compile each .jr or .java file to a component, FILE.jrb, beside it. A component holds no
source text, and is the same for every target.`,
		Example: "  jr compile sortcomp.jr client.jr\n  jr compile src/sort.jr -o lib/sort.jrb",
		RunE: func(command *cobra.Command, files []string) error {
			switch {
			case len(files) == 0:
				return usagef("no file to compile")
			case command.Flags().Changed("output") && output == "":
				return usagef("-o needs a file's name")
			case len(files) > 1 && output != "":
				return usagef("-o names one component, but there are %d files", len(files))
			}
			l, err := loader.New(path.option())
			if err != nil {
				return err
			}
			defer l.Close()
			return compileAll(command.Root(), l, files, output)
		},
	}
	command.Flags().StringVarP(&output, "output", "o", "", "write the component to `FILE`")
	path.register(command)
	return command
}

// compileAll goes on after a file with errors, and returns the last such error.
func compileAll(root *cobra.Command, l *loader.Loader, files []string, output string) (last error) {
	for _, file := range files {
		if err := compile(l, file, output); err != nil {
			if last != nil {
				report(root, last)
			}
			last = err
		}
	}
	return last
}

func compile(l *loader.Loader, file, output string) error {
	if output == "" {
		output = strings.TrimSuffix(file, filepath.Ext(file)) + ".jrb"
	}
	component, err := l.Compile(file)
	if err != nil {
		return err
	}
	data, err := component.MarshalBinary()
	if err != nil {
		return err
	}
	return writeOutput(output, data, 0o666, component)
}
