package java

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/source"
)

// wordBytes marks the ASCII characters of identifiers.
var wordBytes = func() (table [256]bool) {
	for c := range utf8.RuneSelf {
		table[c] = unicode.IsLetter(rune(c)) || isDigit(byte(c)) || c == '_' || c == '$'
	}
	return table
}()

func isDigit(c byte) bool { return c >= '0' && c <= '9' }

// IsIdentifier reports whether name can be written as an identifier.
func IsIdentifier(name string) bool {
	for i, r := range name {
		if !startsIdentifier(r) && (i == 0 || !continuesIdentifier(r)) {
			return false
		}
	}
	return name != "" && wordKind(name) == tIdent
}

func startsIdentifier(r rune) bool {
	return unicode.In(r, unicode.L, unicode.Nl, unicode.Sc, unicode.Pc)
}

func continuesIdentifier(r rune) bool { return unicode.In(r, unicode.Nd, unicode.Mc, unicode.Mn) }

// isIgnorable reports whether Java lets r stand in an identifier without being part of it.
func isIgnorable(r rune) bool { return r >= 0x80 && r <= 0x9F || unicode.Is(unicode.Cf, r) }

// scan reads the token after p.at into t. It only finds where a literal ends; the
// parser decodes it.
func (p *parser) scan(t *token) {
	text := p.text
	at := p.skipSpace(p.at)
	*t = token{start: int32(at), pos: p.pos(at)}
	p.at = at
	if at < len(text) {
		switch c := text[at]; {
		case isDigit(c), c == '.' && at+1 < len(text) && isDigit(text[at+1]):
			t.kind, p.at = tNumber, numberEnd(text, at)
		case wordBytes[c], c >= utf8.RuneSelf:
			p.scanWord(t)
		case single[c] != tEOF:
			t.kind, p.at = punctuation(text, at)
		case c == '"', c == '\'':
			t.kind = p.scanQuoted(c)
		case c == '`' && p.quote != nil:
			p.scanHole(t)
		default:
			t.kind = p.illegalCharacter()
		}
	}
	t.end = int32(p.at)
}

// skipSpace returns the offset of the first token at or after an offset.
func (p *parser) skipSpace(at int) int {
	text := p.text
	for at < len(text) {
		switch text[at] {
		case ' ', '\n', '\t', '\f':
			at++
		case '/':
			end, closed := commentEnd(text, at)
			if end == at {
				return at
			}
			if !closed {
				p.stop(p.pos(at), "comment is not closed")
			}
			if i, _ := slices.BinarySearch(p.malformed, at); i < len(p.malformed) && p.malformed[i] < end {
				p.errorf(p.pos(p.malformed[i]), malformedEscape)
			}
			at = end
		default:
			return at
		}
	}
	return at
}

const malformedEscape = `illegal unicode escape: \u needs four hexadecimal digits`

// commentEnd returns the end of the comment at an offset, or that offset if there is none.
func commentEnd(text string, at int) (end int, closed bool) {
	switch rest := text[at:]; {
	case strings.HasPrefix(rest, "//"):
		if n := strings.IndexByte(rest, '\n'); n >= 0 {
			return at + n, true
		}
		return len(text), true
	case strings.HasPrefix(rest, "/*"):
		if n := strings.Index(rest[2:], "*/"); n >= 0 {
			return at + n + 4, true
		}
		return len(text), false
	}
	return at, true
}

func punctuation(text string, at int) (k kind, end int) {
	k = single[text[at]]
	if k == tDot && strings.HasPrefix(text[at:], "...") {
		return tEllipsis, at + 3
	}
	for at++; at < len(text) && text[at] < utf8.RuneSelf && longer[k][text[at]] != tEOF; at++ {
		k = longer[k][text[at]]
	}
	return k, at
}

func (p *parser) scanWord(t *token) {
	text, at := p.text, p.at
	for {
		for at < len(text) && wordBytes[text[at]] {
			at++
		}
		if at == len(text) || text[at] < utf8.RuneSelf {
			break
		}
		r, size := p.char(at)
		if !startsIdentifier(r) && (at == p.at || !continuesIdentifier(r) && !isIgnorable(r)) {
			if r < 0 || at == p.at {
				p.at = at
				t.kind = p.illegalCharacter()
				return
			}
			break
		}
		t.ignorable = t.ignorable || isIgnorable(r)
		at += size
	}
	t.kind, p.at = wordKind(text[p.at:at]), at
}

func (p *parser) illegalCharacter() kind {
	r, size := p.char(p.at)
	switch pos := p.pos(p.at); {
	case r < 0:
		p.errorf(pos, "%s", source.BadEncoding(p.text[p.at]))
	case strings.HasPrefix(p.text[p.at:], `\u`):
		p.errorf(pos, malformedEscape)
	case r > ' ' && r < unicode.MaxASCII:
		p.errorf(pos, "illegal character '%c'", r)
	case unicode.Is(unicode.Zs, r):
		p.errorf(pos, "illegal character %U, which only looks like a space: replace it with one", r)
	default:
		p.errorf(pos, "illegal character %#U", r)
	}
	p.at += size
	return tBad
}

// numberEnd returns the end of whatever could be meant as a number at an offset.
func numberEnd(text string, at int) int {
	exponent := byte('e')
	if at+1 < len(text) && text[at] == '0' && text[at+1]|0x20 == 'x' {
		exponent = 'p'
	}
	for point := false; at < len(text); at++ {
		switch c := text[at]; {
		case wordBytes[c]:
		case c == '.' && !point:
			point = true
		case (c == '+' || c == '-') && text[at-1]|0x20 == exponent:
		default:
			return at
		}
	}
	return at
}

// scanQuoted scans a character literal, a string literal or a text block.
func (p *parser) scanQuoted(quote byte) kind {
	text, start := p.text, p.at
	k, closer, what := tString, `"`, "string"
	if quote == '\'' {
		k, closer, what = tCharacter, "'", "character"
	} else if strings.HasPrefix(text[start:], `"""`) {
		k, closer = tTextBlock, `"""`
	}
	at := start + len(closer)
	for ; at < len(text) && (text[at] != '\n' || k == tTextBlock); at++ {
		if text[at] == quote && strings.HasPrefix(text[at:], closer) {
			p.at = at + len(closer)
			return k
		}
		if text[at] == '\\' && at+1 < len(text) && text[at+1] != '\n' {
			at++
		}
	}
	if k == tTextBlock {
		p.stop(p.pos(start), "text block is not closed")
	}
	p.errorf(p.pos(start), "%s literal is not closed", what)
	p.at = at
	return tBad
}

// hole = "`" [tag] "(" JR ")" | "`" JR-name
func (p *parser) scanHole(t *token) {
	at := p.at + 1
	end := at
	for end < len(p.text) && wordBytes[p.text[end]] {
		end++
	}
	if tag := slices.Index(code.TagNames[:], p.text[at:end]); tag > 0 {
		if rest := strings.TrimLeft(p.text[end:], " \t"); strings.HasPrefix(rest, "(") {
			t.tag, at = code.Tag(tag), len(p.text)-len(rest)
		}
	}
	t.kind, t.hole = tHole, int32(len(p.quote.nested))
	p.quote.nested = append(p.quote.nested, nil)
	end, err := p.antiquote(p.toFile(at))
	if err != nil {
		p.antiquoteErr = err
		p.abandon(wholeInput)
	}
	p.at = p.fromFile(end)
}
