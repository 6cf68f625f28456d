package main

import (
	"encoding/binary"
	"math/rand/v2"
	"os/exec"
	"strings"
)

var packetFilters = []struct{ name, expression string }{
	{"telnet", "tcp dst port 23"},
	{"DNS or ping off one network", "(udp port 53 or icmp) and not src net 10.0.0.0/8"},
	{"HTTP with data", "tcp port 80 and ip[2:2] - ((ip[0] & 0xf) << 2) - ((tcp[12] & 0xf0) >> 2) != 0"},
}

// runStandardBPF runs filters from tcpdump on a mix of packets, against x/net's interpreter.
func runStandardBPF(s *session) error {
	const (
		rounds       = "4000"
		emptyCapture = "\xd4\xc3\xb2\xa1\x02\x00\x04\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x04\x00\x01\x00\x00\x00"
	)
	if s.peer("tcpdump") == nil {
		return nil
	}
	if err := s.buildGoPeer(); err != nil {
		return err
	}
	packets := ethernetPackets(1000)
	for _, f := range packetFilters {
		tcpdump := exec.Command("tcpdump", "-r", "-", "-ddd", f.expression)
		tcpdump.Stdin = strings.NewReader(emptyCapture)
		text, err := tcpdump.Output()
		if err != nil {
			return err
		}
		interpreter := run("./go-peer", "filter", rounds, string(text))
		ours, err := s.contest("filtering.jr", string(text), packets, []string{rounds}, interpreter)
		if err != nil {
			return err
		}
		for _, tier := range s.tiers {
			s.faster("`bpf`: four million packets, "+f.name, tier, ours[tier], "`x/net/bpf`", interpreter, atLeast(8.3).in(optimising, tier))
		}
	}
	return nil
}

// ethernetPackets makes up traffic that is mostly TCP over IPv4. Each packet follows a byte that gives its length.
func ethernetPackets(count int) string {
	r := rand.New(rand.NewPCG(3, 4))
	pick := func(choices ...uint16) uint16 { return choices[r.IntN(len(choices))] }
	var all []byte
	for range count {
		packet := make([]byte, 54+r.IntN(70))
		binary.BigEndian.PutUint16(packet[12:], pick(0x800, 0x800, 0x800, 0x800, 0x800, 0x800, 0x86dd, 0x806))
		binary.BigEndian.PutUint16(packet[16:], pick(40, uint16(len(packet)-14)))
		binary.BigEndian.PutUint16(packet[34:], pick(53, 80, 443, 40000, 50000))
		binary.BigEndian.PutUint16(packet[36:], pick(23, 53, 80, 443, 40000))
		packet[14], packet[23], packet[26], packet[46] = 0x45, byte(pick(6, 6, 6, 6, 17, 1)), byte(pick(10, 192)), 0x50
		all = append(append(all, byte(len(packet))), packet...)
	}
	return string(all)
}
