package loader

import (
	"bytes"
	"context"
	"crypto/sha256"
	"flag"
	"math/rand/v2"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/jrlink/jrlink/codevalue"
	"github.com/jrlink/jrlink/internal/jrb"
)

var mutantCount = flag.Int("mutants", 600, "how many damaged components to link")

const (
	sorterSig = "sig sortcomp : (Exp<int> -> Exp<int> -> Exp<boolean>) -> int -> [Decl, Exp<int[]> -> Stt];\n"
	clientSig = "sig client : ((Exp<int> -> Exp<int> -> Exp<boolean>) -> int -> [Decl, Exp<int[]> -> Stt]) -> Code;\n"
)

// mutate damages the body of a component's file, and gives it a true digest.
func mutate(random *rand.Rand, file []byte) []byte {
	const digestHeader, afterDigest = 2, 1
	file = bytes.Clone(file)
	body := file[:len(file)-digestHeader-sha256.Size-afterDigest]
	for range 1 + random.IntN(2) {
		switch at, other := random.IntN(len(body)), random.IntN(len(body)); random.IntN(5) {
		case 0:
			body[at] = byte(random.Uint32())
		case 1:
			body[at] ^= 1 << random.IntN(8)
		case 2:
			copy(body[at:], body[other:min(other+1+random.IntN(8), len(body))])
		default:
			body[at] += byte(random.IntN(7) - 3)
		}
	}
	digest := sha256.Sum256(body)
	copy(file[len(body)+digestHeader:], digest[:])
	return file
}

// TestMutants links damaged components. Each must be refused or linked, promptly and with no panic.
func TestMutants(t *testing.T) {
	var files [2][]byte
	var sound [2]*codevalue.Component
	for i, part := range [][2]string{{"client.jr", clientSig}, {"sortcomp.jr", sorterSig}} {
		text, err := os.ReadFile("../bench/sort/" + part[0])
		if err != nil {
			t.Fatal(err)
		}
		sound[i] = mustShip(t, part[0], part[1]+string(text))
		if files[i], err = sound[i].MarshalBinary(); err != nil {
			t.Fatal(err)
		}
	}
	l, _ := newLoader(t, WithPrint(nil), WithLimits(Limits{Fuel: 10_000_000, Memory: 16 << 20}))
	random := rand.New(rand.NewPCG(7, 7))
	var unread, refused, linked int
	for i := range *mutantCount {
		c, err := jrb.Decode("mutant.jrb", mutate(random, files[i%2]))
		if err != nil {
			unread++
			continue
		}
		pair, options := sound, LinkOptions{Tier: Direct}
		if pair[i%2] = wrap(&jrb.Unit{Component: c, Path: "mutant.jrb"}); i%16 < 2 {
			options.Tier = Optimising
		}
		ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
		switch _, err := l.Link(ctx, options, pair[0], pair[1]); {
		case err == nil:
			linked++
		case ctx.Err() != nil, strings.Contains(err.Error(), "internal error"):
			t.Errorf("mutant %d: %v", i, err)
		default:
			refused++
		}
		cancel()
	}
	if t.Logf("%d unread, %d refused, %d linked", unread, refused, linked); min(unread, refused, linked) < *mutantCount/20 {
		t.Error("the mutants do not reach every stage")
	}
}
