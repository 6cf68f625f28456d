package lower

import (
	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/tree"
	"github.com/jrlink/jrlink/internal/types"
)

func (f *function) statements(list []tree.Stmt) {
	for _, s := range list {
		f.statement(s)
	}
}

func (f *function) statement(s tree.Stmt) {
	if !f.Reachable() {
		return
	}
	f.at(s.Place())
	switch s := s.(type) {
	case *tree.Block:
		f.statements(s.List)
	case *tree.Declare:
		if s.Init != nil && s.Local.Const == nil {
			f.into(f.local(s.Local), s.Init)
		}
	case *tree.InitField:
		f.store(f.fieldCell(s.Field), f.value(s.Value))
	case *tree.Eval:
		f.discard(s.X)
	case *tree.If:
		f.ifStatement(s)
	case *tree.Loop:
		f.loop(s)
	case *tree.ForEach:
		f.forEach(s)
	case *tree.Switch:
		f.switchOn(s)
	case *tree.Labeled:
		exit := f.Label()
		f.targets[s.Target.Index].exit = exit
		f.statement(s.Body)
		f.Mark(exit)
	case *tree.Break, *tree.Continue:
		to, _ := f.jumpOf(s)
		f.Jump(to)
	case *tree.Yield:
		to := f.targets[s.Target.Index]
		f.Assign(to.result, f.convert(f.value(s.Value), s.Value.Info().Type, to.yields))
		f.Jump(to.exit)
	case *tree.Return:
		var result machine.Value
		if s.Value != nil {
			result = f.value(s.Value)
			f.at(s.At)
		}
		f.leave(result)
	case *tree.Throw:
		message := f.Constant(machine.I64, 0)
		if s.Message != nil {
			message = f.value(s.Message)
		}
		f.at(s.At)
		f.callEntry(trapThrown, machine.Void, f.text(tree.TextOf(s.Class)), message)
		f.unreachable()
	}
}

// jumpOf returns where a statement goes, if it is only a jump.
func (f *function) jumpOf(s tree.Stmt) (machine.Label, bool) {
	switch s := s.(type) {
	case *tree.Break:
		return f.targets[s.Target.Index].exit, true
	case *tree.Continue:
		return f.targets[s.Target.Index].next, true
	case *tree.Block:
		if len(s.List) == 1 {
			if _, nested := s.List[0].(*tree.Block); !nested {
				return f.jumpOf(s.List[0])
			}
		}
	}
	return 0, false
}

func (f *function) ifStatement(s *tree.If) {
	otherwise, end := f.Label(), f.Label()
	if to, ok := f.jumpOf(s.Then); ok {
		f.branch(s.Cond, true, to)
	} else {
		f.branch(s.Cond, false, otherwise)
		if f.statement(s.Then); s.Else != nil {
			f.Jump(end)
		}
		f.Mark(otherwise)
	}
	if s.Else != nil {
		f.statement(s.Else)
	}
	f.Mark(end)
}

func (f *function) loopTarget(t *tree.Target) target {
	f.targets[t.Index] = target{exit: f.Label(), next: f.Label()}
	return f.targets[t.Index]
}

// loop rotates a loop whose condition is short: a copy of the test guards the entry, and
// each round ends in one conditional jump.
func (f *function) loop(s *tree.Loop) {
	f.statements(s.Init)
	to := f.loopTarget(s.Target)
	rotated := s.Cond != nil && (s.TestLast || s.ShortCond)
	if rotated && !s.TestLast {
		f.branch(s.Cond, false, to.exit)
	}
	top := f.Loop()
	if s.Cond != nil && !rotated {
		f.branch(s.Cond, false, to.exit)
	}
	f.statement(s.Body)
	f.Mark(to.next)
	f.statements(s.Update)
	if f.at(s.At); rotated {
		f.branch(s.Cond, true, top)
	} else {
		f.Jump(top)
	}
	f.Mark(to.exit)
}

func (f *function) forEach(s *tree.ForEach) {
	array, elem := f.Snapshot(f.value(s.Array)), s.Array.Info().Type.Elem()
	f.at(s.At)
	f.checkLoan(array, elem.Array())
	length, first := f.length(array), f.elements(array, elem)
	index, to := f.Variable(machine.I32), f.loopTarget(s.Target)
	f.Assign(index, f.int(0))
	f.Branch(machine.Ge, index, length, to.exit)
	top := f.Loop()
	f.Assign(f.local(s.Local), f.convert(f.load(f.indexed(first, index)), elem, s.Local.Type))
	f.statement(s.Body)
	f.Mark(to.next)
	f.at(s.At)
	f.Assign(index, f.arithmetic(machine.Add, index, 1))
	f.Branch(machine.Lt, index, length, top)
	f.Mark(to.exit)
}

func (f *function) switchOn(s *tree.Switch) {
	selector, exit := f.value(s.Selector), f.Label()
	f.targets[s.Target.Index].exit = exit
	otherwise, labels := exit, make([]machine.Label, len(s.Cases))
	var cases []machine.Case
	for i, c := range s.Cases {
		if labels[i] = f.Label(); c.Default {
			otherwise = labels[i]
		}
		for _, key := range c.Labels {
			cases = append(cases, machine.Case{Key: int32(key.Bits), Label: labels[i]})
		}
	}
	if f.at(s.At); s.Selector.Info().Type == types.String {
		f.switchOnString(s, selector, labels, otherwise)
	} else {
		f.Switch(selector, cases, otherwise)
	}
	for i, c := range s.Cases {
		f.Mark(labels[i])
		if f.statements(c.Body); c.Arrow {
			f.Jump(exit)
		}
	}
	f.Mark(exit)
}

// switchOnString switches on a string's hash, and then compares it with each key that has that hash.
func (f *function) switchOnString(s *tree.Switch, selector machine.Value, labels []machine.Label, otherwise machine.Label) {
	type key struct {
		text  tree.Text
		label machine.Label
	}
	var cases []machine.Case
	byHash := map[int32][]key{}
	for i, c := range s.Cases {
		for _, label := range c.Labels {
			hash := label.Text.Hash()
			if byHash[hash] == nil {
				cases = append(cases, machine.Case{Key: hash, Label: f.Label()})
			}
			byHash[hash] = append(byHash[hash], key{label.Text, labels[i]})
		}
	}
	f.check(machine.CheckNull, trapNull, selector, 0)
	f.Switch(f.callEntry(stringHash, machine.I32, selector), cases, otherwise)
	for _, c := range cases {
		f.Mark(c.Label)
		for _, k := range byHash[c.Key] {
			f.Branch(machine.Ne, f.callEntry(stringEquals, machine.I32, selector, f.text(k.text)), f.int(0), k.label)
		}
		f.Jump(otherwise)
	}
}
