package syntax

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/jrlink/jrlink/internal/jrb"
	"github.com/jrlink/jrlink/internal/source"
)

// shadowedFixity is what a name's fixity was before a declaration; the zero Fixity if it had none.
type shadowedFixity struct {
	name string
	was  jrb.Fixity
}

// isSyntax reports whether an operator is not a function, so that no program may redefine it.
func isSyntax(name string) bool { return name == "&&" || name == "||" || name == ":=" }

func (p *parser) fixity(name string) (jrb.Fixity, bool) {
	if fixity, ok := p.fixities[name]; ok {
		return fixity, true
	}
	fixity := jrb.Fixity{Name: name}
	switch name {
	case "*", "/", "%":
		fixity.Level = 7
	case "+", "-", "^":
		fixity.Level = 6
	case "::", "@":
		fixity.Level, fixity.Right = 5, true
	case "==", "!=", "<", "<=", ">", ">=":
		fixity.Level = 4
	case "&&":
		fixity.Level = 3
	case "||":
		fixity.Level = 2
	case ":=":
		fixity.Level, fixity.Right = 1, true
	default:
		return fixity, false
	}
	return fixity, true
}

// fixity = ("infixl" | "infixr") number string
func (p *parser) fixityDecl() {
	fixity := jrb.Fixity{Right: p.is("infixr")}
	p.next()
	level, err := strconv.Atoi(p.token.text)
	if p.token.kind != number || err != nil || level > jrb.MaxLevel {
		p.expected("a precedence from 0 to " + strconv.Itoa(jrb.MaxLevel))
	}
	if p.next(); p.token.kind != text {
		p.expected(`an operator in quotation marks, such as "**"`)
	}
	name := p.token.text
	first, _ := utf8.DecodeRuneInString(name)
	word := startsName(first) && nameLength(name) == len(name) && !isKeyword(name)
	if !word && (name == "" || symbolLength(name) != len(name) || isPunctuation(name) || isSyntax(name)) {
		p.failAt(p.token.pos, "%q cannot be an operator", name)
	}
	fixity.Name, fixity.Level = name, level
	p.shadowed = append(p.shadowed, shadowedFixity{name, p.fixities[name]})
	p.fixities[name] = fixity
	p.next()
}

// restoreFixities undoes all but the first n declarations.
func (p *parser) restoreFixities(n int) {
	for ; len(p.shadowed) > n; p.shadowed = p.shadowed[:len(p.shadowed)-1] {
		if last := p.shadowed[len(p.shadowed)-1]; last.was.Name == "" {
			delete(p.fixities, last.name)
		} else {
			p.fixities[last.name] = last.was
		}
	}
}

// atInfix returns the fixity of the token, if it is an infix operator.
func (p *parser) atInfix() (jrb.Fixity, bool) {
	if p.token.kind != operator && p.token.kind != identifier {
		return jrb.Fixity{}, false
	}
	fixity, ok := p.fixity(p.token.text)
	if !ok && p.token.kind == operator {
		p.failAt(p.token.pos, "unknown operator %v%s", p.token, operatorHint(p.token.text))
	}
	return fixity, ok
}

func operatorHint(name string) string {
	switch {
	case name == "<>":
		return "; did you mean '!='?"
	case strings.HasPrefix(name, ">>"):
		return ": there is no quote to close here"
	}
	return "; declare it with infixl or infixr, or import it"
}

// atOperatorName reports whether the token is an operator that stands alone in parentheses.
func (p *parser) atOperatorName() bool {
	if _, infix := p.fixity(p.token.text); p.token.kind != operator && (p.token.kind != identifier || !infix) {
		return false
	}
	next, _ := p.skipSpace(p.token.end)
	return strings.HasPrefix(p.file.Text[next:], ")")
}

// expression = operand {operator operand}
func (p *parser) expression() Expr { return p.binary(0) }

// binary parses operators of at least a level. Of one level, those that associate to the
// right group first.
func (p *parser) binary(least int) Expr {
	left := chain{last: p.operand()}
	for {
		fixity, ok := p.atInfix()
		if !ok || fixity.Level < least {
			return left.finish()
		}
		operators, operands := []token(nil), []Expr{left.take()}
		for more := true; more; {
			operators = append(operators, p.token)
			p.next()
			operands = append(operands, p.binary(fixity.Level+1))
			following, ok := p.atInfix()
			more = fixity.Right && ok && following.Right && following.Level == fixity.Level
		}
		left.last = p.foldRight(operators, operands)
	}
}

func (p *parser) foldRight(operators []token, operands []Expr) Expr {
	var right chain
	if len(operators) > maxChain {
		for i, operand := range operands {
			if i == len(operators) || operators[i].text != ":=" {
				operands[i] = right.save(operand)
			}
		}
	}
	right.last = operands[len(operators)]
	for i := len(operators) - 1; i >= 0; i-- {
		right.last = p.combine(operators[i], operands[i], right.take())
	}
	return right.finish()
}

func (p *parser) combine(op token, left, right Expr) Expr {
	at := At{op.pos}
	switch op.text {
	case "&&", "||":
		return &Logical{At: at, And: op.text == "&&", Left: left, Right: right}
	case ":=":
		target, ok := left.(*Name)
		if !ok || target.Var != nil {
			p.failAt(op.pos, "the left of := must be a variable")
		}
		return &Assign{At: at, Target: target, Value: right}
	}
	return &Apply{At: at, Function: &Name{At: at, Text: op.text}, Arguments: []Expr{left, right}}
}

// maxChain is how many links of a chain are nested in the tree before it is cut.
const maxChain = 24

// chain builds an expression of which each link first evaluates the one before. So that the
// tree stays shallow, it cuts a long chain into the declarations of a let.
type chain struct {
	saved []Decl
	last  Expr
	links int
}

// take returns the chain so far, to be the operand of a new last link.
func (c *chain) take() Expr {
	if c.links++; c.links%maxChain == 0 {
		return c.save(c.last)
	}
	return c.last
}

func (c *chain) save(e Expr) Expr {
	if _, constant := e.(*Literal); constant {
		return e
	}
	v := &Var{Pos: e.Position()}
	c.saved = append(c.saved, Decl{Pattern: bind(v), Value: e})
	return Use(v)
}

func (c *chain) finish() Expr {
	if c.saved == nil {
		return c.last
	}
	return &Let{At: At{c.last.Position()}, Decls: c.saved, Body: c.last}
}

func negate(pos source.Pos, operand Expr) Expr {
	return &Apply{At: At{pos}, Function: &Name{At: At{pos}, Text: NegateName}, Arguments: []Expr{operand}}
}
