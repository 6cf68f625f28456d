package regalloc

import (
	"fmt"
	"strings"
	"testing"

	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/ssa"
	"github.com/jrlink/jrlink/internal/targets"
)

func parse(t *testing.T, text string) *ssa.Func {
	funcs, err := ssa.Parse(text, func(string) machine.Symbol { return 1 })
	if err != nil {
		t.Fatal(err)
	}
	return funcs[0]
}

// rotation is a loop in which so many variables each take the next one's value, with a call in some rounds.
func rotation(count int) string {
	var b strings.Builder
	b.WriteString("func \"f\" (i64) i64\nb0:\nx = param.i64\n")
	for i := range count {
		fmt.Fprintf(&b, "first%d = add.i64 x i64:%[1]d\n", i)
	}
	b.WriteString("jump -> b1\nb1: <- b0 b3\n")
	for i := range count {
		fmt.Fprintf(&b, "v%d = phi.i64 first%[1]d v%d\n", i, (i+1)%count)
	}
	b.WriteString("branch.i64.eq v0 x -> b2 b3\nb2:\ncall v1 \"g\"\njump -> b3\nb3:\nsum0 = neg.i64 x\n")
	for i := range count {
		fmt.Fprintf(&b, "sum%d = add.i64 sum%d v%[2]d\n", i+1, i)
	}
	fmt.Fprintf(&b, "branch.i64.lt sum%d x -> b1 b4\nb4:\nreturn.i64 v1\n", count)
	return b.String()
}

// TestCheckerFindsDamage spoils each operand and each move of a right allocation in turn.
func TestCheckerFindsDamage(t *testing.T) {
	for _, target := range targets.All {
		a := New(target, &machine.Program{})
		a.allocate(parse(t, rotation(30)))
		if err := a.check(); err != nil {
			t.Fatal(err)
		}
		spoil := func(what string, o *machine.Operand) {
			saved := *o
			if *o = machine.ConstOperand(o.Type, 1); saved.Kind != machine.Immediate && a.check() == nil {
				t.Errorf("%s: a wrong %s passes", target.Platform().Name, what)
			}
			*o = saved
		}
		for i := range a.operands {
			spoil(fmt.Sprint("operand ", i), &a.operands[i])
		}
		spills := 0
		for i, m := range a.moves {
			if !m.spill {
				spoil(fmt.Sprint("move ", i), &a.moves[i].From)
			}
			if m.To.Kind == machine.InSlot {
				spills++
			}
		}
		if spills == 0 {
			t.Errorf("%s: nothing was spilled", target.Platform().Name)
		}
		for i := range a.values {
			a.values[i].slot = 0
		}
		if a.check() == nil {
			t.Errorf("%s: one slot for all values passes", target.Platform().Name)
		}
	}
}

// counter counts what a block does besides its own instructions.
type counter struct{ moves, stores int }

func (c *counter) shuffle(transfers []machine.Transfer) {
	for _, t := range transfers {
		if c.moves++; t.To.Kind == machine.InSlot {
			c.stores++
		}
	}
}

func (c *counter) instruction(*ssa.Value, machine.Operand, []machine.Operand, machine.RegSet) {}

func TestHotLoopHasNoMovesOrSpills(t *testing.T) {
	const text = `func "f" (i32 f64) f64
b0:
  n = param.i32 aux=0
  x = param.f64 aux=1
  call "g"
  jump -> b1
b1: <- b0 b3
  i = phi.i32 i32:0 j
  s = phi.f64 x t
  t = mul.f64 s x
  branch.i32.eq i i32:77 -> b2 b3
b2: cold
  call "g"
  jump -> b3
b3:
  j = add.i32 i i32:1
  branch.i32.lt j n -> b1 b4
b4:
  call "g"
  return.f64 t`
	for _, target := range targets.All {
		a := New(target, &machine.Program{})
		a.allocate(parse(t, text))
		if err := a.check(); err != nil {
			t.Fatal(err)
		}
		var hot, rest counter
		for _, b := range a.f.Blocks {
			if b.Loop != nil && !b.Cold {
				a.walk(b, &hot)
			} else {
				a.walk(b, &rest)
			}
		}
		if hot.moves != 0 || rest.stores == 0 {
			t.Errorf("%s: %d moves in the loop, and %d stores outside it", target.Platform().Name, hot.moves, rest.stores)
		}
	}
}
