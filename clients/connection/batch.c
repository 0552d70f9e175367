#include "clients/connection/batch.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "common/alloc.h"
#include "common/text.h"

void daemon_ignore_result(void *context, int err, const char *error)
{
	(void)context;
	(void)err;
	(void)error;
}

void batch_queue_init(struct batch_queue *queue)
{
	*queue = (struct batch_queue){ .open_text = or_exit(evbuffer_new()),
				       .output = or_exit(evbuffer_new()) };
	TAILQ_INIT(&queue->committed);
}

void batch_queue_free(struct batch_queue *queue)
{
	free(queue->open.list);
	evbuffer_free(queue->open_text);
	evbuffer_free(queue->output);
}

void batch_fail(struct batch *batch, int err, const char *format, ...)
{
	va_list args;

	if (batch->err < 0)
		return;
	batch->err = err;
	va_start(args, format);
	vsnprintf(batch->error, sizeof(batch->error), format, args);
	va_end(args);
	text_strip_controls(batch->error);
}

void batch_add(struct batch_queue *queue, enum reply_kind kind, void *out, const char *format, ...)
{
	char line[LINE_BYTES_MAX + 1];
	va_list args;

	va_start(args, format);
	int length = vsnprintf(line, sizeof(line), format, args);
	va_end(args);
	if (length < 0 || length > LINE_BYTES_MAX) {
		batch_fail(&queue->open, -EMSGSIZE, "a command would pass the limit of %d bytes",
			   LINE_BYTES_MAX);
		return;
	}
	line[length] = '\n';
	*(struct expected_reply *)or_exit(ARRAY_ADD(&queue->open)) =
		(struct expected_reply){ kind, out };
	if (evbuffer_add(queue->open_text, line, (size_t)length + 1) < 0)
		batch_fail(&queue->open, -ENOMEM, "out of memory");
}

/* Puts a command in front of the open batch that turns the daemon's "success" lines off or on. */
static void set_quiet(struct batch_queue *queue, bool quiet)
{
	struct batch *open = &queue->open;

	if (evbuffer_add_printf(queue->output, "client_set -quiet %s\n", quiet ? "on" : "off") <
	    0) {
		batch_fail(open, -ENOMEM, "out of memory");
		return;
	}
	queue->quiet = quiet;
	if (!quiet) {
		or_exit(ARRAY_ADD(open));
		memmove(open->list + 1, open->list, (open->count - 1) * sizeof(*open->list));
		open->list[0].kind = REPLY_QUIET_END;
	}
}

void batch_commit(struct batch_queue *queue, bool may_be_quiet, daemon_callback *callback,
		  void *context)
{
	struct batch *open = &queue->open;
	bool quiet = may_be_quiet;

	for (size_t i = 0; i < open->count; i++)
		quiet = quiet && open->list[i].kind == REPLY_SUCCESS;
	if (open->err == 0 && open->count > 0 && quiet != queue->quiet)
		set_quiet(queue, quiet);
	if (open->err == 0)
		evbuffer_add_buffer(queue->output, queue->open_text);
	evbuffer_drain(queue->open_text, evbuffer_get_length(queue->open_text));
	open->answered = quiet || open->err < 0 ? open->count : 0;
	open->callback = callback;
	open->context = context;

	struct batch *batch = duplicate(open, sizeof(*open));
	TAILQ_INSERT_TAIL(&queue->committed, batch, entry);
	*open = (struct batch){ 0 };
}

struct batch *batch_first_unanswered(const struct batch_queue *queue)
{
	struct batch *batch = TAILQ_FIRST(&queue->committed);

	while (batch && batch->answered == batch->count)
		batch = TAILQ_NEXT(batch, entry);
	return batch;
}

void batch_overtake_unanswered(struct batch_queue *queue)
{
	struct batch *batch = batch_first_unanswered(queue);

	if (!batch)
		return;
	TAILQ_REMOVE(&queue->committed, batch, entry);
	TAILQ_INSERT_TAIL(&queue->committed, batch, entry);
}

bool batch_take_finished(struct batch_queue *queue, struct batch *finished)
{
	struct batch *batch = TAILQ_FIRST(&queue->committed);

	if (!batch || batch->answered < batch->count)
		return false;
	TAILQ_REMOVE(&queue->committed, batch, entry);
	*finished = *batch;
	free(batch->list);
	free(batch);
	return true;
}

void batch_fail_all(struct batch_queue *queue, int err, const char *error)
{
	struct batch *batch;

	TAILQ_FOREACH (batch, &queue->committed, entry) {
		batch_fail(batch, err, "%s", error);
		batch->answered = batch->count;
	}
	evbuffer_drain(queue->output, evbuffer_get_length(queue->output));
	queue->quiet = false;
}
