//go:build linux && amd64

package loader_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"time"

	"github.com/jrlink/jrlink/combinators"
	"github.com/jrlink/jrlink/loader"
)

// A component is specialised to coefficients that are known only at run time.
func ExampleLoader_Load() {
	ctx := context.Background()
	l, err := loader.New()
	if err != nil {
		log.Fatal(err)
	}
	defer l.Close()
	poly, err := l.OpenExpression("fun poly cs = <<static double at(double x) {" +
		"return `(foldl (fn y c => <<`y * x + `Double(c)>> end) <<0.0>> cs); }>>")
	if err != nil {
		log.Fatal(err)
	}
	plugin, err := l.Load(ctx, poly, []float64{2, -3, 1})
	if err != nil {
		log.Fatal(err)
	}
	defer plugin.Close()
	at, err := loader.Func1[float64, float64](plugin, "at")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(at(ctx, 10))
	// Output: 171 <nil>
}

// Code that Go has built is an argument like any other. The slice is written in place.
func ExampleFunc() {
	l, err := loader.New()
	if err != nil {
		log.Fatal(err)
	}
	defer l.Close()
	each, err := l.OpenExpression("fun each e = <<class Each { static void apply(int[] a) {" +
		"for (int i = 0; i < a.length; i++) { int x = a[i]; a[i] = `Exp(e); } } }>>")
	if err != nil {
		log.Fatal(err)
	}
	plugin, err := l.Load(context.Background(), each, combinators.Binary(combinators.Int(60), "/", combinators.Name("x")))
	if err != nil {
		log.Fatal(err)
	}
	defer plugin.Close()
	apply, err := loader.Func[func([]int32) error](plugin, "Each.apply")
	if err != nil {
		log.Fatal(err)
	}
	numbers := []int32{2, 5, 0}
	if trap, ok := errors.AsType[*loader.Trap](apply(numbers)); ok {
		fmt.Println(numbers, trap.Exception)
	}
	// Output: [30 12 0] java.lang.ArithmeticException
}

// The plugin calls Go, and its context stops an endless loop.
func ExampleWithHost() {
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	l, err := loader.New(loader.WithHost("report", func(text string) {
		fmt.Println(text)
		cancel()
	}))
	if err != nil {
		log.Fatal(err)
	}
	defer l.Close()
	client, err := l.OpenBytes("Spin.java", []byte(`static native void report(String text); report("started"); while (true) {}`))
	if err != nil {
		log.Fatal(err)
	}
	_, err = l.Load(ctx, client)
	fmt.Println(err)
	// Output:
	// started
	// context canceled
}
