package main

import (
	"fmt"
	"os"
	"path/filepath"
)

const oneLine = `class Main { public static void main(String[] args) { System.out.println("Hello, world"); } }`

// garbage makes ten million arrays of 1,000 bytes on average, and keeps the latest 10,000.
const garbage = `class Main {
    public static void main(String[] args) {
        byte[][] live = new byte[10000][];
        long total = 0;
        for (int i = 0; i < 10000000; i++) {
            live[i % live.length] = new byte[505 + i % 100 * 10];
            total += live[i % live.length].length;
        }
        System.out.println(total);
    }
}`

// runFootprint measures the size of a small program, and the memory of one that makes much garbage.
func runFootprint(s *session) error {
	if err := s.write("Line.java", oneLine); err != nil {
		return err
	}
	if err := s.write("Garbage.java", garbage); err != nil {
		return err
	}
	for _, tier := range s.tiers {
		collecting := run("./garbage").prints(fmt.Sprintln(int64(10e9)))
		err := s.once(s.jrlink(tier, "Line.java", "-o", "line"), run("./line").prints("Hello, world\n"),
			s.jrlink(tier, "Garbage.java", "-o", "garbage"), collecting)
		if err != nil {
			return err
		}
		file, err := os.Stat(filepath.Join(s.folder, "line"))
		if err != nil {
			return err
		}
		s.absolute("Size of a one-line program", tier, float64(file.Size())/1000, "KB", atMost(16))
		s.absolute("Peak memory, allocating 10 GB with 10 MB live", tier, megabytes(collecting.memory), "MB", atMost(64))
	}
	return nil
}
