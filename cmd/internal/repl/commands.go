package repl

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/jrlink/jrlink/internal/diag"
	"github.com/jrlink/jrlink/internal/live"
	"github.com/jrlink/jrlink/internal/source"
	"github.com/jrlink/jrlink/internal/suggest"
	"github.com/jrlink/jrlink/loader"
)

type command struct {
	name, argument, summary string
	do                      func(*repl, context.Context, input) error
}

// The arguments of commands, as :help shows them.
const (
	anExpression = "[EXPR]"
	aFile        = "FILE"
	aName        = "NAME"
	aVariable    = "[NAME]"
	aMachine     = "[MACHINE]"
)

// commands returns them all. A prefix stands for the first that has it, so new ones go last.
func commands() []command {
	return []command{
		{":run", anExpression, "link Code and run it; an expression prints its value", (*repl).runProgram},
		{":java", anExpression, "show Code as a whole, checked Java program", showing(loader.Java)},
		{":listing", anExpression, "show its machine code", showing(loader.Listing)},
		{":ir", anExpression, "show its methods in SSA form", showing(loader.IR)},
		{":load", aFile, "evaluate a file, and keep what it declares", (*repl).load},
		{":doc", aName, "show the sig and doc comment of a name, a component or component.field", (*repl).doc},
		{":show", aVariable, "show the rest of a long value", (*repl).showAll},
		{":names", "", "list what has been declared", (*repl).names},
		{":target", aMachine, "show or choose the machine", setting("target")},
		{":opt", "[LEVEL]", "show or choose the optimisation level", setting("opt-level")},
		{":reset", "", "forget every declaration, and free the memory", (*repl).reset},
		{":help", "", "show this", (*repl).help},
		{":quit", "", "leave, as Ctrl-D does", (*repl).quit},
	}
}

func commandNames() (names []string) {
	for _, c := range commands() {
		names = append(names, c.name)
	}
	return names
}

var abbreviations = map[string]string{":?": ":help", ":l": ":load"}

// findCommand returns nil for a word that is not the start of a command's name.
func findCommand(word string) *command {
	word = cmp.Or(abbreviations[word], word)
	for _, c := range commands() {
		if len(word) > len(":") && strings.HasPrefix(c.name, word) {
			return &c
		}
	}
	return nil
}

// errorf returns an error at a byte of the input.
func (in input) errorf(offset int, format string, args ...any) error {
	cursor := in.File.Cursor()
	return diag.Errorf(source.Position{File: in.File, Pos: cursor.Pos(offset)}, format, args...)
}

// argumentAt returns the offset of the argument.
func (in input) argumentAt() int { return in.Start + indentation(in.File.Text[in.Start:]) }

// otherWords gives the commands that other programs spell differently.
var otherWords = map[string]string{":exit": ":quit", ":use": ":load", ":type": ":doc", ":info": ":doc", ":asm": ":listing", ":clear": ":reset"}

func (r *repl) obey(ctx context.Context, in input) error {
	c := findCommand(in.command)
	switch given := in.argument() != ""; {
	case c == nil:
		hint := "; :help lists them"
		if near := cmp.Or(otherWords[in.command], suggest.Nearest(in.command, slices.Values(commandNames()))); near != "" {
			hint = "; did you mean " + near + "?"
		}
		return in.errorf(in.Start-len(in.command), "unknown command %s%s", in.command, hint)
	case given && c.argument == "":
		return in.errorf(in.argumentAt(), "%s takes no argument", c.name)
	case !given && (c.argument == aFile || c.argument == aName):
		return in.errorf(in.Start, "expected %s %s", c.name, c.argument)
	}
	return c.do(r, ctx, in)
}

func (r *repl) help(context.Context, input) error {
	var b strings.Builder
	b.WriteString("An input is JR: declarations, imports and expressions. The last expression's value is it.\n\n")
	for _, c := range commands() {
		fmt.Fprintf(&b, "  %-18s %s\n", c.name+" "+c.argument, c.summary)
	}
	b.WriteString(`
EXPR is JR, by default it: try :run <<6 * 7>>. A command may be cut short, as in :q.
An input goes on while it is incomplete; two empty lines end it, and Ctrl-C drops it.
Tab completes, Up and Ctrl-R recall, and Ctrl-C stops whatever is running.
`)
	r.write(b.String())
	return nil
}

func (r *repl) quit(context.Context, input) error {
	r.ended = io.EOF
	return nil
}

func (r *repl) reset(context.Context, input) error {
	r.session.Close()
	r.session = live.Start(r.loader)
	return nil
}

// setting returns the command that shows or changes one of the flags.
func setting(name string) func(*repl, context.Context, input) error {
	return func(r *repl, _ context.Context, in input) error {
		flag := r.command.Flags().Lookup(name).Value
		if in.argument() == "" {
			r.write(flag.String() + "\n")
		} else if err := flag.Set(strings.TrimPrefix(in.argument(), "-O")); err != nil {
			return in.errorf(in.argumentAt(), "%v", err)
		}
		return nil
	}
}

func (r *repl) load(ctx context.Context, in input) error {
	path := in.argument()
	if len(path) > 2 && strings.HasPrefix(path, `"`) && strings.HasSuffix(path, `"`) {
		path = path[1 : len(path)-1]
	}
	return in.placed(r.loadFile(ctx, expandHome(path)))
}

// placed gives the position of a command's argument to an error that has none.
func (in input) placed(err error) error {
	if err == nil {
		return nil
	}
	list := diag.Errors(err)
	if list == nil {
		return in.errorf(in.argumentAt(), "%v", err)
	}
	if at := list[0].At; at.File == nil || at.Line == 0 && at.File.Name == fileName {
		cursor := in.File.Cursor()
		list[0].At = source.Position{File: in.File, Pos: cursor.Pos(in.argumentAt())}
	}
	return err
}

func expandHome(path string) string {
	if home, err := os.UserHomeDir(); err == nil && strings.HasPrefix(path, "~/") {
		return filepath.Clean(home) + path[1:]
	}
	return path
}

func (r *repl) loadFile(ctx context.Context, path string) error {
	input, err := r.session.Load(ctx, path)
	if err != nil {
		return err
	}
	var names []string
	for _, b := range input.Bindings {
		names = append(names, b.Name)
	}
	if names != nil {
		r.write(wrapped(diag.Escape(path)+" declares", names))
	}
	if input.Value != nil && !input.Effect {
		r.write(live.It + " is the value of " + diag.Escape(path) + "\n")
	}
	return nil
}

func (r *repl) names(context.Context, input) error {
	bindings := r.session.Scope().Bindings
	for _, name := range slices.Sorted(maps.Keys(bindings)) {
		r.write(heading(bindings[name]) + "\n")
	}
	return nil
}

// wrapped returns lines that list words after a start.
func wrapped(start string, words []string) string {
	var b strings.Builder
	line := start
	for i, word := range words {
		if i < len(words)-1 {
			word += ","
		}
		if len(line)+1+len(word) > pageWidth {
			b.WriteString(line + "\n")
			line = indent[1:]
		}
		line += " " + word
	}
	return b.String() + line + "\n"
}
