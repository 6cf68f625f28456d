package components_test

import (
	"math/rand/v2"
	"strings"
	"testing"
)

// TestCacheAgainstPlainMethod gives each kind of cache arguments in and out of its range. The
// parameters have the names of the component's own variables.
func TestCacheAgainstPlainMethod(t *testing.T) {
	client := antiquoted(`import cache;
	fun walk self = <<if (slot <= 0 || value < -2) return slot * 31L - value;
	                  slot--;
	                  return ´Method(self)(slot, (byte) (value - 1)) * 3 - ´Method(self)(slot / 2, value) + slot;>>;
	fun spell self = <<return s == null || s.length() < 2 ? s + 1 / d + b + n : ´Method(self)(s.substring(1), -d, !b, n << 31) + s.charAt(0);>>;
	val two = [[<<int>>, "slot"], [<<byte>>, "value"]];
	val four = [[<<String>>, "s"], [<<double>>, "d"], [<<boolean>>, "b"], [<<long>>, "n"]];
	<<static long plain(int slot, byte value) { ´Stt(walk "plain") }
	  static String spelt(String s, double d, boolean b, long n) { ´Stt(spell "spelt") }
	  class Caches {
	    static final long early = growing(5, (byte) 5);
	    ´Decl(cache.fixed [9, 6] "fixed" <<long>> two walk)
	    ´Decl(cache.direct 7 "direct" <<long>> two walk)
	    ´Decl(cache.growing "growing" <<long>> two walk)
	    ´Decl(cache.direct 64 "directText" <<String>> four spell)
	    ´Decl(cache.growing "growingText" <<String>> four spell)
	  }` + eachLine(`int x = bytes[0] % 14, n = bytes[2] % 3;
	  byte y = (byte) (bytes[1] % 12);
	  String s = n == 2 ? null : "" + x * y;
	  double d = bytes[3] % 2 / (double) n;
	  long p = plain(x, y);
	  String q = spelt(s, d, x < 0, n);
	  System.out.println((fixed(x, y) == p) + " " + (direct(x, y) == p) + " " + (growing(x, y) == p && Caches.early == plain(5, (byte) 5))
	    + " " + directText(s, d, x < 0, n).equals(q) + " " + growingText(s, d, x < 0, n).equals(q));`) + ">>")
	r := rand.New(rand.NewPCG(3, 8))
	inputs := make([]string, 3000)
	for i := range inputs {
		inputs[i] = string([]byte{byte(r.Int()), byte(r.Int()), byte(r.Int()), byte(r.Int())})
	}
	onEachTarget(t, func(t *testing.T, on target) {
		sameLines(t, on.build(t, client).run(t, hexLines(inputs)), strings.Repeat("true true true true true\n", len(inputs)))
	})
}

func TestCacheSavesCalls(t *testing.T) {
	client := antiquoted(`import cache;
	fun fib self = <<calls++; return x < 3 ? x : ´Method(self)(x - 2) + ´Method(self)(x - 1);>>;
	fun counted make =
	  let val name = newname "fib" in
	    <<´Decl(make name <<int>> [[<<int>>, "x"]] fib) calls = 0; System.out.println(´Id(name)(40) + " " + calls);>>
	  end;
	<<static int calls;
	  ´(map counted [cache.fixed [41], cache.fixed [37], cache.direct 2, cache.growing])
	  ´Decl(cache.growing "constant" <<int>> [] (fn _ => <<return ++calls;>>))
	  System.out.println(constant() + " " + constant());>>`)
	// With 37 slots, the calls for 37 to 40 are made 3, 2, 1 and 1 times.
	onEachTarget(t, func(t *testing.T, on target) {
		sameLines(t, on.build(t, client).run(t, ""), "165580141 40\n165580141 43\n165580141 40\n165580141 40\n41 41\n")
	})
}

func TestCacheRefusals(t *testing.T) {
	for call, want := range map[string]string{
		`fixed [0] "f" <<int>> [[<<int>>, "x"]]`:                            "cache.fixed: a size must be from 1 to 268435456, not 0",
		`fixed [1, 2] "f" <<int>> [[<<int>>, "x"]]`:                         `f needs a size for each of its parameters, ["x"], not [1, 2]`,
		`fixed [99999, 99999] "f" <<int>> [[<<int>>, "x"], [<<int>>, "y"]]`: "the product of the sizes [99999, 99999] must be",
		`fixed [5] "f" <<int>> [[<<double>>, "x"]]`:                         "double",
		`direct (-1) "f" <<int>> []`:                                        "cache.direct: the number of slots must be from 1",
		`growing "f" <<int>> [[<<int[]>>, "x"]]`:                            "int[]",
	} {
		refuses(t, want, "import cache; cache."+call+" (fn _ => <<return 1;>>)")
	}
}
