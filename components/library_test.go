package components_test

import (
	"strings"
	"testing"

	"github.com/jrlink/jrlink/loader"
)

func TestComponentAsArgument(t *testing.T) {
	regex, err := linker.Open("regex")
	if err != nil {
		t.Fatal(err)
	}
	client := "fn regex => <<`Decl(regex.matches \"f\" \"b+$\") System.out.println(f(\"abb\") + \" \" + f(\"ba\"));>>"
	sameLines(t, native.build(t, client, regex).run(t, ""), "true false\n")
}

func TestPrivateComponentsAreHidden(t *testing.T) {
	refuses(t, "cannot find component _syntax", "import _syntax; []")
}

func TestRefusalBlamesTheClient(t *testing.T) {
	_, err := link(t, loader.LinkOptions{}, "import regex;\n[regex.matches \"f\" \"((a|(b[z-a])))\"]")
	if err == nil || !strings.Contains(err.Error(), "client.jr:2:2: regex.matches: ") || strings.Contains(err.Error(), "standard library") {
		t.Errorf("got %v", err)
	}
}

// Nor do a component's locals and helper methods answer to a name that is resolved by its spelling.
func TestSpelledNamesAreTheClients(t *testing.T) {
	client := antiquoted(`import cache; import numeric; import sort; import stream;
	<<class Mine { ´Decl(cache.growing "hash" <<int>> [[<<int>>, "k"]] (fn _ => <<return k + 1;>>)) }
	  int[] a = {3, 1, 2}, vector = {5, 6};
	  int total = 100, sum = 2;
	  ´Stt(sort.inline 3 <<int>> (fn x y => <<´x < ´y>>) "a")
	  System.out.println(hash(1) + " " + Arrays.toString(a) + " " + ´(numeric.dot <<int>> [1, 2] "vector") + " "
	    + ´(numeric.polynomial <<int>> [0, 3] "sum") + " " + ´(stream.fold (fn s _ => <<´s + ´("total")>>) 1 (stream.array "a")));>>`)
	sameLines(t, native.build(t, client).run(t, ""), "2 [1, 2, 3] 17 6 301\n")
	refuses(t, "cannot find variable key; if it is JR's", antiquoted(`import sort; sort.search "f" <<int>> (fn x _ => <<´x < key>>)`))
	refuses(t, "cannot find method side", antiquoted(`import regex; <<´Decl(regex.matches "f" "\\bx") side(1);>>`))
}

// A client's names are its own, even where a component's generated code has the same.
func TestClientNamesDoNotClash(t *testing.T) {
	client := antiquoted(`import regex; import cache;
	<<class Mine { static int side(int c) { return 7; } static int hash(long key) { return 8; } }
	  class CacheKeys { static int mix = 9; }
	  class Main {
	    ´Decl(regex.matches "at" "\\bé") ´Decl(cache.growing "slot" <<int>> [[<<int>>, "key"]] (fn _ => <<return hash(key);>>))
	    public static void main(String[] args) { System.out.println(at("aé") + " " + side(1) + slot(1) + CacheKeys.mix); }
	  }>>`)
	sameLines(t, native.build(t, client).run(t, ""), "true 789\n")
}
