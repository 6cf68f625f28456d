package bitset

import (
	"maps"
	"math/rand/v2"
	"testing"
)

func TestAgainstMaps(t *testing.T) {
	const limit = 1500
	random := rand.New(rand.NewPCG(1, 2))
	sets, models := []Set{{}}, []map[int]bool{{}}
	for range 2000 {
		i, j, n := len(sets)-1-random.IntN(min(len(sets), 5)), random.IntN(len(sets)), random.IntN(limit)
		set, model := sets[i].With(n, true), maps.Clone(models[i])
		switch random.IntN(4) {
		case 0:
			set = sets[i].Union(sets[j])
			maps.Copy(model, models[j])
		case 1:
			set = sets[i].With(n, false)
			delete(model, n)
		default:
			model[n] = true
		}
		sets, models = append(sets, set), append(models, model)
	}
	for i, set := range sets {
		for n := range limit {
			if set.Has(n) != models[i][n] {
				t.Fatalf("set %d is wrong about %d", i, n)
			}
		}
	}
}
