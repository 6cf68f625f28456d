package components_test

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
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
The method's name is its first argument, but for a cache's size, which comes before it.
[JR](jr.md) explains the types. One that stands for ´any´ is the component's own: make and use its values only as this page says.
´jr run components/examples/NAME/client.jr´ runs an example.

Generated code keeps its own names apart from a client's by a ´$´, so leave that character to generators. It calls ´Math´, ´Arrays´ and
the library's other classes by their simple names, which a client must not declare.

| Component | Is for |
|---|---|
`

// TestManual keeps docs/components.md in step with the components' interfaces, doc comments and examples.
func TestManual(t *testing.T) {
	var index, sections strings.Builder
	for _, name := range componentNames(t) {
		description := describe(t, name)
		summary, _, _ := strings.Cut(strings.ReplaceAll(description.Doc, "\n", " "), ". ")
		fmt.Fprintf(&index, "| [`%s`](#%[1]s) | %s. |\n", name, strings.TrimSuffix(summary, "."))
		writeSection(t, &sections, description)
	}
	keepCurrent(t, "../docs/components.md", antiquoted(manualHead)+index.String()+sections.String())
}

func describe(t *testing.T, name string) *codevalue.Description {
	t.Helper()
	component, err := linker.Open(name)
	if err != nil {
		t.Fatal(err)
	}
	description, err := component.Describe()
	if err != nil {
		t.Fatal(err)
	}
	return description
}

func writeSection(t *testing.T, b *strings.Builder, d *codevalue.Description) {
	if d.Doc == "" || d.Version == "" {
		t.Errorf("%s needs a doc comment and a version", d.Name)
	}
	folder := filepath.Join("examples", d.Name)
	fmt.Fprintf(b, "\n## %s\n\n%s\n\n```\n%s```\n\nIt prints:\n\n```\n%s```\n\n### Interface of %[1]s %[5]s\n\n", d.Name, d.Doc,
		readFile(t, filepath.Join(folder, "client.jr")), readFile(t, filepath.Join(folder, "output.txt")), d.Version)
	written, abbreviations := writtenSigs(t, d.Name)
	if abbreviations != nil {
		fmt.Fprintf(b, "```\n%s\n```\n\n", strings.Join(abbreviations, "\n"))
	}
	for _, entry := range d.Interface {
		if entry.Doc == "" || written[entry.Name] == "" {
			t.Errorf("%s.%s needs a doc comment and a sig", d.Name, entry.Name)
		}
		fmt.Fprintf(b, "- **`%s`** `: %s`", entry.Name, written[entry.Name])
		if entry.Fixity != "" {
			fmt.Fprintf(b, ", `%s`", entry.Fixity)
		}
		b.WriteString("\\\n")
		for line := range strings.SplitSeq(entry.Doc, "\n") {
			fmt.Fprintln(b, strings.TrimRight("  "+line, " "))
		}
	}
}

// writtenSigs returns a component's sigs as its source has them, and its abbreviations, which
// the compiled interface has expanded.
func writtenSigs(t *testing.T, name string) (sigs map[string]string, abbreviations []string) {
	sigs = map[string]string{}
	for _, sig := range regexp.MustCompile(`(?m)^sig (\S+) ([:=]) ([^;]*);`).FindAllStringSubmatch(readFile(t, name+".jr"), -1) {
		if sig[2] == "=" {
			abbreviations = append(abbreviations, sig[0])
		} else {
			sigs[sig[1]] = strings.Join(strings.Fields(sig[3]), " ")
		}
	}
	return sigs, abbreviations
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
