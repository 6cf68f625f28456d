package docs_test

import (
	"fmt"
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"
)

// A step writes a file, or runs a command.
type step struct {
	line       int
	file, text string // the text is the file's, or else the command
	shown      bool   // whether the page gives the output
	output     string
}

var (
	directive   = regexp.MustCompile(`(?s)^\s*<!--\s*(run|output of|tested in|not run):\s*(\S.*?)\s*-->\s*$`)
	nameComment = regexp.MustCompile(`^// ([\w/-]+\.\w+)(:.*)?\n`)
	lineComment = regexp.MustCompile(`(^|\s)(#|//) .*`)
	claim       = regexp.MustCompile(`\s# .*\bprints\b`)
	transfer    = regexp.MustCompile(`\bjr +(push|pull)\b[^#;&|]*`)
)

// instruction returns the parts of a comment that is addressed to this test.
func (p *page) instruction(n ast.Node) (verb, argument string) {
	if block, ok := n.(*ast.HTMLBlock); ok {
		comment := p.text(block)
		if block.HasClosure() {
			comment += string(block.ClosureLine.Value(p.source))
		}
		if parts := directive.FindStringSubmatch(comment); parts != nil {
			return parts[1], parts[2]
		}
	}
	return "", ""
}

// steps returns what the page's examples do, and a fault for each that nothing would test.
func (p *page) steps(root fs.FS) (steps []step, faults []fault) {
	for _, n := range p.nodes {
		var err error
		switch verb, argument := p.instruction(n); {
		case verb == "run":
			steps = append(steps, step{line: p.line(n), text: argument})
		case verb != "" && !isCode(n.NextSibling()):
			err = fmt.Errorf("no code block follows %q", verb)
		case verb == "" && n.Kind() == ast.KindHTMLBlock && (strings.Contains(p.text(n), "<pre") || strings.Contains(p.text(n), "```")):
			err = fmt.Errorf("code inside HTML is not tested")
		case isCode(n):
			var more []step
			more, err = p.block(root, n)
			steps = append(steps, more...)
		}
		if err != nil {
			faults = append(faults, fault{p.line(n), err.Error()})
		}
	}
	for i, s := range steps {
		if s.file != "" {
			if !slices.ContainsFunc(steps[i+1:], s.usedBy) {
				faults = append(faults, faultf(s.line, "no later block uses %s", s.file))
			}
			continue
		}
		if claim.MatchString(s.text) {
			faults = append(faults, faultf(s.line, "a comment is not compared with the output: use a console block"))
		}
		for _, command := range transfer.FindAllString(s.text, -1) {
			if !strings.Contains(command, " "+registryName+"/") {
				faults = append(faults, faultf(s.line, "the registry must be %s", registryName))
			}
		}
	}
	return steps, faults
}

func isCode(n ast.Node) bool {
	return n != nil && (n.Kind() == ast.KindFencedCodeBlock || n.Kind() == ast.KindCodeBlock)
}

// usedBy reports whether a later step names this one's file, imports it, or runs a tool that finds it.
func (s step) usedBy(later step) bool {
	name := path.Base(s.file)
	word := regexp.QuoteMeta(strings.TrimSuffix(name, path.Ext(name)))
	if later.file != "" {
		word = `(import |include ")` + word
	} else if tool := map[string]string{"Makefile": "make", "build.ninja": "ninja", "main.go": "go (run|build)"}[name]; tool != "" {
		word = tool
	}
	return regexp.MustCompile(`\b` + word + `\b`).MatchString(later.text)
}

func (p *page) block(root fs.FS, n ast.Node) ([]step, error) {
	line, text := p.line(n), p.text(n)
	switch verb, argument := p.instruction(n.PreviousSibling()); verb {
	case "not run":
		return nil, nil
	case "tested in":
		return nil, findLines(root, text, strings.Fields(argument))
	case "output of":
		return []step{{line: line, text: argument, shown: true, output: text}}, nil
	}
	var info []string
	if fenced, ok := n.(*ast.FencedCodeBlock); ok && fenced.Info != nil {
		info = strings.Fields(string(fenced.Info.Value(p.source)))
	}
	switch named := nameComment.FindStringSubmatch(text); {
	case len(info) == 2:
		return []step{{line: line, file: info[1], text: text}}, nil
	case named != nil:
		return []step{{line: line, file: named[1], text: text}}, nil
	case slices.Equal(info, []string{"jr"}):
		return []step{{line: line, file: "unnamed.jr", text: text}, {line: line, text: "jr check unnamed.jr && rm unnamed.jr"}}, nil
	case slices.Equal(info, []string{"sh"}), slices.Equal(info, []string{"console"}):
		return commands(line, text, info[0] == "console")
	}
	return nil, fmt.Errorf("nothing tests this block: docs/manual_test.go says how to mark it")
}

// commands divides the text of a block whose fence is on the given line.
func commands(line int, text string, transcript bool) (steps []step, err error) {
	continued := false
	for row := range strings.Lines(text) {
		line++
		command, prompted := strings.CutPrefix(row, "$ ")
		switch {
		case continued:
			steps[len(steps)-1].text += row
		case transcript && !prompted && steps == nil:
			return nil, fmt.Errorf("a transcript starts with a command")
		case transcript && !prompted:
			steps[len(steps)-1].output += row
			continue
		case strings.TrimSpace(lineComment.ReplaceAllString(command, "")) != "":
			steps = append(steps, step{line: line, text: command, shown: transcript})
		}
		continued = strings.HasSuffix(row, "\\\n")
	}
	return steps, nil
}

func findLines(root fs.FS, text string, names []string) error {
	var files []byte
	for _, name := range names {
		data, err := fs.ReadFile(root, name)
		if err != nil {
			return err
		}
		files = append(append(files, data...), '\n')
	}
	for line := range strings.Lines(lineComment.ReplaceAllString(text, "")) {
		line = strings.TrimSpace(line)
		if !regexp.MustCompile(strings.ReplaceAll(regexp.QuoteMeta(line), "…", "(?s:.*)")).Match(files) {
			return fmt.Errorf("%q is not in %s", line, strings.Join(names, " or "))
		}
	}
	return nil
}
