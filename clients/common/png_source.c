#include "clients/common/png_source.h"

#include <stdlib.h>
#include <strings.h>
#include <sys/queue.h>

#include "clients/common/png.h"
#include "clients/connection/commands.h"
#include "common/alloc.h"
#include "common/text.h"

#define KEPT_PICTURES 16
#define KEPT_MAX_BYTES (16 << 20)
#define NAME_BYTES 64

struct png_request {
	TAILQ_ENTRY(png_request) entry;
	char display[NAME_BYTES];
	png_callback *callback;
	void *context;
	bool is_served; /* The fetch that is under way is for this request. */
};

struct kept_png {
	char display[NAME_BYTES];
	int64_t version;
	struct evbuffer *png;
};

struct png_source {
	struct daemon_connection *connection;
	TAILQ_HEAD(, png_request) requests;
	struct kept_png kept[KEPT_PICTURES];
	size_t next_kept;

	/* These belong to the fetch that is under way. */
	bool is_busy;
	char display[NAME_BYTES];
	struct snapshot snapshot;
	struct picture picture;
	struct png_stream *stream;
	FILE *out;
	char *bytes;
	size_t size;
};

static void start_next(struct png_source *source);

static struct kept_png *find_kept(struct png_source *source)
{
	for (struct kept_png *kept = source->kept; kept < source->kept + KEPT_PICTURES; kept++) {
		if (kept->png && strcasecmp(kept->display, source->display) == 0)
			return kept;
	}
	return NULL;
}

static void open_file(struct png_source *source)
{
	source->out = or_exit(open_memstream(&source->bytes, &source->size));
}

/* Returns what has been written, for the caller to free. */
static struct evbuffer *close_file(struct png_source *source)
{
	struct evbuffer *png = or_exit(evbuffer_new());

	if (fclose(source->out) != 0 || evbuffer_add(png, source->bytes, source->size) < 0)
		or_exit(NULL);
	free(source->bytes);
	source->out = NULL;
	return png;
}

static void finish(struct png_source *source, struct evbuffer *png, int err, const char *error)
{
	png_stream_destroy(source->stream);
	source->stream = NULL;
	if (source->out)
		evbuffer_free(close_file(source));
	free(source->picture.rgb);
	source->picture = (struct picture){ 0 };
	for (struct png_request *request = TAILQ_FIRST(&source->requests), *next; request;
	     request = next) {
		next = TAILQ_NEXT(request, entry);
		if (!request->is_served)
			continue;
		TAILQ_REMOVE(&source->requests, request, entry);
		request->callback(request->context, png, err, error);
		free(request);
	}
	source->is_busy = false;
	start_next(source);
}

static void on_snapshot(void *context, int err, const char *error)
{
	struct png_source *source = context;

	if (err < 0) {
		finish(source, NULL, err, error);
		return;
	}
	open_file(source);
	if (!snapshot_write_png(&source->snapshot, source->out)) {
		finish(source, NULL, -EIO, "cannot make the picture");
		return;
	}

	struct evbuffer *png = close_file(source);
	finish(source, png, 0, "");
	evbuffer_free(png);
}

static void ask_for_snapshot(struct png_source *source)
{
	daemon_get_snapshot(source->connection, source->display, &source->snapshot);
	daemon_commit(source->connection, on_snapshot, source);
}

/* The newest picture stays, whatever its size. */
static void drop_excess(struct png_source *source, const struct kept_png *newest)
{
	size_t bytes = evbuffer_get_length(newest->png);

	for (struct kept_png *kept = source->kept; kept < source->kept + KEPT_PICTURES; kept++) {
		if (!kept->png || kept == newest)
			continue;
		if (bytes + evbuffer_get_length(kept->png) <= KEPT_MAX_BYTES) {
			bytes += evbuffer_get_length(kept->png);
			continue;
		}
		evbuffer_free(kept->png);
		kept->png = NULL;
	}
}

static struct evbuffer *keep_file(struct png_source *source)
{
	struct kept_png *kept = find_kept(source);

	if (!kept)
		kept = &source->kept[source->next_kept++ % KEPT_PICTURES];
	if (kept->png)
		evbuffer_free(kept->png);
	text_copy(kept->display, sizeof(kept->display), source->display);
	kept->version = source->picture.version;
	kept->png = close_file(source);
	drop_excess(source, kept);
	return kept->png;
}

static void on_part(void *context, int err, const char *error)
{
	struct png_source *source = context;

	if (err < 0) {
		finish(source, NULL, err, error);
		return;
	}
	png_stream_catch_up(source->stream, &source->picture);
	if (picture_is_complete(&source->picture)) {
		finish(source, keep_file(source), 0, "");
		return;
	}
	daemon_read_picture(source->connection, &source->picture);
	daemon_commit(source->connection, on_part, source);
}

static void on_taken(void *context, int err, const char *error)
{
	struct png_source *source = context;
	const struct kept_png *kept = find_kept(source);

	if (err == -ENOTSUP) {
		ask_for_snapshot(source);
	} else if (err < 0) {
		finish(source, NULL, err, error);
	} else if (kept && kept->version == source->picture.version) {
		finish(source, kept->png, 0, "");
	} else {
		open_file(source);
		source->stream = png_stream_create(&source->picture, source->out);
		on_part(source, source->stream ? 0 : -EIO, "cannot make the picture");
	}
}

static void start_next(struct png_source *source)
{
	struct png_request *request = TAILQ_FIRST(&source->requests);

	if (source->is_busy || !request)
		return;
	source->is_busy = true;
	text_copy(source->display, sizeof(source->display), request->display);
	TAILQ_FOREACH (request, &source->requests, entry)
		request->is_served = strcasecmp(request->display, source->display) == 0;
	if (!daemon_server_info(source->connection)->display.colour) {
		ask_for_snapshot(source);
		return;
	}

	const struct kept_png *kept = find_kept(source);
	daemon_take_picture(source->connection, source->display, kept ? kept->version : 0,
			    &source->picture);
	daemon_commit(source->connection, on_taken, source);
}

void png_source_fetch(struct png_source *source, const char *display, png_callback *callback,
		      void *context)
{
	struct png_request *request =
		NEW(struct png_request, .callback = callback, .context = context);

	text_copy(request->display, sizeof(request->display), display);
	TAILQ_INSERT_TAIL(&source->requests, request, entry);
	start_next(source);
}

bool png_source_is_busy(const struct png_source *source)
{
	return source->is_busy;
}

struct png_source *png_source_create(struct daemon_connection *connection)
{
	struct png_source *source = NEW(struct png_source, .connection = connection);

	TAILQ_INIT(&source->requests);
	return source;
}

void png_source_destroy(struct png_source *source)
{
	for (size_t i = 0; i < KEPT_PICTURES; i++) {
		if (source->kept[i].png)
			evbuffer_free(source->kept[i].png);
	}
	free(source);
}
