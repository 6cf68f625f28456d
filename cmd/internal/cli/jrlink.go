package cli

import (
	"io/fs"

	"github.com/spf13/cobra"

	"github.com/jrlink/jrlink/codevalue"
	"github.com/jrlink/jrlink/loader"
)

type jrlinkFlags struct {
	linking
	output  string
	listing bool
	emit    string
	shell   string
	library libraryFlags
	depfile dependencyFile

	relocatable, strip bool
}

// JRLink runs the jrlink command and returns its exit status.
func JRLink() int {
	var f jrlinkFlags
	command := &cobra.Command{
		Use:   "jrlink CLIENT [COMPONENT...]",
		Short: "Link generative components into a native program",
		Long: `jrlink applies a client to components, in order, in a sandbox, and turns the Code that
results into a static executable, or into an object or a shared library for C.

An input is a .jrb, .jr or .java file, or a bare name. Names and imports are looked for
in the current or importing file's folder, then in those of -L and JRPATH, then among the
standard components.

Exit status: 0, 1 for a fault in the input, 2 for wrong usage.`,
		Example: `  jrlink client.jrb sortcomp.jrb -o app
  jrlink Main.java -S
  jrlink client.jr sortcomp.jr -g -O0 -o app && gdb app
  jrlink ranking.jr sortcomp.jr -c -o ranking.o --header ranking.h
  jrlink -e 'fn area => <<int width = 6, height = 7; System.out.println(` + "`" + `area);>>' area.jr`,
		Args: cobra.ArbitraryArgs,
		RunE: func(_ *cobra.Command, inputs []string) error { return f.run(inputs) },
	}
	flags := command.Flags()
	flags.StringVarP(&f.output, "output", "o", "", "write to `FILE` (default a.out, or standard output with -S and --emit)")
	flags.BoolVarP(&f.listing, "listing", "S", false, "write a listing of the machine code")
	flags.StringVar(&f.emit, "emit", "", "write the program in another `FORM`: java or ir")
	f.library.register(command)
	flags.BoolVarP(&f.relocatable, "relocatable", "r", false, "write a component, for a later link (default a.jrb)")
	flags.BoolVar(&f.strip, "strip", false, "with -r, leave out positions and the names of locals")
	f.depfile.register(command)
	f.register(command)
	flags.StringVar(&f.shell, "completion", "", "print the script that completes jrlink's arguments in `SHELL`: bash, zsh or fish")
	Complete(command, "emit", choices("java", "ir"))
	Complete(command, "completion", choices(shells...))
	return execute(command)
}

func (f *jrlinkFlags) run(inputs []string) error {
	flags := f.command.Flags()
	path, mode := standardOutput, fs.FileMode(0o666)
	switch {
	case flags.Changed("completion"):
		return writeCompletion(f.command, f.shell)
	case flags.Changed("output") && f.output == "":
		return usagef("-o needs a file's name")
	case f.relocatable || f.strip:
		return f.writeStage(inputs)
	case f.library.given(f.command):
		return f.writeLibrary(inputs)
	case f.listing && flags.Changed("emit"):
		return usagef("-S and --emit cannot be used together")
	case f.listing:
		f.options.Output = loader.Listing
	case f.emit == "java":
		f.options.Output = loader.Java
	case f.emit == "ir":
		f.options.Output = loader.IR
	case flags.Changed("emit"):
		return usagef("unknown form %q for --emit: the forms are java and ir", f.emit)
	default:
		path, mode = "a.out", 0o777
	}
	if f.output != "" {
		path = f.output
	}
	data, components, err := f.link(inputs)
	if err != nil {
		return err
	}
	return f.write(components, mainOutput(path, data, mode))
}

// write writes what a link has made.
func (f *jrlinkFlags) write(from []*codevalue.Component, target output, byProducts ...output) error {
	return f.depfile.write(from, f.pins.files(), target, byProducts...)
}
