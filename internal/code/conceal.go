package code

import (
	"crypto/sha256"
	"encoding/hex"
)

const (
	concealedPrefix = "$$"
	concealedBytes  = 8
)

// Conceal returns the identifier that stands for a local's name in a stripped component. It is a
// hash, not a serial number, because a free name in other code must still be able to find the local.
func Conceal(name string) string {
	if IsConcealed(name) {
		return name
	}
	sum := sha256.Sum256([]byte(name))
	return concealedPrefix + hex.EncodeToString(sum[:concealedBytes])
}

// IsConcealed reports whether a name has the form of Conceal's results.
func IsConcealed(name string) bool {
	return len(name) == len(concealedPrefix)+2*concealedBytes && name[:len(concealedPrefix)] == concealedPrefix
}
