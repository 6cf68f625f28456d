// Package machinetest tests a target against the contract of package machine. It builds
// programs straight on the target's Assembler, works out as it goes what every register
// and slot should hold, and has the programs report what they do hold.
package machinetest

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"syscall"
	"testing"
	"time"

	"github.com/jrlink/jrlink/internal/elf"
	"github.com/jrlink/jrlink/internal/image"
	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/testenv"
)

var suites = []struct {
	name  string
	build func(*program)
}{
	{"operations", operations},
	{"sequences", sequences},
	{"moves", moves},
	{"memory", memory},
	{"calls", calls},
	{"system calls", systemCalls},
	{"spilled registers", spilledRegisters},
	{"checks", checks},
	{"switches", switches},
	{"distances", distances},
	{"overflow of small frames", overflow(0)},
	{"overflow of middling frames", overflow(300)},
	{"overflow of large frames", overflow(20_000)},
	{"overflow of one frame", overflow(200_000_000)},
}

// Run runs every test program, under the target's emulator if need be.
func Run(t *testing.T, target machine.Target) {
	if !target.TakesConstant(machine.Operation{Op: machine.CheckIndex, Type: machine.I32}, math.MaxInt32) {
		t.Error("CheckIndex must take any constant")
	}
	for _, suite := range suites {
		t.Run(suite.name, func(t *testing.T) {
			t.Parallel()
			p := build(target, suite.build)
			im, entry := p.link(t)
			p.compare(t, Execute(t, target, elf.Executable(im, entry, false)))
		})
	}
}

// Code returns the instructions of each function in the test programs, which between them
// have every form that the target emits.
func Code(t *testing.T, target machine.Target) [][]byte {
	var code [][]byte
	for _, suite := range suites {
		p := build(target, suite.build)
		im, _ := p.link(t)
		for _, f := range im.Functions {
			s := im.Symbols[f]
			code = append(code, im.Text[s.Offset:s.Offset+s.Size-p.bodies[f].Tables])
		}
	}
	return code
}

// Execute runs an executable, which must succeed, and returns its output.
func Execute(t *testing.T, target machine.Target, executable []byte) []byte {
	t.Helper()
	command := []string{filepath.Join(t.TempDir(), "app")}
	// While the file is open for writing no other test may fork, or running it could fail as busy.
	syscall.ForkLock.RLock()
	err := os.WriteFile(command[0], executable, 0o755)
	syscall.ForkLock.RUnlock()
	if err != nil {
		t.Fatal(err)
	}
	if platform := target.Platform(); platform.GOARCH != runtime.GOARCH {
		command = []string{testenv.Need(t, platform.Emulator), command[0]}
	}
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	cmd := exec.CommandContext(ctx, command[0], command[1:]...)
	cmd.Dir = t.TempDir() // for any core file
	output, err := cmd.Output()
	if err != nil {
		t.Fatal(err)
	}
	return output
}

// A program's context has an area for loads and stores, and then its reports, of 8 bytes each.
const (
	areaOffset    = machine.ContextStatics
	areaSize      = 1 << 17
	reportsOffset = areaOffset + areaSize
)

// program is a test program in the making.
type program struct {
	target machine.Target
	random *rand.Rand
	idle   []machine.Assembler // which have finished a function, and so must be fit for another
	bodies []machine.Body      // by symbol
	main   *function
	exit   machine.Symbol // writes the reports, and ends the program

	doing    string // what is being tested
	expected []expectation
}

// value is what a register or a slot holds.
type value struct {
	t    machine.Type
	bits int64
	// computed marks the result of arithmetic, which may be any NaN if it is one.
	computed bool
}

type expectation struct {
	value
	doing string
	where machine.Operand
}

func build(target machine.Target, suite func(*program)) *program {
	p := &program{target: target, random: rand.New(rand.NewPCG(1, 2)), bodies: make([]machine.Body, 1)}
	p.exit, p.main = p.symbol(), p.begin(p.symbol())
	p.main.fill()
	suite(p)
	p.doing = "the preserved registers of the first function"
	p.main.reportAll()
	p.main.call(p.exit)
	p.main.end()

	f := p.begin(p.exit)
	address := f.reg(machine.I64)
	f.emit(machine.Inst{Operation: machine.Operation{Op: machine.Context, Type: machine.I64}, Dst: address})
	f.add(address, reportsOffset)
	f.syscall(machine.SysWrite, machine.Operand{}, long(1), address, long(8*int64(len(p.expected))))
	f.syscall(machine.SysExitGroup, machine.Operand{}, long(0))
	f.end()
	return p
}

func (p *program) symbol() machine.Symbol {
	p.bodies = append(p.bodies, machine.Body{})
	return machine.Symbol(len(p.bodies) - 1)
}

// test adds a function that the program calls, and whose registers are reported at its end.
func (p *program) test(body func(*function)) {
	f := p.begin(p.symbol())
	f.fill()
	body(f)
	f.finish()
	p.main.call(f.self)
}

func (p *program) link(t *testing.T) (*image.Image, machine.Symbol) {
	entry := p.symbol()
	p.bodies[entry] = p.target.Start(p.main.self)
	im := image.New(p.target, &machine.Program{Symbols: make([]machine.SymbolInfo, len(p.bodies)),
		Roots: []machine.Symbol{entry}, ContextSize: reportsOffset + 8*len(p.expected)}, p.bodies)
	if err := elf.Place(im); err != nil {
		t.Fatal(err)
	}
	return im, entry
}

func (p *program) compare(t *testing.T, output []byte) {
	if len(output) != 8*len(p.expected) {
		t.Fatalf("%d bytes of reports, but there should be %d", len(output), 8*len(p.expected))
	}
	order, faults := p.target.Platform().ByteOrder, 0
	for i, want := range p.expected {
		got := int64(order.Uint64(output[8*i:]))
		if want.t.Bits() == 32 {
			got = normal(want.t, int64(order.Uint32(output[8*i:])))
		}
		if got == want.bits || want.computed && isNaN(want.t, got) && isNaN(want.t, want.bits) {
			continue
		}
		t.Errorf("%s: %s is %#x, but should be %#x", want.doing, describe(want.where), got, want.bits)
		if faults++; faults == 10 {
			t.FailNow()
		}
	}
}

func isNaN(t machine.Type, c int64) bool {
	return t.Class() == machine.Floating && math.IsNaN(machine.Float(t, c))
}

func describe(o machine.Operand) string {
	switch o.Kind {
	case machine.Absent:
		return "-"
	case machine.InReg:
		return fmt.Sprintf("%v r%d", o.Type, o.Reg)
	case machine.InSlot:
		return fmt.Sprintf("%v slot %d", o.Type, o.Bits)
	case machine.InMemory:
		return fmt.Sprintf("%v memory", o.Type)
	}
	return fmt.Sprintf("%v %#x", o.Type, o.Bits)
}
