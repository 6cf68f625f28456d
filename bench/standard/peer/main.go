// Command peer does the jobs of the clients in the folder above with Go's libraries:
//
//	peer sort
//	peer grep ROUNDS PATTERN
//	peer filter ROUNDS FILTER
package main

import (
	"cmp"
	"fmt"
	"io"
	"log"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/net/bpf"
)

func main() {
	switch args := os.Args[1:]; {
	case len(args) == 1 && args[0] == "sort":
		fmt.Println(sortRandom())
	case len(args) == 3 && args[0] == "grep":
		fmt.Println(grep(must(strconv.Atoi(args[1])), args[2], must(io.ReadAll(os.Stdin))))
	case len(args) == 3 && args[0] == "filter":
		fmt.Println(filter(must(strconv.Atoi(args[1])), args[2], must(io.ReadAll(os.Stdin))))
	default:
		log.Fatal("unknown job")
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

func sortRandom() (sum int64) {
	a, seed := make([]int32, 1000000), uint64(1)
	for range 3 {
		for i := range a {
			seed = seed*6364136223846793005 + 1442695040888963407
			a[i] = int32(seed >> 32)
		}
		slices.SortFunc(a, cmp.Compare[int32])
		for _, item := range a {
			sum = sum*31 + int64(item)
		}
	}
	return sum
}

func grep(rounds int, pattern string, input []byte) (count int) {
	re, lines := regexp.MustCompile(pattern), strings.Split(strings.TrimSuffix(string(input), "\n"), "\n")
	for range rounds {
		for _, line := range lines {
			if re.MatchString(line) {
				count++
			}
		}
	}
	return count
}

func filter(rounds int, text string, input []byte) (count int) {
	var program []bpf.Instruction
	for _, line := range strings.Split(strings.TrimSpace(text), "\n")[1:] {
		var raw bpf.RawInstruction
		must(fmt.Sscan(line, &raw.Op, &raw.Jt, &raw.Jf, &raw.K))
		program = append(program, raw.Disassemble())
	}
	machine := must(bpf.NewVM(program))
	var packets [][]byte
	for ; len(input) > 0; input = input[1+input[0]:] {
		packets = append(packets, input[1:1+input[0]])
	}
	for range rounds {
		for _, packet := range packets {
			if must(machine.Run(packet)) != 0 {
				count++
			}
		}
	}
	return count
}
