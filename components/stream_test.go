package components_test

import (
	"fmt"
	"math/rand/v2"
	"testing"
)

const streamHeader = `import stream (array, range, iterate, map, filter, take, zip, flatMap, fold, forEach, |>);
val digest = fold (fn sum x => <<´sum * 31 + ´x + 1>>) <<0L>>;
val listed = fold (fn text x => <<´text + ´x + ";">>) <<"">>;
`

// pipeline is a finite stream as JR text, and as plain loops. Both depend on an int: the item
// of the innermost enclosing flatMap.
type pipeline struct {
	text  string
	items func(outer int32) []int32
}

func randomSource(random *rand.Rand, outer string) pipeline {
	k := random.Int32N(9)
	switch random.IntN(3) {
	case 0:
		items := []int32{5, -3, 8, 1, 0, 12, 7, 7}[:k]
		return pipeline{fmt.Sprintf("(array <<Arrays.copyOf(data, %d)>>)", k), func(int32) []int32 { return items }}
	case 1:
		return pipeline{fmt.Sprintf("(range <<´%s %% 4>> <<%d>>)", outer, k), func(x int32) (items []int32) {
			for i := x % 4; i < k; i++ {
				items = append(items, i)
			}
			return items
		}}
	}
	return pipeline{fmt.Sprintf("(iterate (fn x => <<´x * 3 + 1>>) %s |> take <<%d>>)", outer, k-1), func(x int32) (items []int32) {
		for range k - 1 {
			items, x = append(items, x), x*3+1
		}
		return items
	}}
}

func randomPipeline(random *rand.Rand, depth int, outer string) pipeline {
	if depth == 0 {
		return randomSource(random, outer)
	}
	s, k := randomPipeline(random, depth-1, outer), 2+random.Int32N(5)
	each := func(text string, step func(i int, x int32) []int32) pipeline {
		return pipeline{"(" + s.text + " |> " + text + ")", func(outer int32) (items []int32) {
			for i, x := range s.items(outer) {
				items = append(items, step(i, x)...)
			}
			return items
		}}
	}
	only := func(keep bool, x int32) []int32 {
		if !keep {
			return nil
		}
		return []int32{x}
	}
	switch random.IntN(7) {
	case 0:
		return each(fmt.Sprintf("map (fn x => <<´x * ´x - %d>>)", k), func(_ int, x int32) []int32 { return []int32{x*x - k} })
	case 1:
		return each(fmt.Sprintf("filter (fn x => <<´x %% %d != 0>>)", k), func(_ int, x int32) []int32 { return only(x%k != 0, x) })
	case 2:
		return each(fmt.Sprintf("take <<%d>>", k*k-4), func(i int, x int32) []int32 { return only(int32(i) < k*k-4, x) })
	case 3, 4:
		inner := randomPipeline(random, random.IntN(depth), "outer")
		return each("flatMap (fn outer => "+inner.text+")", func(_ int, x int32) []int32 { return inner.items(x) })
	}
	other := randomPipeline(random, random.IntN(depth), outer)
	return pipeline{fmt.Sprintf("(zip (fn a b => <<´a * 5 - ´b>>) %s %s)", other.text, s.text), func(outer int32) (items []int32) {
		as, bs := other.items(outer), s.items(outer)
		for i := range min(len(as), len(bs)) {
			items = append(items, as[i]*5-bs[i])
		}
		return items
	}}
}

func TestStreamsAgainstPlainLoops(t *testing.T) {
	random := rand.New(rand.NewPCG(8, 5))
	var s script
	for round := range 200 {
		p, digest := randomPipeline(random, round%6, "start"), int64(0)
		for _, x := range p.items(1) {
			digest = digest*31 + int64(x) + 1
		}
		s.expect(digest, "int[] data = {5, -3, 8, 1, 0, 12, 7, 7};", "´(digest "+p.text+")")
	}
	s.check(t, streamHeader+"val start = <<1>>;")
}

func TestStreamCorners(t *testing.T) {
	const (
		pair    = `zip (fn a b => <<´a + ":" + ´b>>)`
		endless = `iterate (fn x => <<´x + 1>>) <<0>>`
		widest  = `(range <<Integer.MIN_VALUE>> <<Integer.MAX_VALUE>>)`
		highest = `(range <<Integer.MAX_VALUE - 2>> <<Integer.MAX_VALUE>>)`
	)
	var s script
	s.expect("-2147483648:2147483645;-2147483647:2147483646;", "", "´(listed ("+pair+widest+highest+"))")
	s.expect("2147483645:-2147483648;2147483646:-2147483647;", "", "´(listed ("+pair+highest+widest+"))")
	s.expect("2147483645;2147483646;", "", "´(listed (take <<9>> "+highest+"))")
	s.expect("", "", "´(listed (take <<Integer.MIN_VALUE>> ("+endless+")))")
	// One stream twice, of items that are not ints.
	s.expect("a:a;b:b;c:c;", `String[][] rows = {{}, {"a", "b"}, {}, {"c"}};`,
		"´(let val s = array <<rows>> |> flatMap array in listed ("+pair+" s s) end)")
	// Each function runs once for an item, and take asks for no more than it needs.
	s.expect("0;2;4; 5", "int calls = 0;",
		"´("+endless+` |> map (fn x => <<calls++>>) |> filter (fn x => <<´x % 2 == 0>>) |> take <<3>> |> listed) + " " + calls`)
	s.expect("0;1;3;", "", "´(range <<1>> <<4>> |> map (fn n => range <<0>> n |> fold (fn a b => <<´a + ´b>>) <<0>>) |> listed)")
	s.expect("046", `String text = ""; ´Stt(zip (fn a b => <<´a + ´b>>) (`+endless+`) (`+endless+`)
		|> forEach (fn x => <<if (´x == 2) continue; if (´x == 8) break; text += ´x;>>))`, "text")
	s.expect("first", `´Stt(array <<new String[] {"first", "second"}>> |> forEach (fn x => <<System.out.println(´x); return;>>))`, `"none"`)
	s.check(t, streamHeader)
}

func TestStreamRefuses(t *testing.T) {
	t.Parallel()
	refuses(t, "stream.take: expected a stream, not [1, 2]", antiquoted(streamHeader+"digest (take <<1>> [1, 2])"))
	refuses(t, "stream.flatMap: expected a stream", antiquoted(streamHeader+"digest (range <<0>> <<2>> |> flatMap (fn x => x))"))
}
