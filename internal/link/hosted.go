package link

import (
	"context"
	"fmt"

	"github.com/jrlink/jrlink/internal/cabi"
	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/elf"
	"github.com/jrlink/jrlink/internal/image"
	"github.com/jrlink/jrlink/internal/lower"
	"github.com/jrlink/jrlink/internal/machine"
)

// Plugin compiles a whole program to run in this process. The image is yet to be placed.
func Plugin(ctx context.Context, target machine.PluginTarget, program *code.Code, options Options) (*image.Image, *lower.Plugin, error) {
	l, err := newLinker(ctx, target, program, options)
	if err != nil {
		return nil, nil, err
	}
	lowered, plugin, err := lower.AsPlugin(ctx, l.program, l.library, l.lowering())
	if err != nil {
		return nil, nil, err
	}
	bodies, err := l.compile(ctx, lowered)
	if err != nil {
		return nil, nil, err
	}
	return image.New(target, lowered, bodies), plugin, nil
}

// cLibrary returns an object file or a shared library, and its image.
func (l *linker) cLibrary(ctx context.Context) ([]byte, *image.Image, error) {
	if _, ok := l.target.(machine.SharedTarget); !ok && l.Output == Shared {
		return nil, nil, fmt.Errorf("there are no shared libraries for %s: write an object file, and link that with a C compiler", l.target.Platform().Name)
	}
	face, err := cabi.Describe(l.program, l.Name)
	if err != nil {
		return nil, nil, err
	}
	lowered, globals, err := lower.AsLibrary(ctx, l.program, l.library, l.lowering(), face)
	if err != nil {
		return nil, nil, err
	}
	bodies, err := l.compile(ctx, lowered)
	if err != nil {
		return nil, nil, err
	}
	im := image.New(l.target, lowered, bodies)
	for _, global := range globals {
		im.Symbols[global.Symbol].Name, im.Symbols[global.Symbol].Exported = global.Name, true
	}
	write := elf.Object
	if l.Output == Shared {
		write = elf.Shared
	}
	file, err := write(im, l.Debug)
	if err == nil && l.Header != nil {
		*l.Header = face.Header()
	}
	return file, im, err
}
