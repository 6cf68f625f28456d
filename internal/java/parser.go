package java

import (
	"strings"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/diag"
	"github.com/jrlink/jrlink/internal/source"
)

// parser parses one file or one quote, by recursive descent. A function named after a
// rule starts at the rule's first token, and leaves the rule's node on the stack.
//
// Lexing a hole parses its JR, so each token is lexed exactly once: the parser looks
// ahead, but never goes back.
type parser struct {
	*shared
	at      int     // where the lexer goes on
	tok     token   // the current token
	ahead   []token // ahead[head:] are lexed, and follow tok
	head    int
	prevEnd int32 // the end of the token before tok
	braces  int   // the braces before tok that are open

	constructible string // the name of the class being parsed, until it has a constructor

	// The extent of the latest expression in parentheses.
	parenStart, parenEnd int32

	errors     diag.List
	abandoning reach // 0 unless a panic is under way
	recovered  bool  // tokens have been skipped, so that braces may be out of step

	quote        *Quote // nil in a file
	antiquote    Antiquoter
	antiquoteErr error
	bare         bareExpression
}

// shared is what the parsers of the quotes in one file have in common.
type shared struct {
	input
	stack   []code.Node // the operands of unfinished nodes
	slab    []code.Node // where finished nodes' Kids are carved from
	nesting *int        // open constructs, for source.MaxNesting
	chained int         // open links of chains that group to the right, for code.MaxDepth

	shiftInJR *bool // whether the file has a JR operator ">>"; nil until asked
}

func newShared(file *source.File, nesting *int) *shared {
	return &shared{input: newInput(file), stack: make([]code.Node, 0, 128), nesting: nesting}
}

// run parses the whole input with rule, and returns its node.
func (p *parser) run(rule func()) (code.Node, error) {
	saved := p.save()
	defer p.restore(saved)
	p.attempt(rule, wholeInput)
	if p.antiquoteErr != nil {
		list := diag.Errors(p.antiquoteErr)
		if list == nil || len(p.errors) == 0 {
			return code.Node{}, p.antiquoteErr
		}
		p.errors = append(p.errors, list...)
	}
	if err := p.errors.Err(); err != nil {
		return code.Node{}, err
	}
	return *p.top(), nil
}

// next moves on by one token.
func (p *parser) next() {
	switch p.tok.kind {
	case tLBrace:
		p.braces++
	case tRBrace:
		p.braces--
	}
	p.prevEnd = p.tok.end
	if p.head == len(p.ahead) {
		p.scan(&p.tok)
		return
	}
	p.tok = p.ahead[p.head]
	if p.head++; p.head == len(p.ahead) {
		p.head, p.ahead = 0, p.ahead[:0]
	}
}

// peek returns the token n places after the current one. In a quote, whatever follows
// ">>" may be JR, and is seen as the end of the input.
func (p *parser) peek(n int) token {
	if n == 0 {
		return p.tok
	}
	for len(p.ahead)-p.head < n {
		last := &p.tok
		if len(p.ahead) > 0 {
			last = &p.ahead[len(p.ahead)-1]
		}
		if p.quote != nil && last.kind == tShr {
			return token{kind: tEOF}
		}
		p.ahead = append(p.ahead, token{})
		p.scan(&p.ahead[len(p.ahead)-1])
	}
	return p.ahead[p.head+n-1]
}

// got skips the current token if it is of a given kind.
func (p *parser) got(k kind) bool {
	if p.tok.kind != k {
		return false
	}
	p.next()
	return true
}

// want skips the current token, which must be of a given kind.
func (p *parser) want(k kind) {
	if !p.got(k) {
		p.missing("'" + spellings[k] + "'")
	}
}

// open and close skip a pair of brackets, which nest.
func (p *parser) open(k kind) {
	p.enter()
	p.want(k)
}

func (p *parser) close(k kind) {
	*p.nesting--
	p.want(k)
}

// enter counts one more level of nesting.
func (p *parser) enter() {
	if *p.nesting++; *p.nesting > source.MaxNesting {
		p.stop(p.tok.pos, "source text is nested more deeply than the limit of %d", source.MaxNesting)
	}
}

// link parses the rest of a chain that groups to the right, such as that of "else if".
func (p *parser) link(rest func()) {
	p.chained++
	p.checkChain(p.chained)
	rest()
	p.chained--
}

func (p *parser) checkChain(links int) {
	if links > code.MaxDepth {
		p.stop(p.tok.pos, "%v", code.ErrTooDeep)
	}
}

func (p *parser) spelling(t token) string { return p.text[t.start:t.end] }

// atWord reports whether the current token is a given contextual keyword.
func (p *parser) atWord(word string) bool { return p.tok.kind == tIdent && p.spelling(p.tok) == word }

// name = identifier | hole
func (p *parser) name() {
	switch {
	case !p.tok.isName():
		p.missing("a name")
	case p.tok.kind == tHole:
		p.hole()
	default:
		text := p.spelling(p.tok)
		if p.tok.ignorable {
			text = strings.Join(strings.FieldsFunc(text, isIgnorable), "")
		}
		p.push(code.Node{Op: code.Name, Pos: p.tok.pos, Text: text})
		p.next()
	}
}

func (p *parser) hole() {
	p.push(code.Node{Op: code.Hole, Sub: uint8(p.tok.tag), Pos: p.tok.pos, Value: int64(p.tok.hole)})
	p.next()
}

func (p *parser) push(n code.Node) { p.stack = append(p.stack, n) }

func (p *parser) pop() code.Node {
	n := *p.top()
	p.stack = p.stack[:len(p.stack)-1]
	return n
}

// top returns the latest node. The pointer is good until the next token is lexed.
func (p *parser) top() *code.Node { return &p.stack[len(p.stack)-1] }

// none stands for an operand that is left out.
func (p *parser) none() { p.push(code.Node{}) }

// slabSize is the number of nodes that are allocated at once. With the allocator's
// header they fill a size class.
const slabSize = 255

// reduce replaces the latest count nodes by one that has them as its kids, and returns
// it as top does.
func (p *parser) reduce(op code.Op, pos source.Pos, count int) *code.Node {
	var kids []code.Node
	switch {
	case count == 0:
	case count > slabSize/8:
		kids = make([]code.Node, count)
	default:
		if count > len(p.slab) {
			p.slab = make([]code.Node, slabSize)
		}
		kids, p.slab = p.slab[:count:count], p.slab[count:]
	}
	base := len(p.stack) - count
	copy(kids, p.stack[base:])
	if count == 0 {
		p.none()
	}
	p.stack = p.stack[:base+1]
	n := &p.stack[base]
	*n = code.Node{}
	n.Op, n.Pos, n.Kids = op, pos, kids
	return n
}

// mark and reduceFrom make a node of all the nodes that are pushed between them.
func (p *parser) mark() int { return len(p.stack) }

func (p *parser) reduceFrom(mark int, op code.Op, pos source.Pos) *code.Node {
	return p.reduce(op, pos, len(p.stack)-mark)
}
