package repl

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"slices"
	"syscall"
	"time"

	"github.com/jrlink/jrlink/codevalue"
	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/java"
	"github.com/jrlink/jrlink/internal/jrb"
	"github.com/jrlink/jrlink/internal/live"
	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/source"
	"github.com/jrlink/jrlink/internal/unparse"
	"github.com/jrlink/jrlink/loader"
)

func (r *repl) runProgram(ctx context.Context, in input) error {
	program, err := r.link(ctx, in, loader.Executable)
	if err != nil {
		return in.placed(err)
	}
	var stdin io.Reader // a script's lines are not the program's
	if r.watched {
		stdin = os.Stdin
	}
	err = r.generation.Run(ctx, program, stdin)
	r.lines.freshLine()
	exit, exited := errors.AsType[*exec.ExitError](err)
	if exited && r.watched && exit.Sys().(syscall.WaitStatus).Signal() == syscall.SIGINT {
		// This process has been sent the signal too, and the next input must not get it.
		select {
		case <-ctx.Done():
		case <-time.After(time.Second):
		}
	}
	switch {
	case err != nil && ctx.Err() != nil:
		return errors.New("the program was interrupted")
	case exited:
		return fmt.Errorf("the program ended with %v", exit)
	}
	return err
}

// showing returns the command that writes a link's output.
func showing(output loader.Output) func(*repl, context.Context, input) error {
	return func(r *repl, ctx context.Context, in input) error {
		text, err := r.link(ctx, in, output)
		if output != loader.Java {
			text = withoutLibrary(text)
		}
		r.write(string(text))
		return in.placed(err)
	}
}

// withoutLibrary keeps the paragraphs of the program's own methods, which the run-time library's would bury.
func withoutLibrary(text []byte) []byte {
	var kept [][]byte
	for method := range bytes.SplitSeq(bytes.TrimSpace(text), []byte("\n\n")) {
		if len(method) > 0 && !bytes.HasPrefix(bytes.TrimPrefix(method, []byte(`func "`)), []byte(machine.LibraryPrefix)) {
			kept = append(kept, slices.Concat(method, []byte("\n")))
		}
	}
	return bytes.Join(kept, []byte("\n"))
}

// link links the Code that a command's argument yields.
func (r *repl) link(ctx context.Context, in input, output loader.Output) ([]byte, error) {
	text := in.Text
	if in.argument() == "" {
		if r.session.Scope().Bindings[live.It] == nil {
			return nil, fmt.Errorf("there is no %s yet; give an expression, as in %s <<6 * 7>>", live.It, findCommand(in.command).name)
		}
		text.File = text.File.Extended(" " + live.It)
	}
	result, declared, err := r.session.Program(ctx, text)
	if err != nil {
		return nil, err
	}
	options := loader.LinkOptions{Output: output}
	options.Target, options.Tier = r.generation.Choices()
	current := latest(declared)
	link := func(options loader.LinkOptions, result *code.Code) ([]byte, error) {
		whole := &jrb.Component{Name: fileName, Source: source.Named(fileName), Closed: &jrb.Closed{Declared: current, Value: result.Value()}}
		return r.loader.Link(ctx, options, (*codevalue.Component)(jrb.Wrap(&jrb.Unit{Component: whole, Path: fileName})))
	}
	if unparse.IsExpression(result) {
		for _, printer := range printers {
			// An expression that none of these takes has no value, or has an error that is best told without them.
			if data, err := link(options, fillQuote(printer, result)); err == nil || ctx.Err() != nil {
				return data, err
			}
		}
	}
	return link(options, result)
}

// printers are the ways to print an expression, of which its type allows at least one. An array of chars is text.
var printers = []string{
	"<<System.out.println(`x);>>",
	"<<System.out.println(java.util.Arrays.toString(`x));>>",
	"<<System.out.println(java.util.Arrays.deepToString(`x));>>",
}

// fillQuote returns the Code of a printer. It has no file, so that errors are all the expression's.
func fillQuote(quote string, x *code.Code) *code.Code {
	q, _, err := java.NewQuotes(source.New(fileName, quote), &code.Origin{Name: fileName}, new(int)).Parse(0, func(offset int) (int, error) {
		return offset + len("x"), nil
	})
	if err != nil {
		panic(err)
	}
	q.Template.File = nil
	return code.Instantiate(q.Template, []code.Value{x.Value()}, 0, nil)
}

// latest returns what inputs have given to make_dll, without any that a later input declares again.
func latest(all []live.Declared) (kept []*code.Code) {
	own, last := make([][]unparse.Declaration, len(all)), map[unparse.Declaration]int{}
	for i, given := range all {
		own[i] = unparse.Declarations(given.Code)
		for _, d := range own[i] {
			last[d] = max(last[d], given.Input)
		}
	}
	for i, given := range all {
		if !slices.ContainsFunc(own[i], func(d unparse.Declaration) bool { return last[d] > given.Input }) {
			kept = append(kept, given.Code)
		}
	}
	return kept
}
