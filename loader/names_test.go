package loader

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/rogpeppe/go-internal/txtar"
)

// linkFile links one of a loader's files as a client, and returns the first line of each error and note.
func linkFile(t *testing.T, l *Loader, name string) []string {
	client, err := l.Open(name)
	if err == nil {
		_, err = l.Link(t.Context(), LinkOptions{Tier: Direct}, client)
	}
	if err == nil {
		return nil
	}
	return regexp.MustCompile(`(?m)^\S.*`).FindAllString(err.Error(), -1)
}

func loaderOf(t *testing.T, texts map[string]string) (*Loader, *strings.Builder) {
	files := fstest.MapFS{}
	for name, text := range texts {
		files[name] = &fstest.MapFile{Data: []byte(text)}
	}
	return newLoader(t, WithFS(files))
}

// TestNames links each file of testdata/names.txtar, but for those in lib. After "//! " comes the whole
// of a line of its error, less the position; after "//= ", a line that its meta-code prints.
func TestNames(t *testing.T) {
	archive, err := txtar.ParseFile("testdata/names.txtar")
	if err != nil {
		t.Fatal(err)
	}
	files := fstest.MapFS{}
	for _, file := range archive.Files {
		files[file.Name] = &fstest.MapFile{Data: file.Data}
	}
	l, printed := newLoader(t, WithFS(files), WithSearchPath("lib"))
	position := regexp.MustCompile(`^\S+: `)
	for _, file := range archive.Files {
		if strings.HasPrefix(file.Name, "lib/") {
			continue
		}
		t.Run(file.Name, func(t *testing.T) {
			printed.Reset()
			got := linkFile(t, l, file.Name)
			for i := range got {
				got[i] = position.ReplaceAllString(got[i], "")
			}
			if want := marked(string(file.Data), "//! "); !slices.Equal(got, want) {
				t.Errorf("got\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
			}
			if want := strings.Join(marked(string(file.Data), "//= "), "\n"); strings.TrimSuffix(printed.String(), "\n") != want {
				t.Errorf("printed\n%s\nwant\n%s", printed, want)
			}
		})
	}
}

// With this many unknown names among this many known ones, a search for each would take minutes.
func TestHintsAreBounded(t *testing.T) {
	const n = 40_000
	texts := map[string]string{
		"names.jr":    series(n, "val known# = 1", " ") + "; [" + series(n, "knwon#", ", ") + "]",
		"sigs.jr":     series(n, "val known# = 1 sig knwon# : int", " "),
		"later.jr":    "[" + series(n, "known#", ", ") + "]; " + series(n, "val known# = 1", " "),
		"fields.java": series(n, "static int known#;", " ") + series(n, "knwon#++;", " "),
		"spliced.jr":  fmt.Sprintf("[<<%s>>, map (fn _ => <<knwon7++;>>) (range 0 %d)]", series(n, "static int known#;", " "), n),
	}
	l, _ := loaderOf(t, texts)
	for name := range texts {
		if got := linkFile(t, l, name); len(got) == 0 || len(got) > 12 || !regexp.MustCompile(`did you mean known\d|declared later`).MatchString(got[0]) {
			t.Errorf("%s: %.1000q", name, got)
		}
	}
}

// A later release may add a standard component of any name, so a file of the user's must come first.
func TestBareNameOfAFile(t *testing.T) {
	compiled, err := mustShip(t, "mine.jr", `print "mine"; []`).MarshalBinary()
	if err != nil {
		t.Fatal(err)
	}
	l, printed := loaderOf(t, map[string]string{"sort": string(compiled), "regex": "\x7fELF, a program that was linked earlier"})
	if errors := linkFile(t, l, "sort"); errors != nil || printed.String() != "mine\n" {
		t.Errorf("sort printed %q: %q", printed, errors)
	}
	if c, err := l.Open("regex"); err != nil || !unwrap(c).Standard {
		t.Errorf("regex is not the standard one: %v", err)
	}
}

func TestErrorAfterATailCallLeadsBackToTheClient(t *testing.T) {
	l, _ := newLoader(t)
	lib := mustShip(t, "lib.jr", `fun direct x = error "no"; fun mapped xs = map direct xs; export direct, mapped;`)
	for client, want := range map[string]string{
		"fn lib => lib.direct 1":   "client.jr:1:11: note: the latest call from this file was here",
		"fn lib => lib.mapped [1]": "client.jr: note: called from this file, by a tail call",
	} {
		_, err := l.Link(t.Context(), LinkOptions{}, mustShip(t, "client.jr", client), lib)
		if err == nil || !strings.HasPrefix(err.Error(), "lib.jr:1:16: no") || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v", client, err)
		}
	}
}
