package cli

import (
	"fmt"
	"io"
	"strconv"
	"time"
	"unicode/utf8"

	"github.com/jrlink/jrlink/loader"
)

// printStats writes a table of a link's stages, and one of its components.
func printStats(w io.Writer, s *loader.Stats, opened, total time.Duration) {
	stage := func(name string, d time.Duration, detail string) {
		fmt.Fprintf(w, "%-9s %12s%s\n", name, milliseconds(d), detail)
	}
	stage("read", opened, "")
	stage("prepare", s.Prepare, "")
	stage("meta-code", s.Meta, fmt.Sprintf("   %d fuel, %d bytes", s.Fuel, s.Memory))
	stage("check", s.Check, fmt.Sprintf("   %d combinators", s.Combinators))
	stage("generate", s.Generate, fmt.Sprintf("   %d methods, %d bytes of code", s.Methods, s.CodeBytes))
	stage("total", total, "")

	const library = "(run-time library)"
	width, libraryBytes := len(library), s.CodeBytes
	for _, c := range s.Components {
		width = max(width, utf8.RuneCountInString(plain(c.Name)))
		libraryBytes -= c.CodeBytes
	}
	const row = "%-*s %11v %12v %11v %10v %11v %10v\n"
	fmt.Fprintf(w, "\n"+row, width, "component", "prepare", "meta-code", "fuel", "memory", "combinators", "code bytes")
	for _, c := range s.Components {
		fmt.Fprintf(w, row, width, plain(c.Name), milliseconds(c.Prepare), milliseconds(c.Meta), c.Fuel, c.Memory, c.Combinators, c.CodeBytes)
	}
	if libraryBytes > 0 {
		fmt.Fprintf(w, row, width, library, "", "", "", "", "", libraryBytes)
	}
}

func milliseconds(d time.Duration) string { return fmt.Sprintf("%.2f ms", d.Seconds()*1000) }

// plain keeps a stranger's name from moving the cursor or forging a row.
func plain(name string) string {
	if quoted := strconv.Quote(name); name == "" || quoted[1:len(quoted)-1] != name {
		return quoted
	}
	return name
}
