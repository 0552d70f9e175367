#include "backends/input/keypad.h"

#include <strings.h>

#include "common/ini/suggest.h"

static bool read_item(struct reader *reader, char *item, const char *const *labels, size_t count,
		      struct button_keys *keys)
{
	char help[SUGGESTION_MAX], *key = strchr(item, ':');

	if (key)
		*key++ = '\0';
	if (!key || !key[0] || strlen(key) > KEY_NAME_MAX)
		return reader_error(
			reader, "buttons",
			"write none, or each as a button, a colon and a key's name, as in %s:Enter",
			labels[0]);

	int found = name_find(item, labels, count);
	if (found < 0)
		return reader_error(reader, "buttons", "there is no button \"%s\"; %s", item,
				    suggest(help, item, labels, count));
	if (keys->of[found][0])
		return reader_error(reader, "buttons", "%s is there twice; remove one", item);
	snprintf(keys->of[found], sizeof(keys->of[found]), "%s", key);
	return true;
}

void button_keys_read(struct reader *reader, const struct button *table, struct button_keys *keys)
{
	const char *list = reader_value(reader, "buttons"), *labels[BUTTONS_MAX] = { "" };
	char item[2 * KEY_NAME_MAX];
	size_t count = 0;

	for (; table && table[count].label; count++) {
		labels[count] = table[count].label;
		if (!list && table[count].key)
			snprintf(keys->of[count], sizeof(keys->of[count]), "%s", table[count].key);
	}
	if (!list || !table || strcasecmp(list, "none") == 0)
		return;
	while (list_next(&list, item, sizeof(item)) && read_item(reader, item, labels, count, keys))
		continue;
}

bool button_keys_have(const struct button_keys *keys, const char *key)
{
	for (int i = 0; i < BUTTONS_MAX; i++) {
		if (keys->of[i][0] && (!key || strcmp(keys->of[i], key) == 0))
			return true;
	}
	return false;
}

static void report(const struct keypad *keypad, const char *key, enum key_action action)
{
	if (key[0] && keypad->press)
		keypad->press(keypad->context, key, action);
}

void keypad_set(struct keypad *keypad, uint32_t held)
{
	static const char *const arrows[] = { "Up", "Down", "Left", "Right" };
	uint32_t changed = keypad->held ^ held;

	keypad->held = held;
	for (int i = 0; i < BUTTONS_MAX; i++) {
		const char *key = keypad->keys->of[i];
		bool down = held >> i & 1;

		if (!(changed >> i & 1))
			continue;
		if (down || keypad->repeating == key) {
			keypad->repeating = down && name_find(key, arrows, ARRAY_SIZE(arrows)) >= 0
						    ? key
						    : NULL;
			keypad->repeat_ns = clock_now_ns() + REPEAT_DELAY_NS;
			keypad->repeat_end_ns = keypad->repeat_ns + REPEAT_MAX_NS;
		}
		report(keypad, key, down ? KEY_ACTION_DOWN : KEY_ACTION_UP);
	}
}

void keypad_tap(struct keypad *keypad, int button)
{
	report(keypad, keypad->keys->of[button], KEY_ACTION_TAP);
}

int64_t keypad_repeat(struct keypad *keypad)
{
	if (!keypad->repeating || keypad->repeat_ns > keypad->repeat_end_ns)
		return NEVER;
	if (keypad->repeat_ns <= clock_now_ns()) {
		keypad->repeat_ns = clock_now_ns() + REPEAT_INTERVAL_NS;
		report(keypad, keypad->repeating, KEY_ACTION_REPEAT);
	}
	return keypad->repeat_ns;
}

void keypad_forget(struct keypad *keypad)
{
	keypad->held = 0;
	keypad->repeating = NULL;
}
