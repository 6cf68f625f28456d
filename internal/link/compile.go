package link

import (
	"context"

	"github.com/jrlink/jrlink/internal/direct"
	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/parallel"
)

// compile returns the machine code of each function, by symbol. A function's code does
// not depend on which worker makes it.
func compile(ctx context.Context, target machine.Target, program *machine.Program) ([]machine.Body, error) {
	bodies := make([]machine.Body, len(program.Symbols), len(program.Symbols)+1)
	err := parallel.For(ctx, len(bodies), func() func(int) error {
		compiler := direct.New(target, program)
		return func(s int) error {
			if f := program.Symbols[s].Func; f != nil {
				bodies[s] = compiler.Compile(f)
			}
			return nil
		}
	})
	return bodies, err
}
