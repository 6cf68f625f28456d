package resolve

import (
	"slices"

	"github.com/jrlink/jrlink/jr/internal/syntax"
)

type capture struct {
	by *syntax.Function
	v  *syntax.Var
}

// use adds v to the closure of each function between its binding and here. A function
// reaches itself through its own closure.
func (s *scope) use(v *syntax.Var) {
	if v.Owner == nil {
		return
	}
	for _, f := range slices.Backward(s.functions) {
		if f == v.Owner || f.Self == v || s.captures[capture{f, v}] {
			return
		}
		s.captures[capture{f, v}] = true
		f.Captures, v.Captured = append(f.Captures, v), true
	}
}

// trimCaptures drops from closures the functions that are constants. Those are the largest
// set of functions that capture nothing but each other.
func (r *resolver) trimCaptures() {
	open := map[*syntax.Function]bool{}
	holders := map[*syntax.Function][]*syntax.Function{}
	var pending []*syntax.Function
	for _, f := range r.functions {
		for _, v := range f.Captures {
			if held := v.Known(); held != nil {
				holders[held] = append(holders[held], f)
			} else {
				pending = append(pending, f)
			}
		}
	}
	for ; len(pending) > 0; pending = pending[1:] {
		if f := pending[0]; !open[f] {
			open[f] = true
			pending = append(pending, holders[f]...)
		}
	}
	for _, f := range r.functions {
		f.Captures = slices.DeleteFunc(f.Captures, func(v *syntax.Var) bool { return v.Known() != nil && !open[v.Known()] })
	}
}
