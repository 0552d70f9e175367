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
		return reader_error(reader, "buttons",
				    "write each button with a colon and its key's name, as in "
				    "%s:Enter, or write none",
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
		if (keys->of[i][0] && (!key || strcasecmp(keys->of[i], key) == 0))
			return true;
	}
	return false;
}

void keypad_init(struct keypad *keypad, const struct button_keys *keys, key_event_fn *on_key,
		 void *context)
{
	*keypad = (struct keypad){ keys, on_key, context, 0 };
}

static void send_event(const struct keypad *keypad, const char *key, enum key_action action)
{
	if (keypad->on_key)
		keypad->on_key(keypad->context, key, action);
}

void keypad_set(struct keypad *keypad, uint32_t held)
{
	uint32_t changed = keypad->held ^ held;

	keypad->held = held;
	for (int i = 0; i < BUTTONS_MAX; i++) {
		if (changed >> i & 1)
			send_event(keypad, keypad->keys->of[i],
				   held >> i & 1 ? KEY_ACTION_DOWN : KEY_ACTION_UP);
	}
}

void keypad_tap(struct keypad *keypad, int button)
{
	send_event(keypad, keypad->keys->of[button], KEY_ACTION_TAP);
}

void keypad_cancel(struct keypad *keypad)
{
	keypad->held = 0;
	send_event(keypad, "", KEY_ACTION_CANCEL);
}
