package java

import (
	"errors"
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/source"
	"github.com/jrlink/jrlink/internal/types"
)

// literal = number | character | string | text-block | "true" | "false" | "null"
func (p *parser) literal() {
	n := code.Node{Op: code.Literal, Pos: p.tok.pos}
	start, end := int(p.tok.start), int(p.tok.end)
	t := types.String
	switch p.tok.kind {
	case tNumber:
		p.number(p.tok.pos, false)
		return
	case tCharacter:
		t, n.Value = types.Char, int64(p.character(start+1, end-1))
	case tString:
		if n.Text = p.text[start+1 : end-1]; strings.Contains(n.Text, `\`) || !utf8.ValidString(n.Text) {
			n.Text = string(p.unescape(nil, start+1, end-1))
		}
	case tTextBlock:
		n.Text = p.textBlock(start+3, end-3)
	case tTrue:
		t, n.Value = types.Boolean, 1
	case tFalse:
		t = types.Boolean
	default:
		t = types.Null
	}
	n.Sub = uint8(t)
	p.push(n)
	p.next()
}

// number parses a numeric literal, which is negated if it is a decimal integer after a minus.
func (p *parser) number(pos source.Pos, negated bool) {
	t, value, err := decodeNumber(p.spelling(p.tok), negated)
	if err != nil {
		p.errorf(p.tok.pos, "%v: %s", err, abbreviate(p.spelling(p.tok)))
	}
	p.push(code.Node{Op: code.Literal, Sub: uint8(t), Pos: pos, Value: value})
	p.next()
}

func isDecimalInteger(text string) bool {
	return text[0] != '0' && strings.Trim(text, "0123456789_lL") == ""
}

var (
	errMalformed    = errors.New("malformed number")
	errUnderscore   = errors.New("illegal underscore in a number")
	errOctal        = errors.New("illegal digit in an octal number")
	errIntegerLarge = errors.New("integer number too large")
	errFloatLarge   = errors.New("floating-point number too large")
	errFloatSmall   = errors.New("floating-point number too small")
)

// decodeNumber returns the type of a numeric literal and its code.Node.Value.
func decodeNumber(text string, negated bool) (types.Type, int64, error) {
	text = strings.ToLower(text)
	hex := strings.HasPrefix(text, "0x")
	if strings.Contains(text, "_") {
		if !underscoresFit(text, hex) {
			return types.Int, 0, errUnderscore
		}
		text = strings.ReplaceAll(text, "_", "")
	}
	for i := range len(text) {
		if c := text[i]; c == '.' || c == 'p' || !hex && c >= 'd' && c <= 'f' {
			return decodeFloating(text, hex)
		}
	}
	t, bits, base := types.Int, 32, 10
	if digits, ok := strings.CutSuffix(text, "l"); ok {
		t, bits, text = types.Long, 64, digits
	}
	switch {
	case hex:
		base, text = 16, text[2:]
	case strings.HasPrefix(text, "0b"):
		base, text = 2, text[2:]
	case text[0] == '0':
		base = 8
	}
	value, err := strconv.ParseUint(text, base, bits)
	switch least := uint64(1) << (bits - 1); {
	case errors.Is(err, strconv.ErrRange), base == 10 && (value > least || value == least && !negated):
		return t, 0, errIntegerLarge
	case err != nil && base == 8 && strings.ContainsAny(text, "89"):
		return t, 0, errOctal
	case err != nil:
		return t, 0, errMalformed
	case negated:
		value = -value
	}
	return t, int64(value) << (64 - bits) >> (64 - bits), nil
}

// underscoresFit reports whether each run of underscores stands between digits.
func underscoresFit(text string, hex bool) bool {
	fits := func(c byte) bool { return isDigit(c) || c == '_' || hex && c >= 'a' && c <= 'f' }
	for i := range len(text) {
		hex = hex && text[i] != 'p'
		if text[i] == '_' && (i+1 == len(text) || !fits(text[i-1]) || !fits(text[i+1])) {
			return false
		}
	}
	return true
}

func decodeFloating(text string, hex bool) (types.Type, int64, error) {
	t, bits, exponent := types.Double, 64, "e"
	if digits, ok := strings.CutSuffix(text, "f"); ok {
		t, bits, text = types.Float, 32, digits
	} else {
		text = strings.TrimSuffix(text, "d")
	}
	if hex {
		exponent = "p"
	}
	mantissa, _, _ := strings.Cut(text, exponent)
	value, err := strconv.ParseFloat(text, bits)
	switch {
	case errors.Is(err, strconv.ErrRange):
		return t, 0, errFloatLarge
	case err != nil:
		return t, 0, errMalformed
	case value == 0 && strings.Trim(mantissa, "0.x") != "":
		return t, 0, errFloatSmall
	case t == types.Float:
		return t, int64(math.Float32bits(float32(value))), nil
	}
	return t, int64(math.Float64bits(value)), nil
}

// character returns the value of the character literal that holds text[start:end].
func (p *parser) character(start, end int) rune {
	if start == end {
		p.errorf(p.tok.pos, "empty character literal")
		return 0
	}
	r, next := p.literalChar(start)
	if next != end {
		p.errorf(p.tok.pos, "a character literal holds one character; a string takes double quotes")
	} else if r > math.MaxUint16 {
		p.errorf(p.tok.pos, "character %U does not fit in a char; use a string", r)
	}
	return r
}

// unescape appends the WTF-8 of the characters and escape sequences in text[at:end].
func (p *parser) unescape(out []byte, at, end int) []byte {
	for at < end {
		var r rune
		r, at = p.literalChar(at)
		out = appendWTF8(out, r)
	}
	return out
}

// literalChar decodes one character or escape sequence of a closed literal.
func (p *parser) literalChar(at int) (r rune, next int) {
	text := p.text
	if text[at] != '\\' {
		r, size := p.char(at)
		if r < 0 {
			p.errorf(p.pos(at), "%s", source.BadEncoding(text[at]))
		}
		return r, at + size
	}
	c := text[at+1]
	if i := strings.IndexByte(`btnfrs"'\`, c); i >= 0 {
		return rune("\b\t\n\f\r \"'\\"[i]), at + 2
	}
	for next = at + 1; next <= at+3 && text[next] >= '0' && text[next] <= '7' && r < 0o40; next++ {
		r = r*8 + rune(text[next]-'0')
	}
	switch {
	case next > at+1:
	case c == 'u':
		p.errorf(p.pos(at), malformedEscape)
	default:
		p.errorf(p.pos(at), `illegal escape sequence; a backslash is written \\`)
	}
	return r, next
}

// textBlock returns the value of the text block that holds text[start:end].
func (p *parser) textBlock(start, end int) string {
	body, ok := strings.CutPrefix(strings.TrimLeft(p.text[start:end], " \t\f"), "\n")
	if !ok {
		p.errorf(p.tok.pos, `a text block starts on the line after its """`)
		return ""
	}
	lines := strings.Split(body, "\n")
	indent := math.MaxInt
	for i, line := range lines {
		if rest := strings.TrimLeftFunc(line, isWhitespace); rest != "" || i == len(lines)-1 {
			indent = min(indent, utf8.RuneCountInString(line[:len(line)-len(rest)]))
		}
	}
	var out []byte
	at := end - len(body)
	for i, line := range lines {
		kept := strings.TrimRightFunc(line, isWhitespace)
		from, to := at, at+len(kept)
		for n := 0; n < indent && from < to; n++ {
			_, size := p.char(from)
			from += size
		}
		backslashes := len(kept) - len(strings.TrimRight(kept, `\`))
		joined := backslashes%2 == 1 && i < len(lines)-1 && kept == line
		if joined {
			to--
		}
		if out = p.unescape(out, from, to); !joined && i < len(lines)-1 {
			out = append(out, '\n')
		}
		at += len(line) + 1
	}
	return string(out)
}

// isWhitespace is Java's Character.isWhitespace.
func isWhitespace(r rune) bool {
	return r >= 0x1C && r <= 0x1F || unicode.IsSpace(r) && r != 0x85 && r != 0xA0 && r != 0x2007 && r != 0x202F
}
