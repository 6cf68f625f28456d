//go:build !(linux && amd64)

package native

import "github.com/jrlink/jrlink/internal/machine"

// With no target Load fails, so there is never an instance to enter.
var target machine.PluginTarget

func enter(_, _ uintptr) bool { panic("unreachable") }

func enterBriefly(_, _ uintptr) bool { panic("unreachable") }

func goroutine() uintptr { panic("unreachable") }
