package jr

import (
	"errors"

	"github.com/jrlink/jrlink/internal/jrb"
)

func compileJR(c *jrb.Component, _ Importer) error { return errors.New("JR is not yet compiled") }
