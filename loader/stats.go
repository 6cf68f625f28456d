package loader

import (
	"time"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/jrb"
	"github.com/jrlink/jrlink/internal/link"
	"github.com/jrlink/jrlink/internal/source"
	"github.com/jrlink/jrlink/loader/internal/sandbox"
)

// Stats say where a link's time, fuel and code went. The figures may change between releases.
type Stats struct {
	Cost
	Check    time.Duration // type checking
	Generate time.Duration // generating the output
	Methods  int           // in the output, with those of the run-time library

	// Components divides the Cost, but for the CodeBytes of the run-time library. Each comes after
	// those that it imports. The client also pays for setting up the sandbox and reading the Code.
	Components []ComponentStats
}

// Cost is what a link, or one component of it, took and gave.
type Cost struct {
	Prepare     time.Duration // compiling meta-code for this machine, or reading it from the cache
	Meta        time.Duration // running it, and reading the Code that it built
	Fuel        int64         // as in Limits.Fuel
	Memory      int64         // as in Limits.Memory
	Combinators int64         // as in Limits.Code
	CodeBytes   int64         // of machine code
}

// ComponentStats is the cost of the functions and quotes that one component's source contains,
// whoever called or spliced them.
type ComponentStats struct {
	Name string
	Cost
}

// tally is what a link has spent so far.
type tally struct {
	client    *jrb.Unit
	usage     sandbox.Usage
	program   *code.Code // nil until meta-code has finished
	generated link.Stats
}

func metaCost(c sandbox.Cost) Cost {
	return Cost{Prepare: c.Prepare, Meta: c.Run, Fuel: c.Fuel, Memory: c.Memory}
}

// fill writes the tally to stats, if that is not nil.
func (t *tally) fill(stats *Stats) {
	if stats == nil {
		return
	}
	*stats = Stats{
		Cost: metaCost(t.usage.Cost), Check: t.generated.Check, Generate: t.generated.Generate, Methods: t.generated.Methods,
		Components: make([]ComponentStats, len(t.usage.Components)),
	}
	stats.CodeBytes = int64(t.generated.CodeBytes)
	owners := map[*source.File]*Cost{}
	client := &Cost{}
	for i, share := range t.usage.Components {
		row := &stats.Components[i]
		*row = ComponentStats{Name: share.Unit.Name, Cost: metaCost(share.Cost)}
		owners[share.Unit.Source] = &row.Cost
		// The result of a partial link keeps the names of the files that went into it.
		for _, template := range share.Unit.Templates {
			owners[template.File] = &row.Cost
		}
		if share.Unit.Component == t.client.Component {
			client = &row.Cost
		}
	}
	delete(owners, nil)
	for file, size := range t.generated.Bytes {
		if owner := owners[file]; owner != nil {
			owner.CodeBytes += int64(size)
		}
	}
	if t.program == nil {
		return
	}
	stats.Combinators = t.program.Size()
	whole := t.program.Value()
	for file, size := range whole.SizeByFile() {
		owner := owners[file]
		if owner == nil {
			owner = client
		}
		owner.Combinators += size
	}
}
