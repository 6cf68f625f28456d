package opt

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/ssa"
)

// interesting returns a value that is often near a power of two, or near either end of its type.
func interesting(random *rand.Rand, t machine.Type) int64 {
	v := random.Int64() >> random.IntN(64)
	if random.IntN(2) == 0 {
		v = int64(1)<<random.IntN(t.Bits()) + random.Int64N(5) - 2
	}
	if random.IntN(2) == 0 {
		v = -v
	}
	return machine.Wrap(t, v)
}

// evaluate runs a function of one block and one parameter.
func evaluate(f *ssa.Func, x int64) int64 {
	var value func(*ssa.Value) int64
	value = func(v *ssa.Value) int64 {
		switch v.Op {
		case ssa.Const:
			return v.Aux
		case ssa.Param:
			return x
		}
		result, _ := v.Eval(value(v.Args[0]), value(v.Args[len(v.Args)-1]))
		return result
	}
	return value(f.Blocks[0].Control.Args[0])
}

func TestDivisionByConstants(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for round := range 4000 {
		typ, op := machine.I32+machine.Type(round%2), machine.Div+machine.Op(round/2%2)
		divisor := interesting(random, typ)
		if divisor == 0 {
			continue
		}
		u := parseUnit(t, fmt.Sprintf("func \"f\" (%[1]s) %[1]s\nb0:\nx = param.%[1]s\nq = %s.%[1]s x %[1]s:%[3]d\nreturn.%[1]s q", typ, op, divisor))
		if err := u.run([]pass{{"simplify", simplify}, {"divide", expandDivisions}}, nil); err != nil {
			t.Fatal(err)
		}
		eachValue(u.Func, func(v *ssa.Value) {
			if v.Op == op {
				t.Fatalf("%s.%s by %d remains", op, typ, divisor)
			}
		})
		for i := range 60 {
			x := interesting(random, typ)
			if i%2 == 0 {
				x = machine.Wrap(typ, x/divisor*divisor+random.Int64N(3)-1)
			}
			want := machine.Wrap(typ, x/divisor)
			if op == machine.Rem {
				want = x % divisor
			}
			if got := evaluate(u.Func, x); got != want {
				t.Fatalf("%s.%s of %d by %d is %d, not %d", op, typ, x, divisor, got, want)
			}
		}
	}
}

func TestIntervalsHoldTheirResults(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 200_000 {
		v := &ssa.Value{Operation: machine.Operation{Op: machine.Add + machine.Op(random.IntN(int(machine.Not-machine.Add)+1)), Type: machine.I32 + machine.Type(random.IntN(2))}}
		pick := func() (interval, int64) {
			a, b, c := interesting(random, v.Type), interesting(random, v.Type), interesting(random, v.Type)
			if random.IntN(3) == 0 {
				return interval{a, a}, a
			}
			return interval{min(a, b, c), max(a, b, c)}, c
		}
		x, a := pick()
		y, b := pick()
		if v.Op.IsShift() && !y.within(interval{math.MinInt32, math.MaxInt32}) {
			continue
		}
		if result, ok := v.Eval(a, b); ok && !(interval{result, result}).within(intervalOf(v, x, y)) {
			t.Fatalf("%s.%s of %d in %v and %d in %v is %d, outside %v", v.Op, v.Type, a, x, b, y, result, intervalOf(v, x, y))
		}
	}
}
