package emit

import (
	"github.com/jrlink/jrlink/internal/meta"
	"github.com/jrlink/jrlink/internal/wasm"
)

// operand says where a value is. Fetching it has no effect, and takes a few instructions.
type operand struct {
	place place
	known bool // the tag is known here, and need not be stored in a pair
	tag   meta.Tag
	n     int64
	base  *operand
}

type place uint8

const (
	inCode    place = iota // n is the payload
	inPair                 // n is a pair of locals
	inSlot                 // n is an offset from the address in base
	inStatics              // the payload is the address at offset n in the static area
	inLocal0               // the payload is the address in local 0
)

func immediate(tag meta.Tag, payload int64) operand {
	return operand{known: true, tag: tag, n: payload}
}

func (o operand) as(tag meta.Tag) operand {
	o.known, o.tag = true, tag
	return o
}

func (o operand) is(tag meta.Tag) bool { return o.known && o.tag == tag }

// slot returns the slot at an offset from the address that is o's payload.
func (o operand) slot(offset int) operand {
	if o.place == inStatics {
		return operand{place: inSlot, n: o.n + int64(offset), base: &operand{place: inStatics}}
	}
	return operand{place: inSlot, n: int64(offset), base: &o}
}

func (o operand) tagLocal() int { return 1 + 2*int(o.n) }

func (o operand) payloadLocal() int { return 2 + 2*int(o.n) }

func (b *body) temporary() operand {
	b.pairs++
	b.maxPairs = max(b.maxPairs, b.pairs)
	return operand{place: inPair, n: int64(b.pairs - 1)}
}

func (b *body) push(values ...operand) {
	for _, o := range values {
		b.pushTag(o)
		b.pushPayload(o)
	}
}

func (b *body) pushTag(o operand) {
	switch {
	case o.known:
		b.i32(int64(o.tag))
	case o.place == inPair:
		b.indexed(wasm.LocalGet, o.tagLocal())
	default:
		b.pushLow(*o.base)
		b.memory(wasm.I32Load, o.n+meta.SlotTag)
	}
}

func (b *body) pushPayload(o operand) {
	switch o.place {
	case inCode:
		b.i64(o.n)
	case inPair:
		b.indexed(wasm.LocalGet, o.payloadLocal())
	case inSlot:
		b.pushLow(*o.base)
		b.memory(wasm.I64Load, o.n)
	default:
		b.pushLow(o)
		b.op(wasm.I64ExtendI32U)
	}
}

// pushLow pushes the low half of a payload: an address, or a bool.
func (b *body) pushLow(o operand) {
	switch o.place {
	case inCode:
		b.i32(int64(int32(o.n)))
	case inPair:
		b.pushPayload(o)
		b.op(wasm.I32WrapI64)
	case inSlot:
		b.pushLow(*o.base)
		b.memory(wasm.I32Load, o.n)
	case inStatics:
		b.offsetFrom(meta.StaticBase, o.n)
	case inLocal0:
		b.indexed(wasm.LocalGet, 0)
	}
}

// pushOtherThan pushes an i32 that is 0 only if o has the tag.
func (b *body) pushOtherThan(o operand, tag meta.Tag) {
	if b.pushTag(o); tag != 0 {
		b.i32(int64(tag))
		b.op(wasm.I32Ne)
	}
}

// pop moves the value on the stack to a pair.
func (b *body) pop(pair operand) operand {
	b.indexed(wasm.LocalSet, pair.payloadLocal())
	b.indexed(wasm.LocalSet, pair.tagLocal())
	return pair
}

// popPayload moves the i64 on the stack to a pair, as the payload of a tag.
func (b *body) popPayload(pair operand, tag meta.Tag) operand {
	b.indexed(wasm.LocalSet, pair.payloadLocal())
	return pair.as(tag)
}

// popLow is popPayload for an i32.
func (b *body) popLow(pair operand, tag meta.Tag) operand {
	b.op(wasm.I64ExtendI32U)
	return b.popPayload(pair, tag)
}

// set copies a value to a pair or a slot.
func (b *body) set(to, from operand) {
	if !to.known || to.place == inSlot {
		b.setWith(to, wasm.I32Store, func() { b.pushTag(from) })
	}
	b.setWith(to, wasm.I64Store, func() { b.pushPayload(from) })
}

// setWith sets the tag (for I32Store) or the payload (for I64Store) to what push pushes.
func (b *body) setWith(to operand, store wasm.Op, push func()) {
	local, offset := to.payloadLocal(), to.n
	if store == wasm.I32Store {
		local, offset = to.tagLocal(), to.n+meta.SlotTag
	}
	if to.place == inPair {
		push()
		b.indexed(wasm.LocalSet, local)
		return
	}
	b.pushLow(*to.base)
	push()
	b.memory(store, offset)
}
