// Package wasm owns the part of WebAssembly's binary format that components use, and the
// strict profile that keeps them to it. The JR compiler writes it; the sandbox checks it.
package wasm

import (
	"encoding/binary"
	"strings"

	"github.com/jrlink/jrlink/internal/meta"
)

// Header starts every module.
const Header = "\x00asm\x01\x00\x00\x00"

// The sections.
const (
	CustomSection   = 0
	TypeSection     = 1
	ImportSection   = 2
	FunctionSection = 3
	ElementSection  = 9
	CodeSection     = 10
)

// The kinds of import.
const (
	ImportFunction = iota
	ImportTable
	ImportMemory
	ImportGlobal
)

// The types.
const (
	I32      = 0x7f
	I64      = 0x7e
	FuncRef  = 0x70
	FuncType = 0x60
	NoResult = 0x40
)

// Op is an opcode.
type Op byte

// The opcodes that the compiler or the profile names.
const (
	Unreachable Op = 0x00
	Block       Op = 0x02
	Loop        Op = 0x03
	If          Op = 0x04
	Else        Op = 0x05
	End         Op = 0x0b
	Br          Op = 0x0c
	BrIf        Op = 0x0d
	Return      Op = 0x0f
	Call        Op = 0x10
	ReturnCall  Op = 0x12
	Drop        Op = 0x1a
	Select      Op = 0x1b
	LocalGet    Op = 0x20
	LocalSet    Op = 0x21
	LocalTee    Op = 0x22
	GlobalGet   Op = 0x23
	I32Load     Op = 0x28
	I64Load     Op = 0x29
	I64Load32U  Op = 0x35
	I32Store    Op = 0x36
	I64Store    Op = 0x37
	I32Const    Op = 0x41
	I64Const    Op = 0x42

	I32Eqz Op = 0x45
	I32Eq  Op = 0x46
	I32Ne  Op = 0x47
	I32GeU Op = 0x4f
	I64Eqz Op = 0x50
	I64Eq  Op = 0x51
	I64LtS Op = 0x53
	I64GtS Op = 0x55
	I64LeS Op = 0x57
	I64GeS Op = 0x59
	I64GeU Op = 0x5a
	F64Eq  Op = 0x61
	F64Lt  Op = 0x63
	F64Gt  Op = 0x64
	F64Le  Op = 0x65
	F64Ge  Op = 0x66

	I32Add   Op = 0x6a
	I32And   Op = 0x71
	I32Or    Op = 0x72
	I32ShrU  Op = 0x76
	I64Add   Op = 0x7c
	I64Sub   Op = 0x7d
	I64Mul   Op = 0x7e
	I64DivS  Op = 0x7f
	I64RemS  Op = 0x81
	I64And   Op = 0x83
	I64Or    Op = 0x84
	I64Xor   Op = 0x85
	I64Shl   Op = 0x86
	I64ShrS  Op = 0x87
	I64ShrU  Op = 0x88
	F64Floor Op = 0x9c
	F64Sqrt  Op = 0x9f
	F64Add   Op = 0xa0
	F64Sub   Op = 0xa1
	F64Mul   Op = 0xa2
	F64Div   Op = 0xa3

	I32WrapI64        Op = 0xa7
	I64ExtendI32U     Op = 0xad
	I64TruncF64S      Op = 0xb0
	F64ConvertI64S    Op = 0xb9
	I64ReinterpretF64 Op = 0xbd
	F64ReinterpretI64 Op = 0xbf
)

// AppendUint appends an unsigned LEB128 number.
func AppendUint(b []byte, n int) []byte { return binary.AppendUvarint(b, uint64(n)) }

// AppendInt appends a signed LEB128 number.
func AppendInt(b []byte, n int64) []byte {
	for n < -64 || n > 63 {
		b = append(b, byte(n)|0x80)
		n >>= 7
	}
	return append(b, byte(n)&0x7f)
}

// AppendName appends a name, or any other bytes that follow their length.
func AppendName[T string | []byte](b []byte, name T) []byte {
	return append(AppendUint(b, len(name)), name...)
}

// AppendSection appends a section.
func AppendSection(b []byte, id byte, content []byte) []byte {
	return AppendName(append(b, id), content)
}

// AppendType appends a function type.
func AppendType(b []byte, signature meta.Signature) []byte {
	b = append(b, FuncType)
	for part := range strings.SplitSeq(string(signature), ":") {
		b = AppendUint(b, len(part))
		for _, letter := range part {
			if letter == 'i' {
				b = append(b, I32)
			} else {
				b = append(b, I64)
			}
		}
	}
	return b
}

// Named returns a copy of a module that has a name, which backtraces then show.
func Named(module []byte, name string) []byte {
	const moduleName = 0 // the subsection
	content := AppendSection(AppendName(nil, "name"), moduleName, AppendName(nil, name))
	return AppendSection(module[:len(module):len(module)], CustomSection, content)
}
