/* http.h: fetches a URL through libcurl. Fetching blocks, so do it only in a job. */
#ifndef CLIENTS_STATS_NET_HTTP_H
#define CLIENTS_STATS_NET_HTTP_H

#include <stdbool.h>
#include <stddef.h>

#define HTTP_ERROR_BYTES 320
#define TOKEN_MARK "{token}"

/* How to log in to a server and verify it. A setting that is not used is empty. */
struct http_access {
	char token_file[256];	/* a path, or the name of a systemd credential */
	char token_header[128]; /* the start of the header that carries the token */
	char user[64];		/* If this is set, the token is this user's password. */
	char ca_file[256];
};

struct http_request {
	const char *url;
	const struct http_access *access; /* may be NULL */
	const char *socket;		  /* a Unix socket to go through, or NULL */
	size_t bytes_max;		  /* the limit on the body; 0 asks only for the status */
	const char *token;  /* If this is not NULL or empty, it is sent in place of token_file's. */
	const char *post;   /* JSON to send, or NULL; it cannot be sent with a token */
	const char *method; /* NULL for GET, or for POST if there is JSON to send */
};

struct http_reply {
	long status;
	char *body; /* The caller frees this, even after a failure. */
	size_t size;
	char error[HTTP_ERROR_BYTES];
};

/* Loads libcurl. Call this before any job fetches. Returns NULL, or an error message. */
const char *http_load(void);

bool http_is_url(const char *text);

/* Returns false unless a whole reply came. The token is masked in the body and in the error. */
bool http_fetch(const struct http_request *request, struct http_reply *reply);

/* Percent-encodes text for use in a URL, after http_load(). The caller frees the result. */
char *http_escape(const char *text);

#endif
