package main

import (
	"fmt"
	"strings"
)

// program is a large generated program, and what it prints, as worked out here.
type program struct{ java, c, output string }

const elements = 16 // in the array that the programs work on

func initialArray() (a [elements]int32) {
	for i := range a {
		a[i] = int32(i*i + 1)
	}
	return a
}

// loopBody is the text of a loop's body, in Java and C alike, and its effect. K and M stand for constants.
type loopBody struct {
	text string
	do   func(a []int32, s, i, k, m int32) int32
}

var loopBodies = []loopBody{
	{"if ((a[i] & 3) == M) s += a[i] * K; else s ^= i + K;", func(a []int32, s, i, k, m int32) int32 {
		if a[i]&3 == m {
			return s + a[i]*k
		}
		return s ^ (i + k)
	}},
	{"s = (s * 31 + a[i] + K) & 65535; if (s > K) s -= i << M;", func(a []int32, s, i, k, m int32) int32 {
		if s = (s*31 + a[i] + k) & 65535; s > k {
			s -= i << m
		}
		return s
	}},
	{"int t = a[i] ^ K; a[i] = (t + s) & 1023; s += t >> M;", func(a []int32, s, i, k, m int32) int32 {
		t := a[i] ^ k
		a[i] = (t + s) & 1023
		return s + t>>m
	}},
	{"s += a[i] > s % 997 ? a[i] - M : (a[n - 1 - i] + K) / 3;", func(a []int32, s, i, k, m int32) int32 {
		if a[i] > s%997 {
			return s + a[i] - m
		}
		return s + (a[elements-1-i]+k)/3
	}},
}

// loopMethods returns a program of small methods, each a loop, all different and all called.
func loopMethods(count int) program {
	var java, c, calls strings.Builder
	a, sum := initialArray(), int32(0)
	for k := range int32(count) {
		loop, m := loopBodies[int(k)%len(loopBodies)], k/4%4
		text := strings.NewReplacer("K", fmt.Sprint(k+2), "M", fmt.Sprint(m)).Replace(loop.text)
		body := fmt.Sprintf("{\n  int s = %d;\n  for (int i = 0; i < n; i++) { %s }\n  return s;\n}\n", k, text)
		fmt.Fprintf(&java, "static int f%d(int[] a, int n) %s", k, body)
		fmt.Fprintf(&c, "int f%d(int *a, int n) %s", k, body)
		fmt.Fprintf(&calls, "  sum ^= f%d(a, n);\n", k)
		s := k
		for i := range int32(elements) {
			s = loop.do(a[:], s, i, k+2, m)
		}
		sum ^= s
	}
	return program{
		java: javaProgram(java.String(), calls.String()),
		c: fmt.Sprintf("int printf(const char *, ...);\n%sint main(int argc, char **argv) {\n  int n = %d + argc, sum = 0, a[%d];\n%s%s  printf(\"%%d\\n\", sum);\n  return 0;\n}\n",
			&c, elements-1, elements, fill, &calls),
		output: fmt.Sprintln(sum),
	}
}

// longMethod returns a program, in Java only, that is one method of that many statements.
func longMethod(statements int) program {
	var body strings.Builder
	a, sum := initialArray(), int32(0)
	for k := range int32(statements) {
		at := k * 7 % elements
		switch k % 4 {
		case 0:
			fmt.Fprintf(&body, "  sum = sum * 31 + a[%d];\n", at)
			sum = sum*31 + a[at]
		case 1:
			fmt.Fprintf(&body, "  a[(sum >>> 4) %% n] ^= %d;\n", k)
			a[uint32(sum)>>4%elements] ^= k
		case 2:
			fmt.Fprintf(&body, "  if (sum < a[%d]) sum += %d;\n", at, k)
			if sum < a[at] {
				sum += k
			}
		case 3:
			fmt.Fprintf(&body, "  int v%d = sum ^= sum >> 3;\n", k)
			sum ^= sum >> 3
		}
	}
	return program{java: javaProgram("", body.String()), output: fmt.Sprintln(sum)}
}

const fill = "  for (int i = 0; i < n; i++) a[i] = i * i + 1;\n"

// javaProgram takes the array's size from the arguments, so that no compiler can work out the result.
func javaProgram(methods, statements string) string {
	return fmt.Sprintf("class Main {\n%spublic static void main(String[] args) {\n  int n = %d + args.length, sum = 0;\n  int[] a = new int[n];\n%s%s  System.out.println(sum);\n}\n}\n",
		methods, elements, fill, statements)
}

// compile makes NAME.jrb.
func (s *session) compile(name string, p program) error {
	if err := s.write(name+".java", p.java); err != nil {
		return err
	}
	return s.once(s.jr("compile", name+".java"))
}
