//go:build !cgo

package sandbox

import _ "github.com/jrlink/jrlink/loader/internal/nocgo"
