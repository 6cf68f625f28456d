package java

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/source"
)

var errOpenAntiquote = errors.New("antiquote is not closed")

// toyJR knows just enough JR to find the end of an antiquote and the quotes in it.
type toyJR struct {
	text    string
	quotes  *Quotes
	parsed  []*Quote // in source order
	nesting int
	latest  int // the offset of the latest antiquote
}

func parseQuotes(text string) (jr *toyJR, end int, err error) {
	jr = &toyJR{text: text}
	jr.quotes = NewQuotes(source.New("q.jr", text), &code.Origin{}, &jr.nesting)
	end, err = jr.quote(0)
	return jr, end, err
}

func (jr *toyJR) quote(at int) (int, error) {
	index := len(jr.parsed)
	jr.parsed = append(jr.parsed, nil)
	q, end, err := jr.quotes.Parse(at, jr.antiquote)
	jr.parsed[index] = q
	return end, err
}

func (jr *toyJR) antiquote(at int) (end int, err error) {
	if at <= jr.latest {
		panic("antiquotes are out of order")
	}
	jr.latest = at
	if !strings.HasPrefix(jr.text[at:], "(") {
		for at < len(jr.text) && wordBytes[jr.text[at]] {
			at++
		}
		return at, nil
	}
	for at++; at < len(jr.text); {
		switch {
		case jr.text[at] == ')':
			return at + 1, nil
		case strings.HasPrefix(jr.text[at:], "<<"):
			if at, err = jr.quote(at); err != nil {
				return 0, err
			}
		default:
			at++
		}
	}
	return 0, errOpenAntiquote
}

func (jr *toyJR) String() string {
	var trees []string
	for _, q := range jr.parsed {
		tree := dump(&q.Template.Root)
		if q.Stamped {
			tree += " stamped"
		}
		if q.Template.Captures > 0 {
			tree += " captures"
		}
		for _, outer := range q.Captures {
			tree += fmt.Sprint(" ", slices.Index(jr.parsed, outer))
		}
		trees = append(trees, tree)
	}
	return strings.Join(trees, " | ")
}

// table returns the pairs that the lines of a data file hold.
func table(t testing.TB, name string) (rows [][2]string) {
	data, err := os.ReadFile("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.SplitSeq(string(data), "\n") {
		if line != "" && line[0] != '#' {
			text, want, _ := strings.Cut(line, " => ")
			rows = append(rows, [2]string{text, want})
		}
	}
	return rows
}

func TestQuotes(t *testing.T) {
	for _, row := range table(t, "quotes.txt") {
		text, want := row[0], row[1]
		jr, end, err := parseQuotes(text)
		if message, ok := strings.CutPrefix(want, "error "); ok {
			if err == nil || !strings.Contains(err.Error(), message) {
				t.Errorf("%s\n got %v\nwant an error with %q", text, err, message)
			}
		} else if err != nil {
			t.Errorf("%s\n%v", text, err)
		} else if got := jr.String(); got != want || !strings.HasSuffix(text[:end], ">>") {
			t.Errorf("%s\n got %s, ending at %d\nwant %s", text, got, end, want)
		}
		if jr.nesting != 0 {
			t.Errorf("%s leaves a nesting of %d", text, jr.nesting)
		}
	}
}
