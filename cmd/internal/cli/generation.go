package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"

	"github.com/spf13/cobra"

	"github.com/jrlink/jrlink/internal/targets"
	"github.com/jrlink/jrlink/loader"
)

// Generation is the values of --target and -O.
type Generation struct {
	target target
	level  level
}

// GenerationFlags gives a command the flags that choose the machine and the tier.
func GenerationFlags(command *cobra.Command) *Generation {
	g := &Generation{target{targets.All[0].Platform()}, "2"}
	command.Flags().Var(&g.target, "target", "generate code for `MACHINE`: "+strings.Join(targets.Names(), " or "))
	command.Flags().VarP(&g.level, "opt-level", "O", "optimisation `LEVEL`: 0 for the fastest link, 2 for the fastest code")
	Complete(command, "target", choices(targets.Names()...))
	Complete(command, "opt-level", choices("0", "2"))
	return g
}

// Choices returns the flags as a link's options have them.
func (g *Generation) Choices() (target string, tier loader.Tier) {
	if g.level == "0" {
		return g.target.Name, loader.Direct
	}
	return g.target.Name, loader.Optimising
}

// Run runs a program for the target, as a child that has this process's output, until it or ctx ends.
func (g *Generation) Run(ctx context.Context, program []byte, input io.Reader) error {
	emulator, err := g.target.emulator()
	if err != nil {
		return err
	}
	file, err := memoryFile(program)
	if err != nil {
		return fmt.Errorf("cannot run the program: %w", err)
	}
	defer file.Close()
	const path = "/proc/self/fd/3"
	child := exec.CommandContext(ctx, path)
	if emulator != "" {
		child = exec.CommandContext(ctx, emulator, path)
	}
	child.Stdin, child.Stdout, child.Stderr, child.ExtraFiles = input, os.Stdout, os.Stderr, []*os.File{file}
	if err := child.Start(); err != nil {
		return fmt.Errorf("cannot run the program: %w", err)
	}
	return child.Wait()
}

// level is the value of -O.
type level string

func (l *level) String() string { return string(*l) }

func (l *level) Type() string { return "string" }

func (l *level) Set(text string) error {
	if text != "0" && text != "2" {
		return errors.New("the levels are -O0 and -O2")
	}
	*l = level(text)
	return nil
}
