package jr

import (
	"cmp"
	"errors"
	"maps"
	"slices"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/jrb"
	"github.com/jrlink/jrlink/jr/internal/emit"
	"github.com/jrlink/jrlink/jr/internal/resolve"
	"github.com/jrlink/jrlink/jr/internal/syntax"
	"github.com/jrlink/jrlink/jr/internal/typing"
)

func compileJR(c *jrb.Component, importer Importer) error {
	origin := &code.Origin{}
	file, err := syntax.Parse(c.Source, origin, importer.find)
	if err != nil {
		return err
	}
	program, err := resolve.Resolve(c.Source, file)
	if err != nil {
		return err
	}
	if err := typing.Check(program.Main); err != nil {
		return err
	}
	c.Name, c.Version, c.Doc, c.Imports = cmp.Or(file.Name, c.Name), file.Version, file.Doc, file.Imports
	origin.Name = c.Name
	describe(c, file)
	if err := emit.Emit(program, c); err != nil {
		return err
	}
	hideStandardLocals(c)
	return c.Complete()
}

func (importer Importer) find(wanted jrb.Import) (*jrb.Unit, error) {
	var found *jrb.Unit
	if importer != nil {
		c, err := importer(wanted.Name)
		if err != nil {
			return nil, err
		}
		found = jrb.Unwrap((*jrb.Handle)(c))
	}
	if found == nil {
		return nil, errors.New("cannot find component " + wanted.Name)
	}
	return found, wanted.Accepts(found)
}

// describe records what the component offers: its exports, or else its last declaration.
func describe(c *jrb.Component, file *syntax.File) {
	offered := file.Exports
	if last, ok := file.Value.(*syntax.Name); ok && last.Text != "" {
		offered = []*syntax.Name{last}
	}
	sigs := map[string]jrb.Declaration{}
	for _, sig := range file.Sigs {
		sigs[sig.Name] = sig
	}
	c.Record = file.Exports != nil
	for _, name := range offered {
		d := sigs[name.Text]
		if d.Name = name.Text; name.Var != nil {
			d.Doc = cmp.Or(d.Doc, name.Var.Doc)
		}
		c.Interface = append(c.Interface, d)
		if fixity, ok := file.Fixities[d.Name]; ok && c.Record {
			c.Fixities = append(c.Fixities, fixity)
		}
	}
	if !c.Record { // the value may still be a record, of any of them
		for _, name := range slices.Sorted(maps.Keys(file.Fixities)) {
			c.Fixities = append(c.Fixities, file.Fixities[name])
		}
	}
}
