package link_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/jrlink/jrlink/loader"
)

// TestSavedFiles links the same source as various editors save it, in a folder with a foreign name.
func TestSavedFiles(t *testing.T) {
	const body = "// Größe\nclass Main {\n    public static void main(String[] args) {\n" +
		"        System.out.print(\"\"\"\n            cafe\n              two\n            \"\"\");\n    }\n}"
	const plain, accented = "cafe\n  two\n", "café\n  two\n"
	forms := []struct {
		name, old, with string
		encoding        encoding.Encoding
		output, problem string
	}{
		{"mark and CRLF", "\n", "\r\n", unicode.UTF8BOM, plain, ""},
		{"CR", "\n", "\r", unicode.UTF8, plain, ""},
		{"tabs", "    ", "\t", unicode.UTF8, plain, ""},
		{"UTF-16", "cafe", "café", unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), accented, ""},
		{"code page in a comment", "", "", charmap.Windows1252, plain, ""},
		{"code page in a literal", "cafe", "café", charmap.Windows1252, "", "save it as UTF-8"},
		{"no-break space", "class ", "class\u00a0", unicode.UTF8, "", "only looks like a space"},
	}
	l, err := loader.New(loader.WithCache(""))
	if err != nil {
		t.Fatal(err)
	}
	defer l.Close()
	folder := filepath.Join(t.TempDir(), "мои файлы")
	if err := os.Mkdir(folder, 0o777); err != nil {
		t.Fatal(err)
	}
	for extension, text := range map[string]string{".java": body, ".jr": "<<" + body + ">>"} {
		for _, form := range forms {
			t.Run(form.name+extension, func(t *testing.T) {
				c := client{path: filepath.Join(folder, form.name+extension)}
				saved, err := form.encoding.NewEncoder().String(strings.ReplaceAll(text, form.old, form.with))
				if err == nil {
					err = os.WriteFile(c.path, []byte(saved), 0o666)
				}
				if err != nil {
					t.Fatal(err)
				}
				switch program, err := c.link(t, l, loader.Executable); {
				case err == nil && form.problem == "":
					execute(t, "", writeProgram(t, program)).expect(t, form.output, "")
				case err == nil, form.problem == "", !strings.Contains(err.Error(), form.problem):
					t.Errorf("got the error %v, want %q", err, form.problem)
				}
			})
		}
	}
}
