#include "daemon/input/input.h"

#include <errno.h>
#include <stdlib.h>

#include "daemon/display/hotplug_check.h"

/* Retries come at least this often, because someone who plugs a keyboard in wants to use it now. */
#define REOPEN_MAX_NS (2 * SECOND)

struct input {
	struct event_base *base;
	struct input_config config;
	const struct input_kind *kind;
	struct input_device *device; /* NULL while closed */
	struct event *readable[BINDINGS_MAX + 2];
	struct retry retry;
	struct timer timer; /* ends a debounce or, while the device is closed, tries to open it */
	struct hotplug_check hotplug;
	struct key_tracker *keys;
};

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
}

static void fail(struct input *input, const struct fault *fault)
{
	close_device(input);
	key_tracker_handle(input->keys, "", KEY_ACTION_CANCEL);
	timer_set(&input->timer,
		  min64(retry_failed(&input->retry, fault), clock_now_ns() + REOPEN_MAX_NS));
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

/* When a GPIO chip is removed, older kernels do not wake a process that waits on its lines. */
static void on_hotplug_check(void *context)
{
	struct input *input = context;
	struct fault fault;

	if (input->device && input->kind->check(input->device, &fault) < 0)
		fail(input, &fault);
}

static int open_device(struct input *input, struct fault *fault)
{
	struct input_device *device = input->device = input_device_create(
		input->kind, &input->config.wiring, key_tracker_handle, input->keys);

	if (!device)
		return fault_set(fault, -ENOMEM, NULL, "out of memory");

	int err = input->kind->open(device, fault);
	for (size_t i = 0; i < device->fd_count && err == 0; i++) {
		input->readable[i] = event_new(input->base, device->fds[i], EV_READ | EV_PERSIST,
					       on_readable, input);
		if (!input->readable[i] || event_add(input->readable[i], NULL) < 0)
			err = fault_set(fault, -ENOMEM, NULL, "cannot wait for the input's keys");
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

void input_configure(struct input *input, const struct input_config *config,
		     const struct display_entry *target)
{
	key_tracker_set_target(input->keys, target);
	input->config = *config;
	input->retry.section = config->section;
}

struct input *input_create(struct event_base *base, const struct input_config *config,
			   const struct display_entry *target, struct observer health)
{
	struct input *input = calloc(1, sizeof(*input));

	if (!input)
		return NULL;
	input->base = base;
	input->kind = config->wiring.device[0] ? &input_evdev : &input_gpio;
	input->retry = retry_make(config->section, "input", input->config.name, health);
	input->keys = key_tracker_create(base, &input->config.repeat);
	if (!input->keys) {
		free(input);
		return NULL;
	}
	input_configure(input, config, target);
	timer_init(&input->timer, base, on_timer, input);
	hotplug_check_add(&input->hotplug, base, on_hotplug_check, input, false);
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
	key_tracker_destroy(input->keys);
	free(input);
}

const struct input_config *input_config(const struct input *input)
{
	return &input->config;
}

const struct retry *input_retry(const struct input *input)
{
	return &input->retry;
}
