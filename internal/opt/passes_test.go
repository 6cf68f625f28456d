package opt

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/ssa"
	"github.com/jrlink/jrlink/internal/targets"
)

// TestPasses runs testdata/PASS.txtar, where each file is a function and what is to become of
// it after that pass and the simplifying that it asks for. A line "// has PATTERN" must
// match the result and "// lacks PATTERN" must not; with "hot" after either word, only the
// blocks that are in a loop and not cold are looked at.
func TestPasses(t *testing.T) {
	paths, _ := filepath.Glob("testdata/*.txtar")
	if len(paths) == 0 {
		t.Fatal("no test data")
	}
	all := slices.Concat(earlyPasses, latePasses)
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		name := strings.ReplaceAll(strings.TrimSuffix(filepath.Base(path), ".txtar"), "_", " ")
		p := all[slices.IndexFunc(all, func(p pass) bool { return p.name == name })]
		for _, file := range archive.Files {
			t.Run(name+"/"+file.Name, func(t *testing.T) { testPass(t, p, string(file.Data)) })
		}
	}
}

var expectation = regexp.MustCompile(`(?m)^// (has|lacks)( hot)? (.*)$`)

func testPass(t *testing.T, p pass, text string) {
	u := parseUnit(t, text)
	if err := u.run([]pass{p}, nil); err != nil {
		t.Fatal(err)
	}
	result := string(u.Print(nil, func(s machine.Symbol) string { return u.Symbols[s].Name }))
	hot := ""
	for i, block := range regexp.MustCompile(`(?m)^b\d+:`).Split(result, -1)[1:] {
		if u.Blocks[i].Loop != nil && !u.Blocks[i].Cold {
			hot += block
		}
	}
	expectations := expectation.FindAllStringSubmatch(text, -1)
	if len(expectations) == 0 {
		t.Fatal("nothing is expected")
	}
	for _, e := range expectations {
		part := result
		if e[2] != "" {
			part = hot
		}
		if regexp.MustCompile("(?s)"+e[3]).MatchString(part) != (e[1] == "has") {
			t.Errorf("failed: %s\n%s", e[0], result)
		}
	}
}

// parseUnit returns the last function of a text, which may call those before it. Any other
// function that it names may write anything.
func parseUnit(t *testing.T, text string) *unit {
	p := &program{Options: Options{Target: targets.All[0], Check: true}, Program: &machine.Program{}}
	symbol := func(name string) machine.Symbol {
		i := slices.IndexFunc(p.Symbols, func(s machine.SymbolInfo) bool { return s.Name == name })
		if i < 0 {
			i, p.Symbols = len(p.Symbols), append(p.Symbols, machine.SymbolInfo{Name: name, NewArray: name == "new"})
			p.summary, p.funcs = append(p.summary, summary{writes: everywhere}), append(p.funcs, nil)
		}
		return machine.Symbol(i)
	}
	p.StackOverflow = symbol("overflow")
	funcs, err := ssa.Parse(text, symbol)
	if err != nil {
		t.Fatal(err)
	}
	for i, f := range funcs {
		f.RemoveDeadValues()
		p.funcs[f.Symbol], p.summary[f.Symbol].level, p.summary[f.Symbol].size = f, i, ssa.Size(f.Blocks)
	}
	return &unit{Func: funcs[len(funcs)-1], program: p}
}
