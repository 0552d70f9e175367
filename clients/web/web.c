#include "clients/web/web.h"

#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#include "clients/common/loop.h"
#include "clients/web/access.h"
#include "clients/web/display_routes.h"
#include "clients/web/event_stream.h"
#include "clients/web/http_clients.h"
#include "clients/web/listen.h"
#include "clients/web/page_files.h"
#include "clients/web/post_routes.h"
#include "clients/web/value_route.h"
#include "common/alloc.h"
#include "common/log.h"
#include "common/streams.h"

#define IDLE_TIMEOUT_S 30
#define TOKEN_BYTES_ADVISED 16
#define GOTIFY_TOKEN_BYTES 15

struct web {
	const char *hosts;
	char token[SECRET_BYTES]; /* empty while it is read-only */
	struct engine_loop *loop;
	struct get_routes gets;
	struct post_routes *posts;
	struct event_stream *stream;
};

/* The server keeps a connection to the daemon only while it has something to show or to watch.
 * It also keeps trying a stalled daemon, because no request waits for that one. */
static void review_need(void *context)
{
	struct web *web = context;

	if (web->posts)
		daemon_set_reconnecting(web->gets.connection,
					daemon_is_stalled(web->gets.connection) ||
						event_stream_has_readers(web->stream) ||
						post_routes_need_daemon(web->posts));
}

static void on_connected(void *context)
{
	struct web *web = context;

	event_stream_changed(web->stream);
	post_routes_resume(web->posts);
	review_need(web);
}

static void on_disconnected(void *context, int err, bool was_connected)
{
	struct web *web = context;

	(void)err;
	if (was_connected)
		event_stream_changed(web->stream);
	review_need(web);
}

static void on_event(void *context, const struct daemon_event *event)
{
	(void)event;
	event_stream_changed(((struct web *)context)->stream);
}

static void serve_read(struct web *web, struct request *request)
{
	const char *path = request->path;

	if (!host_is_allowed(request_header(request, "Host"), web->hosts))
		request_reply_text(
			request, HTTP_FORBIDDEN,
			"This server does not answer to that name; start it with --hosts NAME.");
	else if (request->size > 0)
		request_reply_text(request, HTTP_ENTITYTOOLARGE, "A request to read has no body.");
	else if (strcmp(path, "/") == 0)
		page_files_reply(request, HTTP_OK, "index.html");
	else if (starts_with(path, PAGE_PREFIX))
		page_files_reply(request, HTTP_OK, path + strlen(PAGE_PREFIX));
	else if (strcmp(path, "/events") == 0)
		event_stream_add_reader(web->stream, request);
	else if (strcmp(path, "/state.json") == 0)
		get_state(&web->gets, request);
	else if (strcmp(path, "/metrics") == 0)
		get_metrics(&web->gets, request);
	else if (strcmp(path, VALUES_PATH) == 0 || strcmp(path, VALUES_PATH "/") == 0)
		get_values(&web->gets, request);
	else if (display_routes_have(path))
		post_routes_serve(web->posts, request);
	else if (starts_with(path, DISPLAY_PREFIX))
		get_display(&web->gets, request, path + strlen(DISPLAY_PREFIX));
	else if (!post_routes_refuse_get(request))
		request_reply_text(request, HTTP_NOTFOUND, "There is no such page.");
}

/* The challenge is not Basic, since a browser would then send the token with any page's form. */
static void serve_write(struct web *web, struct request *request)
{
	if (!web->gets.writable) {
		request_reply_text(request, HTTP_NOTIMPLEMENTED,
				   "This server is read-only; start it with --token-file FILE.");
	} else if (access_is_foreign(request, web->hosts)) {
		request_reply_text(request, HTTP_FORBIDDEN,
				   "Another site's page cannot write here.");
	} else if (!request->query_is_valid) {
		request_reply_text(request, HTTP_BADREQUEST,
				   "Write the query as key=value&key=value.");
	} else if (!access_has_token(request, web->token)) {
		evhttp_add_header(evhttp_request_get_output_headers(request->http),
				  "WWW-Authenticate", "Bearer");
		request_reply_text(request, HTTP_UNAUTHORIZED, "The token is wrong or missing.");
	} else {
		post_routes_serve(web->posts, request);
	}
}

static void on_request(void *context, struct request *request)
{
	if (request->method & (EVHTTP_REQ_GET | EVHTTP_REQ_HEAD))
		serve_read(context, request);
	else
		serve_write(context, request);
}

static void set_limits(struct evhttp *http, bool writable)
{
	evhttp_set_allowed_methods(http, EVHTTP_REQ_GET | EVHTTP_REQ_HEAD | EVHTTP_REQ_POST |
						 EVHTTP_REQ_PUT | EVHTTP_REQ_DELETE);
	evhttp_set_max_headers_size(http, HTTP_HEADERS_MAX_BYTES);
	evhttp_set_max_body_size(http, writable ? HTTP_BODY_MAX_BYTES : HTTP_HEADERS_MAX_BYTES);
	evhttp_set_timeout(http, IDLE_TIMEOUT_S);
}

/* Nobody can connect to the address that stands for all addresses, so the host's name replaces it.
 */
static void print_url(const struct endpoint *listen)
{
	char name[65] = "";
	bool any = strcmp(listen->host, "0.0.0.0") == 0 || strcmp(listen->host, "::") == 0;
	const char *host = any && gethostname(name, sizeof(name) - 1) == 0 ? name : listen->host;

	printf(strchr(host, ':') ? "Serving http://[%s]:%s/\n" : "Serving http://%s:%s/\n", host,
	       listen->port);
}

/* Shoutrrr takes no other token than 15 characters that start with an A, as Gotify makes them. */
static bool is_short_token(const char *token)
{
	return strlen(token) < (token[0] == 'A' ? GOTIFY_TOKEN_BYTES : TOKEN_BYTES_ADVISED);
}

static int serve(struct web *web, struct event_base *base, struct evhttp *http,
		 struct endpoint *listen)
{
	const char *problem = web_listen(base, http, listen);
	if (problem)
		return cli_fail(EXIT_FAILURE, "cannot listen on %s port %s: %s", listen->host,
				listen->port, problem);
	print_url(listen);
	if (streams_finish(EXIT_SUCCESS) != EXIT_SUCCESS)
		return EXIT_FAILURE;
	set_limits(http, web->gets.writable);
	loop_run(base, NULL, NULL, NULL);
	return EXIT_SUCCESS;
}

static int run(struct web *web, const struct cli *cli, struct endpoint *listen)
{
	struct event_base *base = loop_create();
	struct evhttp *http = or_exit(evhttp_new(base));
	const struct daemon_options options = { &cli->server,
						web->gets.writable ? cli->display : NULL,
						.needs_lcdmuxd = true,
						.logs_outages = true,
						.context = web,
						.connected = on_connected,
						.disconnected = on_disconnected,
						.event = on_event };

	web->loop = engine_loop_create(base, &options, NULL);
	web->gets.connection = engine_loop_connection(web->loop);
	web->gets.pictures = png_source_create(web->gets.connection);
	web->stream = event_stream_create(base, &web->gets, review_need, web);
	web->posts = post_routes_create(base, web->loop, review_need, web);

	struct http_clients *clients = http_clients_create(base, http, on_request, web);
	int status = serve(web, base, http, listen);
	engine_loop_destroy(web->loop);
	png_source_destroy(web->gets.pictures);
	post_routes_destroy(web->posts);
	event_stream_destroy(web->stream);
	web_stop_listening();
	evhttp_free(http);
	http_clients_destroy(clients);
	event_base_free(base);
	return status;
}

int web_run(const struct cli *cli)
{
	const char *wanted = cli_option(cli, "listen") ? cli_option(cli, "listen")
						       : WEB_DEFAULT_LISTEN,
		   *token_file = cli_option(cli, "token-file");
	struct web web = { cli_option(cli, "hosts"),
			   .gets = { .only = cli->display, .writable = token_file != NULL } };
	char error[SECRET_ERROR_BYTES];
	struct endpoint listen;
	const char *problem = endpoint_parse_with_port(&listen, wanted, WEB_DEFAULT_PORT);

	if (problem)
		return cli_fail(EXIT_USAGE, "--listen \"%s\": %s", wanted, problem);
	if (token_file && !secret_read(token_file, ".", "token", web.token, error))
		return cli_fail(EXIT_FAILURE, "%s", error);
	if (token_file && is_short_token(web.token))
		log_warning("a token of under %d characters can be guessed; make one with: "
			    "openssl rand -hex 16",
			    TOKEN_BYTES_ADVISED);
	signal(SIGPIPE, SIG_IGN);
	return run(&web, cli, &listen);
}
