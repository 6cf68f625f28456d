package main

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"strconv"
)

// measurePlugins collects the figures of the command in plugins/, which works inside one process.
// It is apart so that its memory and its peers stay out of this one's.
func measurePlugins(part string) func(*session) error {
	return func(s *session) error {
		args := []string{"run", "-buildvcs=false", "./plugins", "-runs", strconv.Itoa(s.runs), "-cpu=" + strconv.FormatBool(s.cpu), "-folder", s.folder, part}
		command := exec.Command("go", append(args, s.tiers...)...)
		command.Dir, command.Stderr = s.sources, os.Stderr
		output, err := command.Output()
		if err != nil {
			return err
		}
		var figures []struct {
			Work, Tier, Ours, Peer, Unit string
			Figure, AtMost               float64
		}
		if err := json.Unmarshal(output, &figures); err != nil {
			return fmt.Errorf("reading the figures: %w", err)
		}
		for _, f := range figures {
			s.rows = append(s.rows, row{f.Work, f.Tier, f.Ours, f.Peer, f.Figure, f.Unit, atMost(f.AtMost)})
		}
		return nil
	}
}
