package ssa

import "github.com/jrlink/jrlink/internal/machine"

// builder turns three-address code into SSA by Cytron's method: phis at the iterated
// dominance frontier of each variable's assignments, then renaming down the dominator
// tree. A variable gets no phi outside its lifetime.
type builder struct {
	source *machine.Func
	f      *Func
	starts []int32 // by block ID: the block's code runs up to the start of the next
	// phiVariables gives, by value ID, the variable that a phi is for.
	phiVariables map[int32]machine.Value
	current      []*Value // by variable
	constants    []*Value
	undo         []definition
}

type definition struct {
	variable machine.Value
	value    *Value
}

// Build returns a function in SSA form. It returns nil if that would be far larger than
// the function, as when thousands of variables are assigned inside thousands of nested
// statements, or if loops nest absurdly: the passes take time in proportion to both.
func Build(source *machine.Func) *Func {
	f := &Func{Symbol: source.Symbol, Site: source.Site, Result: source.Result, Trusted: source.Trusted, Polled: source.Polled,
		values: make([]Value, len(source.Code)+len(source.Constants)/2+source.Params+4)}
	b := &builder{source: source, f: f, phiVariables: map[int32]machine.Value{},
		current: make([]*Value, len(source.Variables)), constants: make([]*Value, len(source.Constants))}
	b.findBlocks()
	f.Analyse()
	const maxLoopDepth = 200
	for _, l := range f.Loops {
		if l.Depth > maxLoopDepth {
			return nil
		}
	}
	if !b.placePhis() {
		return nil
	}
	for i := range source.Params {
		f.Params = append(f.Params, source.Variables[i+1].Type)
		b.current[i+1] = f.Append(f.Blocks[0], machine.Operation{Op: Param, Type: f.Params[i]})
		b.current[i+1].Aux = int64(i)
	}
	b.rename(f.Blocks[0])
	return f
}

func (b *builder) findBlocks() {
	f, code := b.f, b.source.Code
	labelled := make([]*Block, len(b.source.Labels))
	f.NewBlock() // the entry holds the parameters only, so that nothing jumps to it
	b.starts = append(b.starts, 0)
	for i := range code {
		if i == 0 || code[i].Op == machine.Mark || code[i-1].Op > machine.Mark {
			f.NewBlock()
			b.starts = append(b.starts, int32(i))
		}
		if code[i].Op == machine.Mark {
			labelled[code[i].Aux] = f.Blocks[len(f.Blocks)-1]
		}
	}
	b.starts = append(b.starts, int32(len(code)))
	f.AddEdge(f.Blocks[0], f.Blocks[1])
	for _, block := range f.Blocks[1:] {
		last := &code[b.starts[block.ID+1]-1]
		switch last.Op {
		case machine.Jump, machine.Branch:
			f.AddEdge(block, labelled[last.Aux])
		case machine.Switch:
			b.addCases(block, b.source.Switches[last.Aux], labelled)
		}
		if last.Op != machine.Jump && last.Op < machine.Switch {
			f.AddEdge(block, f.Blocks[block.ID+1])
		}
	}
}

func (b *builder) addCases(block *Block, info machine.SwitchInfo, labelled []*Block) {
	succs := map[machine.Label]int32{info.Default: 0}
	b.f.AddEdge(block, labelled[info.Default])
	for _, c := range info.Cases {
		succ, ok := succs[c.Label]
		if !ok {
			succ = int32(len(block.Succs))
			succs[c.Label] = succ
			b.f.AddEdge(block, labelled[c.Label])
		}
		if succ != 0 {
			block.Cases = append(block.Cases, Case{c.Key, succ})
		}
	}
}

func (b *builder) code(block *Block) []machine.Instr {
	return b.source.Code[b.starts[block.ID]:b.starts[block.ID+1]]
}

// lists is many linked lists of blocks in one slice. Link 0 ends a list.
type lists struct {
	heads []int32
	links []link
}

type link struct {
	block *Block
	next  int32
}

func newLists(count int) *lists { return &lists{make([]int32, count), make([]link, 1, count+1)} }

// add puts a block at the head of a list, unless it is there already.
func (l *lists) add(list int32, b *Block) bool {
	if l.links[l.heads[list]].block == b {
		return false
	}
	l.links = append(l.links, link{b, l.heads[list]})
	l.heads[list] = int32(len(l.links) - 1)
	return true
}

func (b *builder) placePhis() bool {
	f := b.f
	budget := 100_000 + 30*len(b.source.Code)
	frontiers, assignments := newLists(f.BlockIDs), newLists(len(b.source.Variables))
	for _, block := range f.Blocks {
		for _, e := range block.Preds {
			for runner := e.Block; runner != block.Dominator && frontiers.add(runner.ID, block); runner = runner.Dominator {
				if budget--; budget < 0 {
					return false
				}
			}
		}
		code := b.code(block)
		for i := range code {
			if v := code[i].Dst; v != 0 && !b.source.Variables[v].Temporary {
				assignments.add(int32(v), block)
			}
		}
	}
	lifetimes := b.source.Lifetimes(nil)
	visited := make([]int, f.BlockIDs) // the last variable to reach each block
	var work []*Block
	for v, head := range assignments.heads {
		for i := head; i != 0; i = assignments.links[i].next {
			work = append(work, assignments.links[i].block)
		}
		for len(work) > 0 && budget >= 0 {
			i := frontiers.heads[work[len(work)-1].ID]
			for work = work[:len(work)-1]; i != 0; i = frontiers.links[i].next {
				join := frontiers.links[i].block
				if budget--; visited[join.ID] != v && lifetimes[v].Spans(b.starts[join.ID]) {
					visited[join.ID], work, budget = v, append(work, join), budget-len(join.Preds)
					phi := f.NewPhi(join, b.source.Variables[v].Type)
					phi.Args, b.phiVariables[phi.ID] = append(phi.Args, make([]*Value, len(join.Preds))...), machine.Value(v)
				}
			}
		}
	}
	return budget >= 0
}

func (b *builder) value(v machine.Value) *Value {
	if v.IsConstant() {
		if b.constants[^v] == nil {
			b.constants[^v] = b.f.Const(b.source.TypeOf(v), b.source.Bits(v))
		}
		return b.constants[^v]
	}
	if b.current[v] == nil {
		return b.f.Const(b.source.TypeOf(v), 0) // on a path where it is not read
	}
	return b.current[v]
}

func (b *builder) define(v machine.Value, value *Value) {
	if !b.source.Variables[v].Temporary {
		b.undo = append(b.undo, definition{v, b.current[v]})
	}
	b.current[v] = value
}

func (b *builder) rename(block *Block) {
	mark := len(b.undo)
	for _, phi := range block.Phis {
		b.define(b.phiVariables[phi.ID], phi)
	}
	code := b.code(block)
	block.Values = append(make([]*Value, 0, len(block.Values)+len(code)), block.Values...)
	for i := range code {
		b.translate(block, &code[i])
	}
	for _, e := range block.Succs {
		for _, phi := range e.Block.Phis {
			phi.Args[e.Index] = b.value(b.phiVariables[phi.ID])
		}
	}
	for i := block.pre + 1; i <= block.last; i = b.f.Preorder[i].last + 1 {
		b.rename(b.f.Preorder[i])
	}
	for ; len(b.undo) > mark; b.undo = b.undo[:len(b.undo)-1] {
		last := b.undo[len(b.undo)-1]
		b.current[last.variable] = last.value
	}
}

func (b *builder) translate(block *Block, in *machine.Instr) {
	v := block.Control
	switch {
	case in.Op == machine.Nop, in.Op == machine.Mark, in.Op == machine.Jump, in.Op == machine.Switch && block.Cases == nil:
		return
	case in.Op == machine.Move:
		b.define(in.Dst, b.value(in.A))
		return
	case in.Op == machine.Context:
		b.define(in.Dst, b.f.Context())
		return
	case in.Op > machine.Mark:
		v.Operation = in.Operation
	default:
		v = b.f.Append(block, in.Operation)
		v.Aux, v.Region = int64(in.Aux), in.Region
	}
	operands := []machine.Value{in.A, in.B}
	switch v.Site = in.Site; in.Op {
	case machine.Call, machine.Syscall:
		v.Aux, operands = int64(b.source.Calls[in.Aux].Callee), b.source.Calls[in.Aux].Args
	case machine.Load, machine.Store:
		if operands = []machine.Value{in.A, in.C}; in.B != 0 {
			v.Args = append(v.Args, b.value(in.B))
		}
		if in.A == 0 {
			v.Args = append(v.Args, b.f.Context())
		}
	}
	for _, operand := range operands {
		if operand != 0 {
			v.Args = append(v.Args, b.value(operand))
		}
	}
	if in.Dst != 0 {
		b.define(in.Dst, v)
	}
}
