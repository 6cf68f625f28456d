package code

import (
	"errors"
	"fmt"

	"github.com/jrlink/jrlink/internal/types"
)

// shape is what Seal requires of a combinator's operands, one letter to a kid: "l" is
// a List, "b" a Block or None, "p" a Param or Hole, "i" an ArrayInit, "." anything.
// The lone "*" is any number of anything. Whether a kid is of the right kind (an
// expression, say) is left to type checking, since a hole may bring any kind there.
type shape struct {
	kids           string
	minSub, maxSub uint8
}

var shapes = [...]shape{
	None: {}, List: {kids: "*"}, Hole: {maxSub: uint8(TagStr)},
	Name: {}, Binder: {}, Bound: {}, Captured: {},
	Primitive: {"", uint8(types.Void), uint8(types.Double)}, ArrayOf: {kids: "."}, Inferred: {},
	Literal: {"", uint8(types.Boolean), uint8(types.Null)},
	Select:  {kids: ".."}, Index: {kids: ".."}, Call: {kids: "..l"},
	Unary:       {".", uint8(Plus), uint8(PostDecrement)},
	Binary:      {"..", uint8(Add), uint8(OrElse)},
	Assign:      {"..", 0, uint8(Xor)},
	Conditional: {kids: "..."}, Cast: {kids: ".."},
	NewArray: {kids: ".l"}, ArrayInit: {kids: "*"}, NewInit: {kids: ".i"}, New: {kids: ".l"},
	SwitchExpr: {kids: ".l"},
	Empty:      {}, Block: {kids: "*"}, Var: {kids: "..."}, Eval: {kids: "."},
	If: {kids: "..."}, While: {kids: ".."}, Do: {kids: ".."}, For: {kids: "l.l."}, ForEach: {kids: "p.."},
	Switch: {kids: ".l"}, Case: {kids: "ll"}, Labeled: {kids: ".."},
	Break: {kids: "."}, Continue: {kids: "."}, Return: {kids: "."}, Yield: {kids: "."}, Throw: {kids: "."},
	Param: {kids: ".."}, Method: {kids: "..lb"}, StaticInit: {kids: "b"}, Class: {kids: ".l"},
	Import: {}, Unit: {kids: "*"},
}

// Arity returns the number of kids that op takes, or -1 for any number. It reports
// false if there is no such combinator.
func (op Op) Arity() (int, bool) {
	if int(op) >= len(shapes) {
		return 0, false
	}
	if shapes[op].kids == "*" {
		return -1, true
	}
	return len(shapes[op].kids), true
}

// ErrTooDeep is the error of a template that nests past MaxDepth.
var ErrTooDeep = fmt.Errorf("code is nested more deeply than the limit of %d combinators", MaxDepth)

// Seal completes a template, which may come from anywhere. Afterwards each node has
// the operands that its combinator takes, and each index in it is in range.
func (t *Template) Seal() error {
	if t.Holes < 0 || t.Binders < 0 || t.Captures < 0 {
		return errors.New("template has a negative count")
	}
	t.size, t.uses = 0, make([]int64, t.Holes)
	if err := t.seal(&t.Root, 0); err != nil {
		return err
	}
	if int64(t.Binders) > t.size {
		return errors.New("template has more binders than combinators")
	}
	return nil
}

func (t *Template) seal(n *Node, depth int) error {
	if depth > MaxDepth {
		return ErrTooDeep
	}
	arity, ok := n.Op.Arity()
	if !ok {
		return fmt.Errorf("unknown combinator %d", n.Op)
	}
	s := &shapes[n.Op]
	if arity >= 0 && arity != len(n.Kids) || n.Sub < s.minSub || n.Sub > s.maxSub || !t.inRange(n) {
		return fmt.Errorf("combinator %d has the wrong operands", n.Op)
	}
	t.size += TextSize(len(n.Text))
	if t.lastLine = max(t.lastLine, n.Pos.Line); n.Op == Block {
		t.lastLine = max(t.lastLine, n.End().Line)
	}
	if n.Op == Hole {
		t.uses[n.Value]++
	}
	for i := range n.Kids {
		if arity >= 0 && !fits(n.Kids[i].Op, s.kids[i]) {
			return fmt.Errorf("combinator %d has the wrong operands", n.Op)
		}
		if err := t.seal(&n.Kids[i], depth+1); err != nil {
			return err
		}
	}
	return nil
}

func fits(op Op, letter byte) bool {
	switch letter {
	case 'l':
		return op == List
	case 'b':
		return op == Block || op == None
	case 'p':
		return op == Param || op == Hole
	case 'i':
		return op == ArrayInit
	}
	return true
}

func (t *Template) inRange(n *Node) bool {
	switch n.Op {
	case Hole:
		return n.Value >= 0 && n.Value < int64(t.Holes)
	case Binder, Bound:
		return n.Value >= 0 && n.Value < int64(t.Binders)
	case Captured:
		capture, _ := n.Capture()
		return capture >= 0 && capture < t.Captures
	case Literal:
		return literalInRange(types.Type(n.Sub), n.Value)
	}
	return true
}

func literalInRange(t types.Type, v int64) bool {
	switch t {
	case types.Boolean:
		return v == 0 || v == 1
	case types.Char:
		return v == int64(uint16(v))
	case types.Int:
		return v == int64(int32(v))
	case types.Float:
		return v == int64(uint32(v))
	case types.Long, types.Double:
		return true
	}
	return (t == types.String || t == types.Null) && v == 0
}
