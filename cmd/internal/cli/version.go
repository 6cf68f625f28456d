package cli

import (
	"fmt"
	"runtime"
	"runtime/debug"

	"github.com/jrlink/jrlink/internal/jrb"
)

// version is set when a release is built, by the linker's -X.
var version string

// describeVersion falls back on the module's version, which go install records.
func describeVersion() string {
	name := version
	if name == "" {
		name = "devel"
		if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
			name = info.Main.Version
		}
	}
	return fmt.Sprintf("%s (component format %d, %s %s/%s)", name, jrb.Format, runtime.Version(), runtime.GOOS, runtime.GOARCH)
}
