package sandbox

import (
	"math/bits"
	"time"

	"github.com/jrlink/jrlink/internal/jrb"
)

// Cost is what some meta-code took.
type Cost struct {
	Prepare, Run time.Duration
	Fuel, Memory int64
}

// Usage is what a link's meta-code cost, as far as it got.
type Usage struct {
	Cost
	// Components is given only by Profile. Each comes after those that it imports, and together they
	// make up the Cost.
	Components []Share
}

// Share is what one component's own code cost, with the run-time and the prelude on its behalf.
// The client also pays for setting up the sandbox and for reading the Code.
type Share struct {
	Unit *jrb.Unit
	Cost
}

// shares divides a link's cost among the components, in proportion to what was measured. Modules
// are prepared side by side, and the rest is exact unless the link had to be repeated.
func (s *session) shares(total Cost) []Share {
	shares := make([]Share, len(s.components))
	for i, c := range s.components {
		shares[i] = Share{c.Unit, c.cost}
	}
	client := s.byUnit[s.client].index
	divide(shares, client, total.Prepare, func(c *Share) *time.Duration { return &c.Prepare }, true)
	divide(shares, client, total.Run, func(c *Share) *time.Duration { return &c.Run }, s.distorted)
	divide(shares, client, total.Fuel, func(c *Share) *int64 { return &c.Fuel }, s.distorted)
	divide(shares, client, total.Memory, func(c *Share) *int64 { return &c.Memory }, s.distorted)
	return shares
}

// divide makes one figure of the shares sum to a total. They are scaled if asked, or if they exceed
// it, and the client gets what is left.
func divide[T ~int64](shares []Share, client int, total T, figure func(*Share) *T, scale bool) {
	var sum T
	for i := range shares {
		part := figure(&shares[i])
		*part = max(*part, 0)
		sum += *part
	}
	left := total
	for i := range shares {
		part := figure(&shares[i])
		if sum > 0 && (scale || sum > total) {
			high, low := bits.Mul64(uint64(*part), uint64(total))
			scaled, _ := bits.Div64(high, low, uint64(sum))
			*part = T(scaled)
		}
		left -= *part
	}
	*figure(&shares[client]) += left
}
