package lower

import (
	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/types"
)

// entry is a method of the run-time library that generated code calls of its own accord.
type entry int

const (
	startMain entry = iota
	newArray
	newArrays
	newFilled
	cloneArray
	concat2
	concat3
	concat4
	concatAll
	booleanString
	charString
	intString
	longString
	floatString
	doubleString
	stringHash
	stringEquals
	remainder
	trapIndex
	trapStringIndex
	trapNull
	trapDivide
	trapStack
	trapThrown
	trapEndedLoan
	newString
	openHost
	openPages
	newHeaders
	settleOutput
	beginCall
	endCall
	lendArray
	arrayElements
	arrayLength
	stringFromC
	stringToC
	entryCount
)

type params = []types.Type

var entryMethods = [entryCount]struct {
	class, name string
	params      params
}{
	startMain:       {"Start", "main", params{types.Long}},
	newArray:        {"Heap", "newArray", params{types.Int, types.Int}},
	newArrays:       {"Heap", "newArrays", params{types.Int.Array(), types.Int}},
	newFilled:       {"Heap", "newFilled", params{types.Int, types.Int, types.Long}},
	cloneArray:      {"Heap", "cloneArray", params{types.Long}},
	concat2:         {"Strings", "concat", params{types.String, types.String}},
	concat3:         {"Strings", "concat", params{types.String, types.String, types.String}},
	concat4:         {"Strings", "concat", params{types.String, types.String, types.String, types.String}},
	concatAll:       {"Strings", "concatAll", params{types.String.Array()}},
	booleanString:   {"String", "valueOf", params{types.Boolean}},
	charString:      {"String", "valueOf", params{types.Char}},
	intString:       {"String", "valueOf", params{types.Int}},
	longString:      {"String", "valueOf", params{types.Long}},
	floatString:     {"String", "valueOf", params{types.Float}},
	doubleString:    {"String", "valueOf", params{types.Double}},
	stringHash:      {"StringMethods", "hashCode", params{types.String}},
	stringEquals:    {"StringMethods", "equals", params{types.String, types.String}},
	remainder:       {"Remainder", "of", params{types.Double, types.Double}},
	trapIndex:       {"Traps", "index", params{types.Int, types.Int}},
	trapStringIndex: {"Traps", "stringIndex", params{types.Int, types.Int}},
	trapNull:        {"Traps", "nullPointer", nil},
	trapDivide:      {"Traps", "divide", nil},
	trapStack:       {"Traps", "stackOverflow", nil},
	trapThrown:      {"Traps", "thrown", params{types.String, types.String}},
	trapEndedLoan:   {"Traps", "endedLoan", nil},
	newString:       {"Heap", "newString", params{types.Long}},
	openHost:        {"Host", "open", nil},
	openPages:       {"Pages", "open", params{types.Long}},
	newHeaders:      {"Plugin", "newHeaders", nil},
	settleOutput:    {"Plugin", "settle", nil},
	beginCall:       {"Foreign", "begin", nil},
	endCall:         {"Foreign", "end", params{types.Long}},
	lendArray:       {"Foreign", "lend", params{types.Long, types.Long, types.Int}},
	arrayElements:   {"Foreign", "elements", params{types.Long}},
	arrayLength:     {"Foreign", "length", params{types.Long}},
	stringFromC:     {"Foreign", "fromC", params{types.Long}},
	stringToC:       {"Foreign", "toC", params{types.String}},
}

func (p *program) entry(e entry) machine.Symbol {
	if p.entries[e] == 0 {
		m, err := p.library.LibraryMethod(entryMethods[e].class, entryMethods[e].name, entryMethods[e].params...)
		if err != nil {
			p.fail(err)
			return 0
		}
		p.entries[e] = p.method(m)
		p.out.Symbols[p.entries[e]].NewArray = e == newArray || e == newFilled
	}
	return p.entries[e]
}

func (f *function) callEntry(e entry, result machine.Type, args ...machine.Value) machine.Value {
	return f.callLibrary(f.entry(e), result, args)
}

func (f *function) check(op machine.Op, handler entry, a, b machine.Value) {
	f.Emit(machine.Instr{Operation: machine.Operation{Op: op, Type: f.TypeOf(a)}, A: a, B: b, Aux: int32(f.entry(handler))})
}
