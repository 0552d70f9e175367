#include "daemon/display/long_press.h"

#include <stdio.h>

#include "protocol/token.h"

#define HELD_NAME_BYTES (KEY_NAME_MAX + sizeof(KEY_HELD_SUFFIX))

static const char *held_name(char name[HELD_NAME_BYTES], const char *key)
{
	snprintf(name, HELD_NAME_BYTES, "%s" KEY_HELD_SUFFIX, key);
	return name;
}

static void on_held(void *context)
{
	struct long_press *self = context;
	char name[HELD_NAME_BYTES];

	self->sink.press(self->sink.context, held_name(name, self->key));
}

int long_press_open(struct long_press *self, struct event_base *base, struct key_sink sink)
{
	self->sink = sink;
	return timer_open(&self->timer, base, on_held, self);
}

void long_press_close(struct long_press *self)
{
	timer_close(&self->timer);
}

void long_press_forget(struct long_press *self)
{
	if (self->key[0])
		timer_set(&self->timer, NEVER);
	self->key[0] = '\0';
}

static void let_go(struct long_press *self)
{
	if (self->key[0] && self->timer.at_ns != NEVER)
		self->sink.press(self->sink.context, self->key);
	long_press_forget(self);
}

void long_press_take(struct long_press *self, const char *key, enum key_action action)
{
	char name[HELD_NAME_BYTES];

	if (action == KEY_ACTION_DOWN &&
	    self->sink.wants(self->sink.context, held_name(name, key))) {
		let_go(self);
		snprintf(self->key, sizeof(self->key), "%s", key);
		timer_set(&self->timer, clock_now_ns() + LONG_PRESS_NS);
	} else if (strcmp(key, self->key) == 0 && action != KEY_ACTION_TAP) {
		if (action != KEY_ACTION_REPEAT)
			let_go(self);
	} else if (action != KEY_ACTION_UP) {
		self->sink.press(self->sink.context, key);
	}
}
