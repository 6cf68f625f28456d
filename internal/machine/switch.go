package machine

const (
	minTableCases = 4 // fewer are compared one by one
	maxTableHoles = 4 // a table has at most this many entries to a case
)

// EmitSwitch encodes a Switch as a binary search that ends in jump tables where the keys
// are dense, and in comparisons elsewhere.
func EmitSwitch(target Target, asm Assembler, key Reg, cases []Case, otherwise Label, free RegSet) {
	branch := func(c Cond, k int32, l Label) {
		in := Inst{Operation: Operation{Op: Branch, Type: I32, Cond: c}, A: RegOperand(I32, key), B: ConstOperand(I32, int64(k)), Label: l, Free: free}
		if !target.TakesConstant(in.Operation, int64(k)) {
			in.B = RegOperand(I32, target.Registers().Spare[General])
			asm.Emit(&Inst{Operation: Operation{Op: Move, Type: I32}, Dst: in.B, A: ConstOperand(I32, int64(k))})
		}
		asm.Emit(&in)
	}
	if len(cases) < minTableCases {
		for _, c := range cases {
			branch(Eq, c.Key, c.Label)
		}
		asm.Emit(&Inst{Operation: Operation{Op: Jump}, Label: otherwise})
		return
	}
	low := cases[0].Key
	if span := int64(cases[len(cases)-1].Key) - int64(low) + 1; span <= maxTableHoles*int64(len(cases)) {
		labels := make([]Label, span)
		for i := range labels {
			labels[i] = otherwise
		}
		for _, c := range cases {
			labels[c.Key-low] = c.Label
		}
		asm.Table(key, low, labels, otherwise, free)
		return
	}
	middle, upper := len(cases)/2, asm.Label()
	branch(Ge, cases[middle].Key, upper)
	EmitSwitch(target, asm, key, cases[:middle], otherwise, free)
	asm.Mark(upper, false)
	EmitSwitch(target, asm, key, cases[middle:], otherwise, free)
}
