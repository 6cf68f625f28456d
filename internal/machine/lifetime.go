package machine

import "sort"

// Lifetime is the stretch of a Func's code in which a variable may matter: from the
// instruction at First to the one at End. A variable that comes into a loop from outside
// matters until after the loop's last jump back. A parameter's First is -1, and so is the
// End of a variable that is never named.
type Lifetime struct{ First, End int32 }

// Spans reports whether the variable may be needed after the label at an instruction.
func (l Lifetime) Spans(at int32) bool { return l.First < at && at < l.End }

// Lifetimes returns the lifetime of each variable, reusing a slice.
func (f *Func) Lifetimes(lifetimes []Lifetime) []Lifetime {
	lifetimes = append(lifetimes[:0], make([]Lifetime, len(f.Variables))...)
	for v := range lifetimes {
		if lifetimes[v] = (Lifetime{-1, -1}); v > f.Params {
			lifetimes[v].First = int32(len(f.Code))
		}
	}
	var loops []LabelInfo // open, the outermost first
	note := func(v Value, at int32) {
		if !v.IsVariable() {
			return
		}
		l := &lifetimes[v]
		l.First, l.End = min(l.First, at), max(l.End, at)
		if len(loops) > 0 && l.First < loops[len(loops)-1].At {
			entered := sort.Search(len(loops), func(i int) bool { return loops[i].At > l.First })
			l.End = max(l.End, loops[entered].LoopEnd+1)
		}
	}
	for i := range f.Code {
		in, at := &f.Code[i], int32(i)
		for len(loops) > 0 && loops[len(loops)-1].LoopEnd < at {
			loops = loops[:len(loops)-1]
		}
		switch in.Op {
		case Mark:
			if f.Labels[in.Aux].LoopEnd > 0 {
				loops = append(loops, f.Labels[in.Aux])
			}
		case Call, Syscall:
			for _, arg := range f.Calls[in.Aux].Args {
				note(arg, at)
			}
		}
		note(in.A, at)
		note(in.B, at)
		note(in.C, at)
		note(in.Dst, at)
	}
	return lifetimes
}
