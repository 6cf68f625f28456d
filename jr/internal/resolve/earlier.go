package resolve

import (
	"maps"

	"github.com/jrlink/jrlink/jr/internal/syntax"
)

// lookUp returns the variable that a name means here, which may be from an earlier input of the repl, or nil.
func (s *scope) lookUp(name string) *syntax.Var {
	if v := s.visible[name]; v != nil {
		return v
	}
	b := s.earlier[name]
	if b == nil {
		return nil
	}
	// Any input may assign it, so each use reads its cell.
	v := &syntax.Var{Name: name, Mutable: b.Mutable, Assigned: true, Address: b.Cell}
	if b.Sig != nil {
		v.Sig = &syntax.Sig{Name: name, At: b.SigAt, Type: b.Sig}
	}
	if b.Sig != nil && b.Mutable {
		v.Contract = &syntax.Contract{Type: b.Sig, Kept: &syntax.Var{Address: b.Contract}}
	}
	return v
}

// names yields those that lookUp finds.
func (s *scope) names(yield func(string) bool) {
	for name := range s.earlier {
		if !yield(name) {
			return
		}
	}
	maps.Keys(s.visible)(yield)
}
