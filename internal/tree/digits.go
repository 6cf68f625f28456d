package tree

import (
	"math"
	"strconv"
	"strings"

	"github.com/jrlink/jrlink/internal/machine"
	"github.com/jrlink/jrlink/internal/types"
)

// AsText returns a constant other than null as concatenation shows it.
func (c *Const) AsText() Text {
	switch c.Type {
	case types.String:
		return c.Text
	case types.Char:
		return CharText(uint16(c.Bits))
	}
	return TextOf(c.Digits())
}

// Digits returns a boolean or a number as Java's toString does.
func (c *Const) Digits() string {
	switch {
	case c.Type == types.Boolean:
		return strconv.FormatBool(c.Bits != 0)
	case !c.Type.IsFloating():
		return strconv.FormatInt(c.Bits, 10)
	}
	t := MachineType(c.Type)
	v := machine.Float(t, c.Bits)
	switch size := math.Abs(v); {
	case math.IsNaN(v):
		return "NaN"
	case math.IsInf(v, 1):
		return "Infinity"
	case math.IsInf(v, -1):
		return "-Infinity"
	case size == 0 || size >= 1e-3 && size < 1e7:
		digits := strconv.FormatFloat(v, 'f', -1, t.Bits())
		if !strings.Contains(digits, ".") {
			digits += ".0"
		}
		return digits
	}
	digits := strconv.FormatFloat(v, 'E', -1, t.Bits())
	if !strings.Contains(digits, ".") {
		digits = strconv.FormatFloat(v, 'E', 1, t.Bits()) // Java shows two digits at least, and the closest two
	}
	mantissa, exponent, _ := strings.Cut(digits, "E")
	power, _ := strconv.Atoi(exponent)
	return mantissa + "E" + strconv.Itoa(power)
}
