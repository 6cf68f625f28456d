package sandbox

import (
	"context"
	"fmt"
	"slices"
	"sort"
	"strings"

	"github.com/bytecodealliance/wasmtime-go/v25"

	"github.com/jrlink/jrlink/internal/diag"
	"github.com/jrlink/jrlink/internal/jrb"
	"github.com/jrlink/jrlink/internal/meta"
	"github.com/jrlink/jrlink/internal/source"
)

// maxCallers is how many calls an error shows below its own position.
const maxCallers = 5

// failure returns the error of meta-code that has stopped.
func (s *session) failure(stopped *stop, blame *jrb.Unit) error {
	calls, entered := s.trace(stopped.frames)
	at := source.Position{File: blame.Source}
	if len(calls) > 0 {
		at, calls = calls[0], calls[1:]
	}
	var message string
	switch fault := meta.Fault(s.word(faultWord)); {
	case stopped.code == cancelledStop && s.cancelled.Load():
		return s.interruption(at)
	case stopped.code == int(wasmtime.OutOfFuel):
		message = s.describeRefusal(outOfFuel)
	case stopped.code == int(wasmtime.StackOverflow):
		message = fmt.Sprintf("meta-code recursed too deeply: its stack is limited to %d MiB; a tail call needs none", wasmStack>>20)
	case fault == meta.OutOfMemory:
		message = s.describeRefusal(outOfMemory)
	case fault == meta.Broken:
		calls = append([]source.Position{at}, calls...)
		return withCallers(s.brokenSig(calls), calls)
	case fault == meta.Reported && isStandard(at):
		// A standard component has refused an argument, so the fault is its caller's.
		at, message = source.Position{File: blame.Source}, s.reported
		if i := slices.IndexFunc(calls, func(call source.Position) bool { return !isStandard(call) }); i >= 0 {
			at, calls = calls[i], calls[i+1:]
		}
	default:
		message = s.describeFault(fault)
		if entered != "" && !strings.HasPrefix(message, entered+": ") && !strings.HasPrefix(message, entered+" ") && entered != "error" {
			message = entered + ": " + message
		}
	}
	err := withCallers(diag.Errorf(at, "%s", message), calls)
	s.noteTailCall(err, blame)
	return err
}

// noteTailCall leads an error back to the component that was run, if that has left no frame.
func (s *session) noteTailCall(err *diag.Error, run *jrb.Unit) {
	within := func(at source.Position) bool { return at.File == run.Source && at.Line != 0 }
	if within(err.At) || slices.ContainsFunc(err.Notes, func(n diag.Note) bool { return within(n.At) }) {
		return
	}
	if site := s.latestSite(); len(site) > 0 && within(site[0]) {
		_ = err.Notef(site[0], "the latest call from this file was here")
	} else if err.At.File != run.Source {
		_ = err.Notef(source.Position{File: run.Source}, "called from this file, by a tail call")
	}
}

func isStandard(at source.Position) bool {
	return at.File != nil && strings.HasPrefix(at.File.Name, jrb.StandardFolder+"/")
}

// withCallers notes the calls that led to an error, but for those inside the standard library.
func withCallers(err *diag.Error, calls []source.Position) *diag.Error {
	shown, files := map[source.Position]bool{err.At: true}, map[*source.File]bool{err.At.File: true}
	for _, caller := range calls {
		// The way in from another component matters more than further calls within one.
		if !shown[caller] && caller.Line != 0 && !isStandard(caller) && (len(shown) <= maxCallers || !files[caller.File] && len(shown) <= 2*maxCallers) {
			shown[caller], files[caller.File] = true, true
			_ = err.Notef(caller, "called from here")
		}
	}
	return err
}

// trace returns the positions of the calls in progress, innermost first, and the name of
// the function of the prelude, if any, that the innermost has entered.
func (s *session) trace(frames []frame) (calls []source.Position, entered string) {
	for i, f := range frames {
		if f.module == runtimeName {
			switch leading := i == 0 || frames[i-1].module == runtimeName; {
			case !leading || len(calls) > 0 || entered != "":
			case strings.HasPrefix(f.function, "apply") && f.function != "applyUnevenly":
				calls = s.latestSite()
			case f.function == "size" || f.function == "substring" || f.function == "newname" || f.function == "put":
				entered = f.function
			}
			continue
		}
		if f.offset < 0 { // a prologue that found the stack full
			continue
		}
		for _, c := range s.components {
			if moduleName(c.Component) != f.module {
				continue
			}
			if function, pos := locate(c.Component, f.offset); !function.Prelude {
				calls = append(calls, source.Position{File: c.Source, Pos: pos})
			} else if len(calls) == 0 {
				entered = function.Name
			}
			break
		}
	}
	return calls, entered
}

// locate returns the function and the position of an offset in a component's wasm.
func locate(c *jrb.Component, offset int) (jrb.Function, source.Pos) {
	i := sort.Search(len(c.Functions), func(i int) bool { return c.Functions[i].Offset > offset }) - 1
	if i < 0 {
		return jrb.Function{}, source.Pos{}
	}
	function := c.Functions[i]
	j := sort.Search(len(c.Sites), func(j int) bool { return c.Sites[j].Offset > offset }) - 1
	if j < 0 || c.Sites[j].Offset < function.Offset {
		return function, function.Pos
	}
	return function, c.Sites[j].Pos
}

// latestSite returns the position of the latest application of a closure, if it has one.
func (s *session) latestSite() []source.Position {
	site := s.word(siteWord)
	if c := s.owner(site); c != nil && c.site(site).Line != 0 {
		return []source.Position{c.site(site)}
	}
	return nil
}

// owner returns the component whose static area holds an address, or nil.
func (s *session) owner(address uint64) *component {
	for _, c := range s.components {
		if address >= c.statics && address < c.end {
			return c
		}
	}
	return nil
}

// site returns the position that an address in the component's static area stands for.
func (c *component) site(address uint64) source.Position {
	at := source.Position{File: c.Source}
	if i := int((address-c.statics)/meta.CellSize) - c.Globals; i >= 0 && i < len(c.Constants) {
		at.Pos = unpackPos(uint64(c.Constants[i].Bits))
	}
	return at
}

func unpackPos(bits uint64) source.Pos {
	return source.Pos{Line: uint32(bits >> 32), Col: uint32(bits)}
}

func (s *session) describeFault(fault meta.Fault) (message string) {
	defer func() {
		if r := recover(); r == damaged {
			message = s.describeRefusal(damaged)
		} else if r != nil {
			panic(r)
		}
	}()
	x, y := s.slot(meta.Arguments), s.slot(meta.Arguments+meta.SlotSize)
	switch fault {
	case meta.Reported:
		return s.reported
	case meta.NotFunction:
		return "cannot apply " + s.describe(x) + ": it is not a function" + s.applyHint(x)
	case meta.NotBool:
		return "expected a bool, found " + s.describe(x)
	case meta.NotString:
		return "expected a string, found " + s.describe(x)
	case meta.NotTable:
		return "expected a table, found " + s.describe(x)
	case meta.NoMatch:
		if name, ok := s.lackedField(x, y); ok {
			return s.describeNoField(x, name)
		}
		return "no pattern matches " + s.describe(x)
	case meta.NoClause:
		return "no clause matches the arguments, which start with " + s.excerpt(x) + " and " + s.excerpt(y)
	case meta.NoField:
		return s.describeNoField(x, y)
	case meta.DividedByZero:
		return "division by zero"
	case meta.Incomparable:
		return "cannot compare " + x.tag.String() + ", or use it in a key"
	}
	return s.describeOperands(fault, x, y)
}

func (s *session) describeOperands(op meta.Operator, x, y value) string {
	if op < meta.Add || int(op-meta.Add) >= len(meta.OperatorNames) {
		panic(damaged)
	}
	needs, hint := "two ints or two reals", ""
	switch {
	case op == meta.Negate:
		return "- needs a number, not " + s.describe(x)
	case op == meta.Prepend:
		return ":: needs a list on its right, not " + s.describe(y)
	case op == meta.AppendLists:
		needs = "two lists"
	case op == meta.ConcatStrings:
		needs, hint = "two strings", "; tostring converts a value"
	case op >= meta.BitAnd:
		needs = "two ints"
	case op == meta.Subtract && x.tag == meta.Function:
		hint = "; a negative argument needs parentheses: f (-1)"
	case x.tag <= meta.Real && y.tag <= meta.Real:
		hint = "; toreal converts an int"
	case op >= meta.Less:
		needs = "two ints, reals, strings or lists"
	case op == meta.Add && (x.tag == meta.String || y.tag == meta.String):
		hint = "; ^ joins strings"
	}
	return fmt.Sprintf("%s needs %s, not %s and %s%s", meta.OperatorNames[op-meta.Add], needs, s.describe(x), s.describe(y), hint)
}

func (s *session) describeRefusal(r refusal) string {
	switch r {
	case outOfFuel:
		return fmt.Sprintf("meta-code used up its fuel of %d; --max-fuel raises the limit", s.limits.Fuel)
	case outOfMemory:
		amount := fmt.Sprintf("%d KiB", s.limits.Memory>>10)
		if s.limits.Memory%(1<<20) == 0 {
			amount = fmt.Sprintf("%d MiB", s.limits.Memory>>20)
		}
		return "meta-code used up its memory of " + amount + "; --max-memory raises the limit"
	}
	return "meta-code is malformed: a component of this link is damaged, or was not made by jr compile"
}

func tooMuchCode(at source.Position, limit int64) error {
	return diag.Errorf(at, "the program expands to more than %d combinators; --max-code raises the limit", limit)
}

// cancellation is the error of a link whose context has ended.
type cancellation struct{ positioned, reason error }

func (c cancellation) Error() string { return c.positioned.Error() }

func (c cancellation) Unwrap() []error { return []error{c.positioned, c.reason} }

func cancelledAt(ctx context.Context, at source.Position) error {
	return cancellation{diag.Errorf(at, "%v", context.Cause(ctx)), ctx.Err()}
}

func interrupted(ctx context.Context, unit *jrb.Unit) error {
	return cancelledAt(ctx, source.Position{File: unit.Source})
}

// interruption is the error of a session that its guard has stopped.
func (s *session) interruption(at source.Position) error {
	if s.ctx.Err() != nil {
		return cancelledAt(s.ctx, at)
	}
	return diag.Errorf(at, "meta-code ran for far longer than its fuel should last; --max-fuel raises the limit")
}

func components(n int) string {
	switch n {
	case 0:
		return "no components"
	case 1:
		return "1 component"
	}
	return fmt.Sprint(n, " components")
}

func tooMany(client *jrb.Unit, taken, given int) error {
	return fmt.Errorf("too many components: the client %s takes %s, but was given %d", client.Path, components(taken), given)
}

func (s *session) notFunction(result value, taken, given int) error {
	if result.tag == meta.Code || result.tag == meta.List {
		return tooMany(s.client, taken, given)
	}
	return s.notCode(result, taken)
}

func (s *session) notCode(result value, given int) error {
	if result.tag == meta.Function {
		return fmt.Errorf("too few components: the client %s was given %s, and needs more to give Code", s.client.Path, components(given))
	}
	return fmt.Errorf("the client %s, given %s, yields %s, not Code", s.client.Path, components(given), s.describe(result))
}
