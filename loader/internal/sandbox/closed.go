package sandbox

import (
	"context"

	"github.com/bytecodealliance/wasmtime-go/v25"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/jrb"
	"github.com/jrlink/jrlink/internal/meta"
	"github.com/jrlink/jrlink/internal/source"
)

// stage is a link whose result is kept for a later one.
type stage struct {
	lastName int64       // newname counts on from here
	closed   *jrb.Closed // the result, if it needs no more meta-code
}

// Stage applies a client to arguments, and returns the result if that is Code or a list that can
// be stored without meta-code, and otherwise nil. Its new names are numbered from after lastName.
// If metered, the usage is as Profile gives it.
func (e *Engine) Stage(ctx context.Context, client *jrb.Unit, arguments []Argument, lastName int64, metered bool) (*jrb.Closed, Usage, error) {
	kept := &stage{lastName: lastName}
	_, usage, err := e.link(ctx, client, arguments, kept, metered)
	if err == nil && len(client.Wasm) == 0 {
		kept.closed = client.Value()
	}
	return kept.closed, usage, err
}

func (s *session) startNames() {
	if s.stage != nil {
		s.must(s.export("names").Global().Set(s.store, wasmtime.ValI64(s.stage.lastName)))
	}
}

// keep reads the result of a stage.
func (s *session) keep(result value) {
	if result.tag != meta.Code && result.tag != meta.List {
		return
	}
	r := s.newGraphReader()
	closed := &jrb.Closed{}
	for _, declared := range s.declared {
		closed.Declared = append(closed.Declared, asCode(r.read(declared)))
	}
	closed.Value = r.read(result)
	if r.limit(wholeProgram(closed).Size()); storable(&closed.Value, 1) {
		s.stage.closed = closed
	}
}

func asCode(v code.Value) *code.Code {
	if v.Kind == code.KindCode {
		return v.Code
	}
	return code.Splice(v)
}

func storable(v *code.Value, depth int) bool {
	if v.Kind == code.KindOther || v.Kind == code.KindList && depth > jrb.MaxListDepth {
		return false
	}
	for i := range v.Items {
		if !storable(&v.Items[i], depth+1) {
			return false
		}
	}
	return true
}

// wholeProgram returns the declarations of a closed value, and then the value.
func wholeProgram(c *jrb.Closed) *code.Code {
	if len(c.Declared) == 0 && c.Value.Kind == code.KindCode && c.Value.Code.Promise == nil {
		return c.Value.Code
	}
	items := make([]code.Value, 0, len(c.Declared)+1)
	for _, declared := range c.Declared {
		items = append(items, declared.Value())
	}
	return code.Splice(code.ListOf(append(items, c.Value)...))
}

// restore puts the value of a component that has no meta-code in memory, and repeats its calls of make_dll.
func (s *session) restore(unit *jrb.Unit) value {
	defer s.blame(unit.Source)
	closed := unit.Value()
	if closed.Value.Kind == code.KindList {
		// Shared lists are copied, so the work is their expanded size.
		if s.restored += closed.Value.Size(); s.restored > s.limits.Code {
			panic(abort{tooMuchCode(wholeFile(unit), s.limits.Code)})
		}
	}
	for _, declared := range closed.Declared {
		s.declared = append(s.declared, s.argument(declared))
	}
	return s.restoreValue(&closed.Value)
}

func (s *session) restoreValue(v *code.Value) value {
	switch v.Kind {
	case code.KindCode:
		return s.argument(v.Code)
	case code.KindList:
		return s.newList(len(v.Items), func(i int) value { return s.restoreValue(&v.Items[i]) })
	case code.KindString:
		return s.newString(v.Text)
	case code.KindReal:
		return value{meta.Real, uint64(v.Bits)}
	case code.KindBool:
		return value{meta.Bool, uint64(v.Bits)}
	}
	return value{meta.Int, uint64(v.Bits)}
}

func wholeFile(unit *jrb.Unit) source.Position { return source.Position{File: unit.Source} }
