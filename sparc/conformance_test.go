package sparc

import (
	"testing"

	"github.com/jrlink/jrlink/internal/machine/machinetest"
)

func TestConformance(t *testing.T) { machinetest.Run(t, target{}) }
