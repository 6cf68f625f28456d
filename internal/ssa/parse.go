package ssa

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/jrlink/jrlink/internal/machine"
)

// Parse reads functions in the form that Print writes, and verifies them. A block's list
// of predecessors may be left out if it has no phis. Symbol gives the symbol of a name.
func Parse(text string, symbol func(name string) machine.Symbol) ([]*Func, error) {
	var parsers []*parser
	for i, line := range strings.Split(text, "\n") {
		words := strings.Fields(line)
		if len(words) == 0 || strings.HasPrefix(words[0], "//") {
			continue
		}
		if words[0] == "func" || parsers == nil {
			parsers = append(parsers, &parser{f: &Func{}, symbol: symbol, values: map[string]*Value{}, blocks: map[string]*Block{}, preds: map[*Block][]*Block{}})
		}
		if err := parsers[len(parsers)-1].line(words); err != nil {
			return nil, fmt.Errorf("line %d: %w", i+1, err)
		}
	}
	var funcs []*Func
	for _, p := range parsers {
		if err := p.finish(); err != nil {
			return nil, err
		}
		funcs = append(funcs, p.f)
	}
	return funcs, nil
}

type parser struct {
	f      *Func
	block  *Block
	symbol func(string) machine.Symbol
	values map[string]*Value
	blocks map[string]*Block
	preds  map[*Block][]*Block
}

func (p *parser) blockNamed(name string) *Block {
	if p.blocks[name] == nil {
		p.blocks[name] = p.f.NewBlock()
	}
	return p.blocks[name]
}

func (p *parser) valueNamed(name string) *Value {
	if p.values[name] == nil {
		p.values[name] = p.f.NewValue(nil, machine.Operation{})
	}
	return p.values[name]
}

func typeNamed(name string) (machine.Type, bool) {
	i := slices.Index(machine.TypeNames[:], name)
	return machine.Type(max(i, 0)), i >= 0
}

func (p *parser) line(words []string) error {
	label, isLabel := strings.CutSuffix(words[0], ":")
	switch {
	case words[0] == "func":
		return p.header(words)
	case isLabel:
		p.block = p.blockNamed(label)
		for _, word := range words[1:] {
			if word == "cold" {
				p.block.Cold = true
			} else if word != "<-" {
				p.preds[p.block] = append(p.preds[p.block], p.blockNamed(word))
			}
		}
		return nil
	case p.block == nil:
		return errors.New("an instruction must be in a block")
	case len(words) > 2 && words[1] == "=":
		return p.instruction(p.valueNamed(words[0]), words[2:])
	}
	return p.instruction(p.f.NewValue(nil, machine.Operation{}), words)
}

func (p *parser) header(words []string) error {
	if p.f.Trusted = words[len(words)-1] == "trusted"; p.f.Trusted {
		words = words[:len(words)-1]
	}
	if len(words) < 4 {
		return errors.New("a function needs a name, parameters and a result")
	}
	name, err := strconv.Unquote(words[1])
	p.f.Symbol = p.symbol(name)
	for i, word := range words[2:] {
		t, ok := typeNamed(strings.Trim(word, "()"))
		switch {
		case word == "()":
		case !ok:
			return fmt.Errorf("unknown type %s", word)
		case i == len(words)-3:
			p.f.Result = t
		default:
			p.f.Params = append(p.f.Params, t)
		}
	}
	return err
}

func (p *parser) instruction(v *Value, words []string) error {
	if err := parseOperation(v, strings.Split(words[0], ".")); err != nil {
		return err
	}
	b := p.block
	switch v.Block = b; {
	case v.Op == Phi:
		b.Phis = append(b.Phis, v)
	case v.Op > machine.Mark && v.Op < machine.Ops:
		b.Control = v
	default:
		b.Values = append(b.Values, v)
	}
	for i, word := range words[1:] {
		if word == "->" {
			for _, name := range words[i+2:] {
				p.f.AddEdge(b, p.blockNamed(name))
			}
			break
		}
		if err := p.operand(v, word); err != nil {
			return fmt.Errorf("%s: %w", word, err)
		}
	}
	return nil
}

func parseOperation(v *Value, parts []string) error {
	for v.Op = machine.Move; opName(v.Op) != parts[0]; v.Op++ {
		if v.Op == Phi {
			return fmt.Errorf("unknown operation %s", parts[0])
		}
	}
	for _, part := range parts[1:] {
		t, isType := typeNamed(part)
		cond, width := slices.Index(machine.CondNames[:], part), slices.Index(machine.WidthNames[:], part)
		switch {
		case isType && v.Type == machine.Void:
			v.Type = t
		case isType:
			v.From = t
		case cond >= 0:
			v.Cond = machine.Cond(cond)
		case width >= 0:
			v.Width = machine.Width(width)
		case part == "memory":
			v.Memory = true
		default:
			return fmt.Errorf("unknown suffix %s", part)
		}
	}
	return nil
}

func (p *parser) operand(v *Value, word string) (err error) {
	key, rest, isAttribute := strings.Cut(word, "=")
	prefix, digits, _ := strings.Cut(word, ":")
	switch t, isConstant := typeNamed(prefix); {
	case word[0] == '"':
		word, err = strconv.Unquote(word)
		v.Aux = int64(p.symbol(word))
	case word == "context":
		v.Args = append(v.Args, p.f.Context())
	case key == "case":
		var c Case
		_, err = fmt.Sscanf(rest, "%d:%d", &c.Key, &c.Succ)
		v.Block.Cases = append(v.Block.Cases, c)
	case isAttribute:
		field, ok := map[string]any{"aux": &v.Aux, "scale": &v.Scale, "region": &v.Region, "site": &v.Site}[key]
		if !ok {
			return errors.New("unknown attribute")
		}
		_, err = fmt.Sscan(rest, field)
	case isConstant && t.Class() == machine.Floating:
		var bits uint64
		bits, err = strconv.ParseUint(digits, 0, t.Bits())
		v.Args = append(v.Args, p.f.Const(t, int64(bits)))
	case isConstant:
		var bits int64
		bits, err = strconv.ParseInt(digits, 0, t.Bits())
		v.Args = append(v.Args, p.f.Const(t, bits))
	default:
		v.Args = append(v.Args, p.valueNamed(word))
	}
	return err
}

// finish puts each block's predecessors in the order in which its phis list them.
func (p *parser) finish() error {
	if p.block == nil {
		return errors.New("a function needs a block")
	}
	for b, preds := range p.preds {
		phis := b.Phis
		b.Phis = nil
		for i, pred := range preds {
			j := slices.IndexFunc(b.Preds[min(i, len(b.Preds)):], func(e Edge) bool { return e.Block == pred })
			if j < 0 {
				return errors.New("a block lists a predecessor that does not go to it")
			}
			b.swapPreds(i, i+j)
		}
		b.Phis = phis
	}
	return p.f.Verify(nil)
}
