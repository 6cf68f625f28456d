package jr_test

// These tests run the TextMate grammar of editors/ in VS Code's engine. They are here because
// its oracle is the parser, which is internal to this package.

import (
	"bytes"
	"cmp"
	"encoding/json"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/jrlink/jrlink/codevalue"
	"github.com/jrlink/jrlink/components"
	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/jrb"
	"github.com/jrlink/jrlink/internal/source"
	"github.com/jrlink/jrlink/internal/testenv"
	"github.com/jrlink/jrlink/jr"
	"github.com/jrlink/jrlink/jr/internal/syntax"
)

const quoteBegins, quoteEnds = "punctuation.section.quote.begin.jr", "punctuation.section.quote.end.jr"

type highlighted struct {
	Tokens []struct {
		source.Pos
		Text   string
		Scopes []string
	}
	Open int // rules that the text leaves unfinished
}

func highlight(t *testing.T, texts ...string) (results []highlighted) {
	t.Helper()
	node := exec.Command(testenv.Need(t, "node"), "../editors/testdata/tokenize.js")
	node.Env = append(os.Environ(), "NODE_PATH="+filepath.Dir(testenv.NeedCached(t, "npm/node_modules/vscode-textmate")))
	testenv.Files(t)
	input, _ := json.Marshal(texts)
	node.Stdin, node.Stderr = bytes.NewReader(input), t.Output()
	output, err := node.Output()
	if err == nil {
		err = json.Unmarshal(output, &results)
	}
	if err != nil || len(results) != len(texts) {
		t.Fatalf("got %d results for %d texts: %v", len(results), len(texts), err)
	}
	return results
}

func TestGrammarScopes(t *testing.T) {
	sample, err := os.ReadFile("../editors/testdata/scopes.jr")
	if err != nil {
		t.Fatal(err)
	}
	scopes := map[source.Pos][]string{}
	for _, token := range highlight(t, string(sample))[0].Tokens {
		for range token.Text {
			scopes[token.Pos] = token.Scopes
			token.Col++
		}
	}
	assertion := regexp.MustCompile(`^// *(\^+) (.*)`)
	var subject uint32
	for i, line := range strings.Split(string(sample), "\n") {
		at := assertion.FindStringSubmatchIndex(line)
		if at == nil {
			subject = uint32(i + 1)
			continue
		}
		want := strings.Fields(line[at[4]:])
		for col := at[2] + 1; col <= at[3]; col++ {
			got := scopes[source.Pos{Line: subject, Col: uint32(col)}]
			left := want
			for _, scope := range got {
				if len(left) > 0 && scope == left[0] {
					left = left[1:]
				}
			}
			if len(left) > 0 || got[len(got)-1] != want[len(want)-1] {
				t.Errorf("scopes.jr:%d:%d: got %v, want %v", subject, col, got, want)
			}
		}
	}
}

// TestGrammarFindsTheParsersQuotes compares beginnings directly. The tree has no ends, so each quote
// that the grammar finds is put in parentheses, which the parser accepts only in the right places.
func TestGrammarFindsTheParsersQuotes(t *testing.T) {
	var texts []string
	var samples []grammarSample
	var wanted [][]source.Pos
	for _, sample := range grammarSamples(t) {
		quotes, err := parsedQuotes(sample.name, sample.text)
		if err == nil {
			texts, samples, wanted = append(texts, sample.text), append(samples, sample), append(wanted, quotes)
		} else if !sample.mayBeWrong {
			t.Errorf("%s: %v", sample.name, err)
		}
	}
	total := 0
	for i, result := range highlight(t, texts...) {
		var found []source.Pos
		var wrapped strings.Builder
		for j, token := range result.Tokens {
			if j > 0 && token.Line != result.Tokens[j-1].Line {
				wrapped.WriteByte('\n')
			}
			switch token.Scopes[len(token.Scopes)-1] {
			case quoteBegins:
				found = append(found, token.Pos)
				token.Text = "(" + token.Text
			case quoteEnds:
				token.Text += ")"
			}
			wrapped.WriteString(token.Text)
		}
		name := samples[i].name
		if total += len(found); !slices.Equal(found, wanted[i]) {
			t.Errorf("%s: the grammar finds quotes at %v, and the parser at %v", name, found, wanted[i])
		} else if _, err := parsedQuotes(name, wrapped.String()); err != nil {
			t.Errorf("%s: the grammar ends a quote in the wrong place: %v", name, err)
		} else if result.Open != 0 {
			t.Errorf("%s: the grammar does not end in the outer scope", name)
		}
	}
	if t.Logf("%d quotes in %d texts", total, len(texts)); total < 1000 {
		t.Error("too few quotes were compared")
	}
}

type grammarSample struct {
	name, text string
	mayBeWrong bool
}

// grammarSamples returns every .jr file, the JR in the tests' archives, and the Java parser's quotes.
func grammarSamples(t *testing.T) (samples []grammarSample) {
	root := testenv.Root(t)
	for _, name := range testenv.Files(t) {
		path, extension := filepath.Join(root, name), filepath.Ext(name)
		if extension != ".jr" && extension != ".txtar" && name != "internal/java/testdata/quotes.txt" {
			continue
		}
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		switch extension {
		case ".jr":
			samples = append(samples, grammarSample{path, string(data), false})
		case ".txtar":
			for _, file := range txtar.Parse(data).Files {
				samples = append(samples, grammarSample{path + "/" + file.Name, string(file.Data), true})
			}
		default:
			for line := range strings.Lines(string(data)) {
				if end := strings.LastIndex(line, " => "); end >= 0 {
					samples = append(samples, grammarSample{line[:end], line[:end], true})
				}
			}
		}
	}
	return samples
}

// parsedQuotes returns where each quote begins, in order.
func parsedQuotes(path, text string) (quotes []source.Pos, err error) {
	file, err := syntax.Parse(source.New(path, text), &code.Origin{}, func(wanted jrb.Import) (*jrb.Unit, error) {
		component, err := importerBeside(path)(wanted.Name)
		if err != nil {
			return nil, err
		}
		return jrb.Unwrap((*jrb.Handle)(component)), nil
	})
	if err != nil {
		return nil, err
	}
	seen := map[any]bool{}
	var walk func(reflect.Value)
	walk = func(v reflect.Value) {
		switch v.Kind() {
		case reflect.Interface:
			walk(v.Elem())
		case reflect.Pointer:
			if v.CanInterface() && !seen[v.Interface()] {
				seen[v.Interface()] = true
				if quote, ok := v.Interface().(*syntax.Quote); ok && quote != nil {
					quotes = append(quotes, quote.Position())
				}
				walk(v.Elem())
			}
		case reflect.Slice:
			for i := range v.Len() {
				walk(v.Index(i))
			}
		case reflect.Struct:
			for _, field := range v.Fields() {
				walk(field)
			}
		}
	}
	walk(reflect.ValueOf(file))
	slices.SortFunc(quotes, func(a, b source.Pos) int { return cmp.Or(cmp.Compare(a.Line, b.Line), cmp.Compare(a.Col, b.Col)) })
	return quotes, nil
}

// importerBeside finds source in a file's folder, or else among the standard components.
func importerBeside(path string) jr.Importer {
	return func(name string) (*codevalue.Component, error) {
		text, err := os.ReadFile(filepath.Join(filepath.Dir(path), name+".jr"))
		if err != nil {
			text, err = fs.ReadFile(components.Sources(), name+".jr")
		}
		if err != nil {
			return nil, err
		}
		return jr.Compile(name+".jr", text, importerBeside(path))
	}
}
