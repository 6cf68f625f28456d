package java

import (
	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/source"
	"github.com/jrlink/jrlink/internal/types"
)

type token struct {
	kind       kind
	tag        code.Tag // of a hole
	ignorable  bool     // an identifier holds characters that are not part of its name
	hole       int32    // a hole's index
	start, end int32
	pos        source.Pos
}

type kind uint8

const (
	tEOF kind = iota
	tBad      // its error has been reported
	tIdent
	tHole
	tNumber
	tCharacter
	tString
	tTextBlock

	// Punctuation.
	tLParen
	tRParen
	tLBrace
	tRBrace
	tLBracket
	tRBracket
	tSemicolon
	tComma
	tDot
	tEllipsis
	tAt
	tColons
	tColon
	tQuestion
	tArrow
	tNot
	tTilde
	tIncrement
	tDecrement

	// Binary operators, in the order of code.Add to code.OrElse.
	tAdd
	tSub
	tMul
	tDiv
	tRem
	tShl
	tShr
	tUshr
	tAnd
	tOr
	tXor
	tEq
	tNe
	tLt
	tLe
	tGt
	tGe
	tAndAlso
	tOrElse

	// Assignments: the plain one, then the order of code.Add to code.Xor.
	tAssign
	tAddAssign
	tSubAssign
	tMulAssign
	tDivAssign
	tRemAssign
	tShlAssign
	tShrAssign
	tUshrAssign
	tAndAssign
	tOrAssign
	tXorAssign

	// Primitive types, in the order of types.Void to types.Double.
	tVoid
	tBoolean
	tByte
	tShort
	tChar
	tInt
	tLong
	tFloat
	tDouble

	// Modifiers, the first six in the order of code.Public to code.Native.
	tPublic
	tPrivate
	tProtected
	tStatic
	tFinal
	tNative
	tAbstract
	tStrictfp
	tSynchronized
	tTransient
	tVolatile

	// Other keywords.
	tAssert
	tBreak
	tCase
	tCatch
	tClass
	tConst
	tContinue
	tDefault
	tDo
	tElse
	tEnum
	tExtends
	tFalse
	tFinally
	tFor
	tGoto
	tIf
	tImplements
	tImport
	tInstanceof
	tInterface
	tNew
	tNull
	tPackage
	tReturn
	tSuper
	tSwitch
	tThis
	tThrow
	tThrows
	tTrue
	tTry
	tUnderscore
	tWhile

	kinds
)

var spellings = [kinds]string{
	tLParen: "(", ")", "{", "}", "[", "]", ";", ",", ".", "...", "@", "::", ":", "?", "->", "!", "~", "++", "--",
	tAdd: "+", "-", "*", "/", "%", "<<", ">>", ">>>", "&", "|", "^", "==", "!=", "<", "<=", ">", ">=", "&&", "||",
	tAssign: "=", "+=", "-=", "*=", "/=", "%=", "<<=", ">>=", ">>>=", "&=", "|=", "^=",
	tVoid: "void", "boolean", "byte", "short", "char", "int", "long", "float", "double",
	tPublic: "public", "private", "protected", "static", "final", "native",
	tAbstract: "abstract", "strictfp", "synchronized", "transient", "volatile",
	tAssert: "assert", "break", "case", "catch", "class", "const", "continue", "default", "do", "else", "enum",
	tExtends: "extends", "false", "finally", "for", "goto", "if", "implements", "import", "instanceof",
	tInterface: "interface", "new", "null", "package", "return", "super", "switch", "this", "throw", "throws",
	tTrue: "true", "try", "_", "while",
}

// precedences is 0 for whatever is not a binary operator.
var precedences = [kinds]uint8{
	tOrElse: 1, tAndAlso: 2, tOr: 3, tXor: 4, tAnd: 5, tEq: 6, tNe: 6, tLt: 7, tLe: 7, tGt: 7, tGe: 7,
	tShl: 8, tShr: 8, tUshr: 8, tAdd: 9, tSub: 9, tMul: 10, tDiv: 10, tRem: 10,
}

// unsupported names the feature of Java that a token belongs to, if we lack it.
var unsupported = [kinds]string{
	tArrow: "lambdas", tColons: "method references", tAssert: "assert statements",
	tTry: "try statements", tCatch: "try statements", tFinally: "try statements",
	tEnum: "enums", tInterface: "interfaces", tImplements: "interfaces (implements)",
	tExtends: "subclasses (extends)", tInstanceof: "instanceof tests",
	tThis: "objects (this)", tSuper: "objects (super)", tSynchronized: "synchronized blocks and methods",
}

func (k kind) isPrimitive() bool  { return k >= tVoid && k <= tDouble }
func (k kind) isModifier() bool   { return k >= tPublic && k <= tVolatile }
func (k kind) isAssignment() bool { return k >= tAssign && k <= tXorAssign }
func (k kind) isKeyword() bool    { return k >= tVoid }

func (k kind) isLiteral() bool {
	return k >= tNumber && k <= tTextBlock || k == tTrue || k == tFalse || k == tNull
}

func (k kind) primitive() types.Type { return types.Void + types.Type(k-tVoid) }

// isName reports whether t may be a declared name, a member or a label.
func (t token) isName() bool {
	return t.kind == tIdent || t.kind == tHole &&
		(t.tag == code.Untagged || t.tag == code.TagID || t.tag == code.TagMethod || t.tag == code.TagExp)
}

// isTypeName reports whether t may be a declaration's type, other than a primitive one.
func (t token) isTypeName() bool {
	return t.kind == tIdent || t.kind == tHole && (t.tag == code.TagType || t.tag == code.TagID)
}

// isItemHole reports whether t is a hole that can be no part of an expression.
func (t token) isItemHole() bool {
	return t.kind == tHole && (t.tag == code.TagStt || t.tag == code.TagDecl || t.tag == code.TagCase)
}

// keywords is a hash table, with linear probing; tEOF marks a free slot.
var keywords = func() (table [256]kind) {
	for k := tVoid; k < kinds; k++ {
		slot := wordHash(spellings[k])
		for table[slot] != tEOF {
			slot++
		}
		table[slot] = k
	}
	return table
}()

func wordHash(word string) uint8 { return word[0]*31 + word[len(word)-1]*7 + uint8(len(word))*53 }

// wordKind returns the keyword that word spells, or tIdent.
func wordKind(word string) kind {
	for slot := wordHash(word); keywords[slot] != tEOF; slot++ {
		if spellings[keywords[slot]] == word {
			return keywords[slot]
		}
	}
	return tIdent
}

// Punctuation is recognised by an automaton whose states are the kinds: single gives
// the kind of a first character, and longer that of a kind and one more character.
// Only "..." has a prefix that is no token.
var single, longer = func() (single [128]kind, longer [tVoid][128]kind) {
	byText := map[string]kind{}
	for k := tLParen; k < tVoid; k++ {
		byText[spellings[k]] = k
	}
	for text, k := range byText {
		if last := len(text) - 1; last == 0 {
			single[text[0]] = k
		} else if k != tEllipsis {
			longer[byText[text[:last]]][text[last]] = k
		}
	}
	return single, longer
}()
