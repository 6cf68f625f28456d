package randprog

import (
	"context"
	"crypto/sha256"
	_ "embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

//go:embed Judge.java
var judge string

// Result is what a program does on the JDK.
type Result struct {
	Output string
	// Exception is the class that ended the program, such as "java.lang.ArithmeticException",
	// or "" if it ended normally.
	Exception string
	Message   string // the exception's
}

// Expected returns what each program does on the JDK whose "java" is on the PATH. A program
// is a class Main, in no package, that reads no input and does not call System.exit.
//
// Results are kept in the folder cache under the digest of their source. Those that are not
// yet there are all computed by one JVM. Several processes may share a cache.
func Expected(ctx context.Context, cache string, programs []string) ([]Result, error) {
	var missing []string
	for _, program := range programs {
		if _, err := os.Stat(cacheEntry(cache, program)); errors.Is(err, fs.ErrNotExist) {
			missing = append(missing, program)
		}
	}
	if len(missing) > 0 {
		if err := fill(ctx, cache, missing); err != nil {
			return nil, err
		}
	}
	results := make([]Result, len(programs))
	for i, program := range programs {
		data, err := os.ReadFile(cacheEntry(cache, program))
		if err != nil {
			return nil, err
		}
		trap, output, _ := strings.Cut(string(data), "\n")
		class, message, _ := strings.Cut(trap, ": ")
		results[i] = Result{output, class, message}
	}
	return results, nil
}

func cacheEntry(cache, program string) string {
	return filepath.Join(cache, fmt.Sprintf("%x.out", sha256.Sum256([]byte(program))))
}

// fill runs programs and moves their results into the cache.
func fill(ctx context.Context, cache string, programs []string) error {
	if err := os.MkdirAll(cache, 0o777); err != nil {
		return err
	}
	work, err := os.MkdirTemp(cache, "work")
	if err != nil {
		return err
	}
	defer os.RemoveAll(work)
	if err := os.WriteFile(filepath.Join(work, "Judge.java"), []byte(judge), 0o666); err != nil {
		return err
	}
	for i, program := range programs {
		if err := os.WriteFile(filepath.Join(work, fmt.Sprint(i, ".java")), []byte(program), 0o666); err != nil {
			return err
		}
	}
	java := exec.CommandContext(ctx, "java", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-Xss16m", "-Xmn128m",
		"Judge.java", ".", fmt.Sprint(len(programs)))
	java.Dir = work
	if output, err := java.CombinedOutput(); err != nil {
		return fmt.Errorf("running programs on the JDK: %w\n%s", err, output)
	}
	for i, program := range programs {
		if err := os.Rename(filepath.Join(work, fmt.Sprint(i, ".out")), cacheEntry(cache, program)); err != nil {
			return err
		}
	}
	return nil
}
