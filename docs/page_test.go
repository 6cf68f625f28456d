package docs_test

import (
	"bytes"
	"fmt"
	"io/fs"
	"net/url"
	"path"
	"regexp"
	"strings"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/text"
)

type page struct {
	name   string // from the project's root
	source []byte
	nodes  []ast.Node // in the order of the text
}

type fault struct {
	line int
	text string
}

func faultf(line int, format string, args ...any) fault {
	return fault{line, fmt.Sprintf(format, args...)}
}

func readPage(root fs.FS, name string) (*page, error) {
	source, err := fs.ReadFile(root, name)
	if err != nil {
		return nil, err
	}
	p := &page{name: name, source: source}
	tree := goldmark.New(goldmark.WithExtensions(extension.Table)).Parser().Parse(text.NewReader(source))
	return p, ast.Walk(tree, func(n ast.Node, entering bool) (ast.WalkStatus, error) {
		if entering {
			p.nodes = append(p.nodes, n)
		}
		return ast.WalkContinue, nil
	})
}

func (p *page) line(n ast.Node) int {
	for n.Pos() < 0 && n.Parent() != nil {
		n = n.Parent()
	}
	return 1 + bytes.Count(p.source[:max(n.Pos(), 0)], []byte("\n"))
}

func (p *page) text(n ast.Node) string { return string(n.Lines().Value(p.source)) }

var notInAnchor = regexp.MustCompile(`[^\pL\pN_ -]`)

// anchors returns the names that GitHub gives to the headings.
func (p *page) anchors() map[string]bool {
	anchors := map[string]bool{}
	for _, n := range p.nodes {
		if n.Kind() != ast.KindHeading {
			continue
		}
		stem := strings.ReplaceAll(notInAnchor.ReplaceAllString(strings.ToLower(p.words(n)), ""), " ", "-")
		name := stem
		for i := 1; anchors[name]; i++ {
			name = fmt.Sprint(stem, "-", i)
		}
		anchors[name] = true
	}
	return anchors
}

// words returns a node's text without its markup.
func (p *page) words(n ast.Node) (words string) {
	if leaf, ok := n.(*ast.Text); ok {
		return string(leaf.Value(p.source))
	}
	for child := n.FirstChild(); child != nil; child = child.NextSibling() {
		words += p.words(child)
	}
	return words
}

func (p *page) brokenLinks(root fs.FS) (faults []fault) {
	for _, n := range p.nodes {
		var destination []byte
		switch n := n.(type) {
		case *ast.Link:
			destination = n.Destination
		case *ast.Image:
			destination = n.Destination
		default:
			continue
		}
		if err := p.follow(root, string(destination)); err != nil {
			faults = append(faults, faultf(p.line(n), "the link to %s is broken: %v", destination, err))
		}
	}
	return faults
}

func (p *page) follow(root fs.FS, destination string) error {
	link, err := url.Parse(destination)
	if err != nil || link.IsAbs() {
		return err
	}
	name := p.name
	if link.Path != "" {
		name = path.Join(path.Dir(p.name), link.Path)
	}
	if _, err := fs.Stat(root, name); err != nil || link.Fragment == "" {
		return err
	}
	target, err := readPage(root, name)
	if err == nil && !target.anchors()[link.Fragment] {
		err = fmt.Errorf("%s has no such heading", name)
	}
	return err
}
