package image

import (
	"fmt"
	"strings"

	"github.com/jrlink/jrlink/internal/diag"
	"github.com/jrlink/jrlink/internal/machine"
)

// Listing returns the functions of a placed image as text: the program's own, then the
// run-time library's. It decodes the bytes, so it shows what would really run.
func (im *Image) Listing() []byte {
	names := map[uint64]string{}
	for i, s := range im.Symbols {
		if s.reached {
			names[im.Address(machine.Symbol(i))] = diag.Escape(s.Name)
		}
	}
	var text []byte
	for _, library := range []bool{false, true} {
		for _, f := range im.Functions {
			if strings.HasPrefix(im.Symbols[f].Name, machine.LibraryPrefix) == library {
				text = im.listFunction(text, f, func(address uint64) string { return names[address] })
			}
		}
	}
	return text
}

func (im *Image) listFunction(text []byte, f machine.Symbol, name func(uint64) string) []byte {
	s, address := im.Symbols[f], im.Address(f)
	if len(text) > 0 {
		text = append(text, '\n')
	}
	text = fmt.Appendf(text, "%s:\n", name(address))
	end := s.Offset + s.Size
	code, tables := im.Text[s.Offset:end-s.body.Tables], im.Text[end-s.body.Tables:end]
	for len(code) > 0 {
		instruction, size := im.Target.Disassemble(code, address, name)
		text = fmt.Appendf(text, "  %x:  %s\n", address, instruction)
		code, address = code[size:], address+uint64(size)
	}
	for ; len(tables) >= 4; tables, address = tables[4:], address+4 {
		text = fmt.Appendf(text, "  %x:  .long %d\n", address, int32(im.Target.Platform().ByteOrder.Uint32(tables)))
	}
	return text
}
