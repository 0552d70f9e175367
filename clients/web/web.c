/* The web server. It talks to the daemon only for a request, an open page or an alert, so it costs
 * nothing while nobody looks. */
#include <signal.h>
#include <stdlib.h>
#include <sys/resource.h>

#include "clients/common/loop.h"
#include "clients/ctl/verbs.h"
#include "clients/web/access.h"
#include "clients/web/event_stream.h"
#include "clients/web/hosts.h"
#include "clients/web/listen.h"
#include "clients/web/post_routes.h"
#include "common/log.h"
#include "common/streams.h"

#define HEADERS_MAX_BYTES 16384
#define BODY_MAX_BYTES (2 << 20)
#define IDLE_TIMEOUT_S 30
/* libevent reads a whole body before anyone can check its token, and counts no connections. */
#define DESCRIPTORS_MAX 128
#define TOKEN_BYTES_ADVISED 16
#define PICTURE_PREFIX "/display/"

struct web {
	const char *hosts;
	char token[SECRET_BYTES]; /* empty while it is read-only */
	struct uplink uplink;
	struct views views;
	struct feed feed;
	struct writes writes;
};

static int on_attached(void *context)
{
	struct web *web = context;

	feed_changed(&web->feed);
	writes_attach(&web->writes);
	return 0;
}

static void review_need(void *context)
{
	struct web *web = context;

	uplink_keep(&web->uplink, web->feed.count > 0 || writes_need_daemon(&web->writes));
}

static void on_detached(void *context)
{
	struct web *web = context;

	feed_changed(&web->feed);
	writes_detach(&web->writes);
	review_need(web);
}

static void on_heard(void *context, const char *line)
{
	if (starts_with(line, "changed "))
		feed_changed(&((struct web *)context)->feed);
}

static void serve_read(struct web *web, const struct exchange *exchange)
{
	const char *path = exchange->path;

	if (!host_is_allowed(exchange_header(exchange, "Host"), web->hosts))
		exchange_say(
			exchange, HTTP_FORBIDDEN,
			"This server does not answer to that name; start it with --hosts NAME.");
	else if (exchange->size > 0)
		exchange_say(exchange, HTTP_ENTITYTOOLARGE, "A request to read has no body.");
	else if (strcmp(path, "/") == 0)
		view_page(exchange);
	else if (strcmp(path, "/events") == 0)
		feed_add_reader(&web->feed, exchange);
	else if (strcmp(path, "/state.json") == 0)
		view_state(&web->views, exchange);
	else if (strcmp(path, "/metrics") == 0)
		view_metrics(&web->views, exchange);
	else if (starts_with(path, PICTURE_PREFIX))
		view_picture(&web->views, exchange, path + strlen(PICTURE_PREFIX));
	else if (!writes_refuse_read(exchange))
		exchange_say(exchange, HTTP_NOTFOUND, "There is no such page.");
}

/* The challenge is not Basic, since a browser would then send the token with any page's form. */
static void serve_write(struct web *web, const struct exchange *exchange)
{
	if (!web->views.writable) {
		exchange_say(exchange, HTTP_NOTIMPLEMENTED,
			     "This server is read-only; start it with --token-file FILE.");
	} else if (access_is_foreign(exchange, web->hosts)) {
		exchange_say(exchange, HTTP_FORBIDDEN, "Another site's page cannot write here.");
	} else if (!exchange->query_is_valid) {
		exchange_say(exchange, HTTP_BADREQUEST, "Write the query as key=value&key=value.");
	} else if (!access_has_token(exchange, web->token)) {
		evhttp_add_header(evhttp_request_get_output_headers(exchange->request),
				  "WWW-Authenticate", "Bearer");
		exchange_say(exchange, HTTP_UNAUTHORIZED, "The token is wrong or missing.");
	} else {
		writes_route(&web->writes, exchange);
	}
}

static void on_request(struct evhttp_request *request, void *context)
{
	struct exchange exchange;

	exchange_open(&exchange, request);
	if (exchange.method & (EVHTTP_REQ_GET | EVHTTP_REQ_HEAD))
		serve_read(context, &exchange);
	else
		serve_write(context, &exchange);
	exchange_close(&exchange);
}

static void set_limits(struct evhttp *http, bool writable)
{
	struct rlimit limit;

	evhttp_set_allowed_methods(http, EVHTTP_REQ_GET | EVHTTP_REQ_HEAD | EVHTTP_REQ_POST |
						 EVHTTP_REQ_PUT | EVHTTP_REQ_DELETE);
	evhttp_set_max_headers_size(http, HEADERS_MAX_BYTES);
	evhttp_set_max_body_size(http, writable ? BODY_MAX_BYTES : HEADERS_MAX_BYTES);
	evhttp_set_timeout(http, IDLE_TIMEOUT_S);
	if (writable && getrlimit(RLIMIT_NOFILE, &limit) == 0 && limit.rlim_cur > DESCRIPTORS_MAX) {
		limit.rlim_cur = DESCRIPTORS_MAX;
		setrlimit(RLIMIT_NOFILE, &limit);
	}
}

static int serve(struct web *web, struct event_base *base, struct evhttp *http,
		 struct endpoint *listen)
{
	if (uplink_open(&web->uplink, base) < 0 || feed_open(&web->feed, base) < 0 ||
	    writes_open(&web->writes, &web->uplink, review_need, web) < 0)
		return cli_fail(EXIT_FAILURE, "out of memory");

	const char *problem = web_listen(base, http, listen);
	if (problem)
		return cli_fail(EXIT_FAILURE, "cannot listen on %s port %s: %s", listen->host,
				listen->port, problem);
	printf(strchr(listen->host, ':') ? "Serving http://[%s]:%s/\n" : "Serving http://%s:%s/\n",
	       listen->host, listen->port);
	if (streams_finish(EXIT_SUCCESS) != EXIT_SUCCESS)
		return EXIT_FAILURE;
	set_limits(http, web->views.writable);
	evhttp_set_gencb(http, on_request, web);
	return loop_run(base, NULL, NULL, NULL) >= 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}

static int run(struct web *web, struct endpoint *listen)
{
	struct event_base *base = loop_create();
	struct evhttp *http = base ? evhttp_new(base) : NULL;
	int status =
		http ? serve(web, base, http, listen) : cli_fail(EXIT_FAILURE, "out of memory");

	writes_close(&web->writes);
	feed_close(&web->feed);
	uplink_close(&web->uplink);
	if (http)
		evhttp_free(http);
	if (base)
		event_base_free(base);
	return status;
}

int verb_web(const struct cli *cli)
{
	static const struct uplink_handler handler = { on_attached, on_detached, on_heard };
	const char *wanted = cli_option(cli, "listen") ? cli_option(cli, "listen")
						       : WEB_DEFAULT_LISTEN,
		   *token_file = cli_option(cli, "token-file");
	struct web web = { cli_option(cli, "hosts"),
			   .uplink = { &cli->server, token_file ? cli->display : NULL,
				       "lcdmuxctl web", &handler, &web, .remote.fd = -1 },
			   .views = { &web.uplink, cli->display, token_file != NULL },
			   .feed = { &web.views, review_need, .context = &web } };
	char error[SECRET_ERROR_BYTES];
	struct endpoint listen;
	const char *problem = endpoint_parse_with_port(&listen, wanted, WEB_DEFAULT_PORT);

	if (problem)
		return cli_fail(EXIT_USAGE, "--listen \"%s\": %s", wanted, problem);
	if (token_file && !secret_read(token_file, ".", "token", web.token, error))
		return cli_fail(EXIT_FAILURE, "%s", error);
	if (token_file && strlen(web.token) < TOKEN_BYTES_ADVISED)
		log_warning("a token of under %d characters can be guessed; make one with: "
			    "openssl rand -hex 16",
			    TOKEN_BYTES_ADVISED);
	signal(SIGPIPE, SIG_IGN);
	return run(&web, &listen);
}
