package machine

// Failure is the out-of-line code of a check, which calls a handler that does not return.
type Failure struct {
	Label       Label
	Handler     Symbol
	Site        Site
	Index, Size Operand // of CheckIndex: the handler's arguments
	SizeAt      Addr    // if Size is InMemory
}

// Failures are those of one function.
type Failures []Failure

// Of returns the label of a check's failure. Like checks in a row share one.
func (list *Failures) Of(check *Inst, asm Assembler) Label {
	f := Failure{Handler: check.Symbol, Site: check.Site}
	if check.Op == CheckIndex {
		f.Index, f.Size, f.SizeAt = check.A, check.B, check.Addr
	}
	const maxLookBack = 4
	all := *list
	for i := len(all) - 1; i >= max(0, len(all)-maxLookBack); i-- {
		if f.Label = all[i].Label; f == all[i] {
			return f.Label
		}
	}
	f.Label = asm.Label()
	*list = Push(all, f)
	return f.Label
}
