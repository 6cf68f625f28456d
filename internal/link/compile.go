package link

import (
	"context"
	"fmt"
	"strings"

	"github.com/jrlink/jrlink/internal/direct"
	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/opt"
	"github.com/jrlink/jrlink/internal/parallel"
	"github.com/jrlink/jrlink/internal/regalloc"
	"github.com/jrlink/jrlink/internal/ssa"
)

// compile returns the machine code of each function, by symbol. A function's code does
// not depend on which worker makes it.
func (l *linker) compile(ctx context.Context, program *machine.Program) ([]machine.Body, error) {
	bodies := make([]machine.Body, len(program.Symbols), len(program.Symbols)+1)
	for s, info := range program.Symbols {
		if info.Stub != nil {
			bodies[s] = *info.Stub
		}
	}
	if l.Tier == Direct {
		return bodies, parallel.For(ctx, len(bodies), func() func(int) error {
			compiler := direct.New(l.target, program)
			return func(s int) error {
				if f := program.Symbols[s].Func; f != nil {
					bodies[s] = compiler.Compile(f)
				}
				return nil
			}
		})
	}
	return bodies, opt.Optimise(ctx, program, opt.Options{Target: l.target, Check: l.Check}, func() func(machine.Symbol, *ssa.Func) error {
		allocator := regalloc.New(l.target, program)
		return func(s machine.Symbol, f *ssa.Func) (err error) {
			if program.Symbols[s].Stub != nil {
				return nil
			}
			if f == nil {
				bodies[s] = direct.New(l.target, program).Compile(program.Symbols[s].Func)
			} else if bodies[s], err = allocator.Compile(f, l.Check); err != nil {
				return fmt.Errorf("internal error in %s: %w", program.Symbols[s].Name, err)
			}
			return nil
		}
	})
}

// printIR returns the functions in SSA form, the program's own first: as they go to the
// register allocator or, for the direct tier, as they would come to the optimiser.
func (l *linker) printIR(ctx context.Context) ([]byte, error) {
	program, err := l.lowerProcess(ctx)
	if err != nil {
		return nil, err
	}
	texts := make([][]byte, len(program.Symbols))
	name := func(s machine.Symbol) string { return program.Symbols[s].Name }
	show := func(s machine.Symbol, f *ssa.Func) error {
		if f == nil {
			texts[s] = fmt.Appendf(nil, "// %q is too irregular to optimise.\n", name(s))
		} else {
			texts[s] = f.Print(nil, name)
		}
		return nil
	}
	if l.Tier == Direct {
		err = parallel.For(ctx, len(texts), func() func(int) error {
			return func(s int) error {
				if f := program.Symbols[s].Func; f != nil {
					return show(f.Symbol, ssa.Build(f))
				}
				return nil
			}
		})
	} else {
		err = opt.Optimise(ctx, program, opt.Options{Target: l.target, Check: l.Check}, func() func(machine.Symbol, *ssa.Func) error { return show })
	}
	var all []byte
	for _, library := range []bool{false, true} {
		for s, text := range texts {
			if text != nil && strings.HasPrefix(name(machine.Symbol(s)), machine.LibraryPrefix) == library {
				all = append(append(all, text...), '\n')
			}
		}
	}
	return all, err
}
