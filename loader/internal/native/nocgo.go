//go:build !cgo

package native

import _ "github.com/jrlink/jrlink/loader/internal/nocgo"
