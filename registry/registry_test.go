package registry

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"oras.land/oras-go/v2/content"

	"github.com/jrlink/jrlink/jr"
)

// The script tests of the commands use a real registry. These use one that misbehaves.
func TestPullFromAFaultyRegistry(t *testing.T) {
	c, err := jr.Compile("a.jr", []byte("1"), nil)
	if err != nil {
		t.Fatal(err)
	}
	data, _ := c.MarshalBinary()
	layer := content.NewDescriptorFromBytes(layerType, data)
	manifest := func(mediaType string, size int64) string {
		return fmt.Sprintf(`{"layers": [{"mediaType": %q, "digest": %q, "size": %d}]}`, mediaType, layer.Digest, size)
	}
	good := manifest(layerType, layer.Size)
	for _, test := range []struct {
		reference, manifest string
		blob                []byte
		want                string
	}{
		{":1", good, data, ""},
		{":1", good, data[:len(data)/2], "cut short"},
		{":1", good, make([]byte, len(data)), "does not match its digest"},
		{"@sha256:" + strings.Repeat("0", 64), good, data, "digest"},
		{":1", manifest("text/plain", layer.Size), data, "not a jrlink component"},
		{":1", "[", data, "not a jrlink component"},
		{":1", manifest(layerType, 1<<40), data, "larger than the limit"},
		{":1", manifest(layerType, -1), data, "cannot pull"},
	} {
		server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			if strings.Contains(r.URL.Path, "/manifests/") {
				w.Header().Set("Content-Type", "application/vnd.oci.image.manifest.v1+json")
				_, _ = io.WriteString(w, test.manifest)
				return
			}
			w.Header().Set("Content-Length", fmt.Sprint(len(data)))
			_, _ = w.Write(test.blob)
		}))
		var moved int64
		_, _, err := Pull(context.Background(), server.Listener.Addr().String()+"/a"+test.reference, Options{Progress: func(done, _ int64) { moved = done }})
		server.Close()
		if test.want == "" && (err != nil || moved != layer.Size) || test.want != "" && (err == nil || !strings.Contains(err.Error(), test.want)) {
			t.Errorf("after %d bytes the error is %v, want %q", moved, err, test.want)
		}
	}
}

func TestABadCertificateIsNoReasonForPlainHTTP(t *testing.T) {
	server := httptest.NewUnstartedServer(http.NotFoundHandler())
	server.Config.ErrorLog = log.New(io.Discard, "", 0)
	server.StartTLS()
	defer server.Close()
	if _, _, err := Pull(context.Background(), server.Listener.Addr().String()+"/a", Options{}); err == nil || !strings.Contains(err.Error(), "certificate") {
		t.Errorf("the error is %v", err)
	}
}

// nowhere is a transport that opens no connection.
type nowhere struct{}

var errSent = errors.New("sent")

func (nowhere) RoundTrip(*http.Request) (*http.Response, error) { return nil, errSent }

func TestPlainHTTPOnlyOnLoopback(t *testing.T) {
	for host, loopback := range map[string]bool{
		"localhost:5000": true, "127.0.0.1": true, "[::1]:5000": true,
		"registry.example.com": false, "localhost.example.com": false, "127.0.0.1.example.com:5000": false,
	} {
		if got := lacksTLS(context.Background(), nowhere{}, host); got != loopback {
			t.Errorf("%s: falling back to plain HTTP is %v", host, got)
		}
		for scheme, want := range map[string]bool{"http": loopback, "https": true} {
			_, err := tlsOnly{nowhere{}}.RoundTrip(httptest.NewRequest(http.MethodGet, scheme+"://"+host, nil))
			if (err == errSent) != want {
				t.Errorf("%s://%s: %v", scheme, host, err)
			}
		}
	}
}
