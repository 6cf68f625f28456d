package link_test

import (
	"bufio"
	"os"
	"testing"
	"time"

	"github.com/jrlink/jrlink/internal/testenv"
)

// The programs never end, so only the end of a line can have flushed their output.
func TestLinesAppearOnATerminal(t *testing.T) {
	eachConfiguration(t, func(t *testing.T, c configuration) {
		for _, prints := range []string{`println(7)`, `print("7\n8")`, `write(new byte[] {'7', '\n'})`} {
			screen, terminal := testenv.Terminal(t)
			path, args := c.build(t, "Main.java", "System.out."+prints+"; while (true) {}")
			process, err := os.StartProcess(path, append([]string{path}, args...), &os.ProcAttr{Files: []*os.File{nil, terminal, nil}})
			if err != nil {
				t.Fatal(err)
			}
			_ = screen.SetReadDeadline(time.Now().Add(time.Minute))
			line, err := bufio.NewReader(screen).ReadString('\n')
			_ = process.Kill()
			_, _ = process.Wait()
			if line != "7\r\n" {
				t.Errorf("%s showed %q, %v", prints, line, err)
			}
		}
	})
}
