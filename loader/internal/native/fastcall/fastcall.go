//go:build amd64

// Package fastcall enters generated code without cgo. It is a package of its own because one
// with cgo cannot have Go assembly.
package fastcall

// Call calls a C function of one argument, which need preserve no register and must use only a
// few words of this stack. The goroutine cannot be preempted meanwhile, so a slow function
// stalls Go's collector.
func Call(function, argument uintptr) int32

// Goroutine returns a number that no other living goroutine has.
func Goroutine() uintptr
