/* keypad.h: the buttons that a module has itself, and the keys that they stand for. */
#ifndef BACKENDS_INPUT_KEYPAD_H
#define BACKENDS_INPUT_KEYPAD_H

#include "common/clock.h"
#include "common/ini/reader.h"

#define KEY_NAME_MAX 40
#define BUTTONS_MAX 25

#define REPEAT_DELAY_NS (500 * MILLISECOND)
#define REPEAT_INTERVAL_NS (250 * MILLISECOND)
/* A button can stick. */
#define REPEAT_MAX_NS (30 * SECOND)

enum key_action {
	KEY_ACTION_UP,
	KEY_ACTION_DOWN,
	KEY_ACTION_REPEAT,
	KEY_ACTION_TAP, /* down and up at once, from what cannot be held */
};

struct button {
	const char *label; /* NULL ends a table */
	const char *key;   /* by default, or NULL */
};

/* By a button's place in its table. Empty for one that does nothing. */
struct button_keys {
	char of[BUTTONS_MAX][KEY_NAME_MAX + 1];
};

/* Reads "buttons", or takes the table's defaults. */
void button_keys_read(struct reader *reader, const struct button *table, struct button_keys *keys);

/* With NULL, whether it has any. */
bool button_keys_have(const struct button_keys *keys, const char *key);

/* Set the first three and zero the rest. Without press, keys go nowhere. */
struct keypad {
	const struct button_keys *keys;
	void (*press)(void *context, const char *key, enum key_action action);
	void *context;
	uint32_t held; /* a bit for each button */
	const char *repeating;
	int64_t repeat_ns, repeat_end_ns;
};

void keypad_set(struct keypad *keypad, uint32_t held);
void keypad_tap(struct keypad *keypad, int button);

/* Repeats an arrow that is held, if that is due. Returns when to call again. */
int64_t keypad_repeat(struct keypad *keypad);

/* For a module that has gone, whose buttons will never come up. */
void keypad_forget(struct keypad *keypad);

#endif
