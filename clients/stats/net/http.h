/* http.h: fetch a URL through libcurl. It blocks, so it is for a job. */
#ifndef CLIENTS_STATS_NET_HTTP_H
#define CLIENTS_STATS_NET_HTTP_H

#include <stdbool.h>
#include <stddef.h>

#define HTTP_ERROR_BYTES 320
#define TOKEN_MARK "{token}"

/* An empty string leaves one out. */
struct http_access {
	char token_file[256];	/* a path, or the name of a systemd credential */
	char token_header[128]; /* what stands before the token */
	char user[64];		/* for whom the token is the password */
	char ca_file[256];
};

struct http_request {
	const char *url;
	const struct http_access *access; /* may be NULL */
	const char *socket;		  /* a Unix socket to go through, or NULL */
	size_t bytes_max;		  /* with 0 the body is not wanted */
};

struct http_reply {
	long status;
	char *body; /* the caller frees it */
	size_t size;
	char error[HTTP_ERROR_BYTES];
};

/* Call it once, before any job. Returns NULL, or why libcurl cannot be loaded. */
const char *http_load(void);

bool http_is_url(const char *text);

/* Returns false if there was no whole reply. No error or body holds the token. */
bool http_get(const struct http_request *request, struct http_reply *reply);

/* For a part of a URL. The caller frees it. */
char *http_escape(const char *text);

#endif
