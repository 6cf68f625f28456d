package sandbox

import (
	_ "embed"
	"strconv"
	"strings"

	"github.com/jrlink/jrlink/internal/jrb"
	"github.com/jrlink/jrlink/internal/meta"
)

//go:embed runtime.wat
var runtimeSource string

// runtimeName is the module's name in backtraces.
const runtimeName = "runtime"

// The words that the run-time shares with the host. Those below them stay zero, and the
// heap starts after meta.Arguments.
const (
	heapWord    = 16 // the next free address
	faultWord   = 20
	siteWord    = 24 // of the latest application of a closure
	requestWord = 28

	heapStart = 512
)

// runtimeEntries is how many entries at the start of the table are the run-time's.
const runtimeEntries = 2

// runtimeText returns the run-time's text, with its numbers filled in.
func runtimeText() string {
	numbers := map[string]uint32{
		"heap": heapWord, "fault": faultWord, "site": siteWord, "request": requestWord, "arguments": meta.Arguments,

		"real": uint32(meta.Real), "string": uint32(meta.String), "list": uint32(meta.List),
		"record": uint32(meta.Record), "function": uint32(meta.Function), "table": uint32(meta.Table),

		"outOfMemory": uint32(meta.OutOfMemory), "notFunction": uint32(meta.NotFunction),
		"dividedByZero": uint32(meta.DividedByZero), "incomparable": uint32(meta.Incomparable),
		"notString": uint32(meta.NotString), "notTable": uint32(meta.NotTable),

		"add": uint32(meta.Add), "remainder": uint32(meta.Remainder), "less": uint32(meta.Less), "negate": uint32(meta.Negate),
		"prepend": uint32(meta.Prepend), "appendLists": uint32(meta.AppendLists), "concatStrings": uint32(meta.ConcatStrings),

		"code": uint32(meta.Code), "promise": meta.PromiseTemplate, "broken": uint32(meta.Broken), "anyTags": meta.AnyTags,
		"codeKind": uint32(jrb.Code), "tupleKind": uint32(jrb.Tuple),

		"show": uint32(meta.Show), "slice": uint32(meta.Slice), "modulo": uint32(meta.Modulo),
	}
	parts := strings.Split(runtimeSource, "#")
	for i, part := range parts[1:] {
		end := strings.IndexAny(part, " )")
		if n, ok := numbers[part[:end]]; ok {
			parts[i+1] = strconv.Itoa(int(n)) + part[end:]
		}
	}
	return strings.Join(parts, "")
}
