#include "tests/fuzz/wires.h"

#include <assert.h>
#include <errno.h>
#include <event2/buffer.h>
#include <event2/event.h>
#include <string.h>
#include <sys/types.h>

#include "common/util.h"

/* No descriptor of the kernel's is so high. */
#define FIRST_FD (1 << 30)
#define WIRES_MAX 64
#define INPUT_BYTES 8192
#define OUTPUT_BYTES 16384

struct wire {
	struct event *readable, *writable; /* while the daemon waits for them */
	char input[INPUT_BYTES];
	size_t input_count, output_room;
	bool hung_up, closed;
};

static struct wire wires[WIRES_MAX];
static int wire_count;

static struct wire *wire_of(int fd)
{
	assert(fd >= FIRST_FD && fd < FIRST_FD + wire_count);
	return &wires[fd - FIRST_FD];
}

static struct event **place_of(const struct event *event)
{
	struct wire *wire = wire_of(event_get_fd(event));

	return event_get_events(event) & EV_READ ? &wire->readable : &wire->writable;
}

static void fire(struct event *event)
{
	event_get_callback(event)(event_get_fd(event), event_get_events(event),
				  event_get_callback_arg(event));
}

int wire_open(void)
{
	assert(wire_count < WIRES_MAX);

	struct wire *wire = &wires[wire_count];
	wire->readable = wire->writable = NULL;
	wire->input_count = 0;
	wire->hung_up = wire->closed = false;
	return FIRST_FD + wire_count++;
}

void wire_say(int fd, const void *bytes, size_t count)
{
	struct wire *wire = wire_of(fd);
	struct event *writable = wire->writable;

	count = (size_t)min64((int64_t)count, (int64_t)(INPUT_BYTES - wire->input_count));
	memcpy(wire->input + wire->input_count, bytes, count);
	wire->input_count += count;
	wire->output_room = OUTPUT_BYTES;
	wire->writable = NULL;
	if (writable)
		fire(writable);
	while (!wire->closed && wire->readable && (wire->input_count > 0 || wire->hung_up))
		fire(wire->readable);
}

void wire_hang_up(int fd)
{
	wire_of(fd)->hung_up = true;
	wire_say(fd, "", 0);
}

void wires_reset(void)
{
	for (; wire_count > 0; wire_count--)
		assert(wires[wire_count - 1].closed);
}

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl*): the linker's names */
int __real_close(int fd);

int __wrap_close(int fd)
{
	if (fd < FIRST_FD)
		return __real_close(fd);

	struct wire *wire = wire_of(fd);
	assert(!wire->closed);
	wire->closed = true;
	wire->writable = NULL;
	return 0;
}

ssize_t __wrap_recv(int fd, void *bytes, size_t size, int flags)
{
	struct wire *wire = wire_of(fd);
	size_t count = (size_t)min64((int64_t)size, (int64_t)wire->input_count);

	(void)flags;
	memcpy(bytes, wire->input, count);
	wire->input_count -= count;
	memmove(wire->input, wire->input + count, wire->input_count);
	return (ssize_t)count;
}

int __wrap_evbuffer_write(struct evbuffer *buffer, evutil_socket_t fd)
{
	struct wire *wire = wire_of(fd);
	size_t count =
		(size_t)min64((int64_t)evbuffer_get_length(buffer), (int64_t)wire->output_room);

	errno = wire->hung_up ? EPIPE : EAGAIN;
	if (wire->hung_up || count == 0)
		return -1;
	wire->output_room -= count;
	evbuffer_drain(buffer, count);
	return (int)count;
}

int __wrap_event_add(struct event *event, const struct timeval *timeout)
{
	assert(!timeout);
	*place_of(event) = event;
	return 0;
}

int __wrap_event_del(struct event *event)
{
	*place_of(event) = NULL;
	return 0;
}

/* The machine's network is no part of an input. */
int __wrap_host_watch_open(void)
{
	return -1;
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl*) */
