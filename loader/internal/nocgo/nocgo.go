//go:build !cgo

// Package nocgo fails to compile, and says why. The packages that need cgo import it when that is
// off, so that its one error takes the place of their many.
package nocgo

const _ int = "jrlink needs cgo for its sandbox: install a C compiler, and set CGO_ENABLED=1"
