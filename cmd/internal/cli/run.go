package cli

import (
	"fmt"

	"github.com/spf13/cobra"
)

func runCommand() *cobra.Command {
	var k linking
	command := &cobra.Command{
		Use:   "run CLIENT [COMPONENT...] [-- ARGS]",
		Short: "Link a program and run it",
		Long: `Link as jrlink does, and run the program with the arguments after "--". The program gets
this command's standard input and output, and gives it its exit status. A program for
another machine runs under QEMU.`,
		Example: "  jr run client.jr sortcomp.jr < numbers.txt\n  jr run Main.java -- one two",
		RunE: func(command *cobra.Command, words []string) error {
			inputs := len(words)
			if dash := command.ArgsLenAtDash(); dash >= 0 {
				inputs = dash
			}
			program, _, err := k.link(words[:inputs])
			if err != nil {
				return err
			}
			emulator, err := k.generation.target.emulator()
			if err != nil {
				return err
			}
			return fmt.Errorf("cannot run the program: %w", become(emulator, program, words[inputs:]))
		},
	}
	k.register(command)
	return command
}
