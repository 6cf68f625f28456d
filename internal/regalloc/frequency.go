package regalloc

import (
	"slices"

	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/ssa"
)

const (
	loopRounds   = 8    // how often a loop is taken to go round
	coldShare    = 1e-3 // how likely a cold way out of a block is, against an ordinary one
	maxFrequency = 1e24
	minFrequency = 1e-12
)

// estimateFrequencies guesses how often each block runs for one call. A block is cold if
// it is marked so, if it can only end in a trap, or if only cold blocks lead to it.
func (a *Allocator) estimateFrequencies() {
	warm := func(e ssa.Edge) bool { return !a.blocks[e.Block.Order].cold }
	for _, b := range slices.Backward(a.f.Blocks[1:]) {
		a.blocks[b.Order].cold = b.Cold || b.Control.Op != machine.Return && !slices.ContainsFunc(b.Succs, warm)
	}
	a.blocks[0].frequency = 1
	for _, b := range a.f.Blocks {
		own := &a.blocks[b.Order]
		if b.IsHeader() {
			own.frequency *= loopRounds
			own.cold = own.cold || !warm(b.Preds[0])
		} else if b.Order > 0 && !slices.ContainsFunc(b.Preds, warm) {
			own.cold = true
		}
		own.frequency = max(minFrequency, min(own.frequency, maxFrequency))
		share := func(e ssa.Edge) float32 {
			switch {
			case !own.cold && !warm(e):
				return coldShare
			case b.Loop != nil && !b.Loop.Contains(e.Block):
				return 1.0 / (loopRounds - 1)
			}
			return 1
		}
		total := float32(0)
		for _, e := range b.Succs {
			total += share(e)
		}
		for _, e := range b.Succs {
			if e.Block.Order > b.Order {
				// The conversion keeps this from being fused, which would make output depend on the host.
				a.blocks[e.Block.Order].frequency += float32(own.frequency * (share(e) / total))
			}
		}
	}
}

func (a *Allocator) frequency(b *ssa.Block) float32 { return a.blocks[b.Order].frequency }
