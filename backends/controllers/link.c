#include "backends/controllers/link.h"

#include <assert.h>
#include <string.h>

#include "backends/buses/bus.h"
#include "common/clock.h"

/* The first step of a resync may complete a stray instruction, such as home. */
#define RESYNC_FIRST_NS (5 * MILLISECOND)
#define MODE_WAIT_NS (150 * MICROSECOND)
#define SET_4_BIT 0x20
/* Bit 3 keeps an HD44780's second line on meanwhile; an ST7920 ignores it. */
#define SET_8_BIT 0x38

/* An address and one byte always travel together. */
#define SLICE_TRANSFERS_MIN 2
/* The rest of the queue is for the piece of work that overshoots the slice. */
#define SLICE_TRANSFERS_MAX 200

int link_open(struct link *link, const struct module *module, const struct wiring *wiring,
	      struct fault *fault)
{
	int err = wiring->bus->open_parallel(&link->bus, module, wiring, fault);

	link->count = 0;
	link->ready_ns = clock_now_ns() + module->power_on_ns;
	link->waited_ns += module->power_on_ns;
	return err;
}

void link_close(struct link *link)
{
	if (link->bus && link->bus->close)
		link->bus->close(link->bus);
	link->bus = NULL;
}

int link_check(const struct link *link, struct fault *fault)
{
	return link->bus->check ? link->bus->check(link->bus, fault) : 0;
}

/* When the next slice can start without blocking on a long wait. */
static int64_t link_next_ns(const struct link *link)
{
	int64_t now = clock_now_ns();

	return link->ready_ns - now > INLINE_WAIT_MAX_NS ? link->ready_ns : 0;
}

static bool link_has_room(const struct link *link)
{
	return (int64_t)link->count < clamp64(panel_slice_ns(link->panel) / link->bus->transfer_ns,
					      SLICE_TRANSFERS_MIN, SLICE_TRANSFERS_MAX);
}

void link_push(struct link *link, struct transfer transfer)
{
	assert(link->count < LINK_QUEUE_MAX);
	link->queue[link->count++] = transfer;
}

int64_t link_mode_wait_ns(const struct module *module)
{
	return max64(MODE_WAIT_NS, module->write_ns);
}

void link_push_resync(struct link *link, const struct module *module, uint8_t chips)
{
	for (int step = 0; step < (link->bus->width == 8 ? 3 : 4); step++) {
		int64_t wait_ns =
			step ? link_mode_wait_ns(module) : max64(RESYNC_FIRST_NS, module->clear_ns);

		link_push(link, (struct transfer){ .value = step < 3 ? SET_8_BIT : SET_4_BIT,
						   .chips = chips,
						   .half = true,
						   .wait_ns = (int32_t)wait_ns });
	}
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

/* How many of the queued transfers make a slice. */
static size_t count_fitting(const struct link *link)
{
	int64_t left_ns = panel_slice_ns(link->panel);
	size_t count = 0;

	while (count < link->count && count < SLICE_TRANSFERS_MAX) {
		const struct transfer *transfer = &link->queue[count];

		left_ns -= link->bus->transfer_ns;
		if (count > 0 && transfer->rs != transfer[-1].rs)
			left_ns -= link->bus->rs_ns;
		if (left_ns < 0 && count >= SLICE_TRANSFERS_MIN)
			break;
		count++;
		if (transfer->wait_ns > INLINE_WAIT_MAX_NS)
			break;
	}
	return count;
}

static int send_queued(struct link *link, struct fault *fault)
{
	size_t count = count_fitting(link);

	if (count == 0)
		return 0;

	int err = link->bus->write
			  ? link->bus->write(link->bus, link->queue, count, link->ready_ns, fault)
			  : 0;
	if (err < 0)
		return err;
	link->ready_ns = clock_now_ns() + link->queue[count - 1].wait_ns;
	for (size_t i = 0; i < count; i++)
		observe(link, &link->queue[i]);
	link->panel->bytes += count;
	link->count -= count;
	memmove(link->queue, link->queue + count, link->count * sizeof(link->queue[0]));
	return 0;
}

int link_flush(struct link *link, void (*queue_repair)(void *), bool (*queue_next)(void *),
	       bool lit, int64_t *again_ns, struct fault *fault)
{
	bool more = true;

	*again_ns = link_next_ns(link);
	if (*again_ns)
		return 0;
	if (queue_repair && link_has_room(link))
		queue_repair(link->context);
	while (more && link_has_room(link))
		more = queue_next(link->context);

	int err = link->bus->set_light ? link->bus->set_light(link->bus, lit, fault) : 0;

	if (err == 0)
		err = send_queued(link, fault);
	*again_ns = more || link->count > 0 ? link_next_ns(link) : NEVER;
	return err;
}

/* The module's own timings are the least that its datasheets allow. */
void link_read_keys(struct reader *reader, struct module *module)
{
	reader_duration(reader, "write_time", module->write_ns, 10 * MILLISECOND,
			&module->write_ns);
	reader_duration(reader, "clear_time", module->clear_ns, SECOND, &module->clear_ns);
	reader_duration(reader, "pulse_time", module->pulse_ns, 200 * MICROSECOND,
			&module->pulse_ns);
	module->clear_ns = max64(module->clear_ns, module->write_ns);
}
