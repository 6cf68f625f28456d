package java

import (
	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/source"
)

// place is where a declaration stands.
type place uint8

const (
	atTop place = iota // of a file or a quote
	inClass
	inBlock
)

// unit = [package] {import} {top-item}
func (p *parser) unit() {
	p.next()
	pos, first := p.tok.pos, p.tok.start
	for p.tok.kind != tEOF {
		p.item(func() {
			switch k := p.tok.kind; {
			case k == tPackage && p.tok.start != first:
				p.fail(p.tok.pos, "'package' must come first in a file")
			case k == tImport && p.mark() > 0 && p.top().Op != code.Import:
				p.fail(p.tok.pos, "'import' must come before the declarations")
			case k == tRBrace && len(p.errors) > 0:
				p.next()
			case k == tRBrace:
				p.fail(p.tok.pos, "'}' closes nothing")
			case !p.got(tSemicolon) && !p.topDeclaration():
				p.statement()
			}
		})
	}
	p.reduceFrom(0, code.Unit, pos)
}

// top-item = package | import | declaration | statement
// package = "package" qualified-name ";"
//
// It reports false, having parsed nothing, at a statement.
func (p *parser) topDeclaration() bool {
	switch {
	case p.got(tPackage):
		p.qualifiedName()
		p.pop()
		p.semicolon()
	case p.tok.kind == tImport:
		p.importDeclaration()
	case p.atLocalDeclaration(), p.atSealed():
		p.declaration(atTop)
	default:
		return false
	}
	return true
}

// import = "import" ["static"] qualified-name ["." "*"] ";"
func (p *parser) importDeclaration() {
	n := code.Node{Op: code.Import, Pos: p.tok.pos}
	p.next()
	if p.got(tStatic) {
		n.Flags = code.Static
	}
	if p.tok.kind == tIdent && p.peek(1).kind != tDot {
		p.next()
		p.missing("'.'")
	}
	p.qualifiedName()
	n.Text = p.pop().Text
	if p.got(tDot) {
		if !p.got(tMul) {
			p.missing("a name or '*'")
		}
		n.Text += ".*"
	}
	p.semicolon()
	p.push(n)
}

// declaration = "static" block | modifiers (class | method | type declarators ";")
func (p *parser) declaration(where place) {
	pos := p.tok.pos
	mods := p.modifiers()
	if where == inBlock && mods&(mAccess|mStatic) != 0 {
		p.fail(pos, "modifier '%s' is not allowed inside a method or block; is a '}' missing above?", mods.first())
	}
	switch {
	case p.tok.kind == tLBrace && mods == mStatic:
		p.block()
		p.reduce(code.StaticInit, pos, 1)
	case p.tok.kind == tLBrace && mods == 0 && where == inClass:
		p.lacks(pos, "instance initializers")
	case p.tok.kind == tClass:
		p.class(mods, where)
	case p.atSealed():
		p.lacks(p.tok.pos, "sealed classes")
	case p.atWord("record") && p.peek(1).kind == tIdent && (p.peek(2).kind == tLParen || p.peek(2).kind == tLt):
		p.lacks(p.tok.pos, "records")
	case p.tok.isName() && p.peek(1).kind == tLParen && mods&mStatic == 0 && where == inClass:
		p.constructor(mods)
	case p.tok.isName() && p.peek(1).kind == tLParen:
		p.fail(p.tok.pos, "a method needs a result type")
	default:
		p.declaredType()
		if p.tok.isName() && p.peek(1).kind == tLParen && where != inBlock {
			p.method(mods, where)
			return
		}
		p.declarators(mods, where)
		p.semicolon()
	}
}

func (p *parser) atSealed() bool {
	if p.atWord("non") {
		return p.peek(1).kind == tSub && p.spelling(p.peek(2)) == "sealed" && p.peek(3).kind.isKeyword()
	}
	return p.atWord("sealed") && p.peek(1).kind.isKeyword()
}

// declaredType parses the type that a declaration starts with.
func (p *parser) declaredType() {
	if p.tok.kind == tHole && p.tok.tag == code.Untagged {
		p.fail(p.tok.pos, "an antiquote needs a tag to be a declaration's type: write `Type(...)")
	}
	p.typ()
}

// declaredName parses "name dims" after the type on top of the stack, to which the dims apply.
func (p *parser) declaredName() source.Pos {
	p.name()
	name := p.pop()
	p.dims()
	p.push(name)
	return name.Pos
}

// declarators = name dims ["=" initializer] {"," name dims ["=" initializer]}
//
// It replaces the type on top of the stack by a Var for each name.
func (p *parser) declarators(mods modifiers, where place) {
	typ, mark := p.pop(), p.mark()
	allowed := mFinal
	if where == inClass || where == atTop && mods&mStatic != 0 {
		allowed |= mAccess | mStatic | mTransient | mVolatile
		p.rejectVar(&typ)
	} else if isVar(&typ) {
		typ = code.Node{Op: code.Inferred, Pos: typ.Pos}
	}
	for more := true; more; more = p.got(tComma) {
		first := p.mark() == mark
		p.push(typ)
		pos := p.declaredName()
		switch {
		case p.tok.kind == tLParen && where == inBlock:
			p.fail(p.tok.pos, "a method cannot be declared inside a method or block; is a '}' missing above?")
		case isVoid(&typ):
			p.fail(pos, "'void' is not allowed as a variable's type")
		case typ.Op == code.Inferred && !first:
			p.errorf(pos, "'var' is not allowed in a compound declaration")
		case where == inClass && mods&mStatic == 0 && first:
			p.errorf(pos, "instance fields are not supported; declare it static")
		case first:
			p.checkModifiers(pos, mods, allowed)
		}
		if p.got(tAssign) {
			p.initializer()
		} else {
			p.none()
		}
		p.reduce(code.Var, pos, 3).Flags = mods.flags()
	}
}

func (p *parser) rejectVar(typ *code.Node) {
	if isVar(typ) {
		p.errorf(typ.Pos, "'var' is only allowed for local variables")
	}
}

// method = type name "(" [parameters] ")" dims [throws] (block | hole | ";")
// throws = "throws" type {"," type}
//
// The type is already on the stack.
func (p *parser) method(mods modifiers, where place) {
	p.rejectVar(p.top())
	p.name()
	name := p.pop()
	switch {
	case mods&mAbstract != 0:
		p.lacks(name.Pos, "abstract methods")
	case where == inClass && mods&mStatic == 0:
		p.lacks(name.Pos, "instance methods")
	}
	p.checkModifiers(name.Pos, mods, mAccess|mStatic|mFinal|mNative|mStrictfp)
	mark, pos := p.mark(), p.tok.pos
	p.open(tLParen)
	if p.tok.kind != tRParen {
		p.parameters()
	}
	p.close(tRParen)
	p.reduceFrom(mark, code.List, pos)
	parameters := p.pop()
	p.dims()
	p.push(name)
	p.push(parameters)
	for more := p.got(tThrows); more; more = p.got(tComma) {
		p.baseType()
		p.pop()
	}
	switch hasBody, native := p.tok.kind != tSemicolon, mods&mNative != 0; {
	case hasBody && p.tok.kind != tLBrace && (native || p.tok.kind != tHole):
		p.missing("'{' or ';'")
	case hasBody && native:
		p.errorf(name.Pos, "a native method cannot have a body")
	case !hasBody && !native:
		p.errorf(name.Pos, "missing method body")
	}
	switch pos := p.tok.pos; {
	case p.got(tSemicolon):
		p.none()
	case p.tok.kind == tHole:
		p.hole()
		p.reduce(code.Block, pos, 1).Value = code.EndValue(pos)
	default:
		p.block()
	}
	p.reduce(code.Method, name.Pos, 4).Flags = mods.flags() | code.Static
}

// parameters = parameter {"," parameter}
func (p *parser) parameters() {
	for p.parameter(); p.got(tComma); p.parameter() {
		if last := p.top(); last.Flags&code.Varargs != 0 {
			p.errorf(last.Pos, "a varargs parameter must be the last one")
		}
	}
}

// parameter = modifiers type (name dims | "..." name) | hole
func (p *parser) parameter() {
	if p.tok.kind == tHole {
		if k := p.peek(1).kind; k == tComma || k == tRParen || k == tShr {
			p.hole()
			return
		}
	}
	mods := p.modifiers()
	flags := mods.flags()
	p.declaredType()
	p.rejectVar(p.top())
	if isVoid(p.top()) {
		p.fail(p.top().Pos, "'void' is not allowed as a parameter's type")
	}
	if p.got(tEllipsis) {
		flags |= code.Varargs
		p.arrayOf()
		p.name()
	} else {
		p.declaredName()
	}
	pos := p.top().Pos
	p.checkModifiers(pos, mods, mFinal)
	p.reduce(code.Param, pos, 2).Flags = flags
}

// class = "class" name "{" {member} "}"
func (p *parser) class(mods modifiers, where place) {
	switch {
	case where == inBlock:
		p.lacks(p.tok.pos, "local classes")
	case where == inClass && mods&mStatic == 0:
		p.fail(p.tok.pos, "inner classes are not supported; declare it static")
	}
	p.next()
	p.name()
	pos := p.top().Pos
	switch name := p.top().Text; name {
	case "var", "yield", "record", "sealed", "permits":
		p.errorf(pos, "'%s' is not allowed as the name of a class", name)
	}
	allowed := mPublic | mFinal | mAbstract | mStrictfp
	if where == inClass || p.quote != nil {
		allowed |= mAccess | mStatic
	}
	p.checkModifiers(pos, mods, allowed)
	if p.tok.kind == tLt {
		p.lacks(p.tok.pos, "generics")
	}
	mark, brace, outer := p.mark(), p.tok.pos, p.constructible
	p.constructible = p.top().Text
	defer func() { p.constructible = outer }()
	p.open(tLBrace)
	for !p.atListEnd() {
		p.item(p.member)
	}
	p.close(tRBrace)
	p.reduceFrom(mark, code.List, brace)
	p.reduce(code.Class, pos, 2).Flags = mods.flags()
}

// constructor = modifiers name "(" ")" "{" "}"
//
// No object can be made, so the empty constructor by which Java says just that is dropped.
func (p *parser) constructor(mods modifiers) {
	empty := p.peek(2).kind == tRParen && p.peek(3).kind == tLBrace && p.peek(4).kind == tRBrace
	if !empty || p.tok.kind != tIdent || p.spelling(p.tok) != p.constructible {
		p.lacks(p.tok.pos, "constructors")
	}
	p.checkModifiers(p.tok.pos, mods, mAccess)
	p.constructible = ""
	p.next()
	p.open(tLParen)
	p.close(tRParen)
	p.open(tLBrace)
	p.close(tRBrace)
}

// member = declaration | hole | ";"
func (p *parser) member() {
	switch {
	case p.got(tSemicolon):
	case p.tok.kind == tHole && !p.atDeclaration(0):
		p.hole()
	default:
		p.declaration(inClass)
	}
}
