#include "daemon/input/input.h"

#include <errno.h>
#include <stdlib.h>

/* Someone who plugs a keyboard in wants to use it now. */
#define REOPEN_MAX_NS (2 * SECOND)

static void close_device(struct input *input)
{
	for (size_t i = 0; i < ARRAY_SIZE(input->readable) && input->readable[i]; i++) {
		event_free(input->readable[i]);
		input->readable[i] = NULL;
	}
	if (input->device)
		input->kind->close(input->device);
	free(input->device);
	input->device = NULL;
	long_press_forget(&input->long_press);
}

static void fail(struct input *input, const struct fault *fault)
{
	close_device(input);
	timer_set(&input->timer,
		  min64(retry_failed(&input->retry, fault), clock_now_ns() + REOPEN_MAX_NS));
}

static void on_press(void *context, const char *key, enum key_action action)
{
	long_press_take(&((struct input *)context)->long_press, key, action);
}

static void on_readable(evutil_socket_t fd, short what, void *context)
{
	struct input *input = context;
	int64_t again_ns = NEVER;
	struct fault fault;

	(void)what;
	if (input->kind->read(input->device, fd, &again_ns, &fault) < 0) {
		fail(input, &fault);
		hotplug_check_request();
	} else {
		timer_set(&input->timer, again_ns);
	}
}

/* Older kernels do not wake those who wait on the lines of a chip that is removed. */
static void on_hotplug_check(void *context)
{
	struct input *input = context;
	struct fault fault;

	if (input->device && input->kind->check(input->device, &fault) < 0)
		fail(input, &fault);
}

static int open_device(struct input *input, struct fault *fault)
{
	struct input_device *device = input->device = calloc(1, input->kind->size);

	if (!device)
		return fault_set(fault, -ENOMEM, NULL, "out of memory");
	*device = (struct input_device){ &input->config.wiring, on_press, .context = input };

	int err = input->kind->open(device, fault);
	for (size_t i = 0; i < device->fd_count && err == 0; i++) {
		input->readable[i] = event_new(input->base, device->fds[i], EV_READ | EV_PERSIST,
					       on_readable, input);
		if (!input->readable[i] || event_add(input->readable[i], NULL) < 0)
			err = fault_set(fault, -ENOMEM, NULL, "cannot wait for its keys");
	}
	return err;
}

static void on_timer(void *context)
{
	struct input *input = context;
	struct fault fault;

	if (input->device)
		on_readable(-1, 0, input);
	else if (open_device(input, &fault) < 0)
		fail(input, &fault);
	else
		retry_succeeded(&input->retry);
}

bool input_configure(struct input *input, const struct input_config *config)
{
	input->config = *config;
	input->config.section = &input->section;
	section_free(&input->section);
	return section_copy(&input->section, config->section);
}

struct input *input_create(struct event_base *base, const struct input_config *config,
			   struct observer health)
{
	struct input *input = malloc(sizeof(*input));

	if (!input)
		return NULL;
	*input = (struct input){ .base = base,
				 .kind = config->wiring.device[0] ? &input_evdev : &input_gpio,
				 .retry = { &input->section, "input", input->config.name,
					    .health = health },
				 .hotplug = { on_hotplug_check, .context = input } };
	if (!input_configure(input, config) ||
	    timer_open(&input->timer, base, on_timer, input) < 0 ||
	    long_press_open(&input->long_press, base, (struct key_sink){ 0 }) < 0 ||
	    hotplug_check_add(&input->hotplug, base) < 0) {
		input_destroy(input);
		return NULL;
	}
	on_timer(input);
	return input;
}

void input_destroy(struct input *input)
{
	if (!input)
		return;
	close_device(input);
	hotplug_check_remove(&input->hotplug);
	timer_close(&input->timer);
	long_press_close(&input->long_press);
	section_free(&input->section);
	free(input);
}

void input_direct_keys(struct input *input, struct key_sink sink)
{
	input->long_press.sink = sink;
}
