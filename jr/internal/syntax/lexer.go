package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/jrlink/jrlink/internal/source"
)

type tokenKind uint8

const (
	endOfFile tokenKind = iota
	identifier
	operator
	reserved // a keyword or punctuation
	number
	text
)

type token struct {
	kind       tokenKind
	text       string // of a string, its value
	start, end int
	pos        source.Pos
	doc        string // the doc comment before it
}

func (t token) String() string {
	switch t.kind {
	case endOfFile:
		return "the end of the file"
	case text:
		return "a string"
	}
	return "'" + t.text + "'"
}

const symbols = "!#$%&*+-/:<=>?@\\^|~"

func isKeyword(word string) bool {
	switch word {
	case "val", "fun", "and", "fn", "end", "let", "in", "if", "then", "else", "case", "of",
		"true", "false", "infixl", "infixr", "import", "export", "sig", "_":
		return true
	}
	return false
}

func isPunctuation(run string) bool { return run == "=" || run == "=>" || run == "|" }

// isSpace agrees with Java, so that the same text is a space inside a quote and outside it.
func isSpace(r rune) bool { return r < utf8.RuneSelf && unicode.IsSpace(r) }

func startsName(r rune) bool { return r == '_' || unicode.IsLetter(r) }

func continuesName(r rune) bool {
	return startsName(r) || r == '\'' || unicode.IsDigit(r) || unicode.IsMark(r)
}

func nameLength(s string) int {
	if n := strings.IndexFunc(s, func(r rune) bool { return !continuesName(r) }); n >= 0 {
		return n
	}
	return len(s)
}

// symbolLength gives the length of a run of symbols, which a quote or a comment ends.
func symbolLength(s string) int {
	n := 0
	for n < len(s) && strings.IndexByte(symbols, s[n]) >= 0 {
		if pair := s[n:min(n+2, len(s))]; pair == "<<" || pair == "//" || pair == "/*" {
			break
		}
		n++
	}
	return n
}

// next moves to the following token.
func (p *parser) next() { p.scan(p.token.end) }

// scan makes the first token at or after an offset the current one.
func (p *parser) scan(offset int) {
	start, doc := p.skipSpace(offset)
	rest := p.file.Text[start:]
	t := token{kind: reserved, start: start, pos: p.cursor.Pos(start), doc: doc}
	r, size := utf8.DecodeRuneInString(rest)
	switch {
	case rest == "":
		t.kind = endOfFile
	case startsName(r):
		if size = nameLength(rest); !isKeyword(rest[:size]) {
			t.kind = identifier
		}
	case r >= '0' && r <= '9':
		t.kind, size = number, numberLength(rest)
	case r == '"':
		t.kind = text
		t.text, size = p.stringLiteral(start)
	case strings.HasPrefix(rest, "<<"):
		size = 2
	case strings.ContainsRune(symbols, r):
		if size = p.operatorLength(rest); !isPunctuation(rest[:size]) {
			t.kind = operator
		}
	case !strings.ContainsRune("()[]{},;.", r):
		p.badCharacter(t.pos, rest)
	}
	if t.end = start + size; t.kind != text {
		t.text = rest[:size]
	}
	p.token = t
}

// operatorLength takes the longest run of symbols, but reads x*-1 as x * -1.
func (p *parser) operatorLength(s string) int {
	n := symbolLength(s)
	if _, known := p.fixity(s[:n]); !known && n > 1 && s[n-1] == '-' {
		if _, known := p.fixity(s[:n-1]); known || isPunctuation(s[:n-1]) {
			return n - 1
		}
	}
	return n
}

func (p *parser) badCharacter(pos source.Pos, rest string) {
	switch r, size := utf8.DecodeRuneInString(rest); {
	case r == utf8.RuneError && size == 1:
		p.failAt(pos, "%s", source.BadEncoding(rest[0]))
	case r == '`':
		p.failAt(pos, "an antiquote must be directly inside a quote")
	case r == '\'':
		p.failAt(pos, `JR has no character literals: write a string, or ord "a" for its code`)
	case unicode.Is(unicode.Zs, r):
		p.failAt(pos, "unexpected character %U, which only looks like a space: replace it with one", r)
	default:
		p.failAt(pos, "unexpected character %#U", r)
	}
}

// skipSpace returns the offset of the next token, and the doc comment before it.
func (p *parser) skipSpace(offset int) (int, string) {
	var doc []string
	for {
		rest := strings.TrimLeftFunc(p.file.Text[offset:], isSpace)
		offset = len(p.file.Text) - len(rest)
		switch {
		case strings.HasPrefix(rest, "//"):
			line, _, _ := strings.Cut(rest, "\n")
			if words, ok := strings.CutPrefix(line, "///"); ok && !strings.HasPrefix(words, "/") {
				doc = append(doc, strings.TrimRight(strings.TrimPrefix(words, " "), " \t"))
			}
			offset += len(line)
		case strings.HasPrefix(rest, "/*"):
			n := strings.Index(rest[2:], "*/")
			if n < 0 {
				p.failAt(p.cursor.Pos(offset), "this comment is never closed")
			}
			offset += n + 4
		default:
			return offset, strings.ToValidUTF8(strings.Join(doc, "\n"), "\ufffd")
		}
	}
}
