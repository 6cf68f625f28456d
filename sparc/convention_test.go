package sparc

import (
	"encoding/binary"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/machine/machinetest"
	"github.com/jrlink/jrlink/internal/testenv"
)

var cTypes = [...]string{machine.I32: "int", machine.I64: "long", machine.F32: "float", machine.F64: "double"}

// relay returns assembly text for a function that calls another with its own arguments
// reversed, and returns that one's result.
func relay(name, callee string, types []machine.Type, result machine.Type) string {
	params := make([]machine.Operand, len(types))
	for i, t := range types {
		params[i] = machine.SlotOperand(t, int32(i))
	}
	args, held := slices.Clone(params), machine.SlotOperand(result, 0)
	slices.Reverse(args)
	asm := target{}.NewAssembler()
	asm.Call(machine.Call, 1, args, held)
	asm.Emit(&machine.Inst{Operation: machine.Operation{Op: machine.Return, Type: result}, A: held})
	body := asm.Finish(&machine.Frame{Params: params, Slots: len(types)})
	text := ".text; .align 4; " + name + ":"
	for at := 0; at < len(body.Code); at += 4 {
		if at == int(body.Relocs[0].Offset) {
			text += "call " + callee + ";"
		} else {
			text += fmt.Sprintf(".word %d;", binary.BigEndian.Uint32(body.Code[at:]))
		}
	}
	return text
}

// TestConventionAgainstC has GCC's code call ours, and ours call GCC's, with random signatures.
func TestConventionAgainstC(t *testing.T) {
	t.Parallel()
	const count = 60
	random := rand.New(rand.NewPCG(3, 4))
	anyType := func() machine.Type { return machine.I32 + machine.Type(random.IntN(4)) }
	literal := func(t machine.Type) string { return fmt.Sprintf("(%s)%d", cTypes[t], int64(random.Uint64())) }
	var functions, main strings.Builder
	for n := range count {
		var types []machine.Type
		var params, args, agree []string
		for i := range 1 + n%30 {
			types = append(types, anyType())
			params, args = append(params, fmt.Sprint(cTypes[types[i]], " p", i)), append(args, literal(types[i]))
			agree = append(agree, fmt.Sprint("p", i, " == ", args[i]))
		}
		result := anyType()
		answer := literal(result)
		fmt.Fprintf(&functions, "asm(%q);\n", relay(fmt.Sprint("ours", n), fmt.Sprint("theirs", n), types, result))
		fmt.Fprintf(&functions, "%s ours%d(%s);\n", cTypes[result], n, strings.Join(params, ", "))
		slices.Reverse(params)
		fmt.Fprintf(&functions, "%s theirs%d(%s) { return %s ? %s : 0; }\n", cTypes[result], n, strings.Join(params, ", "), strings.Join(agree, " && "), answer)
		fmt.Fprintf(&main, "verdicts[%d] = ours%d(%s) == %s ? '.' : 'X';\n", n, n, strings.Join(args, ", "), answer)
	}
	gcc := exec.Command(testenv.Need(t, "sparc64-linux-gnu-gcc"), "-O1", "-fno-pie", "-static", "-nostdlib", "-xc", "-", "-o", "app")
	gcc.Dir, gcc.Stdin = t.TempDir(), strings.NewReader(fmt.Sprintf(`%s
		char verdicts[%d];
		void _start(void) {
			%s
			register char *from asm("o1") = verdicts;
			asm volatile("mov 1, %%%%o0; mov %d, %%%%o2; mov 4, %%%%g1; ta 0x6d; clr %%%%o0; mov 188, %%%%g1; ta 0x6d" :: "r"(from) : "memory");
		}`, &functions, count, &main, count))
	if output, err := gcc.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	app, err := os.ReadFile(filepath.Join(gcc.Dir, "app"))
	if err != nil {
		t.Fatal(err)
	}
	if verdicts := string(machinetest.Execute(t, target{}, app)); verdicts != strings.Repeat(".", count) {
		t.Errorf("the calls marked X went wrong: %s", verdicts)
	}
}
