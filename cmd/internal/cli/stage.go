package cli

import (
	"cmp"

	"github.com/jrlink/jrlink/codevalue"
	"github.com/jrlink/jrlink/loader"
)

// writeStage is jrlink -r.
func (f *jrlinkFlags) writeStage(inputs []string) error {
	switch {
	case !f.relocatable:
		return usagef("--strip needs -r")
	case f.listing || f.command.Flags().Changed("emit") || f.library.given(f.command):
		return usagef("-r writes a component, and cannot be used with -S, --emit, -c, --shared or --header")
	}
	path := cmp.Or(f.output, "a.jrb")
	f.options.Output = loader.Component
	data, components, err := f.link(inputs)
	if err == nil && f.strip {
		var c *codevalue.Component
		if c, err = codevalue.Decode(path, data); err == nil {
			data, err = marshal(c, true)
		}
	}
	if err != nil {
		return err
	}
	return f.write(components, mainOutput(path, data, 0o666))
}
