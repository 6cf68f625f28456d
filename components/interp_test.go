package components_test

import (
	"fmt"
	"math/rand/v2"
	"testing"
)

const interpHeader = `import interp (instruction, push, perform, branch, jump, call, back, halt, assemble, compile, interpreter);
val language = {word = <<long>>, inputs = 2, variables = 4, stack = 12, instructions = [
  instruction "const" 1 0 (fn {operands = [k]} => [push k]),
  instruction "load" 1 0 (fn {operands = [k], variable} => [push (variable k)]),
  instruction "store" 1 1 (fn {operands = [k], popped = [a], variable} => [perform <<´(variable k) = ´a;>>]),
  instruction "mix" 0 2 (fn {popped = [a, b]} => [push <<(´a * 31 - ´b + 7 >> 1)>>]),
  instruction "swap" 0 2 (fn {popped = [a, b]} => [push b, push a]),
  instruction "odd" 1 1 (fn {operands = [to], popped = [a]} => [branch <<(´a & 1) != 0>> to]),
  instruction "skip" 1 0 (fn {operands = [d], relative} => [jump (relative d)]),
  instruction "count" 1 0 (fn {operands = [to], variable} => [branch <<--´(variable 1) > 0>> to]),
  instruction "call" 1 0 (fn {operands = [to]} => [call to]),
  instruction "back" 0 0 (fn _ => [back]),
  instruction "halt" 0 1 (fn {popped = [a]} => [halt a])]};
`

// The opcodes of that language.
const (
	vmConst = iota
	vmLoad
	vmStore
	vmMix
	vmSwap
	vmOdd
	vmSkip
	vmCount
	vmCall
	vmBack
	vmHalt
)

// interpretBytecode runs a program, unless it takes too long or overruns a stack.
func interpretBytecode(program []int64, input int64) (result int64, ok bool) {
	variables := [4]int64{input, 20}
	var stack, returns []int64
	ok = true
	pop := func(from *[]int64) (top int64) {
		if ok = ok && len(*from) > 0; ok {
			top, *from = (*from)[len(*from)-1], (*from)[:len(*from)-1]
		}
		return top
	}
	for pc, steps := int64(0), 0; ok && steps < 5000 && len(stack) <= 12 && len(returns) <= 12; steps++ {
		op, k := program[pc], program[min(pc+1, int64(len(program)-1))]
		switch pc += 2; op {
		case vmConst:
			stack = append(stack, k)
		case vmLoad:
			stack = append(stack, variables[k])
		case vmStore:
			variables[k] = pop(&stack)
		case vmMix:
			b, a := pop(&stack), pop(&stack)
			stack, pc = append(stack, (a*31-b+7)>>1), pc-1
		case vmSwap:
			b, a := pop(&stack), pop(&stack)
			stack, pc = append(stack, b, a), pc-1
		case vmOdd:
			if pop(&stack)&1 != 0 {
				pc = k
			}
		case vmSkip:
			pc += k - 2
		case vmCount:
			if variables[1]--; variables[1] > 0 {
				pc = k
			}
		case vmCall:
			returns, pc = append(returns, pc), k
		case vmBack:
			pc = pop(&returns)
		case vmHalt:
			result = pop(&stack)
			return result, ok
		}
	}
	return 0, false
}

// randomBytecode is blocks that jump to one another at random, so that most of its loops have
// several entries. Each block leaves a trace in variable 0, and leaves the stack as deep as it
// found it, unless the program is of the kind that does otherwise.
func randomBytecode(random *rand.Rand, kinds int) []int64 {
	program, starts := []int64{vmConst, 1}, []int64{}
	var targets []int
	for range 2 + random.IntN(12) {
		starts = append(starts, int64(len(program)))
		program = append(program, vmLoad, 0, vmConst, random.Int64N(100), vmMix, vmStore, 0, vmLoad, random.Int64N(4), vmSwap, vmMix)
		exit := [][]int64{
			{vmLoad, 0, vmOdd, 0}, {vmCount, 0}, {vmLoad, 0, vmOdd, 0}, {vmSkip, 0}, {vmLoad, 0, vmStore, 2, vmCount, 0},
			{vmCall, 0}, {vmBack}, {vmLoad, 0, vmCount, 0},
		}[random.IntN(kinds)]
		if program = append(program, exit...); len(exit) > 1 {
			targets = append(targets, len(program)-1)
		}
	}
	starts = append(starts, int64(len(program)))
	for _, at := range targets {
		if program[at] = starts[random.IntN(len(starts))]; program[at-1] == vmSkip {
			program[at] -= int64(at - 1)
		}
	}
	return append(program, vmLoad, 0, vmMix, vmHalt)
}

func TestCompiledBytecodeAgainstInterpreters(t *testing.T) {
	random := rand.New(rand.NewPCG(8, 6))
	var s script
	s.statements.WriteString("interpreter \"interpret\" language,\n")
	for made := 0; made < 100; {
		program := randomBytecode(random, []int{5, 7, 8}[made%3])
		var inputs []int64
		var want string
		for input := range int64(8) {
			if result, ok := interpretBytecode(program, input); ok {
				inputs, want = append(inputs, input), want+fmt.Sprintf("%d=%[1]d ", result)
			}
		}
		if len(inputs) < 3 {
			continue
		}
		made++
		fmt.Fprintf(&s.statements, "compile \"compiled%d\" language [%s],\n", made, commas(program))
		s.expect(want, fmt.Sprintf(`String text = "";
			for (int x : new int[] {%s}) text += compiled%d(x, 20) + "=" + interpret(new int[] {%s}, x, 20) + " ";`,
			commas(inputs), made, commas(program)), "text")
	}
	s.check(t, interpHeader)
}

func TestInterpRefuses(t *testing.T) {
	t.Parallel()
	for program, want := range map[string]string{
		`[]`:                  "at address 0: the program is empty",
		`[0, 1, 11]`:          "at address 2: there is no opcode 11",
		`[0, 1, 0]`:           "at address 2: the program ends within const",
		`[0, 2147483648]`:     "at address 0: an operand of const does not fit an int",
		`[0, 1]`:              "at address 0: const leads to address 2, where no instruction starts",
		`[0, 1, 5, 1, 10]`:    "at address 2: odd leads to address 1, where no instruction starts",
		`[6, -1]`:             "at address 0: skip leads to address -1",
		`[1, 4, 10]`:          "at address 0: there is no variable 4",
		`[0, 1, 3, 10]`:       "at address 2: mix pops 2 from a stack of 1",
		`(text "halt\n  ad")`: "line 2, column 3: there is no instruction ad",
		`(text "odd out")`:    "line 1, column 5: expected a number or a label, not out",
		`(text "a: a: halt")`: "line 1, column 4: the label a is already defined",
		`(text "halt const")`: "line 1, column 6: const lacks an operand",
	} {
		refuses(t, want, antiquoted(interpHeader+`val text = assemble language; compile "f" language `+program))
	}
	for instructions, want := range map[string]string{
		`instruction "a" 0 0 (fn _ => [back, back])`:   "a has an effect after its back",
		`instruction "a" 0 0 (fn _ => 3)`:              "a must give a list of effects, not 3",
		`instruction "a" 0 0 (fn _ => [jump <<1>>])`:   "the target of a is not known when linking",
		`hd language.instructions, 7`:                  "instruction 1 is not one: 7",
		`instruction "a" 0 0 0, instruction "a" 0 0 0`: "instructions 0 and 1 are both called a",
	} {
		refuses(t, want, antiquoted(interpHeader+
			`compile "f" {word = <<int>>, inputs = 0, variables = 0, stack = 1, instructions = [`+instructions+`]} [0]`))
	}
	for _, text := range []string{"more: const -1 count more halt", "deeper: call deeper", "back"} {
		traps(t, "ArrayIndexOutOfBounds", antiquoted(interpHeader+`[compile "f" language (assemble language "`+text+`"), <<f(0, 20);>>]`))
	}
}
