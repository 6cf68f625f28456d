// Embed carries a compiled component inside a Go program, and specialises it as the program runs.
package main

import (
	"context"
	"embed"
	"fmt"
	"log"

	"github.com/jrlink/jrlink/loader"
)

//go:generate go run github.com/jrlink/jrlink/cmd/jr compile source/polynomial.jr source/horner.jr -o shipped/polynomial.jrb

//go:embed shipped
var shipped embed.FS

func main() {
	if err := run(); err != nil {
		log.Fatal(err)
	}
}

func run() error {
	l, err := loader.New(loader.WithFS(shipped), loader.WithSearchPath("shipped"))
	if err != nil {
		return err
	}
	defer l.Close()
	polynomial, err := l.Open("polynomial")
	if err != nil {
		return err
	}
	plugin, err := l.Load(context.Background(), polynomial, []float64{2, -3, 1})
	if err != nil {
		return err
	}
	defer plugin.Close()
	at, err := loader.Func[func(float64) (float64, error)](plugin, "Polynomial.at")
	if err != nil {
		return err
	}
	for x := range 4 {
		y, err := at(float64(x))
		if err != nil {
			return err
		}
		fmt.Printf("p(%d) = %g\n", x, y)
	}
	return nil
}
