package lower

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/jrlink/jrlink/internal/diag"
	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/tree"
	"github.com/jrlink/jrlink/internal/types"
)

// A trap names a line of the program. Lines are numbered through all files, so that a
// site is one constant and needs no table. A failed check stores its own site. The
// library's code has none: it is blamed on its caller, which stores its site before the call.

func (p *program) numberSites() {
	next := int64(0)
	for _, file := range p.source.Files {
		first := int64(-1)
		if next+int64(file.LastLine) <= math.MaxInt32 {
			first, next = next, next+int64(file.LastLine)
		}
		p.firstSite = append(p.firstSite, first)
	}
}

func (p *program) siteOf(at tree.Place) machine.Site {
	at = at.Source()
	if at.Splice == nil || at.Line == 0 || at.Line > at.Splice.File.LastLine || p.firstSite[at.Splice.File.Index] < 0 {
		return 0
	}
	return machine.Site(p.firstSite[at.Splice.File.Index] + int64(at.Line))
}

// sourceFiles returns what Sys.sourceFiles does.
func (p *program) sourceFiles() tree.Text {
	var b strings.Builder
	for _, file := range p.lines() {
		fmt.Fprintf(&b, "%d %s\n", file.before, file.name)
	}
	return tree.TextOf(b.String())
}

func (p *program) lines() (l Lines) {
	for i, file := range p.source.Files {
		if p.firstSite[i] >= 0 && file.LastLine > 0 {
			l = append(l, fileStart{diag.Escape(file.Name[strings.LastIndexByte(file.Name, '/')+1:]), p.firstSite[i]})
		}
	}
	return l
}

// at makes what is emitted next belong to a place.
func (f *function) at(place tree.Place) { f.Site = f.siteOf(place) }

func siteCell() cell {
	return cell{offset: machine.ContextSite, of: types.Int, region: machine.SiteRegion}
}

// callLibrary calls a function of the library, telling it the site first.
func (f *function) callLibrary(callee machine.Symbol, result machine.Type, args []machine.Value) machine.Value {
	if f.Site != 0 {
		f.store(siteCell(), f.int(int64(f.Site)))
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
				*in = machine.Instr{}
			}
		}
	}
}

// Lines tells a host where each site is.
type Lines []fileStart

type fileStart struct {
	name   string
	before int64 // the site before its first line
}

// Find returns the file and line of a site, or nothing for 0.
func (l Lines) Find(site int64) (file string, line int) {
	after, _ := slices.BinarySearchFunc(l, site, func(f fileStart, site int64) int { return cmp.Compare(f.before, site) })
	if after == 0 {
		return "", 0
	}
	return l[after-1].name, int(site - l[after-1].before)
}
