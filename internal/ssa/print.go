package ssa

import (
	"fmt"
	"strconv"

	"github.com/jrlink/jrlink/internal/machine"
)

// The text of a function, which Parse reads back:
//
//	func "Main.count" (i32) i32
//	b0:
//	  v0 = param.i32 aux=0
//	  jump -> b1
//	b1: <- b0 b1
//	  v1 = phi.i32 i32:0 v2
//	  v2 = add.i32 v1 i32:1
//	  branch.i32.lt v2 v0 -> b1 b2
//	...
//
// After an operation's name come its type, the type it converts from, its relation and its
// width. Floating constants are in hexadecimal bits.

func opName(op machine.Op) string {
	if op >= Const {
		return [...]string{"const", "param", "phi"}[op-Const]
	}
	return op.String()
}

func (v *Value) namesSymbol() bool {
	return v.Op == machine.Call || v.Op == machine.Address || v.Op.IsCheck()
}

// Print appends the text of f, with blocks and values numbered in order. Name gives a symbol's name.
func (f *Func) Print(text []byte, name func(machine.Symbol) string) []byte {
	f.Analyse()
	p := printer{text: text, name: name, numbers: make([]int, f.ValueIDs)}
	count := 0
	for _, b := range f.Blocks {
		for v := range b.All {
			if v.Result() != machine.Void {
				p.numbers[v.ID] = count
				count++
			}
		}
	}
	p.printf("func %s (", quote(name(f.Symbol)))
	for i, t := range f.Params {
		p.printf("%s%s", " "[:min(i, 1)], t)
	}
	if p.printf(") %s", f.Result); f.Trusted {
		p.printf(" trusted")
	}
	for _, b := range f.Blocks {
		if p.printf("\nb%d:", b.Order); b.Cold {
			p.printf(" cold")
		}
		p.edges("<-", b.Preds)
		for v := range b.All {
			p.value(v)
		}
		for _, c := range b.Cases {
			p.printf(" case=%d:%d", c.Key, c.Succ)
		}
		p.edges("->", b.Succs)
	}
	return append(p.text, '\n')
}

// quote returns a name as one word.
func quote(name string) string {
	var word []byte
	for _, c := range []byte(strconv.Quote(name)) {
		if word = append(word, c); c == ' ' {
			word = append(word[:len(word)-1], `\x20`...)
		}
	}
	return string(word)
}

type printer struct {
	text    []byte
	name    func(machine.Symbol) string
	numbers []int
}

func (p *printer) printf(format string, args ...any) { p.text = fmt.Appendf(p.text, format, args...) }

func (p *printer) edges(arrow string, edges []Edge) {
	if len(edges) > 0 {
		p.printf(" %s", arrow)
	}
	for _, e := range edges {
		p.printf(" b%d", e.Block.Order)
	}
}

func (p *printer) value(v *Value) {
	if p.printf("\n  "); v.Result() != machine.Void {
		p.printf("v%d = ", p.numbers[v.ID])
	}
	p.printf("%s", opName(v.Op))
	for _, t := range []machine.Type{v.Type, v.From} {
		if t != machine.Void {
			p.printf(".%s", t)
		}
	}
	if v.Op == machine.Set || v.Op == machine.Select || v.Op == machine.Branch {
		p.printf(".%s", v.Cond)
	}
	if v.Width != machine.Whole {
		p.printf(".%s", machine.WidthNames[v.Width])
	}
	if v.Memory {
		p.printf(".memory")
	}
	for _, arg := range v.Args {
		switch {
		case arg.Op == machine.Context:
			p.printf(" context")
		case arg.Op != Const:
			p.printf(" v%d", p.numbers[arg.ID])
		case arg.Type.Class() == machine.Floating:
			p.printf(" %s:%#x", arg.Type, uint64(arg.Aux))
		default:
			p.printf(" %s:%d", arg.Type, arg.Aux)
		}
	}
	if v.namesSymbol() {
		p.printf(" %s", quote(p.name(machine.Symbol(v.Aux))))
	} else if v.Aux != 0 || v.Op == Param {
		p.printf(" aux=%d", v.Aux)
	}
	if v.Scale != 0 {
		p.printf(" scale=%d", v.Scale)
	}
	if v.Region != 0 {
		p.printf(" region=%d", v.Region)
	}
	if v.Site.IsLine() && v.Op.IsCheck() {
		p.printf(" site=%d", v.Site)
	}
}
