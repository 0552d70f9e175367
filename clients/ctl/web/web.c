/* The read-only web server. It asks the daemon afresh for each request, so it
 * costs nothing while nobody looks. */
#include <event2/buffer.h>
#include <event2/event.h>
#include <event2/http.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>

#include "clients/common/png.h"
#include "clients/common/snapshots.h"
#include "clients/ctl/report.h"
#include "clients/ctl/verbs.h"
#include "clients/ctl/web/hosts.h"
#include "clients/ctl/web/listen.h"
#include "common/streams.h"

#define HTTP_FORBIDDEN 403
#define HEADERS_MAX_BYTES 16384
#define IDLE_TIMEOUT_S 30
#define TEXT "text/plain; charset=utf-8"
#define PICTURE_PREFIX "/display/"
#define PICTURE_SUFFIX ".png"

extern const char web_page[];

struct web {
	const struct cli *cli;
	struct remote remote;
};

struct answer {
	int status;
	const char *type;
};

/* A connection that has been idle may have died with an earlier daemon. */
static int fetch_report(struct web *web, struct report *report)
{
	*report = (struct report){ 0 };
	if (web->remote.fd >= 0 && report_fetch(report, &web->remote) == 0)
		return 0;
	report_free(report);
	remote_close(&web->remote);

	int err = remote_open(&web->remote, &web->cli->server, NULL);
	if (err == 0)
		err = remote_command(&web->remote, "client_set -name {lcdmuxctl web}");
	if (err == 0)
		err = report_fetch(report, &web->remote);
	if (err < 0) {
		report_free(report);
		remote_close(&web->remote);
	}
	return err;
}

static bool is_offered(const struct web *web, const char *display)
{
	return !web->cli->display || strcasecmp(web->cli->display, display) == 0;
}

static void write_state(struct web *web, const struct report *report, FILE *out)
{
	const char *separator = "";
	char error[sizeof(web->remote.error)] = "";
	char bits[RASTER_HEX_BYTES];
	struct snapshot snapshot;

	fputc('{', out);
	report_write_json(report, out);
	fputs(",\n\"glasses\": [", out);
	for (const struct record *record = NULL;
	     (record = report_next(report, "display", record));) {
		const char *name = tokens_field(&record->tokens, "name");

		if (!is_offered(web, name))
			continue;
		if (snapshot_fetch(&web->remote, name, &snapshot) < 0) {
			memcpy(error, web->remote.error, sizeof(error));
			continue;
		}
		fprintf(out, "%s\n  {\"display\": ", separator);
		json_write_string(name, out);
		bitmap_format(&snapshot.dots, snapshot.width, snapshot.height, bits);
		fprintf(out,
			", \"width\": %d, \"height\": %d, \"gap_x\": %d, \"gap_y\": %d, \"ink\": "
			"\"#%06x\", \"paper\": \"#%06x\", \"bits\": \"%s\", \"text\": [",
			snapshot.width, snapshot.height, snapshot.gap_every_x, snapshot.gap_every_y,
			snapshot.ink, snapshot.paper, bits);
		for (int row = 0; row < snapshot.rows; row++) {
			char text[SNAPSHOT_ROW_BYTES];

			snapshot_row_text(&snapshot, row, text);
			fputs(row ? ", " : "", out);
			json_write_string(text, out);
		}
		fputs("]}", out);
		separator = ",";
	}
	fputs("],\n\"glass_error\": ", out);
	json_write_string(error, out);
	fputs("}\n", out);
}

static bool is_listed(const struct report *report, const char *display)
{
	const struct record *record = report_next(report, "display", NULL);

	while (record && strcasecmp(tokens_field(&record->tokens, "name"), display) != 0)
		record = report_next(report, "display", record);
	return record;
}

static struct answer write_picture(struct web *web, const struct report *report, const char *file,
				   FILE *out)
{
	const char *dot = strrchr(file, '.');
	struct snapshot snapshot;
	char name[64];

	snprintf(name, sizeof(name), "%.*s", dot ? (int)(dot - file) : 0, file);
	if (!dot || strcmp(dot, PICTURE_SUFFIX) != 0 || !is_offered(web, name) ||
	    !is_listed(report, name)) {
		fputs("There is no such display.\n", out);
		return (struct answer){ HTTP_NOTFOUND, TEXT };
	}
	if (snapshot_fetch(&web->remote, name, &snapshot) < 0) {
		fprintf(out, "%s\n", web->remote.error);
		return (struct answer){ strstr(web->remote.error, "trusted list")
						? HTTP_FORBIDDEN
						: HTTP_SERVUNAVAIL,
					TEXT };
	}
	return (struct answer){ snapshot_write_png(&snapshot, out) ? HTTP_OK : HTTP_INTERNAL,
				"image/png" };
}

static struct answer route(struct web *web, const char *path, FILE *out)
{
	bool picture = starts_with(path, PICTURE_PREFIX), metrics = strcmp(path, "/metrics") == 0;
	struct answer answer = { HTTP_OK, "application/json" };
	struct report report;

	if (strcmp(path, "/") == 0) {
		fputs(web_page, out);
		return (struct answer){ HTTP_OK, "text/html; charset=utf-8" };
	}
	if (!picture && !metrics && strcmp(path, "/state.json") != 0) {
		fputs("There is no such page.\n", out);
		return (struct answer){ HTTP_NOTFOUND, TEXT };
	}

	int err = fetch_report(web, &report);
	if (metrics) {
		report_write_metrics(&report, out);
		answer.type = "text/plain; version=0.0.4; charset=utf-8";
	} else if (err < 0) {
		fprintf(out, "%s\n", web->remote.error);
		answer = (struct answer){ HTTP_SERVUNAVAIL, TEXT };
	} else if (picture) {
		answer = write_picture(web, &report, path + strlen(PICTURE_PREFIX), out);
	} else {
		write_state(web, &report, out);
	}
	report_free(&report);
	return answer;
}

static void on_request(struct evhttp_request *request, void *context)
{
	const char *path = evhttp_uri_get_path(evhttp_request_get_evhttp_uri(request));
	struct evkeyvalq *headers = evhttp_request_get_output_headers(request);
	struct answer answer = { HTTP_FORBIDDEN, TEXT };
	struct web *web = context;
	char *body = NULL;
	size_t size = 0;
	FILE *out = open_memstream(&body, &size);

	if (!out) {
		evhttp_send_error(request, HTTP_INTERNAL, NULL);
		return;
	}
	if (host_is_allowed(evhttp_find_header(evhttp_request_get_input_headers(request), "Host"),
			    cli_option(web->cli, "hosts")))
		answer = route(web, path ? path : "", out);
	else
		fputs("This server does not answer to that name; start it with --hosts NAME.\n",
		      out);
	fclose(out);

	evhttp_add_header(headers, "Content-Type", answer.type);
	evhttp_add_header(headers, "Cache-Control", "no-store");
	evhttp_add_header(headers, "X-Content-Type-Options", "nosniff");
	evhttp_add_header(headers, "Content-Security-Policy",
			  "default-src 'none'; connect-src 'self'; img-src data:; style-src "
			  "'unsafe-inline'; script-src 'unsafe-inline'");
	if (evhttp_request_get_command(request) != EVHTTP_REQ_HEAD)
		evbuffer_add(evhttp_request_get_output_buffer(request), body, size);
	evhttp_send_reply(request, answer.status, NULL, NULL);
	free(body);
}

static void on_stop_signal(evutil_socket_t signal, short what, void *base)
{
	(void)signal;
	(void)what;
	event_base_loopbreak(base);
}

static int serve(struct web *web, struct event_base *base, struct evhttp *http,
		 struct endpoint *listen)
{
	const char *problem = web_listen(base, http, listen);

	if (problem)
		return cli_fail(EXIT_FAILURE, "cannot listen on %s port %s: %s", listen->host,
				listen->port, problem);
	printf(strchr(listen->host, ':') ? "Serving http://[%s]:%s/\n" : "Serving http://%s:%s/\n",
	       listen->host, listen->port);
	if (streams_finish(EXIT_SUCCESS) != EXIT_SUCCESS)
		return EXIT_FAILURE;

	evhttp_set_allowed_methods(http, EVHTTP_REQ_GET | EVHTTP_REQ_HEAD);
	evhttp_set_max_headers_size(http, HEADERS_MAX_BYTES);
	evhttp_set_max_body_size(http, 0);
	evhttp_set_timeout(http, IDLE_TIMEOUT_S);
	evhttp_set_gencb(http, on_request, web);

	struct event *stops[] = { evsignal_new(base, SIGINT, on_stop_signal, base),
				  evsignal_new(base, SIGTERM, on_stop_signal, base) };
	bool ready = stops[0] && stops[1] && evsignal_add(stops[0], NULL) == 0 &&
		     evsignal_add(stops[1], NULL) == 0;
	int status = ready && event_base_dispatch(base) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;

	for (size_t i = 0; i < ARRAY_SIZE(stops); i++) {
		if (stops[i])
			event_free(stops[i]);
	}
	return status;
}

int verb_web(const struct cli *cli)
{
	const char *wanted =
		cli_option(cli, "listen") ? cli_option(cli, "listen") : WEB_DEFAULT_LISTEN;
	struct web web = { .cli = cli, .remote.fd = -1 };
	struct endpoint listen;
	const char *problem = endpoint_parse_with_port(&listen, wanted, WEB_DEFAULT_PORT);

	if (problem)
		return cli_fail(EXIT_USAGE, "--listen \"%s\": %s", wanted, problem);
	signal(SIGPIPE, SIG_IGN);

	struct event_base *base = event_base_new();
	struct evhttp *http = base ? evhttp_new(base) : NULL;
	int status =
		http ? serve(&web, base, http, &listen) : cli_fail(EXIT_FAILURE, "out of memory");

	if (http)
		evhttp_free(http);
	if (base)
		event_base_free(base);
	remote_close(&web.remote);
	return status;
}
