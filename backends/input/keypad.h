/* keypad.h: the buttons on a display module, and the keys that they stand for. */
#ifndef BACKENDS_INPUT_KEYPAD_H
#define BACKENDS_INPUT_KEYPAD_H

#include "common/ini/reader.h"

#define KEY_NAME_MAX 40
#define BUTTONS_MAX 25

enum key_action {
	KEY_ACTION_UP,
	KEY_ACTION_DOWN,
	KEY_ACTION_REPEAT, /* The kernel repeats the keys of an evdev device. */
	KEY_ACTION_TAP,	   /* The key went down and up at once, as a step of an encoder does. */
	KEY_ACTION_CANCEL, /* The device closed, so held keys will never come up. */
};

/* key is empty for a cancel and for a button without a key. Each button's key has its own address,
 * which stays valid while the device is open. */
typedef void key_event_fn(void *context, const char *key, enum key_action action);

struct button {
	const char *label; /* NULL ends a table */
	const char *key;   /* the button's default key, or NULL */
};

/* The key of each button, in the order of the module's table. An unused button has "". */
struct button_keys {
	char of[BUTTONS_MAX][KEY_NAME_MAX + 1];
};

/* Reads the setting "buttons" into keys. If the setting is absent, the table's defaults apply. */
void button_keys_read(struct reader *reader, const struct button *table, struct button_keys *keys);

/* True if some button stands for this key. A NULL key matches any key. */
bool button_keys_have(const struct button_keys *keys, const char *key);

struct keypad {
	const struct button_keys *keys;
	key_event_fn *on_key;
	void *context;
	uint32_t held; /* a bit for each button */
};

/* keys is borrowed. If on_key is NULL, the events are dropped. */
void keypad_init(struct keypad *keypad, const struct button_keys *keys, key_event_fn *on_key,
		 void *context);

/* A controller calls these to say which buttons are down now, or that one was tapped. */
void keypad_set(struct keypad *keypad, uint32_t held);
void keypad_tap(struct keypad *keypad, int button);

/* Forgets which buttons are down, because the module has closed. */
void keypad_cancel(struct keypad *keypad);

#endif
