package java

import (
	"math/bits"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/source"
)

// modifiers is a set with a bit for each of tPublic to tVolatile.
type modifiers uint16

const (
	mPublic modifiers = 1 << iota
	mPrivate
	mProtected
	mStatic
	mFinal
	mNative
	mAbstract
	mStrictfp
	mSynchronized
	mTransient
	mVolatile

	mAccess = mPublic | mPrivate | mProtected
)

// exclusive lists the sets of modifiers of which a declaration may have only one.
var exclusive = [...]modifiers{mAccess, mAbstract | mFinal, mFinal | mVolatile, mNative | mStrictfp}

// flags returns those of m that matter to a program without objects or threads.
func (m modifiers) flags() code.Flags { return code.Flags(m & (mAbstract - 1)) }

// first returns the spelling of the first of m.
func (m modifiers) first() string { return spellings[tPublic+kind(bits.TrailingZeros16(uint16(m)))] }

// modifiers = {modifier | annotation}
func (p *parser) modifiers() (m modifiers) {
	for {
		switch k := p.tok.kind; {
		case k == tAt:
			p.annotation()
		case k == tSynchronized:
			p.lacks(p.tok.pos, unsupported[k])
		case k.isModifier():
			bit := modifiers(1) << (k - tPublic)
			if m&bit != 0 {
				p.errorf(p.tok.pos, "repeated modifier '%s'", spellings[k])
			}
			m |= bit
			p.next()
		default:
			return m
		}
	}
}

// annotation = "@" qualified-name ["(" balanced-tokens ")"]
func (p *parser) annotation() {
	p.next()
	p.qualifiedName()
	p.pop()
	if !p.got(tLParen) {
		return
	}
	for open := 1; open > 0; p.next() {
		switch p.tok.kind {
		case tLParen:
			open++
		case tRParen:
			open--
		case tEOF, tBad, tSemicolon, tShr:
			p.missing("')'")
		}
	}
}

// checkModifiers checks the modifiers of the declaration whose name is at pos.
func (p *parser) checkModifiers(pos source.Pos, m, allowed modifiers) {
	if extra := m &^ allowed; extra != 0 {
		p.errorf(pos, "modifier '%s' is not allowed here", extra.first())
	}
	for _, set := range exclusive {
		if have := m & set; have&(have-1) != 0 {
			p.errorf(pos, "illegal combination of modifiers: '%s' and '%s'", have.first(), (have & (have - 1)).first())
		}
	}
}
