package machine

// A hosted program is called by another: a plugin by Go, a library by C. It runs on a stack
// of its own, and a few stubs from the target take it there and back.

// Poller is an Assembler that can make loops interruptible.
type Poller interface {
	// Poll calls a handler, as a failed check does, if the stack is below its limit. A host
	// interrupts a call by raising the limit, which recursion notices too.
	Poll(handler Symbol, site Site)
}

// Gate is the memory through which a host and a plugin pass control. It ends where the context begins.
type Gate struct {
	// Registers holds the arguments of a call, each at its place from PluginTarget.GateSlot.
	Registers [14]uint64
	Callee    uintptr
	Stack     uintptr // the arguments that have no register lie from here up
	HostStack uintptr
	Results   [Classes]uint64
	// Suspended is the stack of a plugin that has made a request.
	Suspended uintptr
	Request   [4]int64
}

// FewArguments is how many of each class PluginStubs.EnterFew passes.
const FewArguments = 2

// PluginStubs are a plugin's ways in and out.
type PluginStubs struct {
	// Enter is a C function of the context. It calls the gate's Callee, and gives 0 when that
	// returns, or 1 when it makes a request.
	Enter Body
	// EnterBare is Enter, but preserves no register. EnterFew also loads only FewArguments of each class.
	EnterBare, EnterFew Body
	// Request puts its four I64 arguments in the gate, and every preserved register on the stack,
	// and returns from Enter.
	Request Body
	// Resume, entered with the Suspended stack, returns its argument from Request.
	Resume Body
}

// PluginTarget is a Target whose code can run inside a Go program. Its Assembler is a Poller.
type PluginTarget interface {
	Target
	PluginStubs() PluginStubs
	// GateSlot returns the index in Gate.Registers of an argument's register.
	GateSlot(r Reg) int
}

// These are offsets in the context of a library.
const (
	ContextOwner     = 24 // I64: the thread that is in a call, or 0
	ContextHostStack = 32 // I64: the stack pointer of the innermost Enter
	ContextOwnStack  = 40 // I64: where Enter starts the library's stack, or 0 for at the context
	ContextTrap      = 48 // I64: the address of the latest call's trap as a C string, or 0
)

// LibraryWorkspace is the bytes after a library's context that Host.java uses.
const LibraryWorkspace = 128 << 10

// LibraryStubs are a library's ways in and out.
type LibraryStubs struct {
	// Lock takes the context. It waits until no other thread owns that, makes this one the
	// owner, and gives the previous owner, which is 0 unless calls are nested.
	Lock Body
	// Enter takes the context and the address of a function, and calls that on the library's
	// stack with the context register set. It gives 0.
	Enter Body
	// Unwind returns 1 from the innermost Enter.
	Unwind Body
}

// ObjectReloc is a relocation in an object file, placed relative to a Reloc.
type ObjectReloc struct {
	Offset int
	Type   uint32
	Addend int64
}

// LibraryTarget is what C needs of a Target.
type LibraryTarget interface {
	LibraryStubs() LibraryStubs
	// CallC returns a function that passes its arguments to an imported one, on the host's stack.
	// Meanwhile the collector can see its caller's registers, and the library can be entered again.
	CallC(imported Symbol, params []Type) Body
	// ObjectRelocs says how a linker fills in a reloc: of an imported function, or else of the context.
	ObjectRelocs(kind uint8, imported bool) []ObjectReloc
}

// SharedTarget is a Target that has shared libraries. Its CallC refers to a word that holds
// the imported function's address.
type SharedTarget interface {
	// ImportReloc returns the dynamic relocation that fills in such a word.
	ImportReloc() uint32
}
