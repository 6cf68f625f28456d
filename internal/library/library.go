// Package library owns the run-time library: strings, numbers, I/O, traps and the
// collector, written in the object language over the intrinsics of java/Sys.java.
package library

import (
	"embed"
	"sync"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/java"
	"github.com/jrlink/jrlink/internal/source"
)

//go:embed java/*.java
var files embed.FS

var (
	origin = &code.Origin{Name: "the run-time library", Library: true}
	parsed sync.Map // by class, a function that gives its template
)

// Class returns the file of a class, or nil if there is none. Each is parsed once, when
// it is first asked for.
func Class(name string) (*code.Template, error) {
	parse, ok := parsed.Load(name)
	if !ok {
		text, err := files.ReadFile("java/" + name + ".java")
		if err != nil || !java.IsIdentifier(name) {
			return nil, nil
		}
		parse, _ = parsed.LoadOrStore(name, sync.OnceValues(func() (*code.Template, error) {
			return java.ParseFile(source.New(name+".java", string(text)), origin)
		}))
	}
	return parse.(func() (*code.Template, error))()
}

// everywhere lists the classes that nearly every program reaches, in about the order that it does.
var everywhere = []string{"System", "SystemOut", "Start", "Traps", "Host", "Output", "Pages", "Heap", "Sys", "Utf8", "Digits", "Strings", "Collector", "Memory"}

// Preload starts parsing, in the background, the classes that a link is about to need.
var Preload = sync.OnceFunc(func() {
	go func() {
		for _, name := range everywhere {
			_, _ = Class(name) // whoever needs the class gets any error
		}
	}()
})
