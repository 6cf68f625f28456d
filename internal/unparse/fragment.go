package unparse

import (
	"strings"

	"github.com/jrlink/jrlink/internal/code"
)

// fragmentPrinter writes Code as it was built, whether or not it would pass the checks.
type fragmentPrinter struct {
	printer
	hygiene
	limit int // in bytes
	depth int
}

// cutShort is the panic that ends a fragment at its limit.
type cutShort struct{}

// Fragment returns Code as a quote, cut short after about limit bytes.
func Fragment(c *code.Code, limit int) string {
	p := &fragmentPrinter{limit: limit}
	t := root(c).only()
	p.attempt(func() { p.fragment(t) })
	if reserved := p.misread(); reserved != nil {
		p = &fragmentPrinter{limit: limit, hygiene: hygiene{statics: p.statics, reserved: reserved}}
		p.attempt(func() { p.fragment(t) })
	}
	switch text := strings.TrimPrefix(p.out.String(), "\n"); {
	case strings.Contains(text, "\n"):
		return "<<\n    " + strings.ReplaceAll(strings.ReplaceAll(text, "\n", "\n    "), "\n    \n", "\n\n") + "\n>>"
	case t.isPhrase() && strings.Contains(text, " >>"): // it would end the quote
		return "<<(" + text + ")>>"
	default:
		return "<<" + text + ">>"
	}
}

// IsExpression reports whether Code is one expression.
func IsExpression(c *code.Code) bool {
	t := root(c).only()
	return t.isName() || t.Op >= code.Literal && t.Op <= code.SwitchExpr && t.Op != code.ArrayInit
}

// Declaration identifies a class, a field or a method outside any class. A program cannot have two that are equal.
type Declaration struct {
	origin *code.Origin
	op     code.Op
	text   string
}

// Declarations returns what Code declares outside any class.
func Declarations(c *code.Code) (all []Declaration) {
	const longest = 10_000
	for t := range root(c).items() {
		var name term
		switch t.Op {
		case code.Class:
			name = t.kid(0)
		case code.Var, code.Method:
			name = t.kid(1)
		default:
			continue
		}
		p := &fragmentPrinter{limit: longest}
		if t.Op == code.Method {
			p.attempt(func() {
				p.commas(t.kid(2).items(), func(param term) {
					if param.Op == code.Param {
						p.phrase(param.kid(0), anything)
					}
				})
			})
		}
		all = append(all, Declaration{name.in.Template.Origin, t.Op, name.Text + " " + p.out.String()})
	}
	return all
}

func (p *fragmentPrinter) attempt(write func()) {
	defer func() {
		if r := recover(); r == (cutShort{}) {
			p.write(" ...")
		} else if r != nil {
			panic(r)
		}
	}()
	write()
}

// descend and ascend bracket the writing of one combinator.
func (p *fragmentPrinter) descend() {
	if p.depth++; p.depth > code.MaxDepth || p.out.Len() > p.limit {
		panic(cutShort{})
	}
}

func (p *fragmentPrinter) ascend() { p.depth-- }

// text writes a name or a literal, which may be of any length.
func (p *fragmentPrinter) text(s string) {
	if room := max(p.limit-p.out.Len(), 0) + 80; len(s) > room {
		p.write(strings.ToValidUTF8(s[:room], ""))
		panic(cutShort{})
	}
	p.write(s)
}

func (p *fragmentPrinter) fragment(t term) {
	var first term
	for first = range t.items() {
		break
	}
	switch {
	case t.isPhrase():
		p.phrase(t, anything)
	case first.Node != nil && first.Op == code.Param:
		p.commas(t.items(), p.inline)
	default:
		p.lines(t.items())
	}
}
