package sandbox

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/jrlink/jrlink/internal/diag"
	"github.com/jrlink/jrlink/internal/meta"
	"github.com/jrlink/jrlink/loader/internal/realmath"
)

// What the host's work costs, in fuel: roughly two units to the nanosecond.
const (
	requestFuel   = 1500
	mathFuel      = 2000
	hugeAngleFuel = 40_000
	scanByteFuel  = 4
	showByteFuel  = 100
	printFuel     = 10_000
	printByteFuel = 200
)

// complaint is the panic of a request that fails with a message.
type complaint string

func complain(format string, args ...any) { panic(complaint(fmt.Sprintf(format, args...))) }

// serve answers the request in memory. A failure is left for the run-time to trap on, since
// a trap from the host can crash wasmtime 25 (CVE-2024-47763).
func (s *session) serve() {
	defer func() {
		switch r := recover().(type) {
		case nil:
			return
		case complaint:
			s.reported = string(r)
		case refusal:
			s.reported = s.describeRefusal(r)
		default:
			panic(r)
		}
		s.setWord(faultWord, uint32(meta.Reported))
	}()
	s.refresh()
	s.charge(requestFuel)
	s.request = meta.Request(s.word(requestWord))
	s.setSlot(meta.Arguments, s.answer(s.slot(meta.Arguments), s.slot(meta.Arguments+meta.SlotSize)))
}

func (s *session) answer(x, y value) value {
	switch s.request {
	case meta.Print:
		s.print(s.toString(x))
	case meta.Error:
		if x.tag != meta.String {
			complain("%s", s.excerpt(x))
		}
		complain("%s", (&shower{heap: &s.heap, limit: 1 << 14}).clipped(x))
	case meta.Expected:
		complain("expected %s, found %s", s.scan("", x), s.describe(y))
	case meta.Show:
		return s.newString(s.toString(x))
	case meta.Declare:
		key := s.unpromised(x)
		if index, known := s.declaredAt[key]; known {
			s.givenBy[index] = s.started
		} else {
			s.declaredAt[key], s.declared, s.givenBy = len(s.declared), append(s.declared, x), append(s.givenBy, s.started)
		}
	case meta.ParseInt, meta.ParseReal:
		return s.parse(x)
	case meta.Chars:
		return s.chars(s.scan("chars: ", x))
	case meta.Chr:
		if x.tag != meta.Int || x.payload > utf8.MaxRune || !utf8.ValidRune(rune(x.payload)) {
			complain("chr: expected the code of a character, found %s", s.describe(x))
		}
		return s.newString(string(rune(x.payload)))
	case meta.Slice:
		return s.substring(x, y, s.slot(meta.Arguments+2*meta.SlotSize))
	default:
		return value{meta.Real, canonical(s.calculate(x, y))}
	}
	return value{meta.List, 0}
}

// scan returns the bytes of what must be a string, and charges for reading them.
func (s *session) scan(prefix string, v value) []byte {
	if v.tag != meta.String {
		complain("%sexpected a string, found %s", prefix, s.describe(v))
	}
	text := s.text(v)
	s.charge(int64(len(text)) * scanByteFuel)
	return text
}

func (s *session) toString(v value) string {
	affordable := max(s.fuel(), 0) / showByteFuel
	out := shower{heap: &s.heap, limit: int(min(affordable, s.limits.Memory))}
	if v.tag == meta.String {
		out.out = out.clipped(v)
	} else {
		out.show(v, 0)
	}
	if s.charge(int64(len(out.out)) * showByteFuel); out.full() {
		panic(outOfMemory)
	}
	return string(out.out)
}

// print writes lines that are safe on a terminal.
func (s *session) print(text string) {
	const chunk = 1000 // bytes; diag.Escape cuts longer text
	s.charge(printFuel + int64(len(text))*printByteFuel)
	if s.printed++; s.engine.config.Print == nil || s.printed <= s.muted {
		return
	}
	var out []byte
	for text = strings.TrimSuffix(text, "\n"); text != ""; {
		n := min(len(text), chunk)
		for n < min(len(text), chunk+utf8.UTFMax) && !utf8.RuneStart(text[n]) {
			n++
		}
		if layout := strings.IndexAny(text[:n], "\n\t"); layout >= 0 {
			out, text = append(append(out, diag.Escape(text[:layout])...), text[layout]), text[layout+1:]
		} else {
			out, text = append(out, diag.Escape(text[:n])...), text[n:]
		}
	}
	s.engine.printing.Lock()
	defer s.engine.printing.Unlock()
	_, _ = s.engine.config.Print.Write(append(out, '\n'))
}

func (s *session) parse(v value) value {
	text := string(s.scan("", v))
	s.charge(int64(len(text)) * showByteFuel)
	if s.request == meta.ParseInt {
		n, err := strconv.ParseInt(text, 10, 64)
		if err != nil {
			complain("%s is not an int", s.excerpt(v))
		}
		return value{meta.Int, uint64(n)}
	}
	x, err := strconv.ParseFloat(text, 64)
	if err != nil {
		complain("%s is not a real", s.excerpt(v))
	}
	return value{meta.Real, canonical(x)}
}

func (s *session) chars(text []byte) value {
	s.charge(int64(len(text)) * showByteFuel)
	return s.newList(utf8.RuneCount(text), func(int) value {
		r, size := utf8.DecodeRune(text)
		text = text[size:]
		return value{meta.Int, uint64(r)}
	})
}

func (s *session) substring(v, from, count value) value {
	if from.tag != meta.Int || count.tag != meta.Int {
		complain("substring: expected two ints after the string, found %s and %s", s.describe(from), s.describe(count))
	}
	size := s.word(v.payload + meta.StringChars)
	if from.payload > size || count.payload > size-from.payload {
		complain("substring: %d characters from index %d are out of range for a string of %d", int64(count.payload), int64(from.payload), size)
	}
	s.charge(int64(from.payload+count.payload) * 2 * scanByteFuel)
	text := s.text(v)
	skip := func(at int, chars uint64) int {
		for ; chars > 0; chars-- {
			_, n := utf8.DecodeRune(text[at:])
			at += n
		}
		return at
	}
	start := skip(0, from.payload)
	return s.stringAt(s.word(v.payload)+uint64(start), skip(start, count.payload)-start, int(count.payload))
}

func (s *session) calculate(x, y value) float64 {
	if s.request < meta.Modulo || s.request > meta.Atan2 {
		panic(damaged)
	}
	name := [...]string{"%", "sin", "cos", "exp", "log", "pow", "atan2"}[s.request-meta.Modulo]
	number := func(v value) float64 {
		if v.tag == meta.Int {
			return float64(int64(v.payload))
		}
		if v.tag != meta.Real {
			complain("%s: expected a number, found %s", name, s.describe(v))
		}
		return v.real()
	}
	a, b := number(x), number(y)
	if s.charge(mathFuel); s.request <= meta.Cos && (math.Abs(a) > realmath.HugeAngle || s.request == meta.Modulo && math.Abs(a/b) > 1<<62) {
		s.charge(hugeAngleFuel)
	}
	switch s.request {
	case meta.Modulo:
		return math.Mod(a, b)
	case meta.Sin:
		return realmath.Sin(a)
	case meta.Cos:
		return realmath.Cos(a)
	case meta.Exp:
		return realmath.Exp(a)
	case meta.Log:
		return realmath.Log(a)
	case meta.Pow:
		return realmath.Pow(a, b)
	}
	return realmath.Atan2(a, b)
}
