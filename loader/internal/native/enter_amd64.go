//go:build linux

package native

/*
#include <stdint.h>

static int enter(uintptr_t function, uintptr_t context) { return ((int (*)(uintptr_t))function)(context); }
*/
import "C"

import (
	"github.com/jrlink/jrlink/amd64"
	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/loader/internal/native/fastcall"
)

var target = machine.Open(amd64.Target).(machine.PluginTarget)

// enter calls the Enter stub through cgo, so that Go's scheduler and collector carry on meanwhile.
func enter(stub, context uintptr) (returned bool) {
	return C.enter(C.uintptr_t(stub), C.uintptr_t(context)) == 0
}

func enterBriefly(stub, context uintptr) (returned bool) { return fastcall.Call(stub, context) == 0 }

func goroutine() uintptr { return fastcall.Goroutine() }
