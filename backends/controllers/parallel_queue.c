#include "backends/controllers/parallel_queue.h"

#include <assert.h>
#include <string.h>

#include "common/clock.h"

/* The first step of a resync may complete a stray instruction, such as home. */
#define RESYNC_FIRST_NS (5 * MILLISECOND)
#define MODE_WAIT_NS (150 * MICROSECOND)
#define SET_4_BIT 0x20
/* Bit 3 keeps an HD44780's second line on meanwhile; an ST7920 ignores it. */
#define SET_8_BIT 0x38

/* An address and one byte always travel together. */
#define SLICE_TRANSFERS_MIN 2
/* The rest of the queue is room for the last batch of transfers, which may overshoot the slice. */
#define SLICE_TRANSFERS_MAX 200

void parallel_queue_init(struct parallel_queue *queue, struct panel *panel,
			 parallel_observer_fn *observer)
{
	*queue = (struct parallel_queue){ .panel = panel, .observer = observer };
}

int parallel_queue_open(struct parallel_queue *queue, struct fault *fault)
{
	const struct module *module = queue->panel->module;
	int err = bus_open(queue->panel, fault);

	queue->bus = (struct parallel_bus *)queue->panel->bus;
	queue->count = 0;
	queue->ready_ns = clock_now_ns() + module->power_on_ns;
	queue->waited_ns += module->power_on_ns;
	return err;
}

/* Returns when the next slice can start without blocking on a long wait, or 0 for now. */
static int64_t next_ns(const struct parallel_queue *queue)
{
	int64_t now = clock_now_ns();

	return queue->ready_ns - now > INLINE_WAIT_MAX_NS ? queue->ready_ns : 0;
}

static bool has_room(const struct parallel_queue *queue)
{
	return (int64_t)queue->count <
	       clamp64(panel_slice_ns(queue->panel) / queue->bus->transfer_ns, SLICE_TRANSFERS_MIN,
		       SLICE_TRANSFERS_MAX);
}

void parallel_queue_push(struct parallel_queue *queue, uint8_t chips, bool rs, int value,
			 int64_t wait_ns)
{
	assert(queue->count < PARALLEL_QUEUE_MAX);
	queue->transfers[queue->count++] =
		(struct transfer){ (uint8_t)value, chips, rs, .wait_ns = (int32_t)wait_ns };
}

void parallel_queue_push_half(struct parallel_queue *queue, uint8_t chips, int value,
			      int64_t wait_ns)
{
	parallel_queue_push(queue, chips, false, value, wait_ns);
	queue->transfers[queue->count - 1].half = true;
}

int64_t parallel_mode_wait_ns(const struct module *module)
{
	return max64(MODE_WAIT_NS, module->write_ns);
}

void parallel_queue_push_resync(struct parallel_queue *queue, uint8_t chips)
{
	const struct module *module = queue->panel->module;
	int64_t wait_ns = parallel_mode_wait_ns(module);

	parallel_queue_push_half(queue, chips, SET_8_BIT, max64(RESYNC_FIRST_NS, module->clear_ns));
	parallel_queue_push_half(queue, chips, SET_8_BIT, wait_ns);
	parallel_queue_push_half(queue, chips, SET_8_BIT, wait_ns);
	if (queue->bus->width != 8)
		parallel_queue_push_half(queue, chips, SET_4_BIT, wait_ns);
}

static void observe(struct parallel_queue *queue, const struct transfer *transfer)
{
	int width = queue->bus->width;
	uint8_t levels[2];
	int pulses = transfer_pulses(transfer, width, levels);

	for (int n = 0; n < pulses; n++) {
		uint8_t data = (uint8_t)(width == 8 ? levels[n] : levels[n] << 4 | 0x0f);

		queue->observer(queue->panel, transfer, data, queue->waited_ns);
	}
	queue->waited_ns += transfer->wait_ns;
}

/* Returns how many of the queued transfers fit into one slice. */
static size_t count_fitting(const struct parallel_queue *queue)
{
	int64_t left_ns = panel_slice_ns(queue->panel);
	size_t count = 0;

	while (count < queue->count && count < SLICE_TRANSFERS_MAX) {
		const struct transfer *transfer = &queue->transfers[count];

		left_ns -= queue->bus->transfer_ns;
		if (count > 0 && transfer->rs != transfer[-1].rs)
			left_ns -= queue->bus->rs_ns;
		if (left_ns < 0 && count >= SLICE_TRANSFERS_MIN)
			break;
		count++;
		if (transfer->wait_ns > INLINE_WAIT_MAX_NS)
			break;
	}
	return count;
}

static int send_queued(struct parallel_queue *queue, struct fault *fault)
{
	size_t count = count_fitting(queue);

	if (count == 0)
		return 0;

	int err = queue->bus->write ? queue->bus->write(queue->bus, queue->transfers, count,
							queue->ready_ns, fault)
				    : 0;
	if (err < 0)
		return err;
	queue->ready_ns = clock_now_ns() + queue->transfers[count - 1].wait_ns;
	for (size_t i = 0; i < count; i++)
		observe(queue, &queue->transfers[i]);
	queue->panel->bytes += count;
	queue->count -= count;
	memmove(queue->transfers, queue->transfers + count,
		queue->count * sizeof(queue->transfers[0]));
	return 0;
}

int parallel_queue_flush(struct parallel_queue *queue, void (*queue_repair)(void *),
			 bool (*queue_next)(void *), bool lit, int64_t *again_ns,
			 struct fault *fault)
{
	bool more = true;

	*again_ns = next_ns(queue);
	if (*again_ns)
		return 0;
	if (queue_repair && has_room(queue))
		queue_repair(queue->panel);
	while (more && has_room(queue))
		more = queue_next(queue->panel);

	int err = queue->bus->set_light ? queue->bus->set_light(queue->bus, lit, fault) : 0;

	if (err == 0)
		err = send_queued(queue, fault);
	*again_ns = more || queue->count > 0 ? next_ns(queue) : NEVER;
	return err;
}

/* The module's own timings are the least that its datasheets allow. */
void parallel_read_timings(struct reader *reader, struct module *module)
{
	reader_duration(reader, "write_time", module->write_ns, 10 * MILLISECOND,
			&module->write_ns);
	reader_duration(reader, "clear_time", module->clear_ns, SECOND, &module->clear_ns);
	reader_duration(reader, "pulse_time", module->pulse_ns, 200 * MICROSECOND,
			&module->pulse_ns);
	module->clear_ns = max64(module->clear_ns, module->write_ns);
}
