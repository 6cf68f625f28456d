package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/jrlink/jrlink/cmd/internal/terminal"
	"github.com/jrlink/jrlink/codevalue"
	"github.com/jrlink/jrlink/internal/targets"
	"github.com/jrlink/jrlink/loader"
)

// linking is what jrlink and jr run share.
type linking struct {
	command    *cobra.Command
	expression string
	path       func() loader.Option
	pins       pinning
	target     target
	level      string
	stats      bool
	limits     func() loader.Limits
	timeout    time.Duration
	options    loader.LinkOptions
}

func (k *linking) register(command *cobra.Command) {
	k.command, k.target = command, target{targets.All[0].Platform()}
	flags := command.Flags()
	flags.SortFlags = false
	flags.StringVarP(&k.expression, "expression", "e", "", "the client is this JR `EXPR`")
	k.path = SearchPathFlag(command)
	k.pins.register(command)
	flags.Var(&k.target, "target", "generate code for `MACHINE`: "+strings.Join(targets.Names(), " or "))
	flags.StringVarP(&k.level, "opt-level", "O", "2", "optimisation `LEVEL`: 0 for the fastest link, 2 for the fastest code")
	flags.BoolVarP(&k.options.Debug, "debug", "g", false, "write line tables and frame information, for debuggers and profilers")
	flags.BoolVar(&k.stats, "stats", false, "print where the link's time, fuel and code went, on standard error")
	k.limits = LimitFlags(command)
	flags.DurationVar(&k.timeout, "timeout", 0, "give up after `DURATION`, such as 30s")
	command.ValidArgsFunction = Inputs
	Complete(command, "expression", cobra.NoFileCompletions)
	Complete(command, "target", choices(targets.Names()...))
	Complete(command, "opt-level", choices("0", "2"))
	Complete(command, "timeout", cobra.NoFileCompletions)
}

// link returns the output, and the components that it was made from.
func (k *linking) link(inputs []string) ([]byte, []*codevalue.Component, error) {
	fromExpression := k.command.Flags().Changed("expression")
	switch {
	case len(inputs) == 0 && !fromExpression:
		return nil, nil, usagef("no client: name a .jrb, .jr or .java file, or give -e")
	case k.timeout < 0:
		return nil, nil, usagef("--timeout cannot be negative")
	case k.level == "0":
		k.options.Tier = loader.Direct
	case k.level != "2":
		return nil, nil, usagef("unknown optimisation level -O%s: the levels are -O0 and -O2", k.level)
	}
	start, ctx := time.Now(), context.Background()
	if k.timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeoutCause(ctx, k.timeout, fmt.Errorf("the link took longer than %v; --timeout raises the limit", k.timeout))
		defer cancel()
	}
	options, err := k.pins.options(k.command)
	if err != nil {
		return nil, nil, err
	}
	status := terminal.NewStatus("reading components")
	defer status.Close()
	k.options.Progress = status.Set
	// The loader is left for the process's exit to free, which is quicker than closing it.
	l, err := loader.New(append(options, k.path(), loader.WithLimits(k.limits()), loader.WithPrint(status))...)
	if err != nil {
		return nil, nil, err
	}
	components, err := k.open(l, fromExpression, inputs)
	if err != nil {
		return nil, nil, err
	}
	var arguments []any
	for _, c := range components[1:] {
		arguments = append(arguments, c)
	}
	if err := k.pins.compare(l, components[0], arguments); err != nil {
		return nil, nil, err
	}
	opened := time.Since(start)
	k.options.Target, k.options.Stats = k.target.Name, &loader.Stats{}
	output, err := l.Link(ctx, k.options, components[0], arguments...)
	status.Close()
	if errors.Is(err, context.DeadlineExceeded) && err.Error() == context.DeadlineExceeded.Error() {
		err = context.Cause(ctx)
	}
	if err == nil {
		err = k.pins.save()
	}
	if err == nil && k.stats {
		printStats(os.Stderr, k.options.Stats, opened, time.Since(start))
	}
	return output, components, err
}

func (k *linking) open(l *loader.Loader, fromExpression bool, inputs []string) ([]*codevalue.Component, error) {
	var components []*codevalue.Component
	if fromExpression {
		c, err := l.OpenExpression(k.expression)
		if err != nil {
			return nil, err
		}
		components = append(components, c)
	}
	for _, input := range inputs {
		c, err := l.Open(input)
		if err != nil {
			return nil, err
		}
		components = append(components, c)
	}
	return components, nil
}

func printStats(w io.Writer, s *loader.Stats, opened, total time.Duration) {
	line := func(stage string, d time.Duration, detail string) {
		fmt.Fprintf(w, "%-9s %9.2f ms%s\n", stage, d.Seconds()*1000, detail)
	}
	line("read", opened, "")
	line("prepare", s.Prepare, "")
	line("meta-code", s.Meta, fmt.Sprintf("   %d fuel, %d bytes", s.Fuel, s.MetaBytes))
	line("check", s.Check, fmt.Sprintf("   %d combinators", s.Combinators))
	line("generate", s.Generate, fmt.Sprintf("   %d methods, %d bytes of code", s.Methods, s.CodeBytes))
	line("total", total, "")
}
