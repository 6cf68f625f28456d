package oracle_test

import (
	"encoding/binary"
	"fmt"
	"math/rand/v2"
	"os/exec"
	"strings"
	"testing"

	"golang.org/x/net/bpf"

	"github.com/jrlink/jrlink/internal/testenv"
)

// interpretFilter runs x/net's interpreter, with equivalents for the two instructions that it lacks.
func interpretFilter(program []bpf.RawInstruction, packet []byte) (int, error) {
	instructions := make([]bpf.Instruction, len(program))
	for i, raw := range program {
		switch raw.Op {
		case 0x84:
			instructions[i] = bpf.ALUOpConstant{Op: bpf.ALUOpMul, Val: 0xffffffff}
		case 0x81:
			instructions[i] = bpf.LoadConstant{Dst: bpf.RegX, Val: uint32(len(packet))}
		default:
			instructions[i] = raw.Disassemble()
		}
	}
	machine, err := bpf.NewVM(instructions)
	if err != nil {
		return 0, err
	}
	return machine.Run(packet)
}

// compareFilters runs each filter on each packet, against x/net's interpreter.
func compareFilters(t *testing.T, filters, packets []string) {
	programs := make([][]bpf.RawInstruction, len(filters))
	for i, text := range filters {
		for _, line := range strings.Split(strings.TrimSpace(text), "\n")[1:] {
			var raw bpf.RawInstruction
			if _, err := fmt.Sscan(line, &raw.Op, &raw.Jt, &raw.Jf, &raw.K); err != nil {
				t.Fatal(err)
			}
			programs[i] = append(programs[i], raw)
		}
	}
	var want strings.Builder
	accepts := make([]bool, len(filters))
	for _, packet := range packets {
		for i, program := range programs {
			result, err := interpretFilter(program, []byte(packet))
			if err != nil {
				t.Fatal(filters[i], err)
			}
			accepts[i] = accepts[i] || result != 0
			fmt.Fprintln(&want, int32(result))
		}
	}
	if n := strings.Count(fmt.Sprint(accepts), "true"); n < len(filters)/2 {
		t.Errorf("only %d of %d filters accept any packet", n, len(filters))
	}
	var input strings.Builder
	for _, packet := range packets {
		fmt.Fprintf(&input, ">%x\n", packet)
	}
	checkClient(t, "testdata/filters.jr", filters, input.String(), want.String())
}

func pickFrom[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

func TestBPFFromTcpdump(t *testing.T) {
	const emptyCapture = "\xd4\xc3\xb2\xa1\x02\x00\x04\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x04\x00\x01\x00\x00\x00"
	var filters, packets []string
	for _, expression := range []string{
		"", "tcp dst port 23", "udp port 53 or icmp", "portrange 20-90", "ip6 and tcp", "net 10.0.0.0/8 and not arp",
		"tcp[tcpflags] & (tcp-syn|tcp-fin) != 0", "vlan and ip", "less 60", "ether multicast", "ip[2:2] % 7 = ip[8] / 40",
		"tcp port 80 and (((ip[2:2] - ((ip[0]&0xf)<<2)) - ((tcp[12]&0xf0)>>2)) != 0)", "-ip[4] ^ ip[5] > ip[12:4] * len",
	} {
		command := exec.Command(testenv.Need(t, "tcpdump"), "-r", "-", "-ddd", "--", expression)
		command.Stdin = strings.NewReader(emptyCapture)
		text, err := command.Output()
		if err != nil {
			t.Fatal(expression, err)
		}
		filters = append(filters, string(text))
	}
	r := rand.New(rand.NewPCG(5, 8))
	for range 2000 {
		packet := make([]byte, 100)
		for i := range packet {
			packet[i] = byte(r.Int())
		}
		binary.BigEndian.PutUint16(packet[12:], pickFrom[uint16](r, 0x800, 0x800, 0x800, 0x86dd, 0x806, 0x8100))
		copy(packet[14:], []byte{pickFrom[byte](r, 0x45, 0x45, 0x46, 0x4f), 0, 8, 0})
		copy(packet[20:], []byte{pickFrom[byte](r, 0, 0, 0, 6, 17), 0, 64, pickFrom[byte](r, 6, 6, 17, 1), 0, 0, pickFrom[byte](r, 10, 192)})
		for _, at := range []int{34, 36, 38, 40, 54, 56} {
			binary.BigEndian.PutUint16(packet[at:], pickFrom[uint16](r, 23, 53, 80, 443, 40000))
		}
		packets = append(packets, string(packet[:min(r.IntN(200), len(packet))]))
	}
	compareFilters(t, filters, packets)
}

func randomFilter(r *rand.Rand, count int) string {
	text := fmt.Sprintln(count)
	for left := count - 1; left > 0; left-- {
		k := pickFrom(r, 0, 1, 2, 31, 32, 255, 0x7fffffff, 0x80000000, 0xffffffff, r.Uint32(), r.Uint32N(16), r.Uint32N(16))
		var code, jt, jf int
		switch r.IntN(12) {
		case 0, 1, 2:
			if code = pickFrom(r, 0x20, 0x28, 0x30, 0x20, 0x28, 0x30, 0x40, 0x48, 0x50, 0xb1); r.IntN(20) > 0 || k >= 0xfffff000 {
				k %= 8
			}
		case 3:
			code = pickFrom(r, 0, 1, 0x80, 0x81, 7, 7, 0x87, 0x84)
		case 4, 5:
			code, k = pickFrom(r, 2, 3, 0x60, 0x61), pickFrom[uint32](r, 0, 1, 15)
		case 6, 7, 8:
			if code = pickFrom(r, 0, 1, 2, 3, 4, 5, 6, 7, 9, 10)<<4 | 4 | r.IntN(2)<<3; code == 0x64 || code == 0x74 {
				k %= 32
			} else if code == 0x34 || code == 0x94 {
				k = max(k, 1)
			}
		case 9, 10:
			code, jt, jf = (1+r.IntN(4))<<4|5|r.IntN(2)<<3, r.IntN(min(left, 5)), r.IntN(min(left, 3))
		default:
			if code = pickFrom(r, 5, 5, 5, 6, 0x16); code == 5 {
				k = r.Uint32N(uint32(min(left, 3)))
			}
		}
		text += fmt.Sprintln(code, jt, jf, k)
	}
	return text + "22 0 0 0\n"
}

func TestBPFRandomFilters(t *testing.T) {
	r := rand.New(rand.NewPCG(6, 8))
	var filters, packets []string
	for i := range 400 {
		filters = append(filters, randomFilter(r, 2+i%25))
	}
	// The longest filter, in which every jump crosses the next.
	filters = append(filters, "4096\n"+strings.Repeat("48 0 0 1\n37 2 0 100\n4 0 0 1\n", 1364)+strings.Repeat("4 0 0 1\n", 3)+"22 0 0 0\n")
	for range 60 {
		packet := make([]byte, r.IntN(81))
		for i := range packet {
			packet[i] = pickFrom[byte](r, 0, 0, 1, 2, 0x1f, 0x20, 0x7f, 0x80, 0xff, 0x93)
		}
		packets = append(packets, string(packet))
	}
	compareFilters(t, filters, packets)
}
