package jrb

import (
	"errors"
	"slices"
	"testing"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/meta"
	"github.com/jrlink/jrlink/internal/source"
)

// TestEveryTableTakesRoom gives the decoder less than each table needs in memory.
func TestEveryTableTakesRoom(t *testing.T) {
	const n = 1000
	for name, c := range map[string]Component{
		"constants": {Constants: make([]meta.Constant, n)},
		"sites":     {Sites: make([]Site, n)},
		"functions": {Functions: make([]Function, n)},
		"names":     {Interface: make([]Declaration, n)},
		"types":     {Interface: []Declaration{{Sig: &Type{Kind: Tuple, Kids: make([]Type, n)}}}},
		"sigs":      {Globals: 1, Imports: []Import{{Name: "a", Sigs: slices.Repeat([]Declaration{{Sig: &Type{}}}, n)}}},
		"nodes":     {Templates: []Template{{Template: &code.Template{Root: code.Node{Op: code.List, Kids: make([]code.Node, n)}}}}},
	} {
		c.Source, c.Wasm = source.Named("t.jr"), []byte{0}
		data, err := Encode(&c)
		if err != nil {
			t.Fatal(err)
		}
		for bytes, want := range map[int64]error{15 * n: errNoRoom, maxRoom: nil} {
			if _, err := newDecoder(data, 0, &room{bytes}).component(); !errors.Is(err, want) {
				t.Errorf("%s in %d bytes: error is %v, want %v", name, bytes, err, want)
			}
		}
	}
}
