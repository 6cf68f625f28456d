package image

import "github.com/jrlink/jrlink/internal/source"

// BytesBySource divides the Text of a described program among the files that it came from, with
// nil for the run-time library. Tables and padding count with the code before them.
func (im *Image) BytesBySource() map[*source.File]int {
	bytes := map[*source.File]int{}
	var file *source.File
	start := 0
	turnTo := func(next *source.File, offset int) {
		if offset > start {
			bytes[file] += offset - start
		}
		file, start = next, offset
	}
	for _, f := range im.Functions {
		s := &im.Symbols[f]
		turnTo(nil, s.Offset)
		for _, line := range s.body.Description.Lines {
			index, _ := im.Sources.Find(line.Site)
			turnTo(im.Sources[index].File, s.Offset+int(line.Offset))
		}
	}
	turnTo(nil, len(im.Text))
	return bytes
}
