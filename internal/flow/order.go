package flow

import "github.com/jrlink/jrlink/internal/tree"

// InitOrder returns the program's classes in the order in which they are initialised: each
// after those that its initialisers use, directly or through calls. Where that leaves a
// choice, the order is that in which the JVM would first meet them.
//
// It is Tarjan's algorithm on the graph of methods, which finishes a cycle only after
// everything that the cycle needs.
func InitOrder(p *tree.Program) []*tree.Class {
	o := orderer{number: map[*tree.Method]int{}}
	o.visit(p.Statements)
	if p.Main != nil {
		o.visit(p.Main)
	}
	for _, c := range p.Classes {
		o.visit(c.Init)
	}
	return o.classes
}

type orderer struct {
	number  map[*tree.Method]int // one more than its place on the stack, or finished
	stack   []*tree.Method
	classes []*tree.Class
}

const finished = 1 << 60

// visit returns the lowest number that can be reached from m.
func (o *orderer) visit(m *tree.Method) int {
	if m.Class.Library {
		return finished
	}
	if n := o.number[m]; n != 0 {
		return n
	}
	o.stack = append(o.stack, m)
	own := len(o.stack)
	o.number[m] = own
	lowest := min(own, o.visit(m.Class.Init))
	for _, used := range m.Uses {
		lowest = min(lowest, o.visit(used))
	}
	if lowest < own {
		return lowest
	}
	for len(o.stack) >= own {
		last := o.stack[len(o.stack)-1]
		o.stack, o.number[last] = o.stack[:len(o.stack)-1], finished
		if last == last.Class.Init {
			o.classes = append(o.classes, last.Class)
		}
	}
	return finished
}
