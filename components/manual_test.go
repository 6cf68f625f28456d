package components_test

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/jrlink/jrlink/codevalue"
)

const manualHead = `<!-- Generated from components/ by "go test ./components -update". Edit the doc comments there. -->

# The standard components

These are built into the commands and the loader, and are [found](commands.md#finding-components) after everything
else on the search path. A client imports one, or takes it as an argument. Each works on both targets.

´´´
import sort;                        // then sort.method, and so on
import pattern (str, star, **);     // operators must be named
fun client sort = …                 // jrlink client.jr sort
´´´

A generator that yields a ´Decl´ declares static methods, so splice it in a class or outside any.
[JR](jr.md) explains the types. ´jr run components/examples/NAME/client.jr´ runs an example.

| Component | Is for |
|---|---|
`

// TestManual keeps docs/components.md in step with the components' interfaces, doc comments and examples.
func TestManual(t *testing.T) {
	var index, sections strings.Builder
	for _, name := range componentNames(t) {
		component, err := linker.Open(name)
		if err != nil {
			t.Fatal(err)
		}
		description, err := component.Describe()
		if err != nil {
			t.Fatal(err)
		}
		summary, _, _ := strings.Cut(strings.ReplaceAll(description.Doc, "\n", " "), ". ")
		fmt.Fprintf(&index, "| [`%s`](#%[1]s) | %s. |\n", name, strings.TrimSuffix(summary, "."))
		writeSection(t, &sections, description)
	}
	keepCurrent(t, "../docs/components.md", antiquoted(manualHead)+index.String()+sections.String())
}

func writeSection(t *testing.T, b *strings.Builder, d *codevalue.Description) {
	if d.Doc == "" || d.Version == "" {
		t.Errorf("%s needs a doc comment and a version", d.Name)
	}
	folder := filepath.Join("examples", d.Name)
	fmt.Fprintf(b, "\n## %s\n\n%s\n\n```\n%s```\n\nIt prints:\n\n```\n%s```\n\n### Interface of %[1]s %[5]s\n\n", d.Name, d.Doc,
		readFile(t, filepath.Join(folder, "client.jr")), readFile(t, filepath.Join(folder, "output.txt")), d.Version)
	for _, entry := range d.Interface {
		if entry.Doc == "" || entry.Sig == "" {
			t.Errorf("%s.%s needs a doc comment and a sig", d.Name, entry.Name)
		}
		fmt.Fprintf(b, "- **`%s`** `: %s`", entry.Name, entry.Sig)
		if entry.Fixity != "" {
			fmt.Fprintf(b, ", `%s`", entry.Fixity)
		}
		b.WriteString("\\\n")
		for line := range strings.SplitSeq(entry.Doc, "\n") {
			fmt.Fprintln(b, strings.TrimRight("  "+line, " "))
		}
	}
}

var update = flag.Bool("update", false, "rewrite the generated files")

// keepCurrent checks a generated file, or rewrites it.
func keepCurrent(t *testing.T, path, want string) {
	t.Helper()
	if *update {
		if err := os.WriteFile(path, []byte(want), 0o666); err != nil {
			t.Fatal(err)
		}
	} else if readFile(t, path) != want {
		t.Errorf("%s is out of date: run go test ./components -update", path)
	}
}
