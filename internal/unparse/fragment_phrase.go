package unparse

import (
	"iter"
	"strconv"
	"strings"
	"unicode"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/tree"
	"github.com/jrlink/jrlink/internal/types"
)

func (t term) level() level {
	switch op := code.Operator(t.Sub); t.Op {
	case code.Assign:
		return anything
	case code.Conditional:
		return choice
	case code.Binary:
		return binaryLevels[op]
	case code.Unary:
		if op < code.PostIncrement {
			return prefix
		}
	case code.Cast, code.SwitchExpr, code.NewArray, code.NewInit:
		return prefix
	}
	return primary
}

// phrase writes an expression or a type, so that it binds at least so tightly.
func (p *fragmentPrinter) phrase(t term, least level) {
	p.descend()
	defer p.ascend()
	t = t.only()
	casts, level := p.conversions(t), t.level()
	if casts != nil {
		level = prefix
	}
	if level < least {
		p.write("(")
	}
	for _, to := range casts {
		p.text("(" + to.String() + ") ")
	}
	if casts != nil {
		p.phrase(t.unconverted(), prefix)
	} else {
		p.barePhrase(t)
	}
	if level < least {
		p.write(")")
	}
}

func (p *fragmentPrinter) barePhrase(t term) {
	switch op := code.Operator(t.Sub); t.Op {
	case code.None:
	case code.Name, code.Binder, code.Bound, code.Captured:
		p.variable(t)
	case code.Primitive:
		p.write(types.Type(t.Sub).String())
	case code.ArrayOf:
		p.plain(t.kid(0))
		p.write("[]")
	case code.Inferred:
		p.write("var")
	case code.Literal:
		p.quotedLiteral(t)
	case code.Select:
		p.phrase(t.kid(0), primary)
		p.write(".")
		p.plain(t.kid(1))
	case code.Index:
		p.phrase(t.kid(0), primary)
		p.enclosed("[", t.kid(1), "]")
	case code.Call:
		if t.has(0) {
			p.phrase(t.kid(0), primary)
			p.write(".")
		}
		p.plain(t.kid(1))
		p.list("(", t.kid(2).items(), ")")
	case code.Unary:
		p.unary(op, t.kid(0))
	case code.Binary:
		p.phrase(t.kid(0), binaryLevels[op])
		p.write(" ", op.String(), " ")
		p.phrase(t.kid(1), binaryLevels[op]+1)
	case code.Assign:
		p.phrase(t.kid(0).unconverted(), prefix)
		p.write(" ", op.String(), "= ")
		p.phrase(t.kid(1), anything)
	case code.Conditional:
		p.phrase(t.kid(0), choice+1)
		p.enclosed(" ? ", t.kid(1), " : ")
		p.phrase(t.kid(2), choice)
	case code.Cast:
		p.write("(")
		p.plain(t.kid(0))
		p.write(") ")
		p.phrase(t.kid(1), prefix)
	case code.NewArray, code.NewInit, code.New:
		p.creation(t)
	case code.ArrayInit:
		p.list("{", t.contents(), "}")
	case code.SwitchExpr:
		p.switchCases(t)
	default:
		p.misfit(t)
	}
}

// misfit writes what cannot stand in an expression, as the antiquote that put it there.
func (p *fragmentPrinter) misfit(t term) {
	switch {
	case t.isSequence():
		p.list("`([", t.items(), "])")
	case t.Op == code.Hole:
		p.write("`", code.TagNames[t.Sub], "(")
		p.unspliced(t)
		p.write(")")
	default:
		p.write("`(<<")
		p.inline(t)
		p.write(">>)")
	}
}

// unspliced writes the value in a hole that does not take it.
func (p *fragmentPrinter) unspliced(hole term) {
	switch v := hole.value; v.Kind {
	case code.KindOther:
		p.text(v.Text)
	case code.KindString:
		p.text(strconv.QuoteToGraphic(v.Text))
	case code.KindInt:
		p.write(strconv.FormatInt(v.Bits, 10))
	case code.KindCode:
		p.write("<<")
		p.scoped(func() { p.fragment(root(v.Code).only()) })
		p.write(">>")
	default:
		p.phrase(fill(term{Node: &code.Node{Op: code.Hole}, in: hole.in}, v), anything)
	}
}

// plain writes a type, or the name of a member or a label.
func (p *fragmentPrinter) plain(t term) {
	if t.isName() {
		p.identifier(t.Text)
	} else {
		p.phrase(t, primary)
	}
}

// identifier writes a name. Any string can have become one, such as "int[]" for a type, and must stay text.
func (p *fragmentPrinter) identifier(name string) {
	odd := func(r rune) bool { return !unicode.In(r, unicode.L, unicode.Nd, unicode.Sc) && r != '_' }
	word := strings.TrimPrefix(strings.TrimRight(name, "[]"), "java.lang.")
	if word == "" || word[0] >= '0' && word[0] <= '9' || strings.ContainsFunc(word, odd) {
		name = "`Id(" + strconv.QuoteToGraphic(name) + ")"
	}
	p.text(name)
}

func (p *fragmentPrinter) quotedLiteral(t term) {
	c := &tree.Const{Typed: tree.Typed{Type: types.Type(t.Sub)}, Bits: t.Value, Text: tree.TextOf(t.Text)}
	var text string
	switch {
	case c.Type == types.Float && nonFinite[c.Digits()] != "":
		text = "Float" + nonFinite[c.Digits()]
	case c.Type == types.Double && nonFinite[c.Digits()] != "":
		text = "Double" + nonFinite[c.Digits()]
	default:
		text = p.literal(c)
	}
	if text[0] == '-' && p.endsWith("-") {
		p.write(" ")
	}
	p.text(text)
}

func (p *fragmentPrinter) unary(op code.Operator, operand term) {
	if op >= code.PreIncrement {
		operand = operand.unconverted()
	}
	if op >= code.PostIncrement {
		p.phrase(operand, primary)
		p.write(op.String())
		return
	}
	if sign := op.String()[:1]; (sign == "+" || sign == "-") && p.endsWith(sign) {
		p.write(" ")
	}
	p.write(op.String())
	p.phrase(operand, prefix)
}

func (p *fragmentPrinter) creation(t term) {
	p.write("new ")
	of, dims := t.kid(0), 0
	for ; t.Op == code.NewArray && of.Op == code.ArrayOf; dims++ {
		of = of.kid(0)
	}
	switch p.plain(of); t.Op {
	case code.New:
		p.list("(", t.kid(1).items(), ")")
	case code.NewInit:
		p.enclosed(" ", t.kid(1), "")
	default:
		for length := range t.kid(1).items() {
			p.enclosed("[", length, "]")
			dims--
		}
		for ; dims > 0; dims-- {
			p.text("[]")
		}
	}
}

func (p *fragmentPrinter) enclosed(before string, t term, after string) {
	p.write(before)
	p.phrase(t, anything)
	p.write(after)
}

func (p *fragmentPrinter) list(before string, items iter.Seq[term], after string) {
	p.write(before)
	p.commas(items, func(item term) { p.phrase(item, anything) })
	p.write(after)
}

func (p *fragmentPrinter) commas(items iter.Seq[term], write func(term)) {
	separator := ""
	for item := range items {
		p.text(separator)
		write(item)
		separator = ", "
	}
}
