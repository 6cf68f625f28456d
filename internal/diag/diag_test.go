package diag

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/jrlink/jrlink/internal/source"
)

func at(f *source.File, line, col uint32) source.Position {
	return source.Position{File: f, Pos: source.Pos{Line: line, Col: col}}
}

func TestError(t *testing.T) {
	f := source.New("a.jr", "\té = 1\n\x1b[2J\n")
	for want, err := range map[string]*Error{
		"no place":                                    Errorf(source.Position{}, "no %s", "place"),
		"a.jr:1:4: m\n    \té = 1\n    \t  ^":         Errorf(at(f, 1, 4), "m"),
		"a.jr:1:99: m\n    \té = 1\n    \t     ^":     Errorf(at(f, 1, 99), "m"),
		"a.jr:2:1: m\n    \ufffd[2J\n    ^":           Errorf(at(f, 2, 1), "m"),
		"a.jr:3:1: m\nb\\n.jr:7:1: note: from\\there": Errorf(at(f, 3, 1), "m").Notef(at(source.Named("b\n.jr"), 7, 1), "from\there"),
	} {
		if got := err.Error(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestLongLineIsCutAroundCaret(t *testing.T) {
	for _, before := range []int{0, 500, 1000} {
		f := source.New("f", strings.Repeat("a", before)+"X"+strings.Repeat("a", 1000-before))
		lines := strings.Split(Errorf(at(f, 1, uint32(before+1)), "m").Error(), "\n")
		if len(lines[1]) > maxExcerpt+4 || strings.Index(lines[1], "X") != strings.Index(lines[2], "^") {
			t.Errorf("after %d characters: %q", before, lines)
		}
	}
}

func TestEscape(t *testing.T) {
	for text, want := range map[string]string{
		`plain "é" \`: `plain "é" \`, "\x1b[0m\r\n": `\x1b[0m\r\n`, "\xff": `\xff`, "\u202e": `\u202e`, "\ufffd": "\ufffd",
		strings.Repeat("é", maxMessage+1): strings.Repeat("é", maxMessage) + "...",
	} {
		if got := Escape(text); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestList(t *testing.T) {
	if err := List(nil).Err(); err != nil {
		t.Errorf("an empty list is the error %v", err)
	}
	a, b := source.Named("a"), source.Named("b")
	list := List{
		Errorf(at(b, 1, 1), "m"), Errorf(at(a, 10, 1), "m"), Errorf(at(a, 2, 5), "m"),
		Errorf(at(a, 2, 1), "m"), Errorf(at(a, 10, 1), "m"), Errorf(at(a, 10, 1), "n"), Errorf(at(a, 10, 1), "m"),
	}
	if got, want := list.Err().Error(), "a:2:1: m\na:2:5: m\na:10:1: m\na:10:1: n\nb:1:1: m"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestTooManyErrors(t *testing.T) {
	var list List
	for !list.Full() {
		list = append(list, Errorf(source.Position{}, "m%d", len(list)))
	}
	if lines := strings.Split(list.Err().Error(), "\n"); len(lines) != MaxErrors+1 || lines[MaxErrors] != "too many errors" {
		t.Errorf("got %q", lines)
	}
}

func TestErrors(t *testing.T) {
	one := Errorf(source.Position{}, "m")
	for want, err := range []error{errors.New("plain"), one, List{one, one}} {
		if got := Errors(fmt.Errorf("wrapped: %w", err)); len(got) != want {
			t.Errorf("%v holds %d errors, want %d", err, len(got), want)
		}
	}
}
