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
	"github.com/jrlink/jrlink/internal/tree"
)

// Plugin compiles a whole program to run in this process. The image is yet to be placed.
func Plugin(ctx context.Context, target machine.PluginTarget, program *code.Code, options Options) (*image.Image, *lower.Plugin, error) {
	typed, checker, err := checkProgram(ctx, program)
	if err != nil {
		return nil, nil, err
	}
	lowered, plugin, err := lower.AsPlugin(ctx, typed, checker, lower.Options{Target: target, CollectAlways: options.CollectAlways})
	if err != nil {
		return nil, nil, err
	}
	bodies, err := compile(ctx, target, lowered, options)
	if err != nil {
		return nil, nil, err
	}
	return image.New(target, lowered, bodies), plugin, nil
}

// cLibrary returns an object file or a shared library, and its image.
func cLibrary(ctx context.Context, target machine.Target, typed *tree.Program, library lower.Library, options Options) ([]byte, *image.Image, error) {
	if _, ok := target.(machine.SharedTarget); !ok && options.Output == Shared {
		return nil, nil, fmt.Errorf("there are no shared libraries for %s: write an object file, and link that with a C compiler", target.Platform().Name)
	}
	face, err := cabi.Describe(typed, options.Name)
	if err != nil {
		return nil, nil, err
	}
	lowered, globals, err := lower.AsLibrary(ctx, typed, library, lower.Options{Target: target, CollectAlways: options.CollectAlways}, face)
	if err != nil {
		return nil, nil, err
	}
	bodies, err := compile(ctx, target, lowered, options)
	if err != nil {
		return nil, nil, err
	}
	im := image.New(target, lowered, bodies)
	for _, global := range globals {
		im.Symbols[global.Symbol].Name, im.Symbols[global.Symbol].Exported = global.Name, true
	}
	write := elf.Object
	if options.Output == Shared {
		write = elf.Shared
	}
	file, err := write(im)
	if err == nil && options.Header != nil {
		*options.Header = face.Header()
	}
	return file, im, err
}
