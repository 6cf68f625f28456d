# A gdb command that runs a program an instruction at a time. It notes each call and return
# as it happens, and at every instruction compares gdb's backtrace with those notes.
import gdb

SPARC = "sparc" in gdb.selected_inferior().architecture().name()
if SPARC:
    KEPT = ["l0", "l7", "i0", "i5", "fp", "i7"]
else:
    KEPT = ["rbx", "rbp", "r12", "r13", "r14", "r15"]


def word(value):
    return int(value) % 2**64


def register(frame, name):
    return word(frame.read_register(name))


def state(frame):
    return [frame.pc(), register(frame, "sp")] + [register(frame, name) for name in KEPT]


def caller_at_entry(frame):
    """The caller's state, by the calling convention alone."""
    own = state(frame)
    if SPARC:
        return [register(frame, "o7") + 8] + own[1:]
    return [word(gdb.parse_and_eval("*(long *) $sp")), own[1] + 8] + own[2:]


def real_frames():
    frame = gdb.newest_frame()
    while frame:
        if frame.type() != gdb.INLINE_FRAME:
            yield frame
        last, frame = frame, frame.older()
    if last.name() != "main" and last.unwind_stop_reason() != gdb.FRAME_UNWIND_OUTERMOST:
        gdb.execute("backtrace")
        raise gdb.GdbError("the backtrace ends badly: " + gdb.frame_stop_reason_string(last.unwind_stop_reason()))


def flush():
    if SPARC:
        gdb.execute("call 'jr:flush'()")


def walk(last):
    """Steps from a function's first instruction until that returns, or the function last is entered."""
    flush()
    callers = [state(frame) for frame in real_frames()][1:]
    entered = [frame.name() for frame in real_frames()][:-1]  # the function that each has called
    floor, call, visited = len(callers), None, set()
    while True:
        frames = list(real_frames())
        frame = frames[0]
        pc, name = frame.pc(), frame.name()
        if call is not None and not (SPARC and pc == call + 4):
            callers, entered, call = [caller_at_entry(frame)] + callers, [name] + entered, None
        for i, caller in enumerate(callers):
            if caller[:2] == [pc, register(frame, "sp")]:
                callers, entered = callers[i + 1:], entered[i + 1:]
                break
        got, want = [state(f) for f in frames[1:]], callers
        if name == "jr:unwind" and len(got) < len(want):  # it returns for the innermost jr:enter
            want = want[entered.index("jr:enter"):]
        if got != want and name != "visit":  # which is GCC's code
            gdb.execute("x/i $pc")
            gdb.execute("backtrace")
            raise gdb.GdbError("wrong callers:\n%s\nnot\n%s" % (got, want))
        visited.add(name)
        if name == last or len(callers) < floor:
            print("walked", " ".join(sorted(visited)))
            return
        instruction = frame.architecture().disassemble(pc)[0]["asm"]
        if instruction.startswith("call"):
            call = pc
        gdb.execute("stepi", to_string=True)
        if instruction.startswith("save"):
            flush()


def fill_stack():
    """Raises the stack's limit, so that the next check fails."""
    gdb.execute("set *(long *) $%s = (long) $sp + 4096" % ("g6" if SPARC else "r15"))


gdb.execute("set trust-readonly-sections on")
gdb.execute("set suppress-cli-notifications on")
