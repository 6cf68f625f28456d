package sandbox

import (
	"unicode/utf8"
	"unsafe"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/diag"
	"github.com/jrlink/jrlink/internal/meta"
	"github.com/jrlink/jrlink/internal/source"
	"github.com/jrlink/jrlink/internal/types"
)

// graphReader copies Code out of linear memory, depth first and without recursion. Each
// Code, list and string is read once, however often it is shared, and what is being read
// cannot be met again except through a cycle.
//
// Everything read counts towards the program's expanded size, so the reader's own work is
// held to the limit on that. Its copy is several times the size of the original, and is held to
// the limit on memory.
type graphReader struct {
	*session
	stack  []pending
	codes  map[uint64]*code.Code // nil while being read
	others map[value]code.Value  // lists and strings; KindOther while being read
	work   int64
	bytes  int64
}

// What the copy takes, with its share of the reader's tables.
const (
	operandBytes = int64(unsafe.Sizeof(code.Value{}))
	objectBytes  = int64(unsafe.Sizeof(code.Code{})) + operandBytes
	pendingBytes = 3 * int64(unsafe.Sizeof(pending{}))
)

// pending is a Code or a list whose operands are being read.
type pending struct {
	value
	template *template    // nil for a list
	next     uint64       // the next operand's slot or cell
	operands []code.Value // its capacity is their number
}

func (s *session) newGraphReader() *graphReader {
	return &graphReader{session: s, codes: map[uint64]*code.Code{}, others: map[value]code.Value{}}
}

// readProgram returns the sequence of some values.
func (s *session) readProgram(parts []value) *code.Code {
	r := s.newGraphReader()
	items := make([]code.Value, len(parts))
	for i, part := range parts {
		items[i] = r.read(part)
	}
	if len(items) == 1 && items[0].Kind == code.KindCode && items[0].Code.Promise == nil {
		return items[0].Code
	}
	program := code.Splice(code.ListOf(items...))
	r.limit(program.Size())
	return program
}

func (r *graphReader) read(root value) code.Value {
	result, done := r.start(root)
	for len(r.stack) > 0 {
		top := &r.stack[len(r.stack)-1]
		if done {
			top.operands = append(top.operands, result)
		}
		if len(top.operands) == cap(top.operands) {
			result, done = r.finish(top), true
			r.limit(result.Size())
			r.stack = r.stack[:len(r.stack)-1]
			continue
		}
		operand := r.slot(top.next)
		if top.template != nil {
			top.next += meta.SlotSize
		} else {
			top.next = r.word(top.next + meta.CellNext)
		}
		result, done = r.start(operand)
	}
	return result
}

// start returns a value that is at hand, or else puts it on the stack.
func (r *graphReader) start(v value) (result code.Value, done bool) {
	switch v.tag {
	case meta.Int:
		return code.Value{Kind: code.KindInt, Bits: int64(v.payload)}, true
	case meta.Real:
		return code.Value{Kind: code.KindReal, Bits: int64(canonical(v.real()))}, true
	case meta.Bool:
		return code.Value{Kind: code.KindBool, Bits: int64(v.payload & 1)}, true
	case meta.Record, meta.Function, meta.Table:
		return code.Value{Kind: code.KindOther, Text: v.tag.String()}, true
	case meta.Code:
		return r.startCode(v)
	case meta.String, meta.List:
		if known, ok := r.others[v]; ok && known.Kind != code.KindOther {
			return known, true
		} else if !ok && v.tag == meta.String {
			return r.readString(v), true
		} else if !ok {
			r.startList(v)
			return code.Value{}, false
		}
	}
	panic(damaged)
}

func (r *graphReader) startCode(v value) (result code.Value, done bool) {
	known, seen := r.codes[v.payload]
	if known != nil {
		return known.Value(), true
	}
	number := r.word(v.payload)
	if seen || v.payload == 0 || number >= uint64(len(r.templates)) {
		panic(damaged)
	}
	t := &r.templates[number]
	if t.given != nil {
		r.limit(t.given.Size())
		return t.given.Value(), true
	}
	r.codes[v.payload] = nil
	r.stack = append(r.stack, pending{value: v, template: t, next: v.payload + meta.CodeSlots})
	r.spend(int64(max(t.Holes, t.Captures, 1)), int64(t.Holes+t.Captures)*operandBytes)
	r.stack[len(r.stack)-1].operands = make([]code.Value, 0, t.Holes)
	return code.Value{}, false
}

func (r *graphReader) startList(v value) {
	n := 0
	for range r.items(v.payload) {
		n++
	}
	r.spend(int64(n), int64(n)*operandBytes)
	r.others[v] = code.Value{}
	r.stack = append(r.stack, pending{value: v, next: v.payload, operands: make([]code.Value, 0, n)})
}

func (r *graphReader) readString(v value) code.Value {
	text := r.text(v)
	if r.spend(code.TextSize(len(text))-1, int64(len(text))); !utf8.Valid(text) {
		panic(damaged)
	}
	r.others[v] = code.Value{Kind: code.KindString, Text: string(text)}
	return r.others[v]
}

func (r *graphReader) finish(p *pending) code.Value {
	if p.template == nil {
		r.others[p.value] = code.ListOf(p.operands...)
		return r.others[p.value]
	}
	if p.template == &r.templates[meta.PromiseTemplate] {
		promise := r.promise(r.word(p.next) | r.word(p.next+4)<<32)
		if promise.Tag == code.Untagged || promise.Tag != code.TagExp && promise.Type != types.Invalid {
			panic(damaged)
		}
		r.codes[p.payload] = code.Promised(p.operands[0], promise)
		return r.codes[p.payload].Value()
	}
	var stamp uint64
	if p.template.Stamped {
		stamp = p.payload
	}
	var captures []uint64
	for i := range uint64(p.template.Captures) {
		captured := r.slot(p.next + i*meta.SlotSize)
		if captured.tag != meta.Int || captured.payload == 0 {
			panic(damaged)
		}
		captures = append(captures, captured.payload)
	}
	c := code.Instantiate(p.template.Template.Template, p.operands, stamp, captures)
	r.codes[p.payload] = c
	return c.Value()
}

// spend accounts for an object that is about to be copied.
func (r *graphReader) spend(work, bytes int64) {
	r.work, r.bytes = r.work+work, r.bytes+objectBytes+bytes
	if r.limit(r.work); r.bytes+int64(len(r.stack))*pendingBytes > r.limits.Memory {
		panic(abort{diag.Errorf(r.culprit(), "%s", r.describeRefusal(outOfMemory))})
	}
	if r.cancelled.Load() {
		r.distorted = r.metered && r.ctx.Err() == nil
		panic(abort{r.interruption(r.culprit())})
	}
}

func (r *graphReader) limit(size int64) {
	if size > r.limits.Code {
		panic(abort{tooMuchCode(r.culprit(), r.limits.Code)})
	}
}

// culprit returns the position of the innermost quote that is being read.
func (r *graphReader) culprit() source.Position {
	for i := len(r.stack) - 1; i >= 0; i-- {
		if t := r.stack[i].template; t != nil && t.File != nil {
			return origin(t.Template.Template)
		}
	}
	return source.Position{File: r.client.Source}
}

func origin(t *code.Template) source.Position { return source.Position{File: t.File, Pos: t.Root.Pos} }
