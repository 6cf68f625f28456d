package main

// static double same(double x) { return x; }
import "C"

func callC(count int) {
	for range count {
		C.same(0.5)
	}
}
