#include "daemon/output.h"

#include <errno.h>
#include <string.h>

#include "daemon/log.h"

#define RETRY_FIRST_NS (250 * MILLISECOND)
#define RETRY_LONGEST_NS (10 * SECOND)
#define FAREWELL_MAX_NS (700 * MILLISECOND)

static const struct controller *controller(const struct output *output)
{
	return output->config->module.controller;
}

static void fail(struct output *output, const struct fault *fault)
{
	const struct display_config *config = output->config;

	if (!output->failing || strcmp(fault->text, output->fault.text) != 0)
		log_error("%s:%d: %s: %s (display %s will keep trying)", output->config_path,
			  section_line(config->section, fault->key),
			  fault->key ? fault->key : "bus", fault->text, config->name);
	output->retry_ns =
		output->failing ? min64(2 * output->retry_ns, RETRY_LONGEST_NS) : RETRY_FIRST_NS;
	output->fault = *fault;
	output->failing = true;
	output->open = false;
	controller(output)->close(output->panel);
	timer_set(&output->flush, NEVER);
	timer_set(&output->upkeep, clock_now_ns() + output->retry_ns);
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
	if (output->failing)
		log_info("display %s works now", output->config->name);
	output->failing = false;
	output->settled(output->context);
}

static void on_upkeep(void *context)
{
	struct output *output = context;
	int64_t interval_ns = output->config->repair_interval_ns;
	struct fault fault;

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

int output_open(struct output *output, struct event_base *base, const struct display_config *config,
		const char *config_path, void (*settled)(void *), void *context)
{
	*output = (struct output){
		.config = config, .config_path = config_path, .settled = settled, .context = context
	};
	output->panel = controller(output)->create(&config->module, &config->wiring);
	if (!output->panel || timer_open(&output->flush, base, on_flush, output) < 0 ||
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
	frame.lit = false;
	controller(output)->show(output->panel, &frame);
	while (max64(again_ns, clock_now_ns()) < deadline_ns) {
		clock_wait_until(again_ns);
		if (controller(output)->flush(output->panel, &again_ns, &fault) < 0)
			return;
	}
}

void output_close(struct output *output)
{
	if (output->open && output->config->wiring.bus != BUS_SIM)
		blank(output);
	if (output->panel)
		controller(output)->destroy(output->panel);
	timer_close(&output->flush);
	timer_close(&output->upkeep);
}

void output_show(struct output *output, const struct frame *frame)
{
	controller(output)->show(output->panel, frame);
	if (output->open && !output_is_flushing(output))
		timer_set(&output->flush, 0);
}

bool output_is_flushing(const struct output *output)
{
	return output->flush.at_ns != NEVER;
}

bool output_has_light(const struct output *output)
{
	const struct wiring *wiring = &output->config->wiring;

	return output->config->module.has_light &&
	       (wiring->bus == BUS_SIM || wiring->light.count > 0);
}

void output_look(const struct output *output, struct glass *glass)
{
	const struct module *module = &output->config->module;

	memset(glass, 0, sizeof(*glass));
	snprintf(glass->display, sizeof(glass->display), "%s", output->config->name);
	snprintf(glass->module, sizeof(glass->module), "%s", module->name);
	controller(output)->look(output->panel, glass);
	glass->lit = glass->lit && module->has_light;
	glass->ink = glass->lit ? module->lit.ink : module->unlit.ink;
	glass->paper = glass->lit ? module->lit.paper : module->unlit.paper;
}
