#include "daemon/display/output.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "backends/controllers/character/glyph.h"

/* A repair may come early by this fraction of its interval. */
#define EARLY_REPAIR_DIVISOR 12
/* A slow panel never catches up with a picture that keeps changing. It counts as working once it
 * has been written to for this long, which is longer than any driver waits for a silent device. */
#define PROVEN_NS (3 * SECOND)

static const struct controller *controller(const struct output *output)
{
	return output->config->module.controller;
}

static void close_panel(struct output *output)
{
	if (output->readable)
		event_free(output->readable);
	output->readable = NULL;
	output->open = false;
	controller(output)->close(output->panel);
	keypad_cancel(&output->panel->keypad);
}

static void fail(struct output *output, const struct fault *fault)
{
	if (output->open)
		hotplug_check_request();
	close_panel(output);
	timer_set(&output->flush, NEVER);
	timer_set(&output->listen, NEVER);
	timer_set(&output->repair_timer, retry_failed(&output->panel_retry, fault));
}

static void fail_light(struct output *output, const struct fault *fault)
{
	backlight_close(&output->backlight);
	timer_set(&output->light_timer, retry_failed(&output->backlight_retry, fault));
}

static void on_light_timer(void *context)
{
	struct output *output = context;
	bool was_open = output->backlight.open;
	int percent = output->panel->starting ? 0 : output->brightness;
	struct fault fault;

	if (backlight_set(&output->backlight, percent, &fault) == 0) {
		timer_set(&output->light_timer, NEVER);
		retry_succeeded(&output->backlight_retry);
		return;
	}
	fail_light(output, &fault);
	if (was_open)
		hotplug_check_request();
}

static bool is_proven(const struct output *output)
{
	return clock_now_ns() >= output->opened_ns + output->config->module.power_on_ns + PROVEN_NS;
}

static void on_flush(void *context)
{
	struct output *output = context;
	bool was_repairing = output->panel->only_repairing, was_starting = output->panel->starting;
	struct fault fault;
	int64_t again_ns;

	output->panel->slice_ns = slice_budget_start(&output->slices);
	if (controller(output)->flush(output->panel, &again_ns, &fault) < 0) {
		fail(output, &fault);
		return;
	}
	slice_budget_end(&output->slices, again_ns);
	timer_set(&output->flush, again_ns);
	if (was_starting && !output->panel->starting && output->light_timer.at_ns == NEVER)
		on_light_timer(output);
	if (output->panel_retry.fault.err && !output->panel->noisy && !output->panel->connecting &&
	    (again_ns == NEVER || is_proven(output)))
		retry_succeeded(&output->panel_retry);
	if (again_ns == NEVER || (output->panel->only_repairing && !was_repairing))
		output->settled.notify(output->settled.context);
}

/* The panel stays open, because noise on the line from its buttons leaves the picture alone. */
static void report_noise(struct output *output)
{
	struct fault fault;

	fault_set(&fault, -EILSEQ, "device",
		  "there is noise on %s, so the buttons are ignored until it stops; check the "
		  "cable and the speed",
		  output->config->wiring.device);
	retry_failed(&output->panel_retry, &fault);
}

static void on_listen(void *context)
{
	struct output *output = context;
	bool was_noisy = output->panel->noisy;
	struct fault fault;
	int64_t again_ns;

	if (controller(output)->listen(output->panel, &again_ns, &fault) < 0) {
		fail(output, &fault);
		return;
	}
	timer_set(&output->listen, again_ns);
	if (output->panel->noisy && !was_noisy)
		report_noise(output);
	else if (was_noisy && !output->panel->noisy)
		retry_succeeded(&output->panel_retry);
}

static void on_readable(evutil_socket_t fd, short what, void *context)
{
	struct output *output = context;

	(void)fd;
	(void)what;
	on_listen(output);
	if (output_is_flushing(output))
		on_flush(output);
}

static int open_panel(struct output *output, struct fault *fault)
{
	int err = controller(output)->open(output->panel, fault);
	int fd = err == 0 && controller(output)->descriptor
			 ? controller(output)->descriptor(output->panel)
			 : -1;

	output->opened_ns = clock_now_ns();
	if (err == 0 && controller(output)->listen && !output->config->wiring.simulated)
		timer_set(&output->listen, 0);
	if (fd < 0)
		return err;
	output->readable = event_new(output->base, fd, EV_READ | EV_PERSIST, on_readable, output);
	return output->readable && event_add(output->readable, NULL) == 0
		       ? 0
		       : fault_set(fault, -ENOMEM, NULL, "cannot wait for the panel's answers");
}

static void on_hotplug_check(void *context)
{
	struct output *output = context;
	struct fault fault;

	if (output->open && controller(output)->check(output->panel, &fault) < 0)
		fail(output, &fault);
	if (backlight_check(&output->backlight, &fault) < 0)
		fail_light(output, &fault);
}

static void on_repair_timer(void *context)
{
	struct output *output = context;
	int64_t interval_ns = output->config->repair_interval_ns;
	struct fault fault = output->panel_retry.fault;
	bool repair = output->open;

	hotplug_check_all();
	if (repair && !output->open)
		return;
	if (repair) {
		controller(output)->repair(output->panel);
		output->repairs++;
	} else if (open_panel(output, &fault) < 0) {
		fail(output, &fault);
		return;
	}
	output->open = true;
	timer_set(&output->flush, 0);
	timer_set(&output->repair_timer, interval_ns ? clock_now_ns() + interval_ns : NEVER);
	/* A glitch may have reset the panel's light too. A failing light has its own retries. */
	if (output->backlight.open) {
		output->backlight.set_up = false;
		on_light_timer(output);
	} else if (!repair && output->backlight_retry.fault.err) {
		timer_set(&output->light_timer, 0);
	}
}

int output_open(struct output *output, struct event_base *base, const struct display_config *config,
		struct observer health, struct observer settled)
{
	*output = (struct output){
		.config = config,
		.panel_retry = retry_make(config->section, "display", config->name, health),
		.backlight_retry =
			retry_make(config->section, "the light of display", config->name, health),
		.backlight = backlight_make(&config->wiring),
		.brightness = -1,
		.base = base,
		.settled = settled,
	};
	output->panel = controller(output)->create(&config->module, &config->wiring);
	timer_init(&output->flush, base, on_flush, output);
	timer_init(&output->light_timer, base, on_light_timer, output);
	timer_init(&output->repair_timer, base, on_repair_timer, output);
	timer_init(&output->listen, base, on_listen, output);
	if (!output->panel)
		return -ENOMEM;
	hotplug_check_add(&output->hotplug, base, on_hotplug_check, output,
			  config->repair_interval_ns != 0);
	/* Open the devices now, since root may be given up before the loop runs. */
	on_repair_timer(output);
	on_light_timer(output);
	return 0;
}

void output_close(struct output *output)
{
	backlight_close(&output->backlight);
	if (output->panel)
		close_panel(output);
	free(output->panel);
	output->panel = NULL;
	hotplug_check_remove(&output->hotplug);
	timer_close(&output->light_timer);
	timer_close(&output->flush);
	timer_close(&output->repair_timer);
	timer_close(&output->listen);
}

void output_show(struct output *output, const struct frame *frame)
{
	bool set_light =
		frame->brightness != output->brightness && output->light_timer.at_ns == NEVER;

	output->brightness = frame->brightness;
	output->alert = frame->alert;
	output->frames++;
	if (set_light)
		on_light_timer(output);
	controller(output)->show(output->panel, frame);
	if (output->open && !output_is_flushing(output))
		timer_set(&output->flush, 0);
}

void output_repair_early(struct output *output)
{
	if (output->open && output->repair_timer.at_ns - clock_now_ns() <
				    output->config->repair_interval_ns / EARLY_REPAIR_DIVISOR)
		on_repair_timer(output);
}

int64_t output_flush_now(struct output *output)
{
	/* Do not wait for a panel that has not answered since it failed. */
	if (output->config->wiring.simulated ||
	    (output->readable && output->panel_retry.fault.err && !output->panel->noisy))
		return NEVER;
	if (output->readable)
		on_readable(-1, 0, output);
	else if (output->flush.at_ns <= clock_now_ns())
		on_flush(output);
	return output->readable && output_is_flushing(output)
		       ? min64(output->flush.at_ns, clock_now_ns() + MILLISECOND)
		       : output->flush.at_ns;
}

bool output_is_flushing(const struct output *output)
{
	return output->flush.at_ns != NEVER;
}

const struct fault *output_fault(const struct output *output)
{
	return output->panel_retry.fault.err ? &output->panel_retry.fault
					     : &output->backlight_retry.fault;
}

static const struct colours *colours_of(const struct module *module, bool lit, bool alert)
{
	if (!lit)
		return &module->unlit;
	return alert && module->alert.ink != module->alert.paper ? &module->alert : &module->lit;
}

static bool has_dot(const struct frame *frame, const struct module *module, int x, int y)
{
	struct glyph glyph;

	if (module->controller->graphic)
		return bitmap_dot(&frame->dots, x, y) != module->inverted;
	return glyph_draw(&glyph, frame->cells[y / CELL_HEIGHT][x / CELL_WIDTH]) &&
	       glyph.rows[y % CELL_HEIGHT] & (0x10 >> x % CELL_WIDTH);
}

/* Overwrites the text and dots of a snapshot that already has the module's geometry. */
static void copy_frame(struct snapshot *snapshot, const struct frame *frame,
		       const struct module *module)
{
	for (int row = 0; row < frame->rows; row++) {
		for (int col = 0; col < frame->cols; col++)
			snapshot->text[row][col] = cell_label(frame->cells[row][col]);
	}
	for (int y = 0; y < snapshot->height; y++) {
		for (int x = 0; x < snapshot->width; x++)
			bitmap_put(&snapshot->dots, x, y, has_dot(frame, module, x, y));
	}
}

void output_snapshot(const struct output *output, const struct frame *instead,
		     struct snapshot *snapshot)
{
	const struct module *module = &output->config->module;

	memset(snapshot, 0, sizeof(*snapshot));
	snprintf(snapshot->display, sizeof(snapshot->display), "%s", output->config->name);
	snprintf(snapshot->module, sizeof(snapshot->module), "%s", module->name);
	controller(output)->snapshot(output->panel, snapshot);
	if (instead)
		copy_frame(snapshot, instead, module);
	snapshot->lit = module->has_light &&
			(output->brightness > 0 || module->own_light == OWN_LIGHT_FIXED);

	const struct colours *colours = colours_of(module, snapshot->lit, output->alert);
	snapshot->ink = colours->ink;
	snapshot->paper = colours->paper;
}
