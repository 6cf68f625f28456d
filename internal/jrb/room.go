package jrb

import "fmt"

// maxRoom is the most memory that reading one file may take. A few bytes of a file can stand for
// a hundred in memory, so its size alone is too weak a limit.
const maxRoom = 1 << 30

var errNoRoom = fmt.Errorf("reading it would take more than the limit of %d GiB of memory", maxRoom>>30)

// What an item takes in memory, with the slack of a slice that grows by appending.
const (
	wordBytes   = 16  // a site, or the header of a text
	nodeBytes   = 64  // a node, a constant or an operand
	recordBytes = 320 // anything else
)

// room is the memory that a file and its parts may yet take.
type room struct{ bytes int64 }

func (r *room) take(n, each int) bool {
	r.bytes -= int64(n) * int64(each)
	return r.bytes >= 0
}

// afford returns n if there is room for so many items, and otherwise fails.
func (u *unpacker) afford(n, each int) int {
	if !u.room.take(n, each) {
		u.fail(errNoRoom)
		return 0
	}
	return n
}
