package loader

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

// term is JR text whose value is an int, and its meaning in Go.
type term struct {
	text string
	eval func(*binding) int64
}

// binding is an environment, newest first. A variable is named by how many precede it.
type binding struct {
	value int64
	outer *binding
}

// variables says which of those in scope may be assigned.
type variables []bool

func (vs variables) with(mutable bool) (variables, string) {
	return append(vs[:len(vs):len(vs)], mutable), fmt.Sprint("v", len(vs))
}

func (vs variables) find(i int, b *binding) *binding {
	for range len(vs) - 1 - i {
		b = b.outer
	}
	return b
}

// randomTerm returns a term of about size constructs.
func randomTerm(r *rand.Rand, vs variables, size int) term {
	i := r.IntN(len(vs))
	if size <= 0 {
		if n := r.Int64N(7) - 2; r.IntN(3) == 0 {
			return term{fmt.Sprintf("(%d)", n), func(*binding) int64 { return n }}
		}
		return term{fmt.Sprint("v", i), func(b *binding) int64 { return vs.find(i, b).value }}
	}
	form, left := r.IntN(13), r.IntN(size)
	x := randomTerm(r, vs, left)
	if form >= 6 {
		return randomBinder(r, form, vs, x, size-1-left)
	}
	y := randomTerm(r, vs, size-1-left)
	binary := func(format string, f func(m, n int64) int64) term {
		return term{fmt.Sprintf(format, x.text, y.text), func(b *binding) int64 { return f(x.eval(b), y.eval(b)) }}
	}
	switch {
	case form == 0:
		return binary("(%[1]s * 31 - %[2]s)", func(m, n int64) int64 { return m*31 - n })
	case form == 1:
		return binary("(%[1]s / bor %[2]s 1)", func(m, n int64) int64 { return m / (n | 1) })
	case form == 2:
		return binary("(pair {q = %[1]s, p = [%[2]s]})", func(m, n int64) int64 { return n - 3*m })
	case form == 3:
		return term{fmt.Sprintf("(if v%d %% 8 == 3 || %s < v0 && v0 == 1 then 7 else %s)", i, x.text, y.text), func(b *binding) int64 {
			if vs.find(i, b).value%8 == 3 || x.eval(b) < vs.find(0, b).value && vs.find(0, b).value == 1 {
				return 7
			}
			return y.eval(b)
		}}
	case vs[i]:
		return term{fmt.Sprintf("(v%d + (v%[1]d := %s; %s))", i, x.text, y.text), func(b *binding) int64 {
			before := vs.find(i, b).value
			vs.find(i, b).value = x.eval(b)
			return before + y.eval(b)
		}}
	}
	return binary("(same (-) %[1]s %[2]s)", func(m, n int64) int64 { return m - n })
}

// randomBinder returns a term that binds x around a body.
func randomBinder(r *rand.Rand, form int, vs variables, x term, size int) term {
	inner, v := vs.with(form <= 8)
	body := randomTerm(r, inner, size)
	format := [...]string{
		"(let val %[1]s = %[2]s in %[3]s end)",
		"(let val [{a = %[1]s}] = [{a = %[2]s}] in %[3]s end)",
		"(let val %[1]s = %[2]s fun a u = b u and b u = %[3]s in same a 0 end)",
		"(same (fn %[1]s => %[3]s) %[2]s)",
		"(case %[2]s :: [] of [] => 0 | [\"no\"] => 1 | %[1]s :: _ => %[3]s end)",
		"(let fun f %[1]s = %[3]s in f %[2]s end)",
		"(let fun loop %[1]s n = if n == 0 then %[3]s else loop (%[1]s + n) (n - 1) in loop %[2]s 3 end)",
	}[form-6]
	return term{fmt.Sprintf(format, v, x.text, body.text), func(b *binding) int64 {
		value := x.eval(b)
		if form == 12 {
			value += 3 + 2 + 1
		}
		return body.eval(&binding{value, b})
	}}
}

// TestRandomPrograms compares compiled JR with the same computation in Go. The padding makes
// some functions too large to be compiled whole.
func TestRandomPrograms(t *testing.T) {
	l, printed := newLoader(t)
	for seed := range uint64(24) {
		r := rand.New(rand.NewPCG(seed, 1))
		e := randomTerm(r, variables{false, true}, 20+r.IntN(150))
		padding := strings.Repeat("(0 + ", int(seed%3)*49)
		text := "fun same x = x; fun pair {p = [n], q} = n - 3 * q; fun main v0 = let val v1 = 5 in " +
			padding + e.text + strings.Repeat(")", len(padding)/5) + " end; print [main 1, main 100]"
		printed.Reset()
		if err := runJR(l, text); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		run := func(v0 int64) int64 { return e.eval(&binding{5, &binding{v0, nil}}) }
		if want := fmt.Sprintf("[%d, %d]\n", run(1), run(100)); printed.String() != want {
			t.Errorf("seed %d printed %s, want %s%s", seed, printed, want, text)
		}
	}
}
