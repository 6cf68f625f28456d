package sandbox

import (
	"fmt"
	"strings"
	"testing"

	"github.com/jrlink/jrlink/internal/jrb"
	"github.com/jrlink/jrlink/jr"
)

const costedLibrary = `
fun spin n = if n == 0 then 0 else spin (n - 1);
fun times n f = if n == 0 then 0 else (f n; times (n - 1) f);
fun before n f = (f 0; spin n);
fun bounce k n = k n;
fun deep k n = 1 + k n;
sig checked : (int -> int) -> int -> int -> int;
fun checked f a b = f (spin a) + b;
fun build n = range 0 n;
export spin, times, before, bounce, deep, checked, build;`

func compiledUnit(t *testing.T, name, text string) *jrb.Unit {
	t.Helper()
	c, err := jr.Compile(name, []byte(text), nil)
	if err != nil {
		t.Fatal(err)
	}
	return jrb.Unwrap((*jrb.Handle)(c))
}

// profile links a client's body with and without the meter, which must agree.
func profile(t *testing.T, e *Engine, body string) (client, library Share, err error) {
	t.Helper()
	unit := compiledUnit(t, "client.jr", "fun spin n = if n == 0 then 0 else spin (n - 1); fn lib => ("+body+"; <<;>>)")
	arguments := []Argument{compiledUnit(t, "lib.jr", costedLibrary)}
	_, plain, plainErr := e.Evaluate(t.Context(), unit, arguments)
	_, usage, err := e.Profile(t.Context(), unit, arguments)
	if (err == nil) != (plainErr == nil) || usage.Fuel != plain.Fuel || err == nil && usage.Memory != plain.Memory || plain.Components != nil {
		t.Fatalf("%s:\nmetered: %+v, %v\nplain: %+v, %v", body, usage, err, plain, plainErr)
	}
	if err != nil && !strings.Contains(err.Error(), "its fuel") && !strings.Contains(err.Error(), "too deeply") && err.Error() != plainErr.Error() {
		t.Errorf("%s:\nmetered: %v\nplain: %v", body, err, plainErr)
	}
	client, library = usage.Components[0], usage.Components[1]
	sum := Cost{client.Prepare + library.Prepare, client.Run + library.Run, client.Fuel + library.Fuel, client.Memory + library.Memory}
	if sum != usage.Cost || client.Unit != unit || library.Unit != arguments[0] {
		t.Errorf("%s: the parts are not the whole: %+v", body, usage)
	}
	return client, library, err
}

// Each body is linked with two values of N. Only its owner's fuel may depend on N.
func TestWorkGoesToItsOwner(t *testing.T) {
	e := New(Config{})
	defer e.Close()
	for body, inLibrary := range map[string]bool{
		"spin N":                                     false,
		"lib.spin N":                                 true,
		"lib.times 3 (fn i => spin N)":               false,
		"lib.times 3 (fn i => lib.spin N)":           true,
		"lib.before N (fn i => spin 5)":              true,
		"lib.before N (fn i => lib.spin 5)":          true,
		"lib.bounce (fn i => lib.spin 5) 0; spin N":  false,
		"lib.bounce spin N":                          false,
		"lib.deep (lib.bounce spin) N":               false,
		"lib.checked spin N 1":                       true,
		"lib.checked (fn i => spin N) 1 1":           false,
		"map (fn x => x) (range 0 N)":                false,
		"lib.build N":                                true,
		"lib.bounce (fn n => app sin (range 0 n)) N": false,
	} {
		client, library, err := profile(t, e, strings.ReplaceAll(body, "N", "1000"))
		moreClient, moreLibrary, _ := profile(t, e, strings.ReplaceAll(body, "N", "5000"))
		owner, other := moreClient.Fuel-client.Fuel, moreLibrary.Fuel-library.Fuel
		if inLibrary {
			owner, other = other, owner
		}
		if err != nil || owner < 4000 || other != 0 {
			t.Errorf("%s: the owner's fuel grows by %d and the other's by %d; %v", body, owner, other, err)
		}
	}
	if client, library, _ := profile(t, e, "lib.build 10000"); library.Memory < 160_000 || client.Memory > 10_000 {
		t.Errorf("the client has %d bytes and the library %d", client.Memory, library.Memory)
	}
}

func TestMeterKeepsTheOutcome(t *testing.T) {
	var printed strings.Builder
	e := New(Config{Print: &printed})
	defer e.Close()
	for body, fails := range map[string]bool{
		"let fun go n = if n == 0 then 0 else lib.bounce go (n - 1) in go 3000000 end": false,
		"let fun go n = lib.deep go n in print 1; go 0 end":                            true,
		"lib.times 5 (fn i => 1 / (i - 2))":                                            true,
		`lib.checked (fn i => "a") 1 1`:                                                true,
		"lib.bounce 1 2":                                                               true,
	} {
		if _, library, err := profile(t, e, body); (err != nil) != fails || library.Fuel == 0 {
			t.Errorf("%s: %v, with %d fuel for the library", body, err, library.Fuel)
		}
	}
	if printed.String() != "1\n1\n" {
		t.Errorf("two links printed %q", printed.String())
	}
}

func TestTailCallsBetweenComponentsTakeNoStack(t *testing.T) {
	e := New(Config{})
	defer e.Close()
	s := newSession(t.Context(), e, compiledUnit(t, "client.jr", "fn lib => let fun go n = if n == 0 then [] else lib.bounce go (n - 1) in go 3000000 end"))
	s.metered = true
	if _, err := s.link([]Argument{compiledUnit(t, "lib.jr", costedLibrary)}); err != nil {
		t.Error(err)
	}
}

func TestMeterKeepsTheLimitOnFuel(t *testing.T) {
	const body = "lib.times 700 (fn i => lib.spin 2); lib.spin 3000"
	e := New(Config{})
	defer e.Close()
	client, library, _ := profile(t, e, body)
	needed := client.Fuel + library.Fuel
	for _, short := range []int64{0, 1, 2, 60, 5000, needed / 2} {
		t.Run(fmt.Sprint(short), func(t *testing.T) {
			e.config.Limits.Fuel = needed - short
			client, library, err := profile(t, e, body)
			if (err != nil) != (short > 0) || client.Fuel+library.Fuel != needed-short || library.Fuel == 0 {
				t.Errorf("fuel of %d and %d; %v", client.Fuel, library.Fuel, err)
			}
		})
	}
}
