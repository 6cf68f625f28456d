package randprog

import (
	"fmt"
	"slices"
	"strings"

	"github.com/jrlink/jrlink/internal/types"
)

// cases returns a selector and the headings of its cases, which are dense, sparse or strings.
func (g *generator) cases(withDefault bool) (selector string, headings []string) {
	var labels []string
	switch g.IntN(5) {
	case 0:
		selector, labels = g.expression(types.String, g.IntN(2)), slices.Clone(texts)
	case 1:
		selector, labels = g.expression(types.Char, 1), slices.Clone(charEdges)
	case 2:
		for range 8 {
			labels = append(labels, fmt.Sprint(g.integer(32)))
		}
		selector = fmt.Sprintf("%s ? %s : %s", g.test(0), pick(g, labels...), g.expression(types.Int, 1))
		slices.Sort(labels)
		labels = slices.Compact(labels)
	default:
		base := pick(g, 0, 0, 1, -4, 1000, 1<<31-8, -1<<31)
		for i := range 8 {
			labels = append(labels, fmt.Sprint(base+i))
		}
		selector = fmt.Sprintf("%s %s + %d", "("+g.expression(types.Int, 1), pick(g, "& 7)", "% 10)"), base)
	}
	g.Shuffle(len(labels), func(i, j int) { labels[i], labels[j] = labels[j], labels[i] })
	for count := g.between(1, 4); count > 0 && len(labels) > 0; count-- {
		n := min(g.between(1, 3), len(labels))
		headings, labels = append(headings, "case "+strings.Join(labels[:n], ", ")), labels[n:]
	}
	if withDefault {
		headings = slices.Insert(headings, g.IntN(len(headings)+1), "default")
	}
	return selector, headings
}

func (g *generator) switchStatement() {
	selector, headings := g.cases(!g.oneIn(3))
	arrows := g.oneIn(2)
	g.braces("switch ("+selector+")", func() {
		g.jumps = append(g.jumps, "break")
		for _, heading := range headings {
			if arrows {
				g.braces(heading+" ->", g.statement)
				continue
			}
			g.group(heading, func() {
				g.statement()
				if !g.oneIn(3) {
					g.line("break;")
				}
			})
		}
	})
}

// group writes a case with a colon.
func (g *generator) group(heading string, body func()) {
	g.line("%s:", heading)
	g.scoped(func() {
		g.nesting++
		body()
	})
}

// switchExpression returns several lines, which may hold any statement that does not jump out.
func (g *generator) switchExpression(t types.Type, depth int) string {
	selector, headings := g.cases(true)
	arrows, outer := !g.oneIn(3), g.out
	g.out = &strings.Builder{}
	g.braces("switch ("+selector+")", func() {
		g.jumps, g.mayReturn = nil, false
		yield := func() {
			if g.oneIn(3) {
				g.line("if (%s) yield %s;", g.test(0), yieldable(g.expression(t, 0)))
			}
			g.line("yield %s;", yieldable(g.expression(t, depth)))
		}
		for i, heading := range headings {
			switch {
			case arrows && !g.oneIn(4):
				g.line("%s -> %s;", heading, g.expression(t, depth))
			case arrows:
				g.braces(heading+" ->", func() {
					if g.nesting <= maxNesting {
						g.compoundStatement()
					}
					yield()
				})
			case i < len(headings)-1 && g.oneIn(3):
				g.group(heading, g.assignStatement)
			default:
				g.group(heading, yield)
			}
		}
	})
	text := g.out.String()
	g.out = outer
	if t == types.Boolean {
		// As a condition, it may make javac 17 write stack maps that the JVM refuses.
		text = strings.TrimSpace(text) + " | false"
	}
	return "(" + strings.TrimSpace(text) + ")"
}

// yieldable keeps javac from taking "yield (... , ...)" for a call of a method.
func yieldable(value string) string {
	if value[0] == '(' && strings.Contains(value, ",") {
		return "(" + value + ")"
	}
	return value
}
