// Package check gives each combinator its typing. It applies Code to an Env, which fills
// holes, resolves names by the three rules of hygiene, and checks Java's static rules;
// the result is a typed tree. A shared fragment is checked at each place it is spliced.
//
// The package trusts only what code.Template.Seal has established, and knows no target.
package check

import (
	"context"
	"slices"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/diag"
	"github.com/jrlink/jrlink/internal/source"
	"github.com/jrlink/jrlink/internal/tree"
	"github.com/jrlink/jrlink/internal/types"
)

// Checker checks one program, and the parts of the run-time library that it uses.
type Checker struct {
	ctx     context.Context
	program *tree.Program
	errors  diag.List
	// refused holds the error of each type that has been reported as unsupported.
	refused map[string]*diag.Error
	hints   map[slip]string

	top     *class // holds what stands outside any class
	classes []*class
	offers  map[string][]*class // the classes that have a method of each name
	imports map[*code.Origin]*imports
	// importing holds the imports, which wait until every class is declared.
	importing []term
	files     map[*source.File]*tree.File

	library        Library
	libraryClasses map[string]*class
	unchecked      map[*tree.Method]*method // library methods whose bodies wait to be needed

	quote    *Quote // the one that is being checked alone, or nil in a program
	unknowns int    // how many of its holes may have declared, named or yielded anything

	idle  *Env // for reuse, with its tables
	slabs slabs
	depth int
	work  int64 // steps left
}

// New returns a checker that stops when ctx ends.
func New(ctx context.Context, library Library) *Checker {
	return &Checker{ctx: ctx, library: library, program: &tree.Program{}, refused: map[string]*diag.Error{},
		offers: map[string][]*class{}, imports: map[*code.Origin]*imports{}, files: map[*source.File]*tree.File{},
		libraryClasses: map[string]*class{}, unchecked: map[*tree.Method]*method{}}
}

// A program may take this many steps of searching and copying, plus so many to each combinator.
const (
	baseWork          = 200_000_000
	workPerCombinator = 20
)

// Program checks a whole program.
func (c *Checker) Program(whole *code.Code) (*tree.Program, error) {
	c.work = baseWork + workPerCombinator*min(whole.Size(), 1<<40)
	err := c.guard(func() {
		root := c.enter(whole, tree.Place{})
		c.top = c.newClass("", 0, nil, root)
		statements := c.declareProgram(c.resolve(&whole.Template.Root, root))
		for _, cl := range c.classes {
			c.checkClass(cl)
		}
		c.checkStatements(statements, root)
		c.program.Main = c.findMain()
	})
	return c.program, err
}

// stop is the panic that abandons checking. Its error is nil if c.errors has the reason.
type stop struct{ err error }

func (c *Checker) guard(work func()) (err error) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case stop:
			err = r.err
		default:
			panic(r)
		}
		if err == nil {
			err = c.errors.Err()
		}
	}()
	work()
	return nil
}

func (c *Checker) errorf(at tree.Place, format string, args ...any) {
	c.report(at.Errorf(format, args...))
}

func (c *Checker) report(err *diag.Error) {
	if c.errors.Full() {
		panic(stop{})
	}
	// A faulty fragment is reported for its first splice only.
	work := c.depth + repeatedErrorWork
	if !slices.ContainsFunc(c.errors, func(earlier *diag.Error) bool { return earlier.At == err.At && earlier.Message == err.Message }) {
		c.errors, work = append(c.errors, err), c.depth
	}
	c.charge(tree.Place{}, work)
}

const repeatedErrorWork = 100_000

// charge accounts for work that the size of the program does not bound.
func (c *Checker) charge(at tree.Place, steps int) {
	const pollEvery = 1 << 16
	before := c.work
	if c.work -= int64(steps); c.work < 0 {
		if len(c.errors) == 0 {
			c.errors = append(c.errors, at.Errorf("checking this code takes more work than its size allows; --max-code does not raise this limit"))
		}
		panic(stop{})
	}
	if before/pollEvery != c.work/pollEvery && c.ctx.Err() != nil {
		panic(stop{context.Cause(c.ctx)})
	}
}

// descend and ascend bracket the checking of one combinator.
func (c *Checker) descend(t term) {
	if c.depth++; c.depth > code.MaxDepth {
		c.errorf(t.place(), "%v", code.ErrTooDeep)
		panic(stop{})
	}
	c.charge(t.place(), 1)
}

func (c *Checker) ascend() { c.depth-- }

// checkStatements checks the top-level statements, as the body of a method.
func (c *Checker) checkStatements(statements []term, root *splice) {
	m := &tree.Method{Class: c.top.Class, Name: "<statements>", Result: types.Void, At: tree.Place{Splice: &root.Splice}}
	if len(statements) > 0 {
		m.At = statements[0].place()
	}
	e := c.newEnv(c.top, m)
	args := e.declare(name{text: "args", at: m.At}, nil, types.String.Array(), false)
	m.Params = []*tree.Local{&args.Local}
	m.Body = &tree.Block{Placed: tree.Placed{At: m.At}, End: m.At}
	for _, t := range statements {
		m.Body.List = append(m.Body.List, e.statement(t))
	}
	e.close()
	c.program.Statements = m
}
