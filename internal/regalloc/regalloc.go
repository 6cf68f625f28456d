// Package regalloc is the back of the -O2 tier: it gives registers to a function in SSA
// form, checks the result, and has a target encode it.
//
// The allocator walks the blocks once, in order, knowing which value each register holds.
// When it needs a register it takes that of the value whose next use is farthest, where
// leaving a loop counts as very far; so a value's life is split wherever that pays. Each
// join starts with the registers of its busiest predecessor, and each loop with the values
// that it uses most; the other edges get moves that make them agree. A value prefers the
// register of the phi or the argument that it will become, which coalesces most moves.
//
// A value never changes, so it is stored at most once on any path. The allocator notes
// every place where it would have to be, and afterwards stores it either at all of those or
// just where it is defined, whichever is expected to run less often.
package regalloc

import (
	"slices"

	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/ssa"
)

// Allocator compiles functions, one after another.
type Allocator struct {
	target    machine.Target
	registers *machine.Registers
	asm       machine.Assembler
	overflow  machine.Symbol
	described bool
	class     [machine.Classes]machine.RegSet
	volatile  machine.RegSet

	f       *ssa.Func
	values  []value // by ID
	blocks  []block // by Order
	loops   []loop  // by Index
	uses    []int32 // the positions of each value's uses, in order
	callsTo []int32 // by position, how many calls that are not cold come before it

	// The state of the walk.
	block    *ssa.Block
	at       int32
	holder   [machine.MaxRegs]*ssa.Value
	occupied machine.RegSet
	dirty    machine.RegSet // holding values that are not yet stored
	pinned   machine.RegSet
	used     machine.RegSet

	// The result.
	steps    []step
	operands []machine.Operand
	moves    []move
	held     []holding
	params   []machine.Operand
	slots    [machine.Classes]machine.SlotPool

	// Reused, to save allocation.
	inst       machine.Inst
	shuffler   machine.Shuffler
	transfers  []machine.Transfer
	candidates []*ssa.Value
	types      []machine.Type
	places     []machine.Operand
}

const noReg machine.Reg = 255

// value is what the allocator knows of a value. Every instruction has a position, and so
// has the end of each block, where the phis of its successor take their arguments.
type value struct {
	reg      machine.Reg
	prefer   machine.Reg
	atHome   bool // some move or instruction finds it in its slot
	defStore bool // it is stored where it is defined

	start, end       int32 // it is live only between these positions
	firstUse, endUse int32 // its part of Allocator.uses
	nextUse          int32
	global           int32 // its number in live sets, or -1 if only its own block uses it
	slot             int32
	storeCost        float32    // of storing it wherever it leaves the registers
	weight           float32    // while a loop or a join is being surveyed
	phi              *ssa.Value // the busiest that it is an argument of
}

// block is what the allocator knows of a block.
type block struct {
	liveness
	start, end  int32 // positions
	frequency   float32
	cold        bool
	entry, exit span // of held
	steps       span
	edge        span // of moves: those after its last step, if it has one successor
	label       machine.Label
}

type span struct{ start, end int32 }

// holding is a value in a register at one end of a block.
type holding struct {
	value *ssa.Value
	reg   machine.Reg
	dirty bool
}

// step is an instruction, after some moves. Until slots are given out, a slot's number is
// the ID of the value whose home it is.
type step struct {
	value  *ssa.Value
	moves  span // one after another
	result machine.Operand
	args   int32 // where in operands its arguments begin
	free   machine.RegSet
}

type move struct {
	machine.Transfer
	// spill marks the store of a value that leaves the registers. It is left out if the
	// value is stored where it is defined.
	spill bool
}

// New returns an allocator for the functions of a program.
func New(target machine.Target, program *machine.Program) *Allocator {
	a := &Allocator{target: target, registers: target.Registers(), asm: target.NewAssembler(), overflow: program.StackOverflow, described: program.Described}
	for class, regs := range a.registers.Allocatable {
		a.class[class] = machine.SetOf(regs...)
		a.volatile |= a.class[class] &^ a.registers.Preserved
	}
	return a
}

// Compile returns the machine code of a function, whose edges it splits. If asked, it
// first proves the allocation right.
func (a *Allocator) Compile(f *ssa.Func, check bool) (machine.Body, error) {
	a.allocate(f)
	if check {
		if err := a.check(); err != nil {
			return machine.Body{}, err
		}
	}
	return a.emit(), nil
}

func zeroed[T any](list []T, length int) []T { return append(list[:0], make([]T, length)...) }

// isJoin reports whether the edges into a block may need moves.
func isJoin(b *ssa.Block) bool { return len(b.Preds) > 1 || len(b.Phis) > 0 }

func (a *Allocator) allocate(f *ssa.Func) {
	f.CanonicaliseLoops()
	for _, b := range f.Blocks {
		for i, e := range b.Succs {
			if b.Control.Op != machine.Jump && isJoin(e.Block) {
				f.SplitEdge(b, i)
			}
		}
	}
	f.Analyse()
	a.f, a.used = f, 0
	a.values, a.blocks, a.loops = zeroed(a.values, f.ValueIDs), zeroed(a.blocks, len(f.Blocks)), zeroed(a.loops, len(f.Loops))
	size := ssa.Size(f.Blocks)
	a.steps, a.operands, a.moves, a.held = slices.Grow(a.steps[:0], size), slices.Grow(a.operands[:0], 2*size), a.moves[:0], slices.Grow(a.held[:0], 8*len(f.Blocks))
	a.estimateFrequencies()
	a.findUses()
	a.findLiveness()
	for _, b := range f.Blocks {
		a.allocateBlock(b)
	}
	for _, b := range f.Blocks {
		if len(b.Succs) == 1 && isJoin(b.Succs[0].Block) {
			a.connect(b)
		}
	}
	a.assignSlots()
}
