package loader

import (
	"context"
	"encoding/binary"
	"fmt"
	"math"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/jrb"
	"github.com/jrlink/jrlink/internal/source"
	"github.com/jrlink/jrlink/jr"
	"github.com/jrlink/jrlink/loader/internal/sandbox"
)

// stage returns the file of a partial link.
func (l *Loader) stage(ctx context.Context, unit *jrb.Unit, values []sandbox.Argument, measured bool, spent *tally) ([]byte, error) {
	staged, err := application(unit, values)
	if err != nil {
		return nil, err
	}
	// Names that meta-code makes here will meet those of other stages and of the last link, which
	// counts from 1. Starting from the digest keeps them apart, and the same on every run.
	lastName := int64(binary.BigEndian.Uint64(staged.Digest[:])>>3 | 1<<61)
	closed, usage, err := l.engine.Stage(ctx, unit, values, lastName, measured)
	if spent.usage = usage; err == nil && closed != nil {
		staged, err = jrb.Close(&jrb.Component{
			Name: staged.Name, Version: staged.Version, Doc: staged.Doc, Source: staged.Source, Interface: staged.Interface,
		}, closed)
	}
	if err != nil {
		return nil, err
	}
	return jrb.Encode(staged)
}

// applier writes JR that applies one import to others, and gathers the parts that they stand for.
type applier struct {
	text    strings.Builder
	links   []int
	parts   []jrb.Part
	byUnit  map[*jrb.Unit]int
	byValue map[string]int // by digest and links, which is how a link tells instances apart
}

// application returns a bundle whose value is the client applied to the arguments.
func application(client *jrb.Unit, arguments []sandbox.Argument) (*jrb.Component, error) {
	a := &applier{byUnit: map[*jrb.Unit]int{}, byValue: map[string]int{}}
	for _, argument := range append([]sandbox.Argument{client}, arguments...) {
		if err := a.write(argument); err != nil {
			return nil, err
		}
	}
	var imports strings.Builder
	for i := range a.links {
		fmt.Fprintf(&imports, "import part%d;\n", i)
	}
	compiled, err := jr.Compile("stage.jr", []byte(imports.String()+"("+a.text.String()+")"), nil)
	if err != nil {
		return nil, fmt.Errorf("cannot store the arguments of %s: %w", client.Path, err)
	}
	root, err := unwrap(compiled).Strip()
	if err != nil {
		return nil, err
	}
	root.Name, root.Version, root.Doc, root.Source = client.Name, client.Version, client.Doc, source.Named(filepath.Base(client.Source.Name))
	root.Record, root.Interface, root.Fixities = client.Record, client.Interface, client.Fixities
	if len(arguments) > 0 {
		root.Interface = remaining(client, len(arguments))
	}
	return jrb.Bundle(root, a.links, a.parts, false)
}

// remaining returns the interface of a client that has been given some arguments.
func remaining(client *jrb.Unit, given int) []jrb.Declaration {
	t := client.Type()
	for ; given > 0; given, t = given-1, t.Result() {
		if t.Kind != jrb.Arrow {
			return nil
		}
	}
	d := client.Interface[0]
	d.Sig = t
	return []jrb.Declaration{d}
}

func (a *applier) write(argument sandbox.Argument) error {
	switch x := argument.(type) {
	case *jrb.Unit:
		fmt.Fprintf(&a.text, " part%d", len(a.links))
		a.links = append(a.links, a.link(x))
	case *code.Code:
		closed, err := jrb.Close(&jrb.Component{Name: "Go", Source: source.Named("Go")}, &jrb.Closed{Value: x.Value()})
		if err != nil {
			return err
		}
		return a.write(&jrb.Unit{Component: closed})
	case []sandbox.Argument:
		a.text.WriteString(" [")
		for i, item := range x {
			if i > 0 {
				a.text.WriteString(",")
			}
			if err := a.write(item); err != nil {
				return err
			}
		}
		a.text.WriteString("]")
	default:
		a.text.WriteString(" (" + literal(x) + ")")
	}
	return nil
}

// link makes parts of a unit and all that it imports.
func (a *applier) link(unit *jrb.Unit) int {
	if a.byUnit[unit] == 0 {
		part := jrb.Part{Component: unit.Component}
		for _, found := range unit.Found {
			part.Links = append(part.Links, a.link(found))
		}
		identity := fmt.Sprint(unit.Sum(), part.Links)
		if a.byValue[identity] == 0 {
			a.parts = append(a.parts, part)
			a.byValue[identity] = len(a.parts)
		}
		a.byUnit[unit] = a.byValue[identity]
	}
	return a.byUnit[unit]
}

// literal spells an int, a real, a bool or a string in JR.
func literal(x any) string {
	switch x := x.(type) {
	case float64:
		switch {
		case math.IsNaN(x):
			return "0.0 / 0.0"
		case math.IsInf(x, 0):
			return literal(math.Copysign(1, x)) + " / 0.0"
		}
		return strconv.FormatFloat(x, 'e', -1, 64)
	case string:
		quoted := []byte{'"'}
		for _, b := range []byte(x) {
			if b < ' ' || b == '"' || b == '\\' {
				quoted = fmt.Appendf(quoted, `\u%04x`, b)
			} else {
				quoted = append(quoted, b)
			}
		}
		return string(quoted) + `"`
	}
	return fmt.Sprint(x)
}
