package repl

import (
	"context"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/jrb"
	"github.com/jrlink/jrlink/internal/live"
	"github.com/jrlink/jrlink/internal/targets"
)

var keywords = []string{"case", "else", "end", "false", "fun", "import", "infixl", "infixr", "let", "sig", "then", "true", "val"}

// mostWords is how many the editor lists without asking first. It would not take Enter for an answer,
// and the keyboard stops there.
const mostWords = 100

// complete returns the ways to finish the word that ends at a character of a line, and what stays on either side.
func (r *repl) complete(line string, at int) (head string, words []string, tail string) {
	before, tail := string([]rune(line)[:at]), string([]rune(line)[at:])
	if strings.TrimSpace(before) == "" {
		return before, []string{indent}, tail
	}
	word := commandWord(before)
	c, rest := findCommand(word), strings.TrimLeft(before, " \t")[len(word):]
	head = strings.TrimRightFunc(before, inName)
	switch {
	case word != "" && rest == "":
		head, words = strings.TrimSuffix(before, word), commandNames()
	case c == nil || c.argument == anExpression:
		words = r.wordsAfter(head)
	case c.argument == aFile:
		typed := strings.TrimLeft(rest, " \t")
		head, words = strings.TrimSuffix(before, typed), files(typed)
	case c.argument == aVariable:
		words = slices.Collect(maps.Keys(r.session.Scope().Bindings))
	case c.argument == aMachine:
		words = targets.Names()
	case c.argument == aName && strings.HasSuffix(head, "."):
		words = append(r.wordsAfter(head), r.exports(strings.TrimSuffix(strings.TrimSpace(head[len(before)-len(rest):]), "."))...)
	case c.argument == aName:
		words = append(r.variables(), r.session.Components()...)
	}
	words = slices.DeleteFunc(slices.Clone(words), func(word string) bool {
		return !strings.HasPrefix(word, before[len(head):]) || strings.ContainsFunc(word, func(r rune) bool { return !unicode.IsGraphic(r) })
	})
	slices.Sort(words)
	if words = slices.Compact(words); len(words) > mostWords {
		words = append(words[:mostWords-1], words[len(words)-1]) // these have the same common start as all
	}
	return head, words, tail
}

// wordsAfter returns the names that could follow some JR.
func (r *repl) wordsAfter(text string) []string {
	if path, selects := strings.CutSuffix(text, "."); selects {
		return r.fields(path[len(strings.TrimRightFunc(path, func(r rune) bool { return inName(r) || r == '.' })):])
	}
	if strings.HasSuffix(text, "`") {
		return append(r.variables(), code.TagNames[code.TagExp:]...)
	}
	switch last := strings.TrimSpace(text[strings.LastIndexByte(text, ';')+1:]); {
	case last == "import":
		return r.session.Components()
	case firstWord(last) == "import" && strings.Contains(last, "(") && !strings.Contains(last, ")"):
		return r.exports(firstWord(strings.TrimPrefix(last, "import")))
	}
	return append(r.variables(), keywords...)
}

// variables returns the names in scope that are words.
func (r *repl) variables() []string {
	return slices.DeleteFunc(slices.AppendSeq(preludeNames(), maps.Keys(r.session.Scope().Bindings)), func(name string) bool { return firstWord(name) == "" })
}

func preludeNames() (names []string) {
	for _, b := range live.JR.Prelude() {
		names = append(names, b.Name)
	}
	return names
}

// fields returns those of the record at a path such as a.b.
func (r *repl) fields(path string) []string {
	const most = 100_000
	names := strings.Split(path, ".")
	b := r.session.Scope().Bindings[names[0]]
	if b == nil && path == "prelude" {
		return preludeNames()
	} else if b == nil {
		return nil
	}
	record, _ := r.session.Read(context.Background(), b, names[1:], most)
	return record.Names
}

// exports returns those of a component on the search path.
func (r *repl) exports(component string) (names []string) {
	var offered []jrb.Declaration
	if unit, err := r.open(component); err == nil {
		offered = unit.Interface
	}
	for _, d := range offered {
		names = append(names, d.Name)
	}
	return names
}

// files returns the folders and the components in the folder that a path has reached.
func files(path string) (paths []string) {
	folder, start := filepath.Split(path)
	entries, _ := os.ReadDir(filepath.Clean(expandHome(folder)))
	for _, e := range entries {
		switch name := e.Name(); {
		case strings.HasPrefix(name, ".") && !strings.HasPrefix(start, "."):
		case e.IsDir():
			paths = append(paths, folder+name+"/")
		case slices.Contains([]string{".jr", ".jrb", ".java"}, filepath.Ext(name)):
			paths = append(paths, folder+name)
		}
	}
	return paths
}
