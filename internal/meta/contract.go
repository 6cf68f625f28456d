package meta

// A contract is a type of a sig, as a constant list that the run-time interprets. These are the
// indices of its items.
const (
	ContractHeader = iota // an Int: see Header
	ContractKids          // a list: of a record, names and contracts in turn; of a function, its parameter and result
	ContractState         // an Int: 1 plus the index of the import that the sig describes, or 0, above a word for the run-time
	ContractPos           // an Int: the sig's line above its column
	ContractClaim         // a String, such as "scale expects Exp<int>"
	ContractPlace         // a String, such as "argument 1 of scale"
	ContractItems         // not an item
)

// AnyTags is the Tags of the type any.
const AnyTags = 1<<(Code+1) - 1

// Header says what a contract accepts, and who answers for it.
type Header struct {
	Tags uint16 // a bit for each Tag that may fit
	// Given says that the value comes from the user of the declaration, not from its author.
	Given bool
	Kind  uint8  // a jrb.TypeKind
	Java  uint16 // the types.Type of an Exp, or 0
}

// Bits returns the header's payload.
func (h Header) Bits() int64 {
	bits := int64(h.Tags) | int64(h.Kind)<<32 | int64(h.Java)<<48
	if h.Given {
		bits |= 1 << 16
	}
	return bits
}

// HeaderOf is the inverse of Bits.
func HeaderOf(bits uint64) Header {
	return Header{Tags: uint16(bits), Given: bits>>16&1 != 0, Kind: uint8(bits >> 32), Java: uint16(bits >> 48)}
}

// PromiseTemplate is the number of the template that holds a fragment to a contract. After its one
// hole come the addresses of the contract and of the site that used the declaration.
const PromiseTemplate = 1
