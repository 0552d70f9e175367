#include "daemon/display/input.h"

#include <stdlib.h>

/* Someone who plugs a keyboard in wants to use it now. */
#define REOPEN_MAX_NS (2 * SECOND)

static void close_device(struct input *input)
{
	if (input->device)
		input->kind->close(input);
	free(input->device);
	input->device = NULL;
}

void input_fail(struct input *input, const struct fault *fault)
{
	close_device(input);
	timer_set(&input->reopen,
		  min64(retry_failed(&input->retry, fault), clock_now_ns() + REOPEN_MAX_NS));
}

void input_press(struct input *input, const char *key)
{
	input->press(input->context, input->config, key);
}

static void on_reopen(void *context)
{
	struct input *input = context;
	struct fault fault;

	if (input->kind->open(input, &fault) < 0)
		input_fail(input, &fault);
	else
		retry_worked(&input->retry);
}

struct input *input_create(struct event_base *base, const char *config_path,
			   const struct input_config *config, input_press_fn *press, void *context)
{
	struct input *input = malloc(sizeof(*input));

	if (!input)
		return NULL;
	*input = (struct input){ .base = base,
				 .config = config,
				 .kind = config->device[0] ? &input_evdev : &input_gpio,
				 .retry = { .config_path = config_path,
					    .section = config->section,
					    .what = "input",
					    .name = config->name },
				 .press = press,
				 .context = context };
	if (timer_open(&input->reopen, base, on_reopen, input) < 0) {
		free(input);
		return NULL;
	}
	on_reopen(input);
	return input;
}

void input_destroy(struct input *input)
{
	if (!input)
		return;
	close_device(input);
	timer_close(&input->reopen);
	free(input);
}
