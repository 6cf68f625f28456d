package main

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"runtime/debug"

	"github.com/jrlink/jrlink/loader"
)

// measureLeaks compares what the process holds after 10,000 rounds of load, call and close with what it held before.
func measureLeaks(r *report) {
	l := r.newLoader()
	defer l.Close()
	client := must(l.OpenBytes("greeter.jr", []byte("fn n => <<static String greet(String name) { return name + `Int(n); }>> end")))
	rounds := func(count int) {
		for i := range count {
			ctx, cancel := context.WithCancel(context.Background())
			plugin := must(l.Load(ctx, client, i))
			if got := must(must(loader.Func1[string, string](plugin, "greet"))(ctx, "round ")); got != fmt.Sprint("round ", i) {
				check(fmt.Errorf("round %d gave %q", i, got))
			}
			check(plugin.Close())
			cancel()
		}
	}
	rounds(1000)
	before := holdings()
	rounds(10_000)
	for i, after := range holdings() {
		r.figures = append(r.figures, figure{Work: "After 10,000 rounds of load, call and close: " + after.name, Tier: r.tier,
			Ours: fmt.Sprint(after.amount), Peer: fmt.Sprint("before: ", before[i].amount), Figure: float64(after.amount) / float64(before[i].amount), Unit: "×"})
	}
}

type holding struct {
	name   string
	amount int
}

func holdings() []holding {
	debug.FreeOSMemory()
	var virtual, resident int
	must(fmt.Sscan(string(must(os.ReadFile("/proc/self/statm"))), &virtual, &resident))
	return []holding{
		{"resident kB", resident * os.Getpagesize() / 1000},
		{"mappings", bytes.Count(must(os.ReadFile("/proc/self/maps")), []byte("\n"))},
		{"threads", len(must(os.ReadDir("/proc/self/task")))},
		{"descriptors", len(must(os.ReadDir("/proc/self/fd")))},
	}
}
