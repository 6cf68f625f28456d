package machinetest

import (
	"math"

	"github.com/jrlink/jrlink/internal/machine"
)

var (
	allTypes     = []machine.Type{machine.I32, machine.I64, machine.F32, machine.F64}
	integerTypes = allTypes[:2]

	edgeFloats = []float64{0, math.Copysign(0, -1), 1, -1, 0.5, -1.5, math.NaN(), math.Inf(1), math.Inf(-1), 1 << 31, -1 << 31, 1<<31 - 1,
		-1<<31 - 1, 1 << 63, -1 << 63, 1e19, -1e19, math.MaxFloat32, math.MaxFloat64, math.SmallestNonzeroFloat32, math.SmallestNonzeroFloat64}
	// edgeBits are the widths at which some encoding of a constant changes.
	edgeBits = []int{0, 1, 5, 6, 7, 8, 10, 12, 13, 15, 16, 22, 31, 32, 33, 44, 63}
)

func pick[T any](p *program, from []T) T { return from[p.random.IntN(len(from))] }

func (p *program) oneIn(n int) bool { return p.random.IntN(n) == 0 }

func long(c int64) machine.Operand { return machine.ConstOperand(machine.I64, c) }

// normal returns the constant of type t that has c's low bits.
func normal(t machine.Type, c int64) int64 {
	if t == machine.F32 {
		return int64(uint32(c))
	}
	return machine.Wrap(t, c)
}

// constant returns a value of type t, which is most often at some edge.
func (p *program) constant(t machine.Type) int64 {
	switch {
	case p.oneIn(5):
		return normal(t, int64(p.random.Uint64())>>p.random.IntN(48)<<p.random.IntN(24))
	case t.Class() == machine.Floating && p.oneIn(4):
		return machine.FloatConstant(t, p.random.NormFloat64()*1000)
	case t.Class() == machine.Floating:
		sign := int64(p.random.IntN(2)) << (t.Bits() - 1) // for NaN has two
		return machine.FloatConstant(t, pick(p, edgeFloats)) ^ sign
	case p.oneIn(4):
		return pick(p, []int64{0, 0, -1, 1, -1 << (t.Bits() - 1)})
	}
	return machine.Wrap(t, pick(p, []int64{1, -1})<<pick(p, edgeBits)+p.random.Int64N(3)-1)
}
