package lower

import (
	"fmt"
	"math"
	"strings"

	"github.com/jrlink/jrlink/internal/diag"
	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/tree"
	"github.com/jrlink/jrlink/internal/types"
)

// A trap names a line of the program. Lines are numbered through all files, so that a
// site is one constant and needs no table. A failed check stores its own site. The
// library's code has none: it is blamed on its caller, which stores its site before the call.

func numberSites(files []*tree.File) machine.Sources {
	sources, next := make(machine.Sources, len(files)), machine.Site(0)
	for i, file := range files {
		sources[i] = machine.Source{File: file.File, Before: next}
		if int64(next)+int64(file.LastLine) <= math.MaxInt32 {
			sources[i].Lines, next = file.LastLine, next+machine.Site(file.LastLine)
		}
	}
	return sources
}

func (p *program) siteOf(at tree.Place) machine.Site {
	if at = at.Source(); at.Splice == nil {
		return 0
	}
	return p.out.Sources.Site(at.Splice.File.Index, at.Line)
}

// trapName returns what a trap calls a file.
func trapName(file machine.Source) string {
	return diag.Escape(file.Name[strings.LastIndexByte(file.Name, '/')+1:])
}

// sourceFiles returns what Sys.sourceFiles does.
func (p *program) sourceFiles() tree.Text {
	var b strings.Builder
	for _, file := range p.out.Sources {
		if file.Lines > 0 {
			fmt.Fprintf(&b, "%d %s\n", file.Before, trapName(file))
		}
	}
	return tree.TextOf(b.String())
}

// Position returns the file and line of a trap's site, or nothing for 0.
func (p *Plugin) Position(site machine.Site) (file string, line int) {
	if !site.IsLine() {
		return "", 0
	}
	index, line := p.sources.Find(site)
	return trapName(p.sources[index]), line
}

// lineCopy is a line in one use of its quote.
type lineCopy struct {
	splice *tree.Splice
	site   machine.Site
}

// run is where a function's instructions start to come from a line.
type run struct {
	lineCopy
	start int
}

// at makes what is emitted next belong to a place.
func (f *function) at(place tree.Place) {
	if f.Site = f.siteOf(place); f.Describe {
		f.runs = append(f.runs, run{lineCopy{place.Source().Splice, f.Site}, f.Len()})
	}
}

// markBeginnings sets Begins in a finished method, whose prologue begins its first line.
func (f *function) markBeginnings(fn *machine.Func, first tree.Place) {
	seen := map[lineCopy]bool{{first.Source().Splice, fn.Site}: true}
	for i, r := range f.runs {
		empty := r.start >= len(fn.Code) || i+1 < len(f.runs) && f.runs[i+1].start <= r.start
		if !empty && !seen[r.lineCopy] && fn.Code[r.start].Site == r.site {
			seen[r.lineCopy], fn.Code[r.start].Begins = true, true
		}
	}
}

func siteCell() cell {
	return cell{offset: machine.ContextSite, of: types.Int, region: machine.SiteRegion}
}

// callLibrary calls a function of the library, telling it the site first.
func (f *function) callLibrary(callee machine.Symbol, result machine.Type, args []machine.Value) machine.Value {
	if f.Site != 0 {
		f.store(siteCell(), f.int(f.Site.ForTrap()))
	}
	return f.Call(machine.Call, int32(callee), result, args)
}

// dropUnreadSites removes the store before each call that cannot lead to a trap.
func dropUnreadSites(p *machine.Program) {
	callers := make([][]machine.Symbol, len(p.Symbols))
	reads := make([]bool, len(p.Symbols))
	var found []machine.Symbol
	for _, s := range p.Symbols {
		for i := 0; s.Func != nil && s.Func.Trusted && i < len(s.Func.Code); i++ {
			switch in := &s.Func.Code[i]; {
			case in.Op == machine.Call:
				callee := s.Func.Calls[in.Aux].Callee
				callers[callee] = append(callers[callee], s.Func.Symbol)
			case in.Op.IsCheck(), in.Op == machine.Load && in.Region == machine.SiteRegion:
				found = append(found, s.Func.Symbol)
			}
		}
	}
	for i := 0; i < len(found); i++ {
		if s := found[i]; !reads[s] {
			reads[s], found = true, append(found, callers[s]...)
		}
	}
	for _, s := range p.Symbols {
		for i := 0; s.Func != nil && i < len(s.Func.Code); i++ {
			if in := &s.Func.Code[i]; in.Op == machine.Store && in.Region == machine.SiteRegion && !reads[s.Func.Calls[s.Func.Code[i+1].Aux].Callee] {
				*in = machine.Instr{Site: in.Site, Begins: in.Begins}
			}
		}
	}
}
