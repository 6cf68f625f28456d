package realmath

import (
	"math"
	"os"
	"strconv"
	"strings"
	"testing"
)

func TestCorrectlyRounded(t *testing.T) {
	data, err := os.ReadFile("testdata/values.txt")
	if err != nil {
		t.Fatal(err)
	}
	for _, line := range strings.Split(strings.TrimSpace(string(data)), "\n")[1:] {
		fields := strings.Fields(line)
		var x [3]float64
		for i := range x {
			if x[i], err = strconv.ParseFloat(fields[1+i], 64); err != nil {
				t.Fatal(err)
			}
		}
		got := map[string]float64{
			"sin": Sin(x[0]), "cos": Cos(x[0]), "exp": Exp(x[0]), "log": Log(x[0]), "pow": Pow(x[0], x[1]), "atan2": Atan2(x[0], x[1]),
		}[fields[0]]
		if math.Float64bits(got) != math.Float64bits(x[2]) {
			t.Errorf("%s: got %x", line, got)
		}
	}
}
