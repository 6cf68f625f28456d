package wasm

import (
	"encoding/binary"
	"errors"
	"fmt"
	"slices"

	"github.com/jrlink/jrlink/internal/meta"
)

// The caps of the strict profile. Cranelift miscompiles a function of over 2^24 SSA values.
// An instruction makes a few values, a call one for each result, and a merge of control
// flow one for each local; MaxBody and MaxMerges keep their sum under 2^22.
const (
	MaxModule = 32 << 20  // bytes
	MaxBody   = 128 << 10 // bytes of one function
	MaxMerges = 1 << 21   // locals × blocks, in one function
	maxLocals = 4096
	maxTypes  = 64
	maxParams = 1 + 2*meta.MaxArity
	// ownLocals are the variables that wasmtime adds, for fuel and epochs.
	ownLocals = 4
)

// Blocks returns how many merges of control flow Cranelift makes of an opcode. A loop's
// head also checks the fuel and the epoch.
func (op Op) Blocks() int {
	switch op {
	case Block, If:
		return 1
	case Loop:
		return 6
	}
	return 0
}

// Shape is what a module needs in order to be instantiated.
type Shape struct {
	// Routines are its imports that follow the memory, the table and the globals.
	Routines  []meta.Routine
	Entries   int
	Functions int
}

// AppendFixedImports appends the imports with which every component starts, and gives their number.
func AppendFixedImports(b []byte) ([]byte, int) {
	add := func(name string, description ...byte) {
		b = append(AppendName(AppendName(b, meta.Module), name), description...)
	}
	add(meta.Memory, ImportMemory, 0, 1)
	add(meta.Entries, ImportTable, FuncRef, 0, 0)
	for _, name := range meta.GlobalNames {
		add(name, ImportGlobal, I32, 0)
	}
	return b, 2 + len(meta.GlobalNames)
}

// Check reports whether a module keeps to the strict profile: exactly the sections and
// imports that package meta describes, plain opcodes, and functions of modest size. It
// leaves type checking to the engine.
func Check(module []byte) (Shape, error) {
	if len(module) > MaxModule {
		return Shape{}, fmt.Errorf("it is larger than the limit of %d MiB", MaxModule>>20)
	}
	c := &checker{rest: module}
	c.expect([]byte(Header), "it is not wasm")
	c.section(TypeSection, c.types)
	c.section(ImportSection, c.imports)
	c.section(FunctionSection, c.functions)
	c.section(ElementSection, c.elements)
	c.section(CodeSection, c.code)
	c.require(len(c.rest) == 0, "it has a section that is not allowed")
	return c.shape, c.err
}

// checker reads a module. After its first error it yields zeros.
type checker struct {
	rest       []byte
	err        error
	shape      Shape
	typeParams []int // for each type
	params     []int // for each function
}

func (c *checker) require(ok bool, otherwise string) {
	if !ok && c.err == nil {
		c.err, c.rest = errors.New(otherwise), nil
	}
}

func (c *checker) take(n int) []byte {
	if c.require(n <= len(c.rest), "it is cut short"); c.err != nil {
		return nil
	}
	taken := c.rest[:n]
	c.rest = c.rest[n:]
	return taken
}

func (c *checker) byte() byte {
	if b := c.take(1); b != nil {
		return b[0]
	}
	return 0
}

func (c *checker) expect(want []byte, otherwise string) {
	c.require(string(c.take(min(len(want), len(c.rest)))) == string(want), otherwise)
}

func (c *checker) number(limit int, otherwise string) int {
	n, size := binary.Uvarint(c.rest)
	c.require(size > 0 && size <= binary.MaxVarintLen32, "it has a malformed number")
	if c.require(limit >= 0 && n <= uint64(limit), otherwise); c.err != nil {
		return 0
	}
	c.rest = c.rest[size:]
	return int(n)
}

func (c *checker) count() int { return c.number(len(c.rest), "it is cut short") }

// within reads something that follows its length, and must fill it.
func (c *checker) within(size int, read func()) {
	content := c.take(size)
	after := c.rest
	c.rest = content
	read()
	if c.require(len(c.rest) == 0, "a length is wrong"); c.err == nil {
		c.rest = after
	}
}

func (c *checker) section(id byte, read func()) {
	c.require(c.byte() == id, "it has a section that is not allowed")
	c.within(c.count(), read)
}

func (c *checker) valueType() {
	t := c.byte()
	c.require(t == I32 || t == I64, "it has a type that is not allowed")
}

func (c *checker) valueTypes(limit int) int {
	n := c.number(limit, "a function has too many parameters or results")
	for range n {
		c.valueType()
	}
	return n
}

func (c *checker) types() {
	for range c.number(maxTypes, "it has too many types") {
		c.require(c.byte() == FuncType, "it has a type that is not allowed")
		c.typeParams = append(c.typeParams, c.valueTypes(maxParams))
		c.valueTypes(2)
	}
}

func (c *checker) typeIndex() int { return c.number(len(c.typeParams)-1, "it names an unknown type") }

func (c *checker) imports() {
	const refused = "it has an import that is not allowed"
	fixed, n := AppendFixedImports(nil)
	total := c.number(n+len(meta.Routines), refused)
	c.require(total >= n, refused)
	c.expect(fixed, refused)
	for ; n < total; n++ {
		c.expect(AppendName(nil, meta.Module), refused)
		name, found := string(c.take(c.count())), -1
		for i, routine := range meta.Routines {
			if routine.Name == name {
				found = i
			}
		}
		c.require(found >= 0 && c.byte() == ImportFunction, refused)
		c.typeIndex()
		c.shape.Routines = append(c.shape.Routines, meta.Routine(found))
	}
}

func (c *checker) functions() {
	c.shape.Functions = c.count()
	c.params = slices.Grow(c.params, c.shape.Functions)
	for range c.shape.Functions {
		if t := c.typeIndex(); c.err == nil {
			c.params = append(c.params, c.typeParams[t])
		}
	}
}

// ElementPrefix starts the element section: one active segment, at the entry base.
const ElementPrefix = "\x01\x00" + string(rune(GlobalGet)) + string(rune(meta.EntryBase)) + string(rune(End))

func (c *checker) elements() {
	c.expect([]byte(ElementPrefix), "it has an element segment that is not allowed")
	c.shape.Entries = c.number(c.shape.Functions, "it has too many entries")
	c.require(c.shape.Entries > 0, "it has no entry")
	imported := len(c.shape.Routines)
	for range c.shape.Entries {
		c.require(c.number(imported+c.shape.Functions-1, "it names an unknown function") >= imported, "an entry is an import")
	}
}

func (c *checker) code() {
	c.require(c.count() == len(c.params), "a length is wrong")
	for _, params := range c.params {
		c.within(c.number(MaxBody, "a function is too large"), func() { c.body(params) })
	}
}

func (c *checker) body(locals int) {
	for range c.count() {
		locals += c.number(maxLocals-locals, "a function has too many locals")
		c.valueType()
	}
	blocks := Loop.Blocks() // a function's entry is checked as a loop's head is
	for len(c.rest) > 0 {
		op := Op(c.byte())
		blocks += op.Blocks()
		c.operands(op)
	}
	c.require((locals+ownLocals)*blocks <= MaxMerges, "a function has too many locals and blocks")
}

func (c *checker) operands(op Op) {
	switch op {
	case Block, Loop, If:
		t := c.byte()
		c.require(t == NoResult || t == I32 || t == I64, "it has a type of block that is not allowed")
	case Br, BrIf, Call, ReturnCall, LocalGet, LocalSet, LocalTee, GlobalGet:
		c.number(MaxModule, "an index is out of range")
	case I32Load, I64Load, I64Load32U, I32Store, I64Store:
		c.number(3, "an alignment is out of range")
		c.number(1<<31-1, "an offset is out of range")
	case I32Const, I64Const:
		for more := true; more; {
			more = c.byte() >= 0x80
		}
	case Unreachable, Else, End, Return, Drop, Select:
	default:
		// The numeric instructions of wasm 1.0 have no operands.
		c.require(op >= I32Eqz && op <= F64ReinterpretI64, "it has an instruction that is not allowed")
	}
}
