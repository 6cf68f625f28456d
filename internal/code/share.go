package code

import "github.com/jrlink/jrlink/internal/source"

// SizeByFile divides v's Size among the files of its templates. A list, a scalar and a template
// with no file count for the quote that they are spliced into, and outside any for the nil file.
// It takes time in proportion to the expanded size.
func (v *Value) SizeByFile() map[*source.File]int64 {
	type splice struct {
		value *Value
		file  *source.File
		times int64
	}
	sizes := map[*source.File]int64{}
	for pending := []splice{{v, nil, 1}}; len(pending) > 0; {
		s := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		switch s.value.Kind {
		case KindCode:
			c := s.value.Code
			if c.Template.File != nil {
				s.file = c.Template.File
			}
			sizes[s.file] += s.times * c.Template.size
			for i, uses := range c.Template.uses {
				if uses > 0 {
					pending = append(pending, splice{&c.Holes[i], s.file, s.times * uses})
				}
			}
		case KindList:
			sizes[s.file] += s.times
			for i := range s.value.Items {
				pending = append(pending, splice{&s.value.Items[i], s.file, s.times})
			}
		default:
			sizes[s.file] += s.times * s.value.Size()
		}
	}
	return sizes
}
