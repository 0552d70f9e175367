#include "daemon/input/key_tracker.h"

#include <stdlib.h>

#include "daemon/input/key_router.h"
#include "protocol/token.h"

#define LONG_PRESS_NS (2 * SECOND)
/* A button can stick, so a key repeats for no longer than this. */
#define REPEAT_MAX_NS (30 * SECOND)

struct key_tracker {
	const struct display_entry *target;
	const struct repeat_config *config;
	bool panel; /* Only the button that went down last repeats. */
	struct repeat {
		const char *key; /* The address tells apart two buttons that have the same name. */
		int64_t due_ns, end_ns;
	} repeats[BINDINGS_MAX];
	size_t repeat_count;
	char long_key[KEY_NAME_MAX + 1]; /* the key that is down for a long press, or empty */
	struct timer repeat_timer, long_press_timer;
};

static const char *held_name(const char *key)
{
	static char name[KEY_NAME_MAX + sizeof(KEY_HELD_SUFFIX)];

	snprintf(name, sizeof(name), "%s" KEY_HELD_SUFFIX, key);
	return name;
}

static void on_long_press(void *context)
{
	const struct key_tracker *tracker = context;

	key_router_press(tracker->target, held_name(tracker->long_key));
}

/* If the timer is still running, the press was a short one after all. */
static void end_long_press(struct key_tracker *tracker)
{
	if (tracker->long_press_timer.at_ns != NEVER)
		key_router_press(tracker->target, tracker->long_key);
	timer_set(&tracker->long_press_timer, NEVER);
	tracker->long_key[0] = '\0';
}

static void press_or_wait(struct key_tracker *tracker, const char *key, enum key_action action)
{
	if (action == KEY_ACTION_DOWN && key_router_is_reserved(tracker->target, held_name(key))) {
		end_long_press(tracker);
		snprintf(tracker->long_key, sizeof(tracker->long_key), "%s", key);
		timer_set(&tracker->long_press_timer, clock_now_ns() + LONG_PRESS_NS);
	} else if (strcasecmp(key, tracker->long_key) == 0 && action != KEY_ACTION_TAP) {
		if (action != KEY_ACTION_REPEAT)
			end_long_press(tracker);
	} else if (action != KEY_ACTION_UP) {
		key_router_press(tracker->target, key);
	}
}

static void on_repeat(void *context)
{
	struct key_tracker *tracker = context;
	int64_t now_ns = clock_now_ns(), next_ns = now_ns + tracker->config->interval_ns;

	for (size_t i = 0; i < tracker->repeat_count; i++) {
		struct repeat *repeat = &tracker->repeats[i];

		if (repeat->due_ns <= now_ns) {
			bool last = tracker->panel ? next_ns > repeat->end_ns
						   : now_ns >= repeat->end_ns;

			repeat->due_ns = last ? NEVER : next_ns;
			press_or_wait(tracker, repeat->key, KEY_ACTION_REPEAT);
		}
		timer_hasten(&tracker->repeat_timer, repeat->due_ns);
	}
}

static void start_repeat(struct key_tracker *tracker, const char *key)
{
	int64_t due_ns = clock_now_ns() + tracker->config->delay_ns;
	char item[KEY_NAME_MAX + 2];

	for (const char *list = tracker->config->keys; list_next(&list, item, sizeof(item));) {
		if (strcasecmp(item, key) == 0) {
			tracker->repeats[tracker->repeat_count++] =
				(struct repeat){ key, due_ns, due_ns + REPEAT_MAX_NS };
			timer_hasten(&tracker->repeat_timer, due_ns);
			return;
		}
	}
}

/* A NULL key stops every repeat. */
static void stop_repeat(struct key_tracker *tracker, const char *key)
{
	size_t count = 0;

	timer_set(&tracker->repeat_timer, NEVER);
	for (size_t i = 0; key && i < tracker->repeat_count; i++) {
		if (tracker->repeats[i].key != key) {
			timer_hasten(&tracker->repeat_timer, tracker->repeats[i].due_ns);
			tracker->repeats[count++] = tracker->repeats[i];
		}
	}
	tracker->repeat_count = count;
}

void key_tracker_handle(void *context, const char *key, enum key_action action)
{
	struct key_tracker *tracker = context;

	if (action == KEY_ACTION_CANCEL) {
		stop_repeat(tracker, NULL);
		timer_set(&tracker->long_press_timer, NEVER);
		end_long_press(tracker);
	} else if (action == KEY_ACTION_UP) {
		stop_repeat(tracker, key);
	} else if (action == KEY_ACTION_DOWN) {
		stop_repeat(tracker, tracker->panel ? NULL : key);
		start_repeat(tracker, key);
	}
	if (key[0])
		press_or_wait(tracker, key, action);
}

void key_tracker_set_target(struct key_tracker *tracker, const struct display_entry *target)
{
	tracker->target = target;
}

struct key_tracker *key_tracker_create(struct event_base *base, const struct repeat_config *repeat)
{
	struct key_tracker *tracker = calloc(1, sizeof(*tracker));

	if (!tracker)
		return NULL;
	tracker->config = repeat ? repeat : &default_repeat;
	tracker->panel = !repeat;
	timer_init(&tracker->repeat_timer, base, on_repeat, tracker);
	timer_init(&tracker->long_press_timer, base, on_long_press, tracker);
	return tracker;
}

void key_tracker_destroy(struct key_tracker *tracker)
{
	if (!tracker)
		return;
	timer_close(&tracker->repeat_timer);
	timer_close(&tracker->long_press_timer);
	free(tracker);
}
