package cli

import (
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/jrlink/jrlink/codevalue"
	"github.com/jrlink/jrlink/loader"
)

type compileFlags struct {
	output  string
	path    func() loader.Option
	strip   bool
	depfile dependencyFile
}

func compileCommand() *cobra.Command {
	var f compileFlags
	command := &cobra.Command{
		Use:   "compile FILE...",
		Short: "Compile source files to components",
		Long: `Compile each .jr or .java file to a component, FILE.jrb, beside it. A component holds no
source text, and is the same for every target.

With -o, the files make one component. They import one another by their stems, and the one
that no other imports gives the component its name, version and value.`,
		Example:           "  jr compile sortcomp.jr client.jr\n  jr compile src/sort.jr src/network.jr -o lib/sort.jrb",
		RunE:              f.run,
		ValidArgsFunction: Files("jr", "java"),
	}
	command.Flags().StringVarP(&f.output, "output", "o", "", "write one component to `FILE`")
	command.Flags().BoolVar(&f.strip, "strip", false, "leave out positions and the names of locals")
	f.path = SearchPathFlag(command)
	f.depfile.register(command)
	return command
}

func (f *compileFlags) run(command *cobra.Command, files []string) error {
	switch {
	case len(files) == 0:
		return usagef("no file to compile")
	case command.Flags().Changed("output") && f.output == "":
		return usagef("-o needs a file's name")
	case f.depfile != "" && f.output == "" && len(files) > 1:
		return usagef("--depfile describes one component, but there are %d", len(files))
	}
	l, err := loader.New(f.path())
	if err != nil {
		return err
	}
	defer l.Close()
	if f.output != "" {
		return f.compile(l, f.output, files...)
	}
	return reportEach(command, files, func(file string) error {
		return f.compile(l, strings.TrimSuffix(file, filepath.Ext(file))+".jrb", file)
	})
}

func (f *compileFlags) compile(l *loader.Loader, output string, files ...string) error {
	component, err := l.Compile(files[0], files[1:]...)
	if err != nil {
		return err
	}
	data, err := marshal(component, f.strip)
	if err != nil {
		return err
	}
	return f.depfile.write([]*codevalue.Component{component}, nil, mainOutput(output, data, 0o666))
}

func marshal(c *codevalue.Component, strip bool) (data []byte, err error) {
	if strip {
		if c, err = c.Strip(); err != nil {
			return nil, err
		}
	}
	return c.MarshalBinary()
}
