package sandbox

import (
	"fmt"
	"math"
	"time"

	"github.com/bytecodealliance/wasmtime-go/v25"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/diag"
	"github.com/jrlink/jrlink/internal/jrb"
	"github.com/jrlink/jrlink/internal/meta"
	"github.com/jrlink/jrlink/internal/source"
	"github.com/jrlink/jrlink/internal/wasm"
)

// component is a component's one instance in a link.
type component struct {
	*jrb.Unit
	index   int
	imports []*component
	shape   wasm.Shape
	module  *module // nil if it has no meta-code

	statics, end uint64 // its static area, and a cell more: the site from which it is given to the client
	value        value
	cost         Cost
}

// Compiling wasm is charged as work, whether or not it is cached, past a link's first
// freeWasm bytes. A function costs as much as functionBytes of code.
const (
	freeWasm      = 1 << 20
	functionBytes = 64
	wasmByteFuel  = 500
)

// prepare finds the components of the link, checks their wasm, and waits for their machine code.
func (s *session) prepare(arguments []Argument) error {
	s.collect(s.client)
	s.collect(arguments)
	added := s.components[s.started:]
	if err := s.matchSigs(added, arguments); err != nil {
		return err
	}
	size := int64(-freeWasm)
	for _, c := range added {
		if len(c.Wasm) == 0 {
			continue
		}
		start := time.Now()
		var err error
		if c.shape, err = wasm.Check(c.Wasm); err != nil {
			return c.refused(err)
		}
		size += int64(len(c.Wasm) + functionBytes*c.shape.Functions)
		fuel := max(size, 0) * wasmByteFuel
		c.cost = Cost{Prepare: time.Since(start), Fuel: fuel - s.usage.Fuel}
		if s.usage.Fuel = min(fuel, s.limits.Fuel); fuel > s.limits.Fuel {
			return diag.Errorf(source.Position{File: c.Source}, "%s", s.describeRefusal(outOfFuel))
		}
	}
	start := time.Now()
	s.modules = append(s.modules, s.engine.modules.acquire(runtimeRecipe(s.metered)))
	for _, c := range added {
		if len(c.Wasm) > 0 {
			r := recipeOf(c.Component)
			r.passing = s.live && c.Unit == s.client
			c.module = s.engine.modules.acquire(r)
			s.modules = append(s.modules, c.module)
		}
	}
	if err := s.awaitModules(added); err != nil {
		return err
	}
	if err := s.modules[0].err; err != nil {
		return fmt.Errorf("cannot set up the sandbox: %s", oneLine(err))
	}
	s.byUnit[s.client].cost.Prepare += s.modules[0].timeSince(start)
	for _, c := range added {
		if c.module == nil {
			continue
		}
		if c.cost.Prepare += c.module.timeSince(start); c.module.err != nil {
			return c.refused(c.module.err)
		}
	}
	return nil
}

// awaitModules waits for the machine code. Cranelift cannot be stopped, so a compilation that
// outlasts the link is left to finish in the background.
func (s *session) awaitModules(components []*component) error {
	ctx, cancel := withWorkLimit(s.ctx, s.allowance())
	defer cancel()
	for _, c := range components {
		if c.module == nil {
			continue
		}
		select {
		case <-c.module.ready:
		case <-ctx.Done():
			if s.ctx.Err() != nil {
				return interrupted(s.ctx, c.Unit)
			}
			return diag.Errorf(source.Position{File: c.Source}, "meta-code takes too long to compile for this machine; --max-fuel raises the limit")
		}
	}
	<-s.modules[0].ready
	return nil
}

func (c *component) refused(err error) error {
	return fmt.Errorf("%s: the component's meta-code is refused: %s", c.Path, oneLine(err))
}

func (s *session) releaseModules() { s.engine.modules.release(s.modules) }

func (s *session) collect(argument Argument) {
	switch argument := argument.(type) {
	case *jrb.Unit:
		s.add(argument)
	case []Argument:
		for _, item := range argument {
			s.collect(item)
		}
	}
}

// add returns the instance of a unit. Units with the same content and imports share one,
// however each was reached.
func (s *session) add(unit *jrb.Unit) *component {
	if c := s.byUnit[unit]; c != nil {
		return c
	}
	c := &component{Unit: unit}
	identity := unit.Digest[:len(unit.Digest):len(unit.Digest)]
	if len(unit.Wasm) == 0 && unit.Digest == [len(unit.Digest)]byte{} {
		identity = fmt.Appendf(nil, "%p", unit.Component)
	}
	if s.live && unit == s.client { // it runs again, even if it is the same as an earlier one
		identity = fmt.Append(nil, len(s.components))
	}
	for _, imported := range unit.Resolved {
		c.imports = append(c.imports, s.add(imported))
		identity = fmt.Append(identity, " ", s.byUnit[imported].index)
	}
	if same := s.byIdentity[string(identity)]; same != nil {
		c = same
	} else {
		c.index, s.components = len(s.components), append(s.components, c)
	}
	s.byUnit[unit], s.byIdentity[string(identity)] = c, c
	return c
}

// instantiate runs a component's top level.
func (s *session) instantiate(c *component) {
	if c.module == nil {
		c.statics = s.allocate(meta.CellSize)
		c.end = c.statics + meta.CellSize
		c.value = s.restore(c.Unit)
		return
	}
	defer s.blame(c.Source)
	entries, err := s.table.Grow(s.store, uint32(c.shape.Entries), wasmtime.ValFuncref(nil))
	s.must(err)
	s.layOut(c, entries)
	imports := []wasmtime.AsExtern{s.memory, s.table}
	for _, base := range [len(meta.GlobalNames)]uint32{
		meta.StaticBase: uint32(c.statics), meta.EntryBase: entries, meta.TemplateBase: uint32(len(s.templates)),
	} {
		imports = append(imports, s.global(base))
	}
	for _, routine := range c.shape.Routines {
		if s.routines[routine] == nil {
			s.routines[routine] = s.export(meta.Routines[routine].Name)
		}
		imports = append(imports, s.routines[routine])
	}
	if _, err := wasmtime.NewInstance(s.store, c.module.compiled, imports); err != nil {
		panic(abort{c.refused(err)})
	}
	for _, t := range c.Templates {
		s.templates = append(s.templates, template{Template: t})
	}
	main := s.allocate(meta.ClosureSlots)
	s.setWord(main, entries)
	s.setWord(main+meta.ClosureArity, 1)
	c.value = s.apply(value{meta.Function, main}, value{}, c.Unit)
}

// blame, when deferred, puts a refusal down to a file.
func (s *session) blame(file *source.File) {
	switch r := recover().(type) {
	case nil:
	case refusal:
		panic(abort{diag.Errorf(source.Position{File: file}, "%s", s.describeRefusal(r))})
	default:
		panic(r)
	}
}

func (s *session) global(n uint32) *wasmtime.Global {
	i32 := wasmtime.NewValType(wasmtime.KindI32)
	defer i32.Close()
	t := wasmtime.NewGlobalType(i32, false)
	defer t.Close()
	global, err := wasmtime.NewGlobal(s.store, t, wasmtime.ValI32(int32(n)))
	s.must(err)
	return global
}

// layOut builds a component's static area.
func (s *session) layOut(c *component, entries uint32) {
	size := uint64(c.Globals+len(c.Constants)+1) * meta.CellSize
	c.statics = s.allocate(size)
	c.end = c.statics + size
	for i, imported := range c.imports {
		s.setSlot(c.statics+uint64(i)*meta.CellSize, imported.value)
	}
	cell := func(reference int) uint64 {
		if reference == 0 {
			return 0
		}
		return c.statics + uint64(c.Globals+reference-1)*meta.CellSize
	}
	for i, constant := range c.Constants {
		v := value{constant.Tag, uint64(constant.Bits)}
		switch v.tag {
		case meta.String:
			v = s.intern(constant.Text)
		case meta.List:
			v.payload = cell(int(constant.Bits))
		case meta.Function:
			v.payload += uint64(entries)
		}
		s.setSlot(cell(i+1), v)
		s.setWord(cell(i+1)+meta.CellNext, uint32(cell(constant.Next)))
	}
}

// argument puts a value from the host in memory.
func (s *session) argument(argument Argument) value {
	switch x := argument.(type) {
	case *jrb.Unit:
		return s.byUnit[x].value
	case *code.Code:
		address := s.allocate(meta.CodeSlots)
		s.setWord(address, uint32(len(s.templates)))
		s.templates = append(s.templates, template{given: x})
		return value{meta.Code, address}
	case int64:
		return value{meta.Int, uint64(x)}
	case float64:
		return value{meta.Real, math.Float64bits(x)}
	case bool:
		if x {
			return value{meta.Bool, 1}
		}
		return value{meta.Bool, 0}
	case string:
		return s.newString(x)
	}
	items := argument.([]Argument)
	return s.newList(len(items), func(i int) value { return s.argument(items[i]) })
}
