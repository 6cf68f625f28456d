package sandbox

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"strings"
	"sync/atomic"
	"time"

	"github.com/bytecodealliance/wasmtime-go/v25"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/diag"
	"github.com/jrlink/jrlink/internal/jrb"
	"github.com/jrlink/jrlink/internal/meta"
	"github.com/jrlink/jrlink/internal/source"
)

// session is one link: one store, whose modules share a memory and a table.
type session struct {
	heap
	ctx    context.Context
	engine *Engine
	limits Limits
	client *jrb.Unit
	usage  Cost
	stage  *stage // nil if the link is for a program

	live    bool // it has one client after another
	started int  // how many of the components the earlier clients brought

	metered bool
	meter   *meter // while a metered link runs
	// distorted says that a metered link has run out of stack or time, of which the meter takes some.
	distorted      bool
	printed, muted int // how many prints there have been, and how many of the first to drop

	modules    []*module    // the run-time's first
	components []*component // each after those that it imports
	byUnit     map[*jrb.Unit]*component
	byIdentity map[string]*component

	runtime   *wasmtime.Instance
	routines  [len(meta.Routines)]*wasmtime.Extern
	table     *wasmtime.Table
	enter     *wasmtime.Func
	cancelled *atomic.Bool
	templates []template
	promises  map[uint64]*code.Promise

	declared   []value       // by make_dll
	declaredAt map[value]int // by the value without its promises
	givenBy    []int         // for each, how many components had started before the last client that gave it
	reported   string        // the message of the fault meta.Reported
	request    meta.Request
	restored   int64 // the size of the lists that components without meta-code have brought
}

// template is what the first word of a Code in memory stands for.
type template struct {
	jrb.Template
	given *code.Code // instead, Code from outside the sandbox
}

// abort is the panic by which any depth of the host's work ends the session, or the request.
type abort struct{ err error }

func newSession(ctx context.Context, e *Engine, client *jrb.Unit) *session {
	hole := template{Template: jrb.Template{Template: code.Splice(code.ListOf()).Template}}
	return &session{
		ctx: ctx, engine: e, limits: e.config.Limits, client: client,
		byUnit: map[*jrb.Unit]*component{}, byIdentity: map[string]*component{}, declaredAt: map[value]int{},
		templates: []template{meta.SpliceTemplate: hole, meta.PromiseTemplate: hole}, promises: map[uint64]*code.Promise{},
	}
}

// link returns the program.
func (s *session) link(arguments []Argument) (program *code.Code, err error) {
	start := time.Now()
	defer s.releaseModules()
	err = s.prepare(arguments)
	if s.usage.Prepare = time.Since(start); err != nil {
		return nil, err
	}
	unstarted := s.engine.threads.run(func() bool {
		program, err = s.run(arguments)
		return err == nil && s.usage.Fuel < lightFuel
	})
	s.usage.Run = time.Since(start) - s.usage.Prepare
	return program, cmp.Or(unstarted, err)
}

// run returns the program. It must be called on one of the engine's threads.
func (s *session) run(arguments []Argument) (program *code.Code, err error) {
	defer s.catch(&err)
	if s.metered {
		s.meter = newMeter(s.components)
		defer s.meter.free()
	}
	s.open()
	defer s.store.Close()
	defer s.guard()()
	s.startRuntime()
	defer s.settle()
	s.startNames()
	for _, c := range s.components {
		s.bill(c)
		s.instantiate(c)
	}
	s.bill(s.byUnit[s.client])
	result := s.argument(s.client)
	for i, argument := range arguments {
		if result.tag != meta.Function {
			return nil, s.notFunction(result, i, len(arguments))
		}
		s.setWord(siteWord, 0)
		if unit, ok := argument.(*jrb.Unit); ok {
			s.setWord(siteWord, uint32(s.byUnit[unit].end-meta.CellSize))
		}
		result = s.apply(result, s.argument(argument), s.client)
	}
	if s.stage != nil {
		s.keep(result)
		return nil, nil
	}
	if result.tag != meta.Code && result.tag != meta.List {
		return nil, s.notCode(result, len(arguments))
	}
	return s.readProgram(append(s.declared, result)), nil
}

// settle records what the meta-code has used, however it ended.
func (s *session) settle() {
	s.usage.Fuel, s.usage.Memory = s.limits.Fuel-max(s.fuel(), 0), int64(s.word(heapWord))
	if s.meter != nil {
		s.bill(s.byUnit[s.client])
		s.meter.read(s.components)
	}
}

func (s *session) open() {
	s.store = wasmtime.NewStore(s.engine.modules.engine)
	s.cancelled = watch(s.store)
}

// catch, when deferred, turns a panic into the session's error.
func (s *session) catch(err *error) {
	switch r := recover().(type) {
	case nil:
	case abort:
		*err = r.err
	case refusal:
		*err = diag.Errorf(source.Position{File: s.client.Source}, "%s", s.describeRefusal(r))
	default:
		panic(r)
	}
}

// backstop is how long the default fuel may last. Most code uses it up in half that or less, but
// fuel cannot see cache misses, which make an instruction many times slower.
const backstop = 6 * time.Second

// allowance is how long the link's fuel may last, whether in compiling meta-code or in running it.
func (s *session) allowance() time.Duration {
	return time.Duration(min(max(float64(s.limits.Fuel)/defaultFuel, 1)*float64(backstop), math.MaxInt64/2))
}

// guard stops the meta-code when the context ends, or when it has run for far longer than its
// fuel should last. The function that it returns must be called before the store is closed.
func (s *session) guard() (release func()) {
	allowed := s.allowance()
	allowed = min(allowed, max(allowed-s.usage.Prepare, 0)+allowed/3)
	ctx, cancel := withWorkLimit(s.ctx, allowed)
	finished, stopped := make(chan struct{}), make(chan struct{})
	disarm := context.AfterFunc(ctx, func() {
		defer close(stopped)
		s.cancelled.Store(true)
		// An epoch can pass unseen while the store is setting its next deadline.
		for {
			s.engine.modules.engine.IncrementEpoch()
			select {
			case <-finished:
				return
			case <-time.After(time.Millisecond):
			}
		}
	})
	return func() {
		if close(finished); !disarm() {
			<-stopped
		}
		cancel()
	}
}

func (s *session) startRuntime() {
	const maxEntries, maxInstances = 1 << 24, 1 << 20
	s.store.Limiter(s.limits.Memory, maxEntries, maxInstances, 1, 1)
	signature := wasmtime.NewFuncType(nil, nil)
	defer signature.Close()
	request := wasmtime.NewFunc(s.store, signature, func(*wasmtime.Caller, []wasmtime.Val) ([]wasmtime.Val, *wasmtime.Trap) {
		s.serve()
		return nil, nil
	})
	imports := []wasmtime.AsExtern{request}
	if s.meter != nil {
		imports = append(imports, s.meter.function(s.store))
	}
	var err error
	s.runtime, err = wasmtime.NewInstance(s.store, s.modules[0].compiled, imports)
	s.must(err)
	s.memory, s.table, s.enter = s.export(meta.Memory).Memory(), s.export(meta.Entries).Table(), s.export("enter").Func()
	s.refresh()
	s.setWord(heapWord, heapStart)
	if s.meter != nil {
		s.meter.attach(s)
	}
	s.setFuel(s.limits.Fuel - s.usage.Fuel)
}

func (s *session) export(name string) *wasmtime.Extern { return s.runtime.GetExport(s.store, name) }

// must ends the session if wasmtime has failed for a reason of its own.
func (s *session) must(err error) {
	if err != nil {
		panic(abort{fmt.Errorf("cannot set up the sandbox (a lower --max-memory needs less address space): %s", oneLine(err))})
	}
}

func oneLine(err error) string { return strings.Join(strings.Fields(err.Error()), " ") }

// fuel returns what is left, which is negative once too much has been used.
func (s *session) fuel() int64 {
	left, err := s.store.GetFuel()
	s.must(err)
	return int64(left - s.meter.reserve(s.store))
}

func (s *session) setFuel(left int64) {
	s.must(s.store.SetFuel(uint64(left) + s.meter.reserve(s.store)))
}

// charge takes fuel for work that the host does on behalf of meta-code.
func (s *session) charge(fuel int64) {
	left := s.fuel() - fuel
	if s.setFuel(max(left, -1)); left < 0 {
		panic(outOfFuel)
	}
}

// apply runs meta-code. A failure that has no position of its own is put down to a component.
func (s *session) apply(function, argument value, blame *jrb.Unit) value {
	s.setSlot(meta.Arguments, argument)
	s.setSlot(meta.Arguments+meta.SlotSize, function)
	stopped := call(s.store, s.enter)
	s.refresh()
	if stopped != nil {
		overdue := stopped.code == cancelledStop && s.cancelled.Load() && s.ctx.Err() == nil
		s.distorted = s.metered && (overdue || stopped.code == int(wasmtime.StackOverflow))
		panic(abort{s.failure(stopped, blame)})
	}
	if s.fuel() < 0 {
		panic(abort{diag.Errorf(wholeFile(blame), "%s", s.describeRefusal(outOfFuel))})
	}
	return s.slot(meta.Arguments)
}
