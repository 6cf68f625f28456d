package machine

// Symbol numbers a function or a piece of constant data within a Program.
type Symbol int32

// Label numbers a place within a function.
type Label int32

// Value is an operand of a three-address instruction: nothing if zero, a variable if
// positive, else a constant.
type Value int32

// IsVariable reports whether v is a variable.
func (v Value) IsVariable() bool { return v > 0 }

// IsConstant reports whether v is a constant.
func (v Value) IsConstant() bool { return v < 0 }

// Region is a part of memory. A load can only see stores to its own region and to Anywhere.
type Region int32

// The regions that every program has. The rest are one to each element type and each field.
const (
	Anywhere   Region = iota // raw memory, which only the run-time library touches
	Length                   // of an array or string: it never changes, and is not negative
	Unchanged                // an array's data pointer, or a string's characters
	SiteRegion               // the context's site
	FirstRegion
)

// The layout of arrays and strings, which Sys.java describes for the library.
const (
	LengthOffset   = 0  // an I32
	TypeOffset     = 4  // an I32, in an array
	DataOffset     = 8  // of an array's pointer to its elements, and of a string's characters
	ElementsOffset = 16 // of the elements of an array that is not lent
)

// Instr is a three-address instruction.
type Instr struct {
	Operation
	// Begins marks, in a Program that is Described, the first instruction of a line in each use of its quote.
	Begins       bool
	Dst, A, B, C Value
	// Aux is the offset of a Load or Store, the Symbol of an Address or of a check's
	// handler, the Label of a Mark, Jump or Branch, or an index into Calls or Switches.
	Aux    int32
	Region Region
	Site   Site
}

// CallInfo is the rest of a Call or Syscall.
type CallInfo struct {
	Callee int32 // a Symbol, or a SystemCall
	Args   []Value
}

// Case is one way out of a Switch.
type Case struct {
	Key   int32
	Label Label
}

// SwitchInfo is the rest of a Switch. Its cases are in rising order, and no earlier
// instruction jumps to any of its labels.
type SwitchInfo struct {
	Cases   []Case
	Default Label
}

// LabelInfo locates a label in a function's Code.
type LabelInfo struct {
	At      int32
	LoopEnd int32 // the last instruction that jumps back to the label, or 0
}

// Constant is a typed constant.
type Constant struct {
	Type Type
	Bits int64
}

// Func is a function in three-address code. All of its code is reachable. Its loops
// nest, and are entered only by falling into their first label. No run reads a variable
// before assigning it. Variables 1 to Params are the parameters.
type Func struct {
	Symbol Symbol
	Site   Site
	Params int
	Result Type
	// Trusted marks the run-time library's functions, which never recurse far, and so
	// do not check the stack.
	Trusted bool
	// Polled asks for a Poll in each round of each loop.
	Polled bool

	Code      []Instr
	Variables []Variable // by Value; the first is unused
	Constants []Constant // by ^Value
	Labels    []LabelInfo
	Calls     []CallInfo
	Switches  []SwitchInfo
}

// Variable describes a variable of a Func.
type Variable struct {
	Type Type
	// Temporary marks the result of a subexpression, which is assigned in one place.
	Temporary bool
}

// TypeOf returns the type of a variable or constant.
func (f *Func) TypeOf(v Value) Type {
	if v.IsConstant() {
		return f.Constants[^v].Type
	}
	return f.Variables[v].Type
}

// Bits returns the bits of a constant.
func (f *Func) Bits(v Value) int64 { return f.Constants[^v].Bits }

// Program is what a tier compiles.
type Program struct {
	Symbols []SymbolInfo
	// Roots are the functions that can be entered from outside.
	Roots []Symbol
	// Main is the method that a debugger takes an executable to start at, or 0.
	Main Symbol
	// StackOverflow is the function to call when the stack is full.
	StackOverflow Symbol
	// ContextSize is the bytes that one instance's context takes.
	ContextSize int
	// Borrows says that a host may lend the program arrays, so that elements are reached
	// through the data pointer. Otherwise they are at ElementsOffset, which saves a load.
	Borrows bool
	Sources Sources
	// Described asks for a Description of each function's Body.
	Described bool
}

// SymbolInfo defines a symbol: as a function, as a stub, as constant data aligned to 8 bytes,
// or, with none, as something that the file format supplies.
type SymbolInfo struct {
	Name string
	Func *Func
	Stub *Body // a function from the target, which may write any memory
	Data []byte
	// Imported marks a C function of this Name.
	Imported bool
	// NewArray marks a function that gives a new array, whose length is its first argument.
	NewArray bool
}

// LibraryPrefix begins the name of each function that is not the program's own.
const LibraryPrefix = "jr:"

// ContextSymbol is the symbol of an executable's one context.
const ContextSymbol Symbol = 0

// The context is the memory of one instance of a program. Generated code keeps its
// address in a register of the target's choice. These are offsets in it.
const (
	ContextStackLimit = 0  // I64: the lowest address that a checked frame may use
	ContextStackTop   = 8  // I64
	ContextSite       = 16 // I32
	ContextStatics    = 64 // the static fields
)

const (
	// StackSize is the bytes of stack that a program may use.
	StackSize = 8 << 20
	// StackSlack is the bytes that lie beyond the limit, for the frames that are not checked.
	StackSlack = 64 << 10
)

// ChecksStack reports whether a compiled function must check the stack. A small frame that
// calls nothing, or is trusted, fits in the slack.
func ChecksStack(trusted, calls bool, slots int) bool {
	const maxUncheckedSlots = 256
	return calls && !trusted || slots > maxUncheckedSlots
}

// SystemCall is a Linux system call. Each target has its own numbers for them.
type SystemCall int32

// The system calls.
const (
	SysRead SystemCall = iota
	SysWrite
	SysPoll
	SysMmap
	SysMunmap
	SysMadvise
	SysClockGettime
	SysSysinfo
	SysSigprocmask // rt_sigprocmask
	SysExitGroup
	SysIoctl
	SystemCalls // their number
)
