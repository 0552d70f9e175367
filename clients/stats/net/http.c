#include "clients/stats/net/http.h"

#define CURL_DISABLE_TYPECHECK
#include <ctype.h>
#include <curl/curl.h>
#include <stdlib.h>
#include <strings.h>

#include "clients/common/secret.h"
#include "common/alloc.h"
#include "common/library.h"
#include "common/util.h"

#define REDIRECTS_MAX 3L
/* A shorter token is not masked, since it would be found by chance in every reply. */
#define HIDDEN_BYTES_MIN 6

static struct {
	CURLcode (*global_init)(long flags);
	CURL *(*init)(void);
	CURLcode (*set)(CURL *curl, CURLoption option, ...);
	CURLcode (*perform)(CURL *curl);
	CURLcode (*get)(CURL *curl, CURLINFO info, ...);
	void (*cleanup)(CURL *curl);
	char *(*escape)(CURL *curl, const char *text, int length);
	const char *(*strerror)(CURLcode code);
} curl;

struct body {
	FILE *out;
	size_t room;
	bool cut;
};

const char *http_load(void)
{
	const struct library_function functions[] = {
		{ "curl_global_init", &curl.global_init }, { "curl_easy_init", &curl.init },
		{ "curl_easy_setopt", &curl.set },	   { "curl_easy_perform", &curl.perform },
		{ "curl_easy_getinfo", &curl.get },	   { "curl_easy_cleanup", &curl.cleanup },
		{ "curl_easy_escape", &curl.escape },	   { "curl_easy_strerror", &curl.strerror }
	};

	if (curl.strerror)
		return NULL;

	const char *error = library_load("libcurl.so.4", functions, ARRAY_SIZE(functions));
	return error || curl.global_init(CURL_GLOBAL_DEFAULT) == CURLE_OK
		       ? error
		       : "libcurl does not start";
}

bool http_is_url(const char *text)
{
	return strncasecmp(text, "http://", strlen("http://")) == 0 ||
	       strncasecmp(text, "https://", strlen("https://")) == 0;
}

char *http_escape(const char *text)
{
	/* libcurl allocates with malloc(), since we give it no allocator of our own. */
	return or_exit(curl.escape(NULL, text, 0));
}

static void hide(char *text, size_t size, const char *token)
{
	size_t length = strlen(token);

	for (char *at = text; length >= HIDDEN_BYTES_MIN &&
			      (at = memmem(at, size - (size_t)(at - text), token, length));
	     at += length)
		memset(at, '*', length);
}

static size_t take_bytes(char *bytes, size_t size, size_t count, void *context)
{
	struct body *body = context;

	body->cut = size * count > body->room;
	if (body->cut)
		return 0;
	body->room -= size * count;
	return fwrite(bytes, 1, size * count, body->out);
}

/* Puts the token into the URL, the login or a header. header must outlast the transfer. */
static void set_token(CURL *handle, const struct http_request *request, const char *token,
		      struct curl_slist *header)
{
	const struct http_access *access = request->access;
	const char *mark = strstr(request->url, TOKEN_MARK),
		   *start =
			   access->token_header[0] ? access->token_header : "Authorization: Bearer";
	char *escaped = http_escape(token), *url;

	/* A redirect could hand the token to another host. */
	curl.set(handle, CURLOPT_FOLLOWLOCATION, 0L);
	if (mark && asprintf(&url, "%.*s%s%s", (int)(mark - request->url), request->url, escaped,
			     mark + strlen(TOKEN_MARK)) >= 0) {
		curl.set(handle, CURLOPT_URL, url);
		free(url);
	} else if (access->user[0]) {
		curl.set(handle, CURLOPT_USERNAME, access->user);
		curl.set(handle, CURLOPT_PASSWORD, token);
	} else if (asprintf(&header->data, "%s%s%s", start,
			    !strchr(start, ':')		      ? ": "
			    : start[strlen(start) - 1] == '=' ? ""
							      : " ",
			    token) >= 0) {
		curl.set(handle, CURLOPT_HTTPHEADER, header);
	}
	free(escaped);
}

static void set_options(CURL *handle, const struct http_request *request, struct body *body)
{
	curl.set(handle, CURLOPT_URL, request->url);
	curl.set(handle, CURLOPT_PROTOCOLS_STR, "http,https");
	curl.set(handle, CURLOPT_REDIR_PROTOCOLS_STR,
		 tolower((unsigned char)request->url[4]) == 's' ? "https" : "http,https");
	curl.set(handle, CURLOPT_FOLLOWLOCATION,
		 (long)(request->bytes_max > 0 && !request->post && !request->token));
	curl.set(handle, CURLOPT_MAXREDIRS, REDIRECTS_MAX);
	curl.set(handle, CURLOPT_ACCEPT_ENCODING, "");
	curl.set(handle, CURLOPT_USERAGENT, "lcdmux-stats/" LCDMUX_VERSION);
	curl.set(handle, CURLOPT_WRITEFUNCTION, take_bytes);
	curl.set(handle, CURLOPT_WRITEDATA, body);
	if (request->post)
		curl.set(handle, CURLOPT_POSTFIELDS, request->post);
	if (request->method)
		curl.set(handle, CURLOPT_CUSTOMREQUEST, request->method);
	if (request->socket) {
		curl.set(handle, CURLOPT_UNIX_SOCKET_PATH, request->socket);
		curl.set(handle, CURLOPT_PROXY, "");
	}
	if (request->access && request->access->ca_file[0])
		curl.set(handle, CURLOPT_CAINFO, request->access->ca_file);
}

/* Most of libcurl's details hold timings, which would make each failure look new in the log. */
static void explain(struct http_reply *reply, CURLcode code, const char *details)
{
	snprintf(reply->error, sizeof(reply->error), "%s",
		 code == CURLE_PEER_FAILED_VERIFICATION && details[0] ? details
		 : code == CURLE_UNSUPPORTED_PROTOCOL
			 ? "the server redirects to a protocol that is refused"
			 : curl.strerror(code));
}

bool http_fetch(const struct http_request *request, struct http_reply *reply)
{
	char token[SECRET_BYTES] = "", details[CURL_ERROR_SIZE] = "";
	char json_type[] = "Content-Type: application/json";
	struct curl_slist header = { 0 }, post_header = { json_type, NULL };

	*reply = (struct http_reply){ .error = "out of memory" };
	if (request->token && request->token[0])
		snprintf(token, sizeof(token), "%s", request->token);
	else if (request->access && request->access->token_file[0] &&
		 !secret_read(request->access->token_file, NULL, "token", token, reply->error))
		return false;

	struct body body = { open_memstream(&reply->body, &reply->size), request->bytes_max,
			     false };
	CURL *handle = body.out ? curl.init() : NULL;
	CURLcode code = CURLE_OUT_OF_MEMORY;
	if (handle) {
		set_options(handle, request, &body);
		if (request->post)
			curl.set(handle, CURLOPT_HTTPHEADER, &post_header);
		if (token[0])
			set_token(handle, request, token, &header);
		curl.set(handle, CURLOPT_ERRORBUFFER, details);
		code = curl.perform(handle);
		curl.get(handle, CURLINFO_RESPONSE_CODE, &reply->status);
		curl.cleanup(handle);
	}
	free(header.data);
	if (body.out && fclose(body.out) == 0)
		hide(reply->body, reply->size, token);
	if (body.cut)
		snprintf(reply->error, sizeof(reply->error),
			 "the reply passes the limit of %zu KiB", request->bytes_max / 1024);
	else
		explain(reply, code, details);
	hide(reply->error, strlen(reply->error), token);
	return code == CURLE_OK || (body.cut && request->bytes_max == 0);
}
