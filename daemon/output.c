#include "daemon/output.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#define FAREWELL_MAX_NS (700 * MILLISECOND)

static const struct controller *controller(const struct output *output)
{
	return output->config->module.controller;
}

static void fail(struct output *output, const struct fault *fault)
{
	output->open = false;
	controller(output)->close(output->panel);
	timer_set(&output->flush, NEVER);
	timer_set(&output->upkeep, retry_failed(&output->panel_retry, fault));
}

static void on_flush(void *context)
{
	struct output *output = context;
	struct fault fault;
	int64_t again_ns;

	if (controller(output)->flush(output->panel, &again_ns, &fault) < 0) {
		fail(output, &fault);
		return;
	}
	timer_set(&output->flush, again_ns);
	if (again_ns != NEVER)
		return;
	retry_worked(&output->panel_retry);
	output->settled(output->context);
}

static void on_upkeep(void *context)
{
	struct output *output = context;
	int64_t interval_ns = output->config->repair_interval_ns;
	struct fault fault = output->panel_retry.fault;

	if (output->open) {
		controller(output)->repair(output->panel);
	} else if (controller(output)->open(output->panel, &fault) < 0) {
		fail(output, &fault);
		return;
	}
	output->open = true;
	timer_set(&output->flush, 0);
	timer_set(&output->upkeep, interval_ns ? clock_now_ns() + interval_ns : NEVER);
}

static void on_relight(void *context)
{
	struct output *output = context;
	struct fault fault;

	if (lamp_set(&output->lamp, output->brightness, &fault) < 0)
		timer_set(&output->relight, retry_failed(&output->lamp_retry, &fault));
	else
		retry_worked(&output->lamp_retry);
}

int output_open(struct output *output, struct event_base *base, const struct display_config *config,
		const char *config_path, void (*settled)(void *), void *context)
{
	*output = (struct output){
		.config = config,
		.panel_retry = { .config_path = config_path, .config = config, .what = "display" },
		.lamp_retry = { .config_path = config_path,
				.config = config,
				.what = "the light of display" },
		.lamp = { .wiring = &config->wiring },
		.brightness = -1,
		.settled = settled,
		.context = context,
	};
	output->panel = controller(output)->create(&config->module, &config->wiring);
	if (!output->panel || timer_open(&output->flush, base, on_flush, output) < 0 ||
	    timer_open(&output->relight, base, on_relight, output) < 0 ||
	    timer_open(&output->upkeep, base, on_upkeep, output) < 0)
		return -ENOMEM;
	timer_set(&output->upkeep, 0);
	return 0;
}

/* Figures left on the glass would look current when they no longer are. */
static void blank(struct output *output)
{
	int64_t deadline_ns = clock_now_ns() + FAREWELL_MAX_NS, again_ns = 0;
	struct fault fault;
	struct frame frame;

	frame_clear(&frame, output->config->module.cols, output->config->module.rows);
	frame.brightness = 0;
	frame.contrast = output->config->module.contrast;
	frame.last = true;
	controller(output)->show(output->panel, &frame);
	while (max64(again_ns, clock_now_ns()) < deadline_ns) {
		clock_wait_until(again_ns);
		if (controller(output)->flush(output->panel, &again_ns, &fault) < 0)
			return;
	}
}

void output_close(struct output *output)
{
	struct fault fault;

	if (output->lamp.open)
		lamp_set(&output->lamp, 0, &fault);
	lamp_close(&output->lamp);
	if (output->open && output->config->wiring.bus != BUS_SIM)
		blank(output);
	if (output->panel)
		controller(output)->close(output->panel);
	free(output->panel);
	timer_close(&output->relight);
	timer_close(&output->flush);
	timer_close(&output->upkeep);
}

void output_show(struct output *output, const struct frame *frame)
{
	bool relight = frame->brightness != output->brightness && output->relight.at_ns == NEVER;

	output->brightness = frame->brightness;
	if (relight)
		on_relight(output);
	controller(output)->show(output->panel, frame);
	if (output->open && !output_is_flushing(output))
		timer_set(&output->flush, 0);
}

bool output_is_flushing(const struct output *output)
{
	return output->flush.at_ns != NEVER;
}

void output_look(const struct output *output, struct glass *glass)
{
	const struct module *module = &output->config->module;

	memset(glass, 0, sizeof(*glass));
	snprintf(glass->display, sizeof(glass->display), "%s", output->config->name);
	snprintf(glass->module, sizeof(glass->module), "%s", module->name);
	controller(output)->look(output->panel, glass);
	glass->lit = output->brightness > 0 && module->has_light;
	glass->ink = glass->lit ? module->lit.ink : module->unlit.ink;
	glass->paper = glass->lit ? module->lit.paper : module->unlit.paper;
}
