package ssa

import "slices"

// Loop is a natural loop.
type Loop struct {
	Header *Block
	Parent *Loop
	Index  int // in Func.Loops
	Depth  int // 1 for an outermost loop
	// Blocks is the loop's part of Func.Blocks, with the loops inside it.
	Blocks    []*Block
	Innermost bool

	// While loops are found: the way to the outermost so far, the number of blocks, and
	// where in the new order the next goes.
	root       *Loop
	size, next int
}

// Contains reports whether a block, which may be nil, is in the loop.
func (l *Loop) Contains(b *Block) bool {
	if b == nil {
		return false
	}
	i := int(b.Order - l.Header.Order)
	return i >= 0 && i < len(l.Blocks) && l.Blocks[i] == b
}

// Preheader returns the one block that enters a loop that is in canonical form.
func (l *Loop) Preheader() *Block { return l.Header.Preds[0].Block }

// Latch returns the one block that repeats a loop that is in canonical form.
func (l *Loop) Latch() *Block { return l.Header.Preds[1].Block }

// Dominates reports whether every path to c goes through b. The answer stays right, if
// cautious, while edges are only removed.
func (b *Block) Dominates(c *Block) bool { return b.pre <= c.pre && c.pre <= b.last }

// IsHeader reports whether b is the first block of a loop.
func (b *Block) IsHeader() bool { return b.Loop != nil && b.Loop.Header == b }

// Analyse removes unreachable blocks, orders the rest, and finds dominators and loops.
// It does nothing unless control flow has changed.
func (f *Func) Analyse() {
	if f.analysed {
		return
	}
	f.reversePostorder()
	f.findDominators()
	f.findLoops()
	f.analysed = true
}

func (f *Func) reversePostorder() {
	const unseen = -1
	for _, b := range f.Blocks {
		b.Order, b.Loop = unseen, nil
	}
	order := make([]*Block, 0, len(f.Blocks))
	var visit func(*Block)
	visit = func(b *Block) {
		b.Order = 0
		for i := range b.Succs {
			// The last to be visited comes first: a branch's way on, and a switch's first case.
			if b.Cases != nil && i > 0 {
				i = len(b.Succs) - i
			}
			if next := b.Succs[i].Block; next.Order == unseen {
				visit(next)
			}
		}
		order = append(order, b)
	}
	visit(f.Blocks[0])
	for _, b := range f.Blocks {
		if b.Order == unseen {
			f.KeepSuccessor(b, -1)
		}
	}
	slices.Reverse(order)
	f.setOrder(order)
}

func (f *Func) setOrder(order []*Block) {
	f.Blocks = order
	for i, b := range order {
		b.Order = int32(i)
	}
}

// findDominators needs one pass, since back edges of a reducible graph change no dominator.
func (f *Func) findDominators() {
	entry := f.Blocks[0]
	entry.Dominator, entry.shortcut, entry.depth, entry.last = nil, entry, 0, 1
	for _, b := range f.Blocks[1:] {
		var d *Block
		for _, e := range b.Preds {
			if e.Block.Order < b.Order {
				d = commonDominator(d, e.Block)
			}
		}
		// Shortcuts are the skew-binary ones, which reach any depth in logarithmic steps.
		b.Dominator, b.shortcut, b.depth, b.last = d, d, d.depth+1, 1
		if far := d.shortcut; d.depth-far.depth == far.depth-far.shortcut.depth {
			b.shortcut = far.shortcut
		}
	}
	// For now, last is the size of a block's subtree, and then the end of its children so far.
	for _, b := range slices.Backward(f.Blocks[1:]) {
		b.Dominator.last += b.last
	}
	f.Preorder = make([]*Block, len(f.Blocks))
	entry.pre, entry.last, f.Preorder[0] = 0, 0, entry
	for _, b := range f.Blocks[1:] {
		b.pre = b.Dominator.last + 1
		b.Dominator.last += b.last
		b.last, f.Preorder[b.pre] = b.pre, b
	}
}

func commonDominator(a, b *Block) *Block {
	for a != nil && a != b {
		if a.depth > b.depth {
			a, b = b, a
		}
		switch {
		case a.depth == b.depth && a.shortcut != b.shortcut:
			a, b = a.shortcut, b.shortcut
		case a.depth < b.depth && b.shortcut.depth >= a.depth:
			b = b.shortcut
		case a.depth < b.depth:
			b = b.Dominator
		default:
			a, b = a.Dominator, b.Dominator
		}
	}
	return b
}

func (l *Loop) outermost() *Loop {
	for ; l.root != l; l = l.root {
		l.root = l.root.root
	}
	return l
}

// findLoops walks back from each header's back edges, the inner headers first.
func (f *Func) findLoops() {
	f.Loops = nil
	work := make([]*Block, 0, 32)
	for i := len(f.Blocks) - 1; i >= 0; i-- {
		header := f.Blocks[i]
		for _, e := range header.Preds {
			if e.Block.Order >= header.Order {
				work = append(work, e.Block)
			}
		}
		if len(work) == 0 {
			continue
		}
		l := &Loop{Header: header, Innermost: true}
		l.root, header.Loop, f.Loops = l, l, append(f.Loops, l)
		for len(work) > 0 {
			b := work[len(work)-1]
			if work = work[:len(work)-1]; b.Loop == nil {
				b.Loop = l
			} else if inner := b.Loop.outermost(); inner != l {
				inner.Parent, inner.root, l.Innermost, b = l, l, false, inner.Header
			} else {
				continue
			}
			for _, e := range b.Preds {
				work = append(work, e.Block)
			}
		}
	}
	if len(f.Loops) > 0 {
		f.gatherLoops()
	}
}

// gatherLoops reorders the blocks so that each loop's are together.
func (f *Func) gatherLoops() {
	for _, b := range f.Blocks {
		if b.Loop != nil {
			b.Loop.size++
		}
	}
	for _, l := range f.Loops { // as found, inner before outer
		if l.Parent != nil {
			l.Parent.size += l.size
		}
	}
	slices.Reverse(f.Loops)
	order := make([]*Block, len(f.Blocks))
	var whole Loop
	orWhole := func(l *Loop) *Loop {
		if l == nil {
			return &whole
		}
		return l
	}
	for _, b := range f.Blocks {
		l := orWhole(b.Loop)
		if b.IsHeader() {
			outer := orWhole(l.Parent)
			b.Loop.Blocks, l.Depth, l.next = order[outer.next:][:l.size:l.size], outer.Depth+1, outer.next
			outer.next += l.size
		}
		order[l.next] = b
		l.next++
	}
	for i, l := range f.Loops {
		l.Index = i
	}
	f.setOrder(order)
}

// CanonicaliseLoops analyses f, and gives each header two predecessors: first a
// preheader, which goes nowhere else, and then a latch.
func (f *Func) CanonicaliseLoops() {
	f.Analyse()
	var funnels [][]Edge
	for _, l := range f.Loops {
		var entries, repeats []Edge
		for _, e := range l.Header.Preds {
			if l.Contains(e.Block) {
				repeats = append(repeats, e)
			} else {
				entries = append(entries, e)
			}
		}
		if len(entries) > 1 || len(entries[0].Block.Succs) > 1 {
			funnels = append(funnels, entries)
		}
		if len(repeats) > 1 {
			funnels = append(funnels, repeats)
		}
	}
	for _, edges := range funnels {
		if e := edges[0]; len(edges) == 1 {
			f.SplitEdge(e.Block, e.Index)
		} else {
			f.Funnel(e.Block.Succs[e.Index].Block, edges)
		}
	}
	f.Analyse()
	for _, l := range f.Loops {
		if l.Contains(l.Preheader()) {
			l.Header.swapPreds(0, 1)
		}
	}
}
