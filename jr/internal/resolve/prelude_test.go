package resolve

import (
	"fmt"
	"testing"

	"github.com/jrlink/jrlink/internal/testenv"
	"github.com/jrlink/jrlink/jr/internal/prelude"
)

func TestPreludeKeepsItsNames(t *testing.T) {
	library, err := parsePrelude()
	if err != nil {
		t.Fatal(err)
	}
	r := &resolver{library: library, Program: Program{Primitives: prelude.Primitives()}}
	var lines []string
	for name := range r.preludeNames {
		arity := 0
		if f := library[name]; f != nil {
			arity = len(f.Params)
		} else if p := r.Primitives[name]; p != nil {
			arity = p.Arity
		}
		lines = append(lines, fmt.Sprint(name, " ", arity))
	}
	testenv.Keeps(t, "testdata/prelude.txt", lines)
}
