package emit

import (
	"github.com/jrlink/jrlink/internal/meta"
	"github.com/jrlink/jrlink/internal/wasm"
	"github.com/jrlink/jrlink/jr/internal/syntax"
)

func (f *function) match(e *syntax.Case, d destination) {
	subjects := make([]operand, len(e.Subjects))
	f.steps(len(subjects), 0, func(i int, _ label) { subjects[i] = f.hold(f.value(e.Subjects[i])) })
	f.choose(choice{
		n: len(e.Arms),
		arm: func(i int, d destination, next label) {
			f.steps(len(subjects), next, func(j int, fail label) { f.pattern(e.Arms[i].Patterns[j], subjects[j], true, fail) })
			f.deliver(e.Arms[i].Body, d)
		},
		otherwise: func(destination) {
			if len(subjects) == 1 {
				f.fail(e.Pos, meta.NoMatch, subjects[0], operand{known: true})
			} else {
				f.fail(e.Pos, meta.NoClause, subjects[0], subjects[1])
			}
		},
	}, 0, d)
}

// destructure matches a held value against a pattern that has no alternative.
func (f *function) destructure(p *syntax.Pattern, subject operand) {
	if p.Kind == syntax.Anything {
		return
	}
	matched := f.begin(wasm.Block, wasm.NoResult)
	f.pattern(p, subject, true, f.begin(wasm.Block, wasm.NoResult))
	f.branch(wasm.Br, matched)
	f.end()
	var names []meta.Constant
	for _, name := range p.Names {
		names = append(names, meta.Constant{Tag: meta.String, Text: name})
	}
	f.fail(p.Pos, meta.NoMatch, subject, f.cell(f.internList(names), meta.List))
	f.end()
}

// pattern binds p's variables, or branches to fail. Lasting is as for bind.
func (f *function) pattern(p *syntax.Pattern, subject operand, lasting bool, fail label) {
	switch p.Kind {
	case syntax.Anything:
		if p.Var != nil {
			f.bind(p.Var, subject, lasting)
		}
	case syntax.Exactly:
		f.equal(p.Pos, subject, f.literal(p.Literal))
		f.op(wasm.I32Eqz)
		f.branch(wasm.BrIf, fail)
	case syntax.ListPattern:
		f.requireTag(subject, meta.List, fail)
		f.listPattern(p, f.copy(subject.as(meta.List)), fail)
	case syntax.RecordPattern:
		f.requireTag(subject, meta.Record, fail)
		record := f.copy(subject.as(meta.Record))
		f.steps(len(p.Items), fail, func(i int, fail label) {
			cell := f.findField(p.Pos, record, p.Names[i])
			f.branch(wasm.BrIf, fail)
			f.pattern(p.Items[i], cell.slot(0), false, fail)
		})
	}
}

func (f *function) requireTag(o operand, tag meta.Tag, fail label) {
	if !o.is(tag) {
		f.pushOtherThan(o, tag)
		f.branch(wasm.BrIf, fail)
	}
}

// listPattern moves a cursor along the list.
func (f *function) listPattern(p *syntax.Pattern, cursor operand, fail label) {
	f.steps(len(p.Items), fail, func(i int, fail label) {
		f.pushLow(cursor)
		f.op(wasm.I32Eqz)
		f.branch(wasm.BrIf, fail)
		f.pattern(p.Items[i], cursor.slot(0), false, fail)
		f.setWith(cursor, wasm.I64Store, func() {
			f.pushLow(cursor)
			f.memory(wasm.I64Load32U, meta.CellNext)
		})
	})
	if p.Rest != nil {
		f.steps(1, fail, func(_ int, fail label) { f.pattern(p.Rest, cursor, true, fail) })
		return
	}
	f.pushLow(cursor)
	f.branch(wasm.BrIf, fail)
}
