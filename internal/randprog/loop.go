package randprog

import (
	"fmt"
	"strings"

	"github.com/jrlink/jrlink/internal/types"
)

// arrayLoop is the heading of a loop of an int # over an array @, and the indexes that are in range.
type arrayLoop struct {
	heading string
	indexes []string
}

var arrayLoops = []arrayLoop{
	{"int # = 0; # < @.length; #++", []string{"#"}},
	{"int # = 0; # < @.length; #++", []string{"#", "@.length - 1 - #", "# / 2"}},
	{"int # = 1; # < @.length; ++#", []string{"#", "# - 1"}},
	{"int # = 0; # < @.length - 1; #++", []string{"#", "# + 1"}},
	{"int # = 0; # + 1 < @.length; # += 2", []string{"#", "# + 1"}},
	{"int # = 1; # <= @.length; #++", []string{"# - 1"}},
	{"int # = 0; # != @.length; #++", []string{"#"}},
	{"int # = @.length - 1; # >= 0; #--", []string{"#"}},
	{"int # = @.length; # > 0; # -= 3", []string{"# - 1"}},
	{"int # = @.length; --# > 0;", []string{"#", "# - 1"}},
	{"int # = 1; # < @.length; # *= 2", []string{"#"}},
	{"int # = 0; # < 8; #++", []string{"#", "7 - #"}},
	{"int # = 0; # < @.length / 2; #++", []string{"2 * #", "2 * # + 1"}},
	{"int # = 1; # >= 0 && # < @.length; # += Integer.MAX_VALUE", []string{"#"}},
}

// faultyArrayLoops go out of range, if they get that far.
var faultyArrayLoops = []arrayLoop{
	{"int # = 0; # <= @.length; #++", []string{"#"}},
	{"int # = 0; # < @.length; #++", []string{"# + 1"}},
	{"int # = 0; # < @.length; # += 2", []string{"# + 1"}},
	{"int # = @.length - 1; # >= 0; #--", []string{"# - 1"}},
	{"int # = @.length - 1; # >= -1; #--", []string{"#"}},
	{"int # = 0; # < 10; #++", []string{"#"}},
	{"int # = 1; # < @.length && # != 0; # += Integer.MAX_VALUE", []string{"#"}},
}

// edgeLoops count # to where its type overflows, or nearly.
var edgeLoops = []struct {
	typ     types.Type
	heading string
}{
	{types.Int, "# = Integer.MAX_VALUE - 3; # > 0; #++"},
	{types.Int, "# = Integer.MAX_VALUE - 4; # < Integer.MAX_VALUE; #++"},
	{types.Int, "# = Integer.MIN_VALUE + 5; # < 0; # -= 2"},
	{types.Int, "# = Integer.MAX_VALUE - 2; # != Integer.MIN_VALUE + 2; #++"},
	{types.Int, "# = Integer.MAX_VALUE - 3; # + 1 > #; #++"},
	{types.Int, "# = 1; # > 0; # <<= 5"},
	{types.Int, "# = -1; # != 0; # >>>= 7"},
	{types.Long, "# = Long.MAX_VALUE - 4; # > 0; # += 2"},
	{types.Long, "# = 2147483645L; # < 2147483651L; #++"},
	{types.Byte, "# = 120; # > 0; # += 3"},
	{types.Short, "# = -32765; # < 0; #--"},
	{types.Char, "# = 3; # < 10; #--"},
	{types.Float, "# = 0; # < 1; # += 0.3f"},
	{types.Double, "# = 1; # < 50; # *= 2.5"},
}

// expand puts names in place of the array @ and the counter or index #.
func expand(pattern, array, counter string) string {
	return strings.NewReplacer("@", array, "#", counter).Replace(pattern)
}

func (g *generator) loop() {
	switch roll := g.IntN(12); {
	case roll < 5:
		g.loopOverArray()
	case roll < 7:
		t, element := pick(g, g.arrays...), g.fresh("e")
		heading := fmt.Sprintf("for (%v %s : %s)", t.Elem(), element, g.expression(t, g.IntN(2)))
		g.repeat(heading, variable{element, t.Elem(), false}, nil)
	case roll < 9:
		loop, counter := pick(g, edgeLoops...), g.fresh("i")
		g.repeat(fmt.Sprintf("for (%v %s)", loop.typ, expand(loop.heading, "", counter)), variable{counter, loop.typ, true}, nil)
	default:
		g.countedLoop()
	}
}

func (g *generator) loopOverArray() {
	t, counter := pick(g, g.arrays...), g.fresh("i")
	array := g.declare(t, g.leaf(t), true)
	loop := pick(g, arrayLoops...)
	if g.dares(4) {
		loop = pick(g, faultyArrayLoops...)
	}
	g.repeat("for ("+expand(loop.heading, array.name, counter)+")", variable{counter, types.Int, true}, func() {
		for _, index := range loop.indexes {
			g.knowElement(array, expand(index, array.name, counter))
		}
	})
}

// countedLoop writes a loop whose limit is only known when it runs, and may be zero or less.
func (g *generator) countedLoop() {
	counter := variable{g.fresh("i"), types.Int, true}
	limit := g.declare(types.Int, g.expression(types.Int, 1)+pick(g, " & 7", " % 9", " % 3 + 4"), true)
	test := counter.name + "++ < " + limit.name
	if g.oneIn(3) {
		g.scoped(func() {
			g.weight *= maxLength
			test += " && " + g.test(1)
		})
	}
	form := g.IntN(5)
	if form < 2 {
		heading := pick(g, "for (int # = 0; # < @; #++)", "for (int # = @; # >= 0; #--)", "for (int # = -@; # <= @; # += 2)")
		g.repeat(expand(heading, limit.name, counter.name), counter, nil)
		return
	}
	g.line("int %s = 0;", counter.name)
	switch form {
	case 2:
		g.repeat("while ("+test+")", counter, nil)
	case 3:
		g.repeat("do", counter, nil)
		g.line("while (%s);", test)
	default:
		g.repeat(pick(g, "while (true)", "for (;;)"), counter, func() { g.line("if (!(%s)) break;", test) })
	}
	g.variables = append(g.variables, counter)
}

// repeat writes a loop of about maxLength turns at most. Its body starts with begin, if there is one.
func (g *generator) repeat(heading string, counter variable, begin func()) {
	jumps := []string{"break", "continue"}
	if g.oneIn(2) {
		label := g.fresh("loop")
		heading, jumps = label+": "+heading, append(jumps, "break "+label, "continue "+label)
	}
	g.braces(heading, func() {
		g.weight *= maxLength
		g.variables, g.jumps = append(g.variables, counter), append(g.jumps, jumps...)
		if begin != nil {
			begin()
		} else if g.oneIn(2) {
			g.observe([]variable{counter})
		}
		g.body()
	})
}
