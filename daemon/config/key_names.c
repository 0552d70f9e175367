#include "daemon/config/key_names.h"

#include <string.h>
#include <strings.h>

#include "protocol/key_name.h"

#define SETTING_SUFFIX "_key"

static bool has_button(const struct key_sections *sections, const char *name)
{
	for (size_t i = 0; i < sections->display_count; i++) {
		if (button_keys_have(&sections->displays[i].wiring.keys, name))
			return true;
	}
	for (size_t i = 0; i < sections->input_count; i++) {
		if (input_names_key(&sections->inputs[i]->wiring, name))
			return true;
	}
	return false;
}

static bool has_job(const struct key_sections *sections, const char *name)
{
	for (int key = 0; key < MENU_KEYS; key++) {
		if (strcasecmp(name, sections->menu->keys[key]) == 0)
			return true;
	}
	return server_config_has_key(sections->server, name);
}

static void check_button(struct reader reader, const struct key_sections *sections,
			 const char *setting, const char *name)
{
	const char *meant = key_name_meant(name);

	if (meant && !has_job(sections, name))
		reader_warning(&reader, setting,
			       "nothing in this file uses the key \"%s\"; did you mean \"%s\"?",
			       name, meant);
}

static void check_job(struct reader reader, const struct key_sections *sections,
		      const char *setting, const char *name)
{
	const char *meant = key_name_meant(name);

	if (meant && !has_button(sections, name))
		reader_warning(&reader, setting,
			       "no button presses the key \"%s\"; did you mean \"%s\"?", name,
			       meant);
}

static void check_input(struct reader reader, const struct key_sections *sections,
			const struct input_config *input)
{
	const struct input_wiring *wiring = &input->wiring;
	char name[KEY_NAME_MAX + 2];

	for (size_t i = 0; i < wiring->binding_count; i++)
		check_button(reader, sections, wiring->device[0] ? "keys" : "buttons",
			     wiring->bindings[i].key);
	for (size_t i = 0; i < ARRAY_SIZE(wiring->encoder_keys); i++)
		check_button(reader, sections, "encoder_keys", wiring->encoder_keys[i]);
	for (const char *list = input->repeat.keys; list_next(&list, name, sizeof(name));)
		check_job(reader, sections, "repeat", name);
}

/* The name of each setting that gives a key a job ends in SETTING_SUFFIX. */
static void check_settings(struct reader reader, const struct key_sections *sections)
{
	for (size_t i = 0; i < reader.section->count; i++) {
		const struct entry *entry = &reader.section->entries[i];
		const char *suffix = strrchr(entry->key, '_');

		if (suffix && strcasecmp(suffix, SETTING_SUFFIX) == 0)
			check_job(reader, sections, entry->key, entry->value);
	}
}

void key_names_check(struct config_file *file, const struct key_sections *sections)
{
	for (size_t i = 0; i < file->count; i++)
		check_settings(reader_make(file, &file->sections[i]), sections);
	for (size_t i = 0; i < sections->display_count; i++) {
		const struct display_config *display = &sections->displays[i];

		for (int button = 0; button < BUTTONS_MAX; button++)
			check_button(reader_make(file, display->section), sections, "buttons",
				     display->wiring.keys.of[button]);
	}
	for (size_t i = 0; i < sections->input_count; i++)
		check_input(reader_make(file, sections->inputs[i]->section), sections,
			    sections->inputs[i]);
}
