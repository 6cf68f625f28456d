package machine

// Transfer is one of several moves that happen at once.
type Transfer struct{ To, From Operand }

// place identifies a register or slot, whatever type it is accessed with.
type place struct {
	kind   OperandKind
	number int64
}

func placeOf(o Operand) place {
	if o.Kind == InReg {
		return place{InReg, int64(o.Reg)}
	}
	return place{o.Kind, o.Bits}
}

// Same reports whether two operands are the same register, slot or constant.
func (o Operand) Same(other Operand) bool { return placeOf(o) == placeOf(other) }

// Shuffler orders moves that are meant to happen at once. It is reused, to save allocation.
type Shuffler struct {
	source  []int // for each transfer, the one that overwrites its source, or -1
	readers []int // for each transfer, how many still need its destination; -1 once it is done
}

// Shuffle calls move for each transfer, in an order that reads every place before it is
// overwritten. The destinations differ. A cycle goes through the spare register of its class.
func (s *Shuffler) Shuffle(transfers []Transfer, spare [Classes]Reg, move func(to, from Operand)) {
	s.link(transfers)
	// chain does a transfer, and then each that was only waiting for the one before.
	chain := func(i int) {
		for i >= 0 && s.readers[i] == 0 {
			move(transfers[i].To, transfers[i].From)
			s.readers[i] = -1
			if i = s.source[i]; i >= 0 {
				s.readers[i]--
			}
		}
	}
	for i := range transfers {
		chain(i)
	}
	for i := range transfers {
		if s.readers[i] < 0 {
			continue
		}
		t := &transfers[i]
		held := RegOperand(t.From.Type, spare[t.From.Type.Class()])
		move(held, t.From)
		next := s.source[i]
		t.From, s.source[i] = held, -1
		s.readers[next]--
		chain(next)
	}
}

func (s *Shuffler) link(transfers []Transfer) {
	s.source, s.readers = s.source[:0], s.readers[:0]
	var byReg [MaxRegs]int32 // one more than the transfer that writes each place
	var byPlace map[place]int32
	for i, t := range transfers {
		s.source, s.readers = append(s.source, -1), append(s.readers, 0)
		switch {
		case t.To.Same(t.From):
			s.readers[i] = -1
		case t.To.Kind == InReg:
			byReg[t.To.Reg] = int32(i + 1)
		default:
			if byPlace == nil {
				byPlace = map[place]int32{}
			}
			byPlace[placeOf(t.To)] = int32(i + 1)
		}
	}
	for i, t := range transfers {
		writer := byReg[t.From.Reg]
		if t.From.Kind != InReg {
			writer = byPlace[placeOf(t.From)]
		}
		if writer > 0 && s.readers[i] >= 0 {
			s.source[i] = int(writer - 1)
			s.readers[writer-1]++
		}
	}
}
