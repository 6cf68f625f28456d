package loader

import (
	"testing"

	"github.com/jrlink/jrlink/codevalue"
)

// statsOf returns a link's stats, and each component's by its name.
func statsOf(t *testing.T, l *Loader, options LinkOptions, client *codevalue.Component, arguments ...any) (Stats, map[string]Cost, error) {
	t.Helper()
	var stats Stats
	options.Stats = &stats
	output, err := l.Link(t.Context(), options, client, arguments...)
	options.Stats = nil
	if plain, _ := l.Link(t.Context(), options, client, arguments...); string(plain) != string(output) {
		t.Error("measuring changed the output")
	}
	costs, sum := map[string]Cost{}, Cost{}
	for _, c := range stats.Components {
		costs[c.Name] = c.Cost
		sum = Cost{sum.Prepare + c.Prepare, sum.Meta + c.Meta, sum.Fuel + c.Fuel, sum.Memory + c.Memory, sum.Combinators + c.Combinators, sum.CodeBytes + c.CodeBytes}
	}
	if sum.CodeBytes <= stats.CodeBytes {
		sum.CodeBytes = stats.CodeBytes
	}
	if sum != stats.Cost {
		t.Errorf("the components add up to %+v, not %+v", sum, stats.Cost)
	}
	return stats, costs, err
}

func TestStatsFindWhoSpent(t *testing.T) {
	l, _ := newLoader(t)
	client := mustShip(t, "client.jr", `fn think talk n => <<int x = args.length; `+"`Stt(talk (think n) <<x>>)"+` System.out.println(x);>>`)
	thinker := mustShip(t, "thinker.jr", "fun spin i n = if i == 0 then n else spin (i - 1) n; spin 1000000")
	talker := mustShip(t, "talker.jr", "fun talk n x = let val step = <<`x = `x * `x + 12345;>> in map (fn _ => step) (range 0 n) end")
	for _, options := range []LinkOptions{{}, {Tier: Direct}, {Target: "sparc"}} {
		_, few, _ := statsOf(t, l, options, client, thinker, talker, 100)
		stats, costs, err := statsOf(t, l, options, client, thinker, talker, 200)
		if err != nil {
			t.Fatal(err)
		}
		if c := costs["thinker"]; c.Fuel < stats.Fuel*9/10 || c.Combinators != 0 || c.CodeBytes != 0 {
			t.Errorf("of %+v, the thinker has %+v", stats.Cost, c)
		}
		// Each step has three of the client's names, and a multiplication and an addition of the talker's.
		more := func(name string) int64 { return costs[name].Combinators - few[name].Combinators }
		if more("client") != 300 || more("talker") < 400 || more("talker")%100 != 0 || costs["talker"].CodeBytes-few["talker"].CodeBytes < 600 {
			t.Errorf("100 steps cost %+v, and 200 %+v", few, costs)
		}
	}
}

func TestStatsOfAFailedLink(t *testing.T) {
	l, _ := newLoader(t, WithLimits(Limits{Fuel: 10_000_000}))
	for _, output := range []Output{Executable, Component} {
		_, costs, err := statsOf(t, l, LinkOptions{Output: output}, mustShip(t, "client.jr", "fn f => [f 0]"), mustShip(t, "endless.jr", "fun f n = f (n + 1)"))
		if wantError(t, err, "--max-fuel"); costs["endless"].Fuel < 9_000_000 {
			t.Errorf("the costs are %+v", costs)
		}
	}
}

func TestStatsOfAnEarlierStage(t *testing.T) {
	l, _ := newLoader(t)
	data, err := l.Link(t.Context(), LinkOptions{Output: Component}, mustShip(t, "half.jr", "fn code => code"), mustShip(t, "inner.jr", "<<System.out.println(args.length);>>"))
	if err != nil {
		t.Fatal(err)
	}
	half, err := l.OpenBytes("half.jrb", data)
	if err != nil {
		t.Fatal(err)
	}
	if _, costs, err := statsOf(t, l, LinkOptions{}, mustShip(t, "client.jr", "fn code => code"), half); err != nil || costs["half"].Combinators == 0 || costs["half"].CodeBytes == 0 {
		t.Errorf("the costs are %+v (%v)", costs, err)
	}
}
