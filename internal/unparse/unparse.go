// Package unparse writes a typed program as one file of Java that means the same. Its entry
// point is Main.main. The file is ASCII, so that it reads the same in every encoding, and it has no comments.
//
// It also writes Code that has not been checked, for people to read. The package knows nothing of any machine.
package unparse

import (
	"bytes"
	"context"
	"fmt"
	"slices"

	"github.com/jrlink/jrlink/internal/tree"
	"github.com/jrlink/jrlink/internal/types"
)

type printer struct {
	names
	support
	out    bytes.Buffer
	indent int

	class   *tree.Class
	targets []labels     // of the method, by index
	loop    *tree.Target // the innermost
	yields  types.Type   // the type of the innermost switch expression
}

// labels are the names by which jumps reach a target.
type labels struct{ breaks, continues string }

// Program returns the source of a program that has passed the checks of types and flow.
func Program(ctx context.Context, program *tree.Program) ([]byte, error) {
	p := &printer{}
	layout := layOut(program)
	p.nameMembers(layout)
	for _, c := range layout.classes {
		if err := context.Cause(ctx); err != nil {
			return nil, err
		}
		p.classDeclaration(c, layout)
	}
	p.supportClass()
	p.write("\n")
	var imports []byte
	for _, path := range slices.Sorted(slices.Values(p.imports)) {
		imports = fmt.Appendf(imports, "import %s;\n", path)
	}
	if imports != nil {
		imports = append(imports, '\n')
	}
	return append(imports, p.out.Bytes()[1:]...), nil
}

func (p *printer) write(texts ...string) {
	for _, text := range texts {
		p.out.WriteString(text)
	}
}

// maxIndent keeps the output linear in the size of deeply nested code.
const maxIndent = 24

// line starts a line.
func (p *printer) line(texts ...string) {
	p.out.WriteByte('\n')
	for range min(p.indent, maxIndent) {
		p.out.WriteString("    ")
	}
	p.write(texts...)
}

func (p *printer) endsWith(text string) bool { return bytes.HasSuffix(p.out.Bytes(), []byte(text)) }

// paragraph starts a line after a blank one, unless it is the first in its braces.
func (p *printer) paragraph(texts ...string) {
	if p.out.Len() > 0 && !p.endsWith("{") {
		p.out.WriteByte('\n')
	}
	p.line(texts...)
}

// braces writes lines between braces, as a scope.
func (p *printer) braces(lines func()) {
	p.write("{")
	start, scope := p.out.Len(), len(p.scope)
	p.indent++
	lines()
	p.indent--
	if p.release(scope); p.out.Len() > start {
		p.line()
	}
	p.write("}")
}

// commas writes a list.
func commas[T any](p *printer, list []T, item func(T)) {
	for i, x := range list {
		if i > 0 {
			p.write(", ")
		}
		item(x)
	}
}
