package jr_test

import (
	"path/filepath"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/jrlink/jrlink/internal/diag"
	"github.com/jrlink/jrlink/internal/jrb"
	"github.com/jrlink/jrlink/internal/source"
	"github.com/jrlink/jrlink/jr"
)

// FuzzCompile requires of any text either an error with a position, or a component that can be read back.
func FuzzCompile(f *testing.F) {
	archives, _ := filepath.Glob("../loader/testdata/jr/*.txtar")
	for _, path := range archives {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			f.Fatal(err)
		}
		for _, file := range archive.Files {
			f.Add(file.Data)
		}
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		if _, err := source.Decode("f.jr", text); err != nil {
			return
		}
		c, err := jr.Compile("f.jr", text, nil)
		if err != nil {
			if diag.Errors(err) == nil || err.Error() == "" {
				t.Errorf("the error has no position: %v", err)
			}
			return
		}
		data, err := c.MarshalBinary()
		if err == nil {
			_, err = jrb.Decode("f.jrb", data)
		}
		if err != nil {
			t.Error(err)
		}
	})
}
