#include "clients/common/remote.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "clients/common/signals.h"
#include "common/number.h"
#include "common/text.h"

#define SIZE_MAX_CELLS 1000
#define LINE_BYTES (LINE_BYTES_MAX + sizeof("\n"))

int remote_fail(struct remote *remote, int err, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(remote->error, sizeof(remote->error), format, args);
	va_end(args);
	text_strip_controls(remote->error);
	return err;
}

static int fail_io(struct remote *remote, int err)
{
	if (err == -ETIMEDOUT)
		return remote_fail(remote, err, "%s does not answer", remote->name);
	return remote_fail(remote, err, "lost the connection to %s", remote->name);
}

static int send_line(struct remote *remote, const char *line)
{
	for (size_t left = strlen(line); left > 0;) {
		ssize_t sent = send(remote->fd, line, left, MSG_NOSIGNAL);
		int err = 0;

		if (sent < 0)
			err = errno == EAGAIN
				      ? signals_wait(remote->fd, POLLOUT, REMOTE_PATIENCE_MS)
				      : -errno;
		if (err < 0 && (err != -EINTR || signals_stopping()))
			return fail_io(remote, err);
		line += max64(sent, 0);
		left -= (size_t)max64(sent, 0);
	}
	return 0;
}

int remote_read(struct remote *remote, int timeout_ms, char **line)
{
	*line = remote->buffer;
	for (;;) {
		char *start = remote->buffer + remote->start;
		size_t held = remote->end - remote->start;
		char *newline = memchr(start, '\n', held);

		if (newline) {
			*newline = '\0';
			*line = start;
			remote->start += (size_t)(newline - start) + 1;
			return 0;
		}
		if (held == sizeof(remote->buffer))
			return remote_fail(remote, -EMSGSIZE, "%s sent a line that is too long",
					   remote->name);
		memmove(remote->buffer, start, held);
		remote->start = 0;
		remote->end = held;

		int err = timeout_ms == 0 ? 0
					  : signals_wait_either(remote->fd, POLLIN,
								remote->also_watch, timeout_ms);
		if (err < 0)
			return fail_io(remote, err);

		ssize_t count =
			recv(remote->fd, remote->buffer + held, sizeof(remote->buffer) - held, 0);
		if (count == 0 || (count < 0 && errno != EAGAIN))
			return fail_io(remote, -ECONNRESET);
		if (count < 0 && timeout_ms == 0)
			return fail_io(remote, -ETIMEDOUT);
		remote->end += (size_t)max64(count, 0);
	}
}

int remote_check(struct remote *remote, const char *line)
{
	if (!starts_with(line, "huh? "))
		return 0;

	const char *reason = line + strlen("huh? ");
	return remote_fail(remote, -EPROTO, "%s refused: %.*s%s", remote->name,
			   text_fit(reason, 200), reason,
			   starts_with(line, "huh? Invalid command")
				   ? "; the server lacks this command, so it needs a newer lcdmuxd"
				   : "");
}

int remote_read_reply(struct remote *remote)
{
	static const char *const events[] = { "listen ",    "ignore ",	"key ",
					      "menuevent ", "changed ", "pressed " };
	int also_watch = remote->also_watch, err;

	remote->also_watch = -1;
	for (;;) {
		err = remote_read(remote, REMOTE_PATIENCE_MS, &remote->reply);
		if (err == -EINTR && !signals_stopping())
			continue;
		if (err < 0 || !starts_with_any(remote->reply, events, ARRAY_SIZE(events)))
			break;
		if (remote->on_event)
			remote->on_event(remote->context, remote->reply);
	}
	remote->also_watch = also_watch;
	return err < 0 ? err : remote_check(remote, remote->reply);
}

int remote_settle(struct remote *remote)
{
	int err = remote->quiet ? send_line(remote, "client_set -quiet off\n") : 0, refusal = 0;

	while (err == 0 && remote->quiet) {
		err = remote_read_reply(remote);
		remote->quiet = err == -EPROTO;
		if (err == -EPROTO) {
			refusal = err;
			err = 0;
		}
	}
	return err < 0 ? err : refusal;
}

static int send_for_reply(struct remote *remote, const char *lines)
{
	int err = remote_settle(remote);

	return err < 0 ? err : send_line(remote, lines);
}

static int greeting_number(const struct tokens *tokens, const char *name)
{
	int at = token_find(name, (const char *const *)tokens->word, (size_t)tokens->count);

	return at >= 0 && at + 1 < tokens->count ? number_loose(tokens->word[at + 1]) : 0;
}

static int read_greeting(struct remote *remote)
{
	struct tokens tokens;
	int err = remote_read_reply(remote);
	char *line = remote->reply;

	if (err != 0)
		return err;
	if (starts_with(line, "connect ") && tokens_split(&tokens, line) == 0) {
		remote->cols = greeting_number(&tokens, "wid");
		remote->rows = greeting_number(&tokens, "hgt");
		remote->cell_width = greeting_number(&tokens, "cellwid");
	}
	if (remote->cols < 1 || remote->cols > SIZE_MAX_CELLS || remote->rows < 1 ||
	    remote->rows > SIZE_MAX_CELLS || remote->cell_width < 1 ||
	    remote->cell_width > SIZE_MAX_CELLS)
		return remote_fail(remote, -EPROTO, "%s is not a display server", remote->name);
	return 0;
}

/* The second greeting has the chosen display's size. */
static int choose_display(struct remote *remote, const char *display)
{
	char *quoted = token_quote(display);
	int err = quoted ? remote_command(remote, "client_set -display %s", quoted)
			 : remote_fail(remote, -ENOMEM, "out of memory");

	free(quoted);
	if (err == 0)
		err = remote_send(remote, "hello");
	return err < 0 ? err : read_greeting(remote);
}

int remote_greet(struct remote *remote, const char *display)
{
	int err = read_greeting(remote);

	return err == 0 && display ? choose_display(remote, display) : err;
}

int remote_open(struct remote *remote, const struct endpoint *server, const char *display)
{
	int err = remote_dial(remote, server);

	if (err == 0)
		err = remote_greet(remote, display);
	if (err < 0)
		remote_close(remote);
	return err;
}

void remote_close(struct remote *remote)
{
	if (remote->fd >= 0)
		close(remote->fd);
	remote->fd = -1;
	remote->quiet = false;
}

static int format_line(struct remote *remote, char line[LINE_BYTES], const char *format,
		       va_list args) PRINTF_LIKE(3, 0);

static int format_line(struct remote *remote, char line[LINE_BYTES], const char *format,
		       va_list args)
{
	int length = vsnprintf(line, LINE_BYTES, format, args);

	if (length < 0 || length > LINE_BYTES_MAX)
		return remote_fail(remote, -EMSGSIZE, "a command would pass the limit of %d bytes",
				   LINE_BYTES_MAX);
	memcpy(line + length, "\n", sizeof("\n"));
	return 0;
}

int remote_send(struct remote *remote, const char *format, ...)
{
	char line[LINE_BYTES];
	va_list args;

	va_start(args, format);
	int err = format_line(remote, line, format, args);
	va_end(args);
	return err < 0 ? err : send_for_reply(remote, line);
}

/* Every reply is read. The first refusal is the cause of those that follow. */
static int send_gathered(struct remote *remote)
{
	char refusal[sizeof(remote->error)] = "";
	int count = remote->gathered_count,
	    err = count ? send_for_reply(remote, remote->gathered) : 0;

	remote->gathered_bytes = 0;
	remote->gathered_count = 0;
	if (err < 0)
		return err;
	for (; count > 0 && (err == 0 || err == -EPROTO); count--) {
		err = remote_read_reply(remote);
		if (err == -EPROTO && !refusal[0])
			memcpy(refusal, remote->error, sizeof(refusal));
	}
	return refusal[0] && (err == 0 || err == -EPROTO)
		       ? remote_fail(remote, -EPROTO, "%s", refusal)
		       : err;
}

void remote_gather(struct remote *remote)
{
	remote->gathering = true;
}

int remote_flush(struct remote *remote, int err)
{
	int late_err = send_gathered(remote);

	remote->gathering = false;
	return late_err < 0 ? late_err : err;
}

int remote_post(struct remote *remote, int err)
{
	int late_err = 0;

	if (remote->gathered_count > 0) {
		if (!remote->quiet)
			late_err = send_line(remote, "client_set -quiet on\n");
		remote->quiet = true;
		if (late_err == 0)
			late_err = send_line(remote, remote->gathered);
	}
	remote->gathered_bytes = 0;
	remote->gathered_count = 0;
	return remote_flush(remote, late_err < 0 ? late_err : err);
}

int remote_command(struct remote *remote, const char *format, ...)
{
	char line[LINE_BYTES];
	va_list args;

	va_start(args, format);
	int err = format_line(remote, line, format, args);
	va_end(args);

	size_t length = err < 0 ? 0 : strlen(line);
	if (remote->gathered_bytes + length >= sizeof(remote->gathered))
		err = send_gathered(remote);
	if (err < 0)
		return err;
	if (remote->gathering && length < sizeof(remote->gathered)) {
		memcpy(remote->gathered + remote->gathered_bytes, line, length + 1);
		remote->gathered_bytes += length;
		remote->gathered_count++;
		return 0;
	}
	err = send_for_reply(remote, line);
	return err < 0 ? err : remote_read_reply(remote);
}

int remote_delete_kept(struct remote *remote, const char *name, const char *display)
{
	char *words = tokens_join(display[0] ? 2 : 1, (char *[]){ (char *)name, (char *)display });
	int err = words ? remote_command(remote, "note_del %s", words) : -ENOMEM;

	free(words);
	return err == -EPROTO && strstr(remote->error, "Unknown note") ? -ENOENT : err;
}
