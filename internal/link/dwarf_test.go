package link_test

import (
	"bytes"
	"debug/dwarf"
	"debug/elf"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/java"
	"github.com/jrlink/jrlink/internal/link"
	"github.com/jrlink/jrlink/internal/source"
	"github.com/jrlink/jrlink/internal/testenv"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// loaded returns the address and content of each section that a process would have.
func loaded(file *elf.File) (all []any) {
	for _, s := range file.Sections {
		if s.Flags&elf.SHF_ALLOC != 0 && s.Type != elf.SHT_NOBITS {
			all = append(all, s.Name, s.Addr, string(must(s.Data())))
		}
	}
	return all
}

// expectDescribed checks that a file has an entry for each function, and that every row of its line
// table is a line of the source, within one of them.
func expectDescribed(t *testing.T, file *elf.File, name, text string) {
	data := must(file.DWARF())
	entries := data.Reader()
	unit, functions := must(entries.Next()), map[[2]uint64]string{}
	for e := must(entries.Next()); e != nil; e = must(entries.Next()) {
		if ranges := must(data.Ranges(e)); e.Tag == dwarf.TagSubprogram && ranges != nil {
			functions[ranges[0]] = e.Val(dwarf.AttrName).(string)
		}
	}
	ends := map[uint64]uint64{}
	for _, s := range must(file.Symbols()) {
		if elf.ST_TYPE(s.Info) == elf.STT_FUNC {
			if ends[s.Value] = s.Value + s.Size; functions[[2]uint64{s.Value, s.Value + s.Size}] != s.Name {
				t.Errorf("%s has no entry", s.Name)
			}
		}
	}
	rows, count, end := must(data.LineReader(unit)), 0, uint64(0)
	for row := (dwarf.LineEntry{EndSequence: true}); ; count++ {
		first := row.EndSequence
		if err := rows.Next(&row); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			t.Fatal(err)
		}
		if first {
			end = ends[row.Address]
		}
		if row.Address > end || row.File.Name != name || row.Line < 1 || row.Line > strings.Count(text, "\n") {
			t.Fatalf("the row %s:%d at %#x is in a function that ends at %#x", row.File.Name, row.Line, row.Address, end)
		}
	}
	if count == 0 {
		t.Error("there are no rows")
	}
}

func TestDebuggingInformationIsOnlyAdded(t *testing.T) {
	readelf := testenv.Need(t, "readelf")
	programs := map[link.Output]string{link.Executable: readDebugFile(t, "Lines.java"), link.Object: readCFile(t, "Sample.java"), link.Shared: readCFile(t, "Sample.java")}
	eachConfiguration(t, func(t *testing.T, c configuration) {
		for output, text := range programs {
			if output == link.Shared && c.options.Target != "amd64" {
				continue
			}
			const name = "some folder/Größe.java"
			options := link.Options{Target: c.options.Target, Tier: c.options.Tier, Output: output}
			plain := must(elf.NewFile(bytes.NewReader(must(linkSource(name, text, options)))))
			options.Debug = true
			content := must(linkSource(name, text, options))
			described := must(elf.NewFile(bytes.NewReader(content)))
			if plain.Section(".debug_info") != nil || !slices.Equal(loaded(plain), loaded(described)) {
				t.Errorf("output %d: more differs than the debugging information", output)
			}
			if !bytes.Equal(content, must(linkSource(name, text, options))) {
				t.Errorf("output %d: two links differ", output)
			}
			expectDescribed(t, described, name, text)
			path := filepath.Join(t.TempDir(), "file")
			if err := os.WriteFile(path, content, 0o666); err != nil {
				t.Fatal(err)
			}
			if said := execute(t, "", readelf, "--debug-dump", "--relocs", path); said.stderr != "" || said.status != 0 || !strings.Contains(said.stdout, " FDE ") {
				t.Errorf("output %d: readelf says %s", output, said.stderr)
			}
		}
	})
}

func TestOddFileNamesStayText(t *testing.T) {
	const text = "class A { public static void main(String[] args) {} }\n"
	for name, want := range map[string]string{"": "?", "a\x00b\n\x1b.java": `a\x00b\n\x1b.java`} {
		content := must(linkSource(name, text, link.Options{Debug: true, Tier: link.Direct}))
		expectDescribed(t, must(elf.NewFile(bytes.NewReader(content))), want, text)
	}
}

// A program of one file has just the bytes of its own functions, each with its padding.
func TestBytesBySource(t *testing.T) {
	file := source.New("Lines.java", readDebugFile(t, "Lines.java"))
	program := code.Instantiate(must(java.ParseFile(file, &code.Origin{Name: "Lines"})), nil, 0, nil)
	eachConfiguration(t, func(t *testing.T, c configuration) {
		c.options.Attribute = true
		content, stats, err := link.Link(t.Context(), program, c.options)
		if err != nil {
			t.Fatal(err)
		}
		own := 0
		for _, s := range must(must(elf.NewFile(bytes.NewReader(content))).Symbols()) {
			if strings.HasPrefix(s.Name, "Lines.") {
				own += int(s.Size+15) &^ 15
			}
		}
		if len(stats.Bytes) != 2 || stats.Bytes[file] != own || stats.Bytes[nil] != stats.CodeBytes-own {
			t.Errorf("got %v, for %d bytes of %d", stats.Bytes, own, stats.CodeBytes)
		}
	})
}

func TestMisdeclaredMain(t *testing.T) {
	const text = "class A { static int main(String[] args) { return 0; } }"
	if _, err := linkSource("A.java", text, link.Options{}); err == nil || !strings.Contains(err.Error(), "cannot start at") {
		t.Errorf("an executable gave %v", err)
	}
	if _, err := linkSource("A.java", text, link.Options{Output: link.Listing}); err != nil {
		t.Errorf("a listing gave %v", err)
	}
}
