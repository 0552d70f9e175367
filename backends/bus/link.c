#include "backends/bus/link.h"

#include <assert.h>
#include <string.h>

#include "backends/clock.h"

#define SLICE_NS (2 * MILLISECOND)
/* An address and one byte always travel together. */
#define SLICE_TRANSFERS_MIN 2
/* The rest of the queue is for the piece of work that overshoots the slice. */
#define SLICE_TRANSFERS_MAX 200

static const struct parallel_ops *const buses[] = {
	[BUS_SIM] = &parallel_sim,
	[BUS_GPIO] = &parallel_gpio,
	[BUS_I2C] = &parallel_pcf8574,
};

int link_open(struct link *link, const struct module *module, const struct wiring *wiring,
	      int64_t settle_ns, struct fault *fault)
{
	int err = buses[wiring->bus]->open(&link->bus, module, wiring, fault);

	link->count = 0;
	link->ready_ns = clock_now_ns() + settle_ns;
	link->waited_ns += settle_ns;
	return err;
}

void link_close(struct link *link)
{
	if (link->bus)
		link->bus->ops->close(link->bus);
	link->bus = NULL;
}

int64_t link_next_ns(const struct link *link)
{
	int64_t now = clock_now_ns();

	return link->ready_ns - now > INLINE_WAIT_MAX_NS ? link->ready_ns : 0;
}

static size_t slice_transfers(const struct link *link)
{
	return (size_t)clamp64(SLICE_NS / link->bus->transfer_ns, SLICE_TRANSFERS_MIN,
			       SLICE_TRANSFERS_MAX);
}

bool link_has_room(const struct link *link)
{
	return link->count < slice_transfers(link);
}

void link_push(struct link *link, struct transfer transfer)
{
	assert(link->count < LINK_QUEUE_MAX);
	link->queue[link->count++] = transfer;
}

static void observe(struct link *link, const struct transfer *transfer)
{
	int width = link->bus->width;
	uint8_t levels[2];
	int pulses = transfer_pulses(transfer, width, levels);

	for (int n = 0; n < pulses; n++) {
		uint8_t data = (uint8_t)(width == 8 ? levels[n] : levels[n] << 4 | 0x0f);

		link->observer(link->context, transfer, data, link->waited_ns);
	}
	link->waited_ns += transfer->wait_ns;
}

int link_send_slice(struct link *link, struct fault *fault)
{
	size_t count = 0, most = slice_transfers(link);

	while (count < link->count && count < most) {
		if (link->queue[count++].wait_ns > INLINE_WAIT_MAX_NS)
			break;
	}
	if (count == 0)
		return 0;

	int err = link->bus->ops->write(link->bus, link->queue, count, link->ready_ns, fault);
	if (err < 0)
		return err;
	link->ready_ns = clock_now_ns() + link->queue[count - 1].wait_ns;
	for (size_t i = 0; i < count; i++)
		observe(link, &link->queue[i]);
	link->count -= count;
	memmove(link->queue, link->queue + count, link->count * sizeof(link->queue[0]));
	return 0;
}
