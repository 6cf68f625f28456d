package docs_test

import (
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var subcommand = regexp.MustCompile(`(?m)^  ([a-z]+)  +[A-Z]`)

// runHelpExamples runs the examples of every --help, among the files of the sorting examples.
func runHelpExamples(t *testing.T, bin string, env []string) {
	steps := []step{{text: `cp examples/sort/* examples/csort/ranking.jr . && cp input.txt numbers.txt &&
		mkdir -p ~/.config/fish/completions && jr compile sortcomp.jr &&
		jr push sortcomp.jrb registry.example.com/team/sortcomp:1.0.0`}}
	for pending := [][]string{{"jr"}, {"jrlink"}}; len(pending) > 0; pending = pending[1:] {
		words := pending[0]
		help, err := exec.Command(filepath.Join(bin, words[0]), slices.Concat(words[1:], []string{"--help"})...).Output()
		examples := section(string(help), "Examples")
		if err != nil || examples == "" {
			t.Fatalf("%s --help has no examples: %v", words, err)
		}
		for line := range strings.Lines(examples) {
			steps = append(steps, step{text: line})
		}
		var more [][]string
		for _, name := range subcommand.FindAllStringSubmatch(section(string(help), "Available Commands"), -1) {
			more = append(more, []string{words[0], name[1]})
		}
		pending = slices.Insert(pending, 1, more...)
	}
	for _, f := range run(t, newFolder(t, "help"), append(slices.Clip(env), "HOME="+t.TempDir()), steps) {
		t.Error(f.text)
	}
}

func section(help, title string) string {
	_, rest, _ := strings.Cut(help, "\n"+title+":\n")
	text, _, _ := strings.Cut(rest, "\n\n")
	return text
}
