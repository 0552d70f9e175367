/* Buttons and a rotary encoder on GPIO lines. Only edges wake us. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "backends/buses/linux/gpio.h"
#include "daemon/display/input.h"

struct line {
	struct input *input;
	const struct key_binding *button; /* NULL on an encoder */
	struct gpio_watch *watch;
	struct event *readable;
	struct timer settle, repeat;
	bool pressed;
};

struct buttons {
	struct gpio chip;
	struct line lines[BINDINGS_MAX + 2]; /* the encoder's two first */
	size_t count;
	unsigned phase, rest; /* of the encoder: bit 0 is its first line */
	int quarters;	      /* turned since the last detent */
};

static void fail_line(struct input *input, int err)
{
	struct fault fault;

	fault_set(&fault, err, "chip", "cannot read a line of %s: %s",
		  ((struct buttons *)input->device)->chip.path, strerror(-err));
	input_fail(input, &fault);
}

static bool repeats(const struct input_config *config, const char *key)
{
	const char *list = config->repeat_keys;
	char item[KEY_NAME_MAX + 2];

	while (list_next(&list, item, sizeof(item))) {
		if (strcmp(item, key) == 0)
			return true;
	}
	return false;
}

static void on_repeat(void *context)
{
	struct line *line = context;

	timer_set(&line->repeat, clock_now_ns() + line->input->config->repeat_interval_ns);
	input_press(line->input, line->button->key);
}

/* The line has been quiet for the debounce time, so its level is the button's. */
static void on_settled(void *context)
{
	struct line *line = context;
	const struct input_config *config = line->input->config;
	int level = gpio_lib_watch_level(line->watch);

	if (level < 0) {
		fail_line(line->input, level);
		return;
	}
	if ((level == config->active_high) == line->pressed)
		return;
	line->pressed = !line->pressed;
	timer_set(&line->repeat, line->pressed && repeats(config, line->button->key)
					 ? clock_now_ns() + config->repeat_delay_ns
					 : NEVER);
	if (line->pressed)
		input_press(line->input, line->button->key);
}

static void on_button_edge(evutil_socket_t fd, short what, void *context)
{
	struct gpio_edge edges[GPIO_EDGES_MAX];
	struct line *line = context;
	int count = gpio_lib_watch_read(line->watch, edges);

	(void)fd;
	(void)what;
	if (count < 0)
		fail_line(line->input, count);
	else
		timer_set(&line->settle, clock_now_ns() + line->input->config->debounce_ns);
}

/* A bounce goes one quarter forward and one back, so it needs no timer. */
static void turn(struct input *input, unsigned phase)
{
	static const int order[] = { 0, 1, 3, 2 };
	struct buttons *self = input->device;
	int steps = input->config->encoder_steps,
	    moved = (order[phase] - order[self->phase] + 4) % 4;

	self->phase = phase;
	self->quarters += (moved == 1) - (moved == 3);
	if ((order[phase] - order[self->rest] + 4) % steps != 0)
		return;
	if (2 * abs(self->quarters) >= steps)
		input_press(input, input->config->encoder_keys[self->quarters < 0]);
	self->quarters = 0;
}

/* Each line has a queue of its own, and only the times tell which moved first. */
static void on_encoder_edge(evutil_socket_t fd, short what, void *context)
{
	struct input *input = ((struct line *)context)->input;
	struct buttons *self = input->device;
	struct gpio_edge edges[2][GPIO_EDGES_MAX];
	int counts[2], next[2] = { 0, 0 };

	(void)fd;
	(void)what;
	for (int i = 0; i < 2; i++) {
		counts[i] = gpio_lib_watch_read(self->lines[i].watch, edges[i]);
		if (counts[i] < 0) {
			fail_line(input, counts[i]);
			return;
		}
	}
	while (next[0] < counts[0] || next[1] < counts[1]) {
		int i = next[0] == counts[0] ||
			(next[1] < counts[1] &&
			 edges[1][next[1]].time_ns < edges[0][next[0]].time_ns);

		turn(input, (self->phase & ~(1U << i)) | (unsigned)edges[i][next[i]++].rising << i);
	}
}

/* Returns the line's level. */
static int add_line(struct input *input, unsigned offset, const struct key_binding *button,
		    struct fault *fault)
{
	struct buttons *self = input->device;
	struct line *line = &self->lines[self->count++];

	*line = (struct line){ .input = input, .button = button };

	int err = gpio_watch(&self->chip, &line->watch, offset, input->config->pull,
			     button ? "buttons" : "encoder", fault);
	if (err < 0)
		return err;
	line->readable =
		event_new(input->base, gpio_lib_watch_fd(line->watch), EV_READ | EV_PERSIST,
			  button ? on_button_edge : on_encoder_edge, line);
	if (!line->readable || event_add(line->readable, NULL) < 0 ||
	    timer_open(&line->settle, input->base, on_settled, line) < 0 ||
	    timer_open(&line->repeat, input->base, on_repeat, line) < 0)
		return fault_set(fault, -ENOMEM, NULL, "out of memory");

	int level = gpio_lib_watch_level(line->watch);
	line->pressed = level == input->config->active_high;
	return level < 0 ? fault_set(fault, level, "chip", "cannot read line %u: %s", offset,
				     strerror(-level))
			 : level;
}

static int buttons_open(struct input *input, struct fault *fault)
{
	const struct input_config *config = input->config;
	struct buttons *self = input->device = calloc(1, sizeof(*self));

	if (!self)
		return fault_set(fault, -ENOMEM, NULL, "out of memory");

	int result = gpio_open_chip(&self->chip, config->chip, fault);
	for (int i = 0; i < config->encoder.count && result >= 0; i++) {
		result = add_line(input, config->encoder.pin[i], NULL, fault);
		self->phase |= (unsigned)(result > 0) << i;
	}
	self->rest = self->phase;
	for (size_t i = 0; i < config->binding_count && result >= 0; i++)
		result = add_line(input, config->bindings[i].number, &config->bindings[i], fault);
	return result < 0 ? result : 0;
}

static void buttons_close(struct input *input)
{
	struct buttons *self = input->device;

	for (struct line *line = self->lines; line < self->lines + self->count; line++) {
		if (line->readable)
			event_free(line->readable);
		timer_close(&line->settle);
		timer_close(&line->repeat);
		if (line->watch)
			gpio_lib_unwatch(line->watch);
	}
	gpio_close(&self->chip);
}

const struct input_kind input_gpio = { buttons_open, buttons_close };
