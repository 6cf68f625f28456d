package loader

import (
	"context"
	"errors"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/jrb"
	"github.com/jrlink/jrlink/internal/live"
	"github.com/jrlink/jrlink/internal/source"
	"github.com/jrlink/jrlink/loader/internal/sandbox"
)

func init() {
	live.Start = func(loader any) live.Session {
		l := loader.(*Loader)
		return &session{loader: l, link: l.engine.Live(), scope: live.NewScope(&code.Origin{Name: "repl"})}
	}
}

// session joins the compiler to the sandbox, for the repl. Each input looks for its imports anew,
// so a component whose file has changed can be imported again.
type session struct {
	loader *Loader
	link   *sandbox.Live
	scope  *live.Scope
}

func (s *session) Scope() *live.Scope { return s.scope }

func (s *session) Close() { s.link.Close() }

func (f *finder) importer(home folder) live.Importer {
	return func(name string) (*jrb.Unit, error) {
		unit, err := f.find(name, home)
		return unit, f.withNearest(err, name, home)
	}
}

func (s *session) Judge(text live.Text) live.Form {
	f := s.loader.newFinder()
	return live.JR.Judge(text, s.scope, f.importer(f.folderAt(".")))
}

// compile returns an input, and its component with the imports found.
func (s *session) compile(text live.Text, scope *live.Scope, folder string) (*live.Input, *jrb.Unit, error) {
	f := s.loader.newFinder()
	home := f.folderAt(folder)
	input, err := live.JR.Compile(text, scope, f.importer(home))
	if err != nil {
		return nil, nil, err
	}
	unit := &jrb.Unit{Component: input.Component, Path: text.File.Name}
	f.homes[unit] = home
	return input, unit, f.resolve(unit)
}

func (s *session) Evaluate(ctx context.Context, text live.Text) (*live.Input, error) {
	input, unit, err := s.compile(text, s.scope, ".")
	if err != nil {
		return nil, err
	}
	return input, s.run(ctx, input, unit)
}

func (s *session) run(ctx context.Context, input *live.Input, unit *jrb.Unit) error {
	statics, err := s.link.Run(ctx, unit)
	if err != nil {
		return err
	}
	bindings := slices.Clone(input.Bindings)
	if input.Value != nil && !input.Effect {
		bindings = append(bindings, input.Value)
	}
	for _, b := range bindings {
		if b.Cell, b.Contract = b.Cell+statics, b.Contract+statics; b.Import > 0 {
			b.From = unit.Resolved[b.Import-1]
		}
		s.scope.Bindings[b.Name] = b
	}
	maps.Copy(s.scope.Fixities, input.Fixities)
	maps.Copy(s.scope.Types, input.Types)
	return nil
}

func (s *session) Load(ctx context.Context, path string) (*live.Input, error) {
	if !strings.EqualFold(filepath.Ext(path), ".jr") {
		return s.loadValue(ctx, path)
	}
	data, err := s.loader.newFinder().folderOf(path).read(path)
	if err != nil {
		return nil, err
	}
	if jrb.IsComponent(data) {
		return s.loadValue(ctx, path)
	}
	file, err := source.Decode(path, data)
	if err != nil {
		return nil, err
	}
	input, unit, err := s.compile(live.Text{File: file}, live.NewScope(s.scope.Origin), filepath.Dir(path))
	if err != nil {
		return nil, err
	}
	return input, s.run(ctx, input, unit)
}

// loadValue binds live.It to the value of a component, by an import that is already found.
func (s *session) loadValue(ctx context.Context, path string) (*live.Input, error) {
	found, err := s.loader.Open(path)
	if err != nil {
		return nil, err
	}
	input, err := live.JR.Compile(live.Text{File: source.New(path, "import "+live.It)}, live.NewScope(s.scope.Origin), nil)
	if err != nil {
		return nil, err
	}
	input.Bindings, input.Value, input.Component.Source = nil, input.Bindings[0], source.Named(path)
	unit := &jrb.Unit{Component: input.Component, Path: path}
	unit.Bind([]*jrb.Unit{unwrap(found)})
	return input, s.run(ctx, input, unit)
}

func (s *session) Program(ctx context.Context, text live.Text) (*code.Code, []live.Declared, error) {
	input, unit, err := s.compile(text, s.scope, ".")
	if err != nil {
		return nil, nil, err
	}
	if input.Value == nil {
		return nil, nil, errors.New("expected an expression whose value is Code")
	}
	return s.link.Try(ctx, unit, input.Value.Cell)
}

func (s *session) Read(ctx context.Context, b *live.Binding, fields []string, items int) (live.Value, error) {
	return s.link.Read(ctx, b.Cell, fields, items)
}

func (s *session) Components() []string {
	f := s.loader.newFinder()
	return slices.Collect(f.names(f.folderAt(".")))
}
