/* Buttons and a rotary encoder on GPIO lines. The lines are not polled: only an edge wakes us. */
#include <stdlib.h>

#include "backends/buses/linux/gpio.h"
#include "backends/input/input.h"
#include "common/clock.h"

struct line {
	const struct key_binding *button; /* NULL for a line of the encoder */
	struct gpio_watch *watch;
	int64_t settle_ns; /* when the debounce time ends, or NEVER */
	bool pressed;
};

struct buttons {
	struct input_device device;
	struct gpio gpio;
	struct line lines[BINDINGS_MAX + 2]; /* in the order of fds, the encoder's two first */
	unsigned phase, rest; /* the encoder's two levels as bits, now and at a detent */
	int quarters;	      /* changes of phase since the last detent */
};

/* Once the line has been quiet for the debounce time, its level is the button's. */
static int settle_button(struct input_device *device, struct line *line)
{
	int level = gpio_lib_watch_level(line->watch);

	line->settle_ns = NEVER;
	if (level >= 0 && (level == device->wiring->active_high) != line->pressed) {
		line->pressed = !line->pressed;
		device->on_key(device->context, line->button->key,
			       line->pressed ? KEY_ACTION_DOWN : KEY_ACTION_UP);
	}
	return level;
}

/* An encoder's bounce goes one phase forward and one back, so it needs no debounce timer. */
static void turn(struct buttons *self, unsigned phase)
{
	static const int order[] = { 0, 1, 3, 2 };
	const struct input_wiring *wiring = self->device.wiring;
	int steps = wiring->encoder_steps, moved = (order[phase] - order[self->phase] + 4) % 4;

	self->phase = phase;
	self->quarters += (moved == 1) - (moved == 3);
	if ((order[phase] - order[self->rest] + 4) % steps != 0)
		return;
	if (2 * abs(self->quarters) >= steps)
		self->device.on_key(self->device.context, wiring->encoder_keys[self->quarters < 0],
				    KEY_ACTION_TAP);
	self->quarters = 0;
}

/* Each line has its own queue of edges, and only the timestamps tell which line moved first. */
static int read_encoder(struct buttons *self)
{
	struct gpio_edge edges[2][GPIO_EDGES_MAX];
	int counts[2], next[2] = { 0, 0 };

	for (int i = 0; i < 2; i++) {
		counts[i] = gpio_lib_watch_read(self->lines[i].watch, edges[i]);
		if (counts[i] < 0)
			return counts[i];
	}
	while (next[0] < counts[0] || next[1] < counts[1]) {
		int i = next[0] == counts[0] ||
			(next[1] < counts[1] &&
			 edges[1][next[1]].time_ns < edges[0][next[0]].time_ns);

		turn(self, (self->phase & ~(1U << i)) | (unsigned)edges[i][next[i]++].rising << i);
	}
	return 0;
}

static int buttons_read(struct input_device *device, int fd, int64_t *again_ns, struct fault *fault)
{
	struct buttons *self = (struct buttons *)device;
	struct gpio_edge edges[GPIO_EDGES_MAX];
	int64_t now_ns = clock_now_ns();
	int result = 0;

	for (size_t i = 0; i < device->fd_count && result >= 0; i++) {
		struct line *line = &self->lines[i];

		if (fd == device->fds[i] && line->button) {
			result = gpio_lib_watch_read(line->watch, edges);
			line->settle_ns = now_ns + device->wiring->debounce_ns;
		} else if (fd == device->fds[i]) {
			result = read_encoder(self);
		} else if (fd < 0 && line->settle_ns <= now_ns) {
			result = settle_button(device, line);
		}
		*again_ns = min64(*again_ns, line->settle_ns);
	}
	return result >= 0 ? 0
			   : fault_set(fault, result, "chip", "cannot read a line of %s: %s",
				       self->gpio.chip.path, strerror(-result));
}

/* Returns the line's level, or a negative errno. */
static int add_line(struct buttons *self, unsigned offset, const struct key_binding *button,
		    struct fault *fault)
{
	struct input_device *device = &self->device;
	struct line *line = &self->lines[device->fd_count];

	*line = (struct line){ .button = button, .settle_ns = NEVER };

	int err = gpio_watch(&self->gpio, &line->watch, offset, device->wiring->pull,
			     button ? "buttons" : "encoder", fault);
	if (err < 0)
		return err;
	device->fds[device->fd_count++] = gpio_lib_watch_fd(line->watch);

	int level = gpio_lib_watch_level(line->watch);
	line->pressed = level == device->wiring->active_high;
	return level < 0 ? fault_set(fault, level, "chip", "cannot read line %u: %s", offset,
				     strerror(-level))
			 : level;
}

static int buttons_open(struct input_device *device, struct fault *fault)
{
	const struct input_wiring *wiring = device->wiring;
	struct buttons *self = (struct buttons *)device;
	int result = gpio_open_chip(&self->gpio, wiring->chip, fault);

	for (int i = 0; i < wiring->encoder.count && result >= 0; i++) {
		result = add_line(self, wiring->encoder.pin[i], NULL, fault);
		self->phase |= (unsigned)(result > 0) << i;
	}
	self->rest = self->phase;
	for (size_t i = 0; i < wiring->binding_count && result >= 0; i++)
		result = add_line(self, wiring->bindings[i].number, &wiring->bindings[i], fault);
	return result < 0 ? result : 0;
}

static void buttons_close(struct input_device *device)
{
	struct buttons *self = (struct buttons *)device;

	for (size_t i = 0; i < device->fd_count; i++)
		gpio_lib_unwatch(self->lines[i].watch);
	gpio_close(&self->gpio);
}

static int buttons_check(const struct input_device *device, struct fault *fault)
{
	return gpio_check(&((const struct buttons *)device)->gpio, fault);
}

const struct input_kind input_gpio = { sizeof(struct buttons), buttons_open, buttons_close,
				       buttons_check, buttons_read };
