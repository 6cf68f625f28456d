// Package repl holds jr repl: reading inputs from a terminal or a script, its commands, and how values
// are shown. It is apart from package cli so that jrlink does not start a line editor.
package repl

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/jrlink/jrlink/cmd/internal/cli"
	"github.com/jrlink/jrlink/internal/diag"
	"github.com/jrlink/jrlink/internal/live"
	"github.com/jrlink/jrlink/loader"
)

// Command returns the command.
func Command() *cobra.Command {
	command := &cobra.Command{
		Use:   "repl [FILE...]",
		Short: "Evaluate JR as it is typed, and run the Code that it builds",
		Long: `Load the files, then evaluate JR one input at a time. Declarations last, and Code is shown as
Java. :run links and runs it, :listing shows its machine code, and :help lists the rest.

If standard input is not a terminal it is read as a script, and the exit status is 1 if any
input failed.`,
		Example: `  jr repl
  jr repl -L lib mine.jr
  echo ':listing <<static int third(int x) { return x / 3; }>>' | jr repl --target sparc`,
		ValidArgsFunction: cli.Inputs,
	}
	command.Flags().SortFlags = false
	searchPath, generation, limits := cli.SearchPathFlag(command), cli.GenerationFlags(command), cli.LimitFlags(command)
	command.RunE = func(_ *cobra.Command, files []string) error {
		// The loader is left for the process's exit to free, which is quicker than closing it.
		l, err := loader.New(searchPath(), loader.WithLimits(limits()), loader.WithPrint(os.Stderr))
		if err != nil {
			return err
		}
		r := &repl{command: command, generation: generation, loader: l, session: live.Start(l)}
		if r.watched = term.IsTerminal(int(os.Stdin.Fd())); !r.watched {
			r.lines = newScript(os.Stdin)
		} else if r.lines, err = newConsole(r.complete); err != nil {
			return err
		}
		defer r.lines.close()
		return r.run(files)
	}
	return command
}

type repl struct {
	command    *cobra.Command
	generation *cli.Generation
	loader     *loader.Loader
	session    live.Session

	watched bool // someone is typing
	lines   lines
	count   uint32  // of the lines that inputs have had
	held    *string // a line that has been read, but starts the next input

	failures int
	ended    error // io.EOF, or why the session cannot go on
}

func (r *repl) run(files []string) error {
	if r.watched {
		fmt.Fprintln(os.Stderr, "Type JR, :help for the commands, or Ctrl-D to leave.")
	}
	for _, file := range files {
		r.step(func(ctx context.Context) error { return r.loadFile(ctx, file) })
	}
	for r.ended == nil {
		r.step(r.readAndAnswer)
	}
	switch {
	case r.ended != io.EOF:
		return r.ended
	case r.failures == 0 || r.watched:
		return nil
	}
	return errors.New(counted(r.failures, "input") + " failed")
}

// step does some work that Ctrl-C may end, and reports its failure.
func (r *repl) step(work func(context.Context) error) {
	ctx, release := r.lines.interruptible()
	defer release()
	if err := work(ctx); err != nil {
		if ctx.Err() != nil {
			r.lines.freshLine()
		}
		cli.Report(r.command, err)
		r.failures++
	}
}

func (r *repl) readAndAnswer(ctx context.Context) error {
	in, err := r.gather(ctx)
	switch {
	case errors.Is(err, errInterrupted):
		return nil
	case err != nil:
		r.ended = err
		return nil
	case in.command != "":
		return r.obey(ctx, in)
	case in.argument() == "":
		return nil
	}
	input, err := r.session.Evaluate(ctx, in.Text)
	if err != nil {
		return withAdvice(err, in)
	}
	return r.showInput(ctx, input)
}

// withAdvice adds to the error of an input that was meant for another prompt.
func withAdvice(err error, in input) error {
	list, text := diag.Errors(err), in.argument()
	if list == nil {
		return err
	}
	switch {
	case strings.HasPrefix(text, "|") || firstWord(text) == "and":
		list[0].Message += "; to go on with a fun, end the line before with the '|' or the 'and'"
	case text == "exit" || text == "quit" || text == "help":
		list[0].Message = fmt.Sprintf("unknown name %s; did you mean :%s?", text, strings.Replace(text, "exit", "quit", 1))
	}
	return err
}

// write writes to standard output, and ends the session if it cannot.
func (r *repl) write(text string) {
	if _, err := os.Stdout.WriteString(text); err != nil {
		r.ended = fmt.Errorf("cannot write standard output: %w", diag.Cause(err))
	}
}

func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}
