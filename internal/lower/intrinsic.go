package lower

import (
	"fmt"

	"github.com/jrlink/jrlink/internal/code"
	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/tree"
	"github.com/jrlink/jrlink/internal/types"
)

// intrinsic emits a call of the library as instructions, if it is one of the intrinsics
// of Sys.java, or a method that the target has an instruction for.
func (f *function) intrinsic(x *tree.Call, args []machine.Value) (machine.Value, bool) {
	m := x.Method
	if m.Flags&code.Native != 0 {
		return f.sys(x, args), true
	}
	op, ok := instructions[[2]string{m.Class.Name, m.Name}]
	if !ok || !f.Target.Has(op) || op == machine.Abs && !x.Type.IsFloating() {
		return 0, false
	}
	var second machine.Value
	switch {
	case m.Name == "rotateRight" && args[1].IsConstant():
		second = f.int(machine.Wrap(machine.I32, -f.Bits(args[1])))
	case m.Name == "rotateRight":
		second = f.Compute(machine.Operation{Op: machine.Neg, Type: machine.I32}, args[1], 0)
	case len(args) > 1:
		second = args[1]
	}
	v := f.Compute(machine.Operation{Op: op, Type: f.TypeOf(args[0])}, args[0], second)
	return f.recast(machine.Convert, v, tree.MachineType(x.Type)), true
}

var instructions = map[[2]string]machine.Op{
	{"Math", "sqrt"}: machine.Sqrt, {"Math", "abs"}: machine.Abs, {"Math", "multiplyHigh"}: machine.MulHigh,
	{"Integer", "bitCount"}: machine.OnesCount, {"Long", "bitCount"}: machine.OnesCount,
	{"Integer", "numberOfLeadingZeros"}: machine.LeadingZeros, {"Long", "numberOfLeadingZeros"}: machine.LeadingZeros,
	{"Integer", "numberOfTrailingZeros"}: machine.TrailingZeros, {"Long", "numberOfTrailingZeros"}: machine.TrailingZeros,
	{"Integer", "rotateLeft"}: machine.RotateLeft, {"Long", "rotateLeft"}: machine.RotateLeft,
	{"Integer", "rotateRight"}: machine.RotateLeft, {"Long", "rotateRight"}: machine.RotateLeft,
}

var systemCalls = map[string]machine.SystemCall{
	"read": machine.SysRead, "write": machine.SysWrite, "poll": machine.SysPoll, "mmap": machine.SysMmap,
	"munmap": machine.SysMunmap, "madvise": machine.SysMadvise, "clockGettime": machine.SysClockGettime,
	"sysinfo": machine.SysSysinfo, "sigprocmask": machine.SysSigprocmask, "exitGroup": machine.SysExitGroup,
	"ioctl": machine.SysIoctl,
}

var rawStores = map[string]types.Type{"storeByte": types.Byte, "storeChar": types.Char, "storeInt": types.Int, "storeLong": types.Long}

func (f *function) sys(x *tree.Call, args []machine.Value) machine.Value {
	nullary := func(op machine.Op) machine.Value {
		return f.Emit(machine.Instr{Operation: machine.Operation{Op: op, Type: machine.I64}})
	}
	switch name := x.Method.Name; name {
	case "loadByte", "loadChar", "loadInt", "loadLong":
		return f.load(cell{base: args[0], of: x.Type})
	case "storeByte", "storeChar", "storeInt", "storeLong":
		f.store(cell{base: args[0], of: rawStores[name]}, args[1])
	case "address", "asString", "as":
		return args[len(args)-1]
	case "doubleBits", "doubleFromBits", "floatBits", "floatFromBits":
		return f.recast(machine.Bitcast, args[0], tree.MachineType(x.Type))
	case "sqrt":
		return f.Compute(machine.Operation{Op: machine.Sqrt, Type: machine.F64}, args[0], 0)
	case "statics":
		return f.arithmetic(machine.Add, nullary(machine.Context), machine.ContextStatics)
	case "staticsEnd":
		size := f.load(cell{base: f.address(f.contextSize), of: types.Long})
		return f.Compute(machine.Operation{Op: machine.Add, Type: machine.I64}, nullary(machine.Context), size)
	case "spillRegisters":
		return nullary(machine.SpillRegisters)
	case "stackTop":
		return f.load(contextCell(machine.ContextStackTop, types.Long))
	case "collectAlways":
		return f.boolean(f.CollectAlways)
	case "isPlugin", "isLibrary", "request", "abandon", "interrupted", "setTrap", "unwind":
		return f.hostedSys(name, args)
	case "site":
		return f.load(siteCell())
	case "sourceFiles":
		return f.text(f.sourceFiles())
	case "mapFlags":
		return f.Constant(machine.I64, f.Target.Platform().MapFlags)
	case "sigBlock":
		return f.Constant(machine.I64, f.Target.Platform().SigBlock)
	case "tcgets":
		return f.Constant(machine.I64, f.Target.Platform().TCGETS)
	case "runProgram":
		f.runProgram(args[0])
	default:
		number, ok := systemCalls[name]
		if !ok {
			f.fail(fmt.Errorf("internal error: the run-time library calls an unknown intrinsic %s", name))
		}
		return f.Call(machine.Syscall, int32(number), machine.I64, args)
	}
	return 0
}
