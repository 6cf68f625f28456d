package registry

import (
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/netip"
	"net/url"
	"os"
	"strings"
	"time"

	"oras.land/oras-go/v2/content"
	"oras.land/oras-go/v2/errdef"
	"oras.land/oras-go/v2/registry/remote"
	"oras.land/oras-go/v2/registry/remote/auth"
	"oras.land/oras-go/v2/registry/remote/credentials"
	"oras.land/oras-go/v2/registry/remote/errcode"
	"oras.land/oras-go/v2/registry/remote/retry"
)

// patience is how long a connection may be silent.
const patience = time.Minute

// connect returns the repository of a reference, and a function that closes its connections.
func connect(ctx context.Context, reference string, options Options) (*remote.Repository, func(), error) {
	repository, err := remote.NewRepository(reference)
	if err != nil || !namesHost(repository.Reference.Registry) {
		return nil, nil, errors.New("expected a reference such as registry.example.com/team/sort:1.0.0, in lower case")
	}
	transport := &http.Transport{Proxy: http.ProxyFromEnvironment, DialContext: dial, ForceAttemptHTTP2: true}
	repository.PlainHTTP = options.PlainHTTP || lacksTLS(ctx, transport, repository.Reference.Host())
	var carrier http.RoundTripper = retry.NewTransport(transport)
	if !options.PlainHTTP {
		carrier = tlsOnly{carrier}
	}
	repository.Client = &auth.Client{
		Client: &http.Client{Transport: carrier}, Header: http.Header{"User-Agent": {"jrlink"}},
		Cache: auth.NewCache(), Credential: dockerCredential,
	}
	return repository, transport.CloseIdleConnections, nil
}

// namesHost keeps a reference such as team/sort from being sent to a machine called team.
func namesHost(registry string) bool {
	return registry == "localhost" || strings.ContainsAny(registry, ".:")
}

func dockerCredential(ctx context.Context, host string) (auth.Credential, error) {
	store, err := credentials.NewStoreFromDocker(credentials.StoreOptions{})
	if _, homeless := os.UserHomeDir(); err != nil && homeless != nil && os.Getenv("DOCKER_CONFIG") == "" {
		return auth.EmptyCredential, nil
	} else if err != nil {
		return auth.EmptyCredential, err
	}
	return credentials.Credential(store)(ctx, host)
}

func isLoopback(u *url.URL) bool {
	address, err := netip.ParseAddr(u.Hostname())
	return u.Hostname() == "localhost" || err == nil && address.IsLoopback()
}

// lacksTLS reports whether a host is this machine, and does not answer in TLS.
func lacksTLS(ctx context.Context, transport http.RoundTripper, host string) bool {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, "https://"+host+"/v2/", nil)
	if err != nil || !isLoopback(request.URL) {
		return false
	}
	response, err := transport.RoundTrip(request)
	if err == nil {
		response.Body.Close()
	}
	_, untrusted := errors.AsType[*tls.CertificateVerificationError](err)
	return err != nil && !untrusted
}

// tlsOnly holds redirections and token services to the same rule as the registry.
type tlsOnly struct{ http.RoundTripper }

func (t tlsOnly) RoundTrip(request *http.Request) (*http.Response, error) {
	if request.URL.Scheme == "https" || isLoopback(request.URL) {
		return t.RoundTripper.RoundTrip(request)
	}
	if request.Body != nil {
		request.Body.Close()
	}
	return nil, fmt.Errorf("the registry sends us to %s without TLS; --plain-http allows that", request.URL.Host)
}

func dial(ctx context.Context, network, address string) (net.Conn, error) {
	conn, err := (&net.Dialer{Timeout: patience}).DialContext(ctx, network, address)
	if err != nil {
		return nil, err
	}
	return impatient{conn}, nil
}

// impatient is a connection that fails once nothing has moved either way for too long.
type impatient struct{ net.Conn }

func (c impatient) Read(b []byte) (int, error) {
	_ = c.SetDeadline(time.Now().Add(patience)) // if it fails, so will the read
	return c.Conn.Read(b)
}

func (c impatient) Write(b []byte) (int, error) {
	_ = c.SetDeadline(time.Now().Add(patience))
	return c.Conn.Write(b)
}

// failure is an error in the user's terms, with its cause kept for errors.Is.
type failure struct {
	message string
	cause   error
}

func (f failure) Error() string { return f.message }

func (f failure) Unwrap() error { return f.cause }

// explain, when deferred, rewords an error.
func explain(result *error, action, reference string) {
	err := *result
	if err == nil {
		return
	}
	reason := err.Error()
	response, _ := errors.AsType[*errcode.ErrorResponse](err)
	switch request, _ := errors.AsType[*url.Error](err); {
	case errors.Is(err, auth.ErrBasicCredentialNotFound):
		reason = "the registry needs credentials, and there are none for it; docker login stores them"
	case response != nil && (response.StatusCode == http.StatusUnauthorized || response.StatusCode == http.StatusForbidden):
		reason = "the registry refuses access; check the name, and the credentials that docker login stored"
	case errors.Is(err, errdef.ErrNotFound):
		reason = "not found in the registry"
	case errors.Is(err, content.ErrMismatchedDigest), errors.Is(err, content.ErrTrailingData):
		reason = "what the registry sent does not match its digest"
	case errors.Is(err, io.ErrUnexpectedEOF):
		reason = "the transfer was cut short"
	case errors.Is(err, http.ErrSchemeMismatch):
		reason = "the registry does not use TLS; --plain-http allows that"
	case request != nil:
		reason = request.Err.Error()
	}
	*result = failure{fmt.Sprintf("cannot %s %s: %s", action, reference, reason), err}
}
