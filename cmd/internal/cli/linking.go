package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"time"

	"github.com/spf13/cobra"

	"github.com/jrlink/jrlink/cmd/internal/terminal"
	"github.com/jrlink/jrlink/codevalue"
	"github.com/jrlink/jrlink/loader"
)

// linking is what jrlink and jr run share.
type linking struct {
	command    *cobra.Command
	expression string
	path       func() loader.Option
	pins       pinning
	generation *Generation
	stats      bool
	limits     func() loader.Limits
	timeout    time.Duration
	options    loader.LinkOptions
}

func (k *linking) register(command *cobra.Command) {
	k.command = command
	flags := command.Flags()
	flags.SortFlags = false
	flags.StringVarP(&k.expression, "expression", "e", "", "the client is this JR `EXPR`")
	k.path = SearchPathFlag(command)
	k.pins.register(command)
	k.generation = GenerationFlags(command)
	flags.BoolVarP(&k.options.Debug, "debug", "g", false, "write line tables and frame information, for debuggers and profilers")
	flags.BoolVar(&k.stats, "stats", false, "print where the link's time, fuel and code went, on standard error")
	k.limits = LimitFlags(command)
	flags.DurationVar(&k.timeout, "timeout", 0, "give up after `DURATION`, such as 30s")
	command.ValidArgsFunction = Inputs
	Complete(command, "expression", cobra.NoFileCompletions)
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
	}
	k.options.Target, k.options.Tier = k.generation.Choices()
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
	if k.stats {
		k.options.Stats = &loader.Stats{}
	}
	output, err := l.Link(ctx, k.options, components[0], arguments...)
	status.Close()
	if errors.Is(err, context.DeadlineExceeded) && err.Error() == context.DeadlineExceeded.Error() {
		err = context.Cause(ctx)
	}
	if err == nil {
		err = k.pins.save()
	}
	if k.stats && len(k.options.Stats.Components) > 0 {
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
