package library_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/jrlink/jrlink/internal/link"
)

// Ordinary inputs never exhaust quicksort's depth, so this starts it with next to none.
func TestHeapsortTakesOver(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 4))
	values := make([]int, 500)
	for i := range values {
		values[i] = r.IntN(600) - 300
	}
	list := func() string { return strings.ReplaceAll(strings.Trim(fmt.Sprint(values), "[]"), " ", ", ") }
	app := buildFrom(t, insider, `
		for (int round = 0; round < 6; round++) {
			long a = round < 3 ? Sys.address(new int[] {`+list()+`}) : Sys.address(new long[] {`+list()+`});
			Sorting.quicksort(RawArrays.element(a, 0), RawArrays.element(a, RawArrays.length(a)), RawArrays.shift(a), round % 3);
			SystemOut.println(ArrayContents.integralText(a));
		}`, link.Options{})
	slices.Sort(values)
	if got := output(t, command(t, app)); got != strings.Repeat("["+list()+"]\n", 6) {
		t.Errorf("got %s", got)
	}
}
