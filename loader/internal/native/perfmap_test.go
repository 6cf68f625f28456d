package native

import (
	"os"
	"path/filepath"
	"testing"

	"golang.org/x/sys/unix"

	"github.com/jrlink/jrlink/internal/image"
	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/targets"
)

func namedImage(name string) *image.Image {
	program := &machine.Program{Symbols: []machine.SymbolInfo{{}, {Name: name}}, Roots: []machine.Symbol{1}}
	im := image.New(targets.All[0], program, []machine.Body{{}, {Code: make([]byte, 0x1a)}})
	im.TextAddress = 0xabc0
	return im
}

func TestPerfMapIsAppendedToAndStaysText(t *testing.T) {
	path := filepath.Join(t.TempDir(), "map")
	for _, name := range []string{"A.f", "two\n1 2 lines\x1b"} {
		if err := appendPerfMap(path, namedImage(name)); err != nil {
			t.Fatal(err)
		}
	}
	const want = "abc0 1a A.f\n" + `abc0 1a two\n1 2 lines\x1b` + "\n"
	if got, err := os.ReadFile(path); err != nil || string(got) != want {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestPerfMapRefusesWhatIsLyingThere(t *testing.T) {
	for name, plant := range map[string]func(other, path string) error{
		"symbolic link": os.Symlink,
		"hard link":     os.Link,
		"pipe":          func(_, path string) error { return unix.Mkfifo(path, 0o600) },
		"folder":        func(_, path string) error { return os.Mkdir(path, 0o700) },
	} {
		folder := t.TempDir()
		other, path := filepath.Join(folder, "other"), filepath.Join(folder, "map")
		if err := os.WriteFile(other, nil, 0o600); err != nil {
			t.Fatal(err)
		}
		if err := plant(other, path); err != nil {
			t.Fatal(err)
		}
		if err := appendPerfMap(path, namedImage("f")); err == nil {
			t.Errorf("a %s was accepted", name)
		}
		if got, err := os.ReadFile(other); err != nil || len(got) > 0 {
			t.Errorf("through a %s, another file became %q, %v", name, got, err)
		}
	}
}
