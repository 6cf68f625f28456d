package components_test

import (
	"io/fs"
	"path/filepath"
	"strings"
	"testing"

	"github.com/jrlink/jrlink/components"
)

// componentNames lists the library's components.
func componentNames(t *testing.T) []string {
	t.Helper()
	names, err := fs.Glob(components.Sources(), "[^_]*.jr")
	if err != nil || len(names) == 0 {
		t.Fatalf("found %d components: %v", len(names), err)
	}
	for i, name := range names {
		names[i] = strings.TrimSuffix(name, ".jr")
	}
	return names
}

// TestExamples runs each component's examples/NAME/client.jr, which imports it, reads
// nothing and prints output.txt. The manual shows both files.
func TestExamples(t *testing.T) {
	onEachTarget(t, func(t *testing.T, on target) {
		for _, name := range componentNames(t) {
			t.Run(name, func(t *testing.T) {
				folder := filepath.Join("examples", name)
				got := on.build(t, readFile(t, filepath.Join(folder, "client.jr"))).run(t, "")
				sameLines(t, got, readFile(t, filepath.Join(folder, "output.txt")))
			})
		}
	})
}
