package cli

import (
	"bytes"
	"cmp"
	"io/fs"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/jrlink/jrlink/loader"
)

// libraryFlags are those of jrlink that make something for C to call.
type libraryFlags struct {
	object, shared bool
	header         string
}

func (c *libraryFlags) register(command *cobra.Command) {
	flags := command.Flags()
	flags.BoolVarP(&c.object, "object", "c", false, "write an object file for C (default a.o)")
	flags.BoolVar(&c.shared, "shared", false, "write a shared library for C (default a.so)")
	flags.StringVar(&c.header, "header", "", "with -c or --shared, write a C header to `FILE`")
}

func (c *libraryFlags) given(command *cobra.Command) bool {
	return c.object || c.shared || command.Flags().Changed("header")
}

func (f *jrlinkFlags) writeLibrary(inputs []string) error {
	c, flags := &f.library, f.command.Flags()
	path, mode := cmp.Or(f.output, "a.o"), fs.FileMode(0o666)
	if f.options.Output = loader.Object; c.shared {
		f.options.Output, path, mode = loader.Shared, cmp.Or(f.output, "a.so"), 0o777
	}
	switch {
	case c.object && c.shared:
		return usagef("-c and --shared cannot be used together")
	case !c.object && !c.shared:
		return usagef("--header needs -c or --shared")
	case f.listing || flags.Changed("emit"):
		return usagef("-c and --shared cannot be used with -S or --emit")
	case flags.Changed("header") && c.header == "":
		return usagef("--header needs a file's name")
	}
	var header bytes.Buffer
	f.options.Header = &header
	if path != standardOutput {
		stem, _, _ := strings.Cut(filepath.Base(path), ".")
		if f.options.Name = stem; c.shared {
			f.options.Name = strings.TrimPrefix(stem, "lib")
		}
	}
	data, components, err := f.link(inputs)
	if err != nil {
		return err
	}
	var headers []output
	if c.header != "" {
		headers = []output{{"the header", c.header, header.Bytes(), 0o666}}
	}
	return f.write(components, mainOutput(path, data, mode), headers...)
}
