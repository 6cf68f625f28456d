package outfile

import (
	"os"
	"path/filepath"
	"testing"
)

// What a folder holds at any moment is what a kill at that moment would leave.
func TestNoFileIsSeenPartlyWritten(t *testing.T) {
	folder, data := t.TempDir()+"/", make([]byte, 32<<20)
	if !createWhole(folder, folder+"app", data, 0o666) {
		t.Skip("this file system has no unnamed files")
	}
	done := make(chan error)
	go func() { done <- Write(filepath.Join(folder, "app"), data, 0o777) }()
	for {
		entries, _ := os.ReadDir(folder)
		for _, e := range entries {
			if info, err := e.Info(); err == nil && info.Size() != int64(len(data)) {
				t.Fatalf("%s was seen with %d bytes", e.Name(), info.Size())
			}
		}
		select {
		case err := <-done:
			if info, _ := os.Stat(folder + "app"); err != nil || info.Mode()&0o100 == 0 {
				t.Fatalf("the file was not replaced: %v", err)
			}
			return
		default:
		}
	}
}
