package java

import (
	"regexp"
	"strings"
	"unicode/utf8"
)

// This file decides what ">>" means in a quote. What follows it may be JR, so it is
// only looked at as text, never lexed.

// bareExpression describes the expression being parsed at the top level of a quote,
// which the end of the quote may follow.
type bareExpression struct {
	nesting int  // the parser's nesting outside the expression's brackets; 0 if there is no such expression
	leads   bool // nothing precedes it in the quote
	assigns bool // it is an assignment, and so may yet turn out to be a statement
}

func (p *parser) inBareExpression() bool { return p.bare.nesting == *p.nesting }

// atShift reports whether the current ">>", which follows an operand in a quote, is Java's.
func (p *parser) atShift() bool {
	bare := p.inBareExpression()
	if bare && (p.bare.leads || !p.bare.assigns) {
		return false
	}
	at := skipBlanks(p.text, int(p.tok.end))
	if at == len(p.text) {
		return false
	}
	end := at
	for end < len(p.text) && wordBytes[p.text[end]] {
		end++
	}
	switch word := p.text[at:end]; word {
	case "":
		return p.text[at] >= utf8.RuneSelf || strings.IndexByte("(+-~!`'\".", p.text[at]) >= 0
	case "end", "in", "then", "of", "and", "val", "fun", "sig", "export", "infixl", "infixr":
		// These are JR's keywords, but may be Java's variables.
		return !bare || closerFollows(p.text, at)
	default:
		k := wordKind(word)
		return k == tIdent || k == tNew || k == tSwitch
	}
}

// rejectEarlyEnd fails if the ">>" that ends a quote of an expression was meant as a shift.
func (p *parser) rejectEarlyEnd() {
	if closerFollows(p.text, int(p.tok.end)) && !p.definesShift() {
		p.fail(p.tok.pos, "'>>' ends a quote that begins with an expression; put parentheses round a shift, as in <<(a >> 2)>>")
	}
}

// shiftDefinition matches a fixity, a function or an import of the JR operator ">>".
var shiftDefinition = regexp.MustCompile(`">>"|\b(fun|and|val)\s+>>|[(,]\s*>>\s*[,)]`)

func (p *parser) definesShift() bool {
	if p.shiftInJR == nil {
		p.shiftInJR = new(shiftDefinition.MatchString(p.text))
	}
	return *p.shiftInJR
}

// closerFollows reports whether, from an offset on, a ">>" comes before another quote
// starts or a bracket that is open ends. In JR such a ">>" would close nothing.
func closerFollows(text string, at int) bool {
	for open := 0; ; {
		if at = skipBlanks(text, at); at == len(text) {
			return false
		}
		k, end := tIdent, at+1
		if c := text[at]; c == '"' {
			for ; end < len(text) && text[end] != '"' && text[end] != '\n'; end++ {
				if text[end] == '\\' {
					end++
				}
			}
			end = min(end+1, len(text))
		} else if c < utf8.RuneSelf && single[c] != tEOF {
			k, end = punctuation(text, at)
		}
		switch k {
		case tShl, tShlAssign:
			return false
		case tShr:
			// It may be part of a longer JR operator.
			if open == 0 && !isSymbol(text, at-1) && !isSymbol(text, end) {
				return true
			}
		case tLParen, tLBracket, tLBrace:
			open++
		case tRParen, tRBracket, tRBrace:
			if open--; open < 0 {
				return false
			}
		}
		at = end
	}
}

func isSymbol(text string, at int) bool {
	return at < len(text) && strings.IndexByte(`!#$%&*+-/:<=>?@\^|~`, text[at]) >= 0
}

// skipBlanks skips white space and comments, which Java and JR write alike.
func skipBlanks(text string, at int) int {
	for at < len(text) {
		if c := text[at]; c == ' ' || c == '\n' || c == '\t' || c == '\f' {
			at++
		} else if end, _ := commentEnd(text, at); end > at {
			at = end
		} else {
			break
		}
	}
	return at
}
