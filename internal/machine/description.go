package machine

// Description is what a debugger must know of a Body. Each entry of its lists holds from its
// Offset up to the next one's, and the first is at 0.
type Description struct {
	Prologue int32  // its size
	Lines    []Line // none for the run-time library
	Frames   []FrameAt
	// ChangesStack marks a stub that calls on another stack than it was called on.
	ChangesStack bool
}

// Line is a run of instructions from one site.
type Line struct {
	Offset int32
	Site   Site
	// Begins says that a copy of the line's code begins here, so that a breakpoint belongs here
	// even if the function has an earlier one.
	Begins bool
}

// AddLine starts a run, at no lower offset than the last. Code of site 0 stays in the run before it.
func (d *Description) AddLine(offset int32, site Site, begins bool) {
	switch n := len(d.Lines) - 1; {
	case site == 0:
	case n < 0:
		d.Lines = append(d.Lines, Line{0, site, true})
		d.AddLine(offset, site, begins)
	case d.Lines[n].Offset == offset:
		d.Lines[n] = Line{offset, site, begins || d.Lines[n].Site == site && d.Lines[n].Begins}
	case d.Lines[n].Site != site, begins, d.Lines[n].Offset < d.Prologue:
		d.Lines = append(d.Lines, Line{offset, site, begins})
	}
}

// FrameAt is a run of instructions with one way to the caller.
type FrameAt struct {
	Offset int32
	Unwinding
}

// AddFrame starts a run, at no lower offset than the last.
func (d *Description) AddFrame(offset int32, u Unwinding) {
	if n := len(d.Frames) - 1; n >= 0 && d.Frames[n].Offset == offset {
		d.Frames = d.Frames[:n]
	}
	d.Frames = append(d.Frames, FrameAt{offset, u})
}

// Column is the number that the target's ABI gives a register in debugging information. It is below 64.
type Column uint8

// Unwinding says how to find the caller's frame, before an instruction runs.
type Unwinding struct {
	// The frame's address is Offset past the value of Base. It is the same throughout a call.
	Base   Location
	Offset int32
	// Saved says where the caller's registers are, in rising order of columns. Any other is unchanged.
	Saved []SavedRegister
}

// SavedRegister is one of the caller's registers.
type SavedRegister struct {
	Column Column
	Location
}

// Location is where a word is.
type Location struct {
	Kind   LocationKind
	Reg    Column
	Offset int32
}

// LocationKind says how to read a Location.
type LocationKind uint8

// The kinds of location.
const (
	InRegister LocationKind = iota // Reg
	AtRegister                     // at Offset from the value of Reg
	AtFrame                        // at Offset from the frame's address
	Lost                           // nowhere; a function whose return address is lost has no caller
)

// Outermost returns the description of an entry point, which has no caller.
func (d *Debugging) Outermost() *Description {
	u := d.Entry
	u.Saved = []SavedRegister{{d.ReturnAddress, Location{Kind: Lost}}}
	return &Description{Frames: []FrameAt{{0, u}}}
}

// Debugging holds the facts that a debugger must be told of a target.
type Debugging struct {
	ReturnAddress Column
	Entry         Unwinding // at a function's first instruction
	// Flush, if the target has register windows, is a function that stores them. Nothing in a program
	// calls it. It is for a debugger that works through an emulator, which does not store them at a stop.
	Flush *Body
	// The relocations of an object that fill in 4 and 8 bytes, at any alignment.
	Reloc32, Reloc64 uint32
}
