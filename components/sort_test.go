package components_test

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// sortInputs returns arrays of many lengths and shapes, each byte being an element.
func sortInputs() (arrays []string) {
	r := rand.New(rand.NewPCG(1, 8))
	for _, n := range []int{0, 1, 2, 3, 4, 7, 19, 20, 21, 22, 50, 127, 128, 129, 500, 3000} {
		for _, shape := range []func(int) int{
			func(int) int { return r.IntN(256) },
			func(int) int { return r.IntN(3) },
			func(int) int { return 7 },
			func(i int) int { return i * 127 / n },
			func(i int) int { return -i },
			func(i int) int { return min(i, n-i) },
			func(i int) int { return i % 17 },
		} {
			array := make([]byte, n)
			for i := range array {
				array[i] = byte(shape(i))
			}
			arrays = append(arrays, string(array))
		}
	}
	return arrays
}

func TestSortMethodAndSearch(t *testing.T) {
	client := antiquoted(`import sort; fun up a b = <<´a < ´b>>;
	<<´Decl(sort.method "ints" <<int>> up) ´Decl(sort.search "find" <<int>> up)
	  class Others {
	    static int seed;
	    ´Decl(sort.method "down" <<byte>> (fn a b => up b a))
	    ´Decl(sort.method "texts" <<String>> (fn a b => <<´a.compareTo(´b) < 0>>))
	    ´Decl(sort.method "rows" <<double[]>> (fn a b => <<´a[0] < ´b[0]>>))
	    ´Decl(sort.method "shuffle" <<int>> (fn _ _ => <<(seed = seed * 69069 + 1) < 1500000000>>))
	  }` + eachLine(`int n = bytes.length;
	  int[] a = new int[n], found = new int[5];
	  String[] s = new String[n];
	  double[][] d = new double[n][];
	  for (int i = 0; i < n; i++) { a[i] = bytes[i]; s[i] = "" + a[i]; d[i] = new double[] {a[i]}; }
	  int[] b = a.clone(), c = new int[n];
	  ints(a); Others.down(bytes); Others.texts(s); Others.rows(d); Others.shuffle(b); Arrays.sort(b);
	  for (int i = 0; i < n; i++) c[i] = (int) d[i][0];
	  for (int i = 0; i < 5; i++) found[i] = find(a, (i - 2) * (i - 2) * (i - 2) * 16 + i / 2);
	  System.out.println(Arrays.toString(a) + Arrays.toString(b) + Arrays.toString(c) + Arrays.toString(found)
	    + Arrays.toString(bytes) + Arrays.toString(s));`) + ">>")
	inputs := sortInputs()
	var want strings.Builder
	for _, input := range inputs {
		numbers, texts, found := []int{}, []string{}, []int{}
		for _, b := range []byte(input) {
			numbers, texts = append(numbers, int(int8(b))), append(texts, strconv.Itoa(int(int8(b))))
		}
		slices.Sort(numbers)
		slices.Sort(texts)
		for _, key := range []int{-128, -16, 1, 17, 130} {
			i, ok := slices.BinarySearch(numbers, key)
			if !ok {
				i = -1 - i
			}
			found = append(found, i)
		}
		want.WriteString(strings.Repeat(javaList(numbers), 3) + javaList(found))
		slices.SortFunc(numbers, func(a, b int) int { return cmp.Compare(b, a) })
		want.WriteString(javaList(numbers) + javaList(texts) + "\n")
	}
	onEachTarget(t, func(t *testing.T, on target) {
		sameLines(t, on.build(t, client).run(t, hexLines(inputs)), want.String())
	})
}

// McIlroy's adversary settles each value only when it must, so as to make every pivot a bad one.
// The first two are settled so that the array is in neither order.
func TestSortAgainstAdversary(t *testing.T) {
	const n = 20000
	client := antiquoted(`import sort; fun client n =
	<<static int[] values = new int[´n];
	  static int settled = 3, candidate, comparisons;
	  static boolean less(int x, int y) {
	    comparisons++;
	    if (values[x] == ´n && values[y] == ´n) values[x == candidate ? x : y] = settled++;
	    if (values[x] == ´n) candidate = x; else if (values[y] == ´n) candidate = y;
	    return values[x] < values[y];
	  }
	  ´Decl(sort.method "order" <<int>> (fn a b => <<less(´a, ´b)>>))
	  int[] a = new int[´n];
	  for (int i = 0; i < ´n; i++) { a[i] = i; values[i] = ´n; }
	  values[0] = 1; values[1] = 0; values[2] = 2;
	  order(a);
	  long sum = a[0];
	  for (int i = 1; i < ´n; i++) { sum += a[i]; if (values[a[i]] < values[a[i - 1]]) System.exit(3); }
	  System.out.println(comparisons + " " + sum);>>`)
	onEachTarget(t, func(t *testing.T, on target) {
		var comparisons, sum float64
		if _, err := fmt.Sscan(on.build(t, client, n).run(t, ""), &comparisons, &sum); err != nil {
			t.Fatal(err)
		}
		// Under 3 would mean that the adversary never drove it to its heapsort.
		if factor := comparisons / (n * math.Log2(n)); factor < 3 || factor > 5 || sum != n*(n-1)/2 {
			t.Errorf("%.1f n log n comparisons, and a sum of %.0f", factor, sum)
		}
	})
}

func TestSortInline(t *testing.T) {
	lengths := []int{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 13, 16, 17, 33, 50}
	client := antiquoted(`import sort; fun client lengths =
	<<static int evaluated;
	  static byte[] once(byte[] a) { evaluated++; return a; }` + eachLine(`evaluated = 0;
	  switch (bytes.length - 1) {
	    ´Case(map (fn n => <<case ´n -> { ´Stt(sort.inline n <<byte>> (fn a b => <<´a < ´b>>) <<once(bytes)>>) }>>) lengths)
	  }
	  System.out.println(evaluated + Arrays.toString(bytes));`) + ">>")
	r := rand.New(rand.NewPCG(2, 8))
	var inputs []string
	var want strings.Builder
	for _, n := range lengths {
		// A network that sorts every array of zeros and ones sorts everything.
		for bits := range 1 << min(n, 11) {
			array := make([]byte, n+1)
			for i := range n {
				if array[i] = byte(bits >> i & 1); n > 11 {
					array[i] = byte(r.IntN(2 + bits%100))
				}
			}
			inputs = append(inputs, string(array))
			slices.Sort(array[:n])
			fmt.Fprintf(&want, "1%s\n", javaList(array))
		}
	}
	onEachTarget(t, func(t *testing.T, on target) {
		sameLines(t, on.build(t, client, lengths).run(t, hexLines(inputs)), want.String())
	})
}

func TestSortRefusals(t *testing.T) {
	const client = "import sort; fn n => sort.inline n <<int>> (fn a b => <<`a < `b>>) <<new int[9]>>"
	refuses(t, "sort.inline: the length must be from 0 to 1024, not -1", client, -1)
	refuses(t, "sort.inline: the length must be from 0 to 1024, not 1025", client, 1025)
	refuses(t, "client.jr:1:", "import sort; sort.method \"f\" <<int>> (fn a b => <<`a - `b>>)")
}
