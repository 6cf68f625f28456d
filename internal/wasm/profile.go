package wasm

import (
	"encoding/binary"
	"errors"
	"fmt"

	"github.com/jrlink/jrlink/internal/meta"
)

// The caps of the strict profile. Cranelift miscompiles a function of over 2^24 SSA values.
// An instruction makes a few values, a call one for each result, and a merge of control
// flow one for each local; MaxBody and MaxMerges keep their sum under 2^20. Its time grows with
// the square of the merges, of the loops and of the operands, so these caps are lower than
// safety alone would need.
const (
	MaxModule       = 32 << 20 // bytes
	MaxBody         = 48 << 10 // bytes of one function
	MaxMerges       = 1 << 16  // as Merges counts them, in one function
	MaxNestedLocals = 1 << 14  // locals × the deepest nesting of blocks
	maxLocals       = 512
	maxOperands     = 512
	maxNesting      = 256
	maxLoops        = 16
	maxTypes        = 64
	maxParams       = 1 + 2*meta.MaxArity
)

// Edges returns how many edges into a merge of control flow Cranelift makes of an opcode. A
// loop's head also checks the fuel and the epoch.
func (op Op) Edges() int {
	switch op {
	case Block, If, Br, BrIf:
		return 1
	case Loop:
		return 6
	}
	return 0
}

// Merges bounds the values that a function passes along its edges. Its entry is checked as a
// loop's head is, and wasmtime adds variables for fuel and epochs.
func Merges(locals, edges int) int {
	const ownLocals = 4
	return (locals + ownLocals) * (edges + Loop.Edges())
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
	rest     []byte
	err      error
	shape    Shape
	declared []arity // for each type
	callees  []arity // for each function, the imported first
}

type arity struct{ params, results int }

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
		c.declared = append(c.declared, arity{c.valueTypes(maxParams), c.valueTypes(2)})
	}
}

// callee reads the type of the next function.
func (c *checker) callee() {
	if t := c.number(len(c.declared)-1, "it names an unknown type"); c.err == nil {
		c.callees = append(c.callees, c.declared[t])
	}
}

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
		c.callee()
		c.shape.Routines = append(c.shape.Routines, meta.Routine(found))
	}
}

func (c *checker) functions() {
	c.shape.Functions = c.count()
	for range c.shape.Functions {
		c.callee()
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
	if c.require(c.count() == c.shape.Functions, "a length is wrong"); c.err != nil {
		return
	}
	for _, function := range c.callees[len(c.shape.Routines):] {
		c.within(c.number(MaxBody, "a function is too large"), func() { c.body(function.params) })
	}
}

func (c *checker) body(locals int) {
	for range c.count() {
		locals += c.number(maxLocals-locals, "a function has too many locals")
		c.valueType()
	}
	// Heights are exact wherever well-typed code can be reached.
	type block struct{ height, results int }
	open, height, edges, loops := make([]block, 1, 16), 0, 0, 0
	for len(c.rest) > 0 {
		op := Op(c.byte())
		c.require(len(open) > 0, "a length is wrong")
		edges += op.Edges()
		switch height += c.operands(op); {
		case c.err != nil:
		case op == Block, op == Loop, op == If:
			if op == Loop {
				loops++
			}
			open = append(open, block{height, c.blockType()})
			c.require(len(open) <= maxNesting && len(open)*locals <= MaxNestedLocals && loops <= maxLoops, "a function has too many loops, or nests too deeply")
		case op == Else:
			height = open[len(open)-1].height
		case op == End:
			last := open[len(open)-1]
			open, height = open[:len(open)-1], last.height+last.results
		}
		c.require(height <= maxOperands, "a function has too many operands")
	}
	c.require(Merges(locals, edges) <= MaxMerges, "a function has too many locals and blocks")
}

// blockType returns the number of a block's results.
func (c *checker) blockType() int {
	t := c.byte()
	if c.require(t == NoResult || t == I32 || t == I64, "it has a type of block that is not allowed"); t == NoResult {
		return 0
	}
	return 1
}

// operands reads what follows an opcode, but for a block's type, and returns how much the operand stack grows.
func (c *checker) operands(op Op) int {
	switch op {
	case Call, ReturnCall:
		if i := c.number(len(c.callees)-1, "it names an unknown function"); c.err == nil {
			return c.callees[i].results - c.callees[i].params
		}
	case Br, BrIf, LocalGet, LocalSet, LocalTee, GlobalGet:
		c.number(MaxModule, "an index is out of range")
	case I32Load, I64Load, I64Load32U, I32Store, I64Store:
		c.number(3, "an alignment is out of range")
		c.number(1<<31-1, "an offset is out of range")
	case I32Const, I64Const:
		for more := true; more; {
			more = c.byte() >= 0x80
		}
	case Unreachable, Block, Loop, If, Else, End, Return, Drop, Select:
	default:
		c.require(numeric[op], "it has an instruction that is not allowed")
	}
	return int(growth[op])
}

// numeric holds the instructions without operands that are allowed, and growth what each instruction adds to the stack.
var numeric, growth = func() (numeric [256]bool, growth [256]int8) {
	for _, op := range []Op{I32Eqz, I64Eqz, F64Floor, F64Sqrt, I32WrapI64, I64ExtendI32U, I64TruncF64S, F64ConvertI64S, I64ReinterpretF64, F64ReinterpretI64} {
		numeric[op] = true
	}
	for _, span := range [][2]Op{{I32Eq, I32GeU}, {I64Eq, I64GeU}, {F64Eq, F64Ge}, {I32Add, I32ShrU}, {I64Add, I64ShrU}, {F64Add, F64Div}} {
		for op := span[0]; op <= span[1]; op++ {
			numeric[op], growth[op] = true, -1
		}
	}
	for op, n := range map[Op]int8{LocalGet: 1, GlobalGet: 1, I32Const: 1, I64Const: 1, If: -1, BrIf: -1, LocalSet: -1, Drop: -1, Select: -2, I32Store: -2, I64Store: -2} {
		growth[op] = n
	}
	return numeric, growth
}()
