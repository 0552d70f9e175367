#include "daemon/config/config.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "common/ini/suggest.h"
#include "daemon/config/boards.h"
#include "daemon/config/clashes.h"
#include "daemon/config/key_names.h"
#include "daemon/config/lcdd/lcdd.h"
#include "daemon/config/theme.h"

static const char default_display[] = "[display " IMPLICIT_DISPLAY "]\n"
				      "controller = hd44780\n"
				      "size = 20x4\n"
				      "bus = sim\n";

enum kind {
	SERVER,
	MENU,
	DISPLAY,
	INPUT,
	THEME,
	KINDS
};

static const char *const kinds[KINDS] = { "server", "menu", "display", "input", "theme" };

/* Splits a heading such as "display front". Returns its kind, or KINDS if the kind is unknown. */
static enum kind split_heading(const struct section *section, const char **name)
{
	char word[64];

	*name = section->name;
	list_next(name, word, sizeof(word));
	*name += strspn(*name, " \t");

	int kind = name_find(word, kinds, KINDS);
	return kind < 0 || (kind < DISPLAY && **name) ? KINDS : (enum kind)kind;
}

static size_t count_sections(const struct config_file *file, enum kind kind)
{
	const char *name;
	size_t count = 0;

	for (size_t i = 0; i < file->count; i++)
		count += split_heading(&file->sections[i], &name) == kind;
	return count;
}

/* [server] and [menu] may come again, so that an example can be appended to a file. */
static void merge_repeats(struct config_file *file)
{
	struct section *firsts[DISPLAY] = { NULL };
	size_t kept = 0;

	for (size_t i = 0; i < file->count; i++) {
		struct section section = file->sections[i];
		const char *name;
		enum kind kind = split_heading(&section, &name);

		if (kind >= DISPLAY || !firsts[kind]) {
			if (kind < DISPLAY)
				firsts[kind] = &file->sections[kept];
			file->sections[kept++] = section;
			continue;
		}
		for (size_t n = 0; n < section.count; n++)
			config_file_add_entry(file, firsts[kind], section.entries[n].key,
					      section.entries[n].value, section.entries[n].line);
		section_free(&section);
	}
	file->count = kept;
}

static bool check_heading(struct config_file *file, const struct section *section)
{
	char help[SUGGESTION_MAX];
	const char *name, *other_name;
	enum kind kind = split_heading(section, &name);
	int errors = file->errors, earlier = 0;

	if (kind == KINDS)
		config_file_error(file, section->line, NULL, "unknown section [%s]; %s",
				  section->name, suggest(help, section->name, kinds, KINDS));
	else if (kind >= DISPLAY && (!name[0] || name[strspn(name, NAME_CHARACTERS)] ||
				     strlen(name) > SECTION_NAME_MAX))
		config_file_error(file, section->line, NULL,
				  "%s needs a name of up to %d letters, digits, dots, dashes or "
				  "underscores, as in [%s front]",
				  kind == INPUT	  ? "an input"
				  : kind == THEME ? "a theme"
						  : "a display",
				  SECTION_NAME_MAX, kinds[kind]);
	for (const struct section *other = file->sections;
	     other < section && file->errors == errors; other++) {
		if (split_heading(other, &other_name) != kind)
			continue;
		if (strcasecmp(name, other_name) == 0)
			config_file_error(file, section->line, NULL,
					  "[%s] is already on line %d; rename one of the two",
					  section->name, other->line);
		else if (++earlier == NAMED_SECTIONS_MAX)
			config_file_error(file, section->line, NULL,
					  "more than the limit of %d %ss", earlier, kinds[kind]);
	}
	return file->errors == errors;
}

static void read_input(struct config *config, struct reader *reader, const char *name)
{
	struct input_config *input = calloc(1, sizeof(*input));

	if (!input) {
		reader_error(reader, NULL, "out of memory");
		return;
	}
	config->inputs[config->input_count++] = input;
	input->section = reader->section;
	input_config_read(reader, input);
	snprintf(input->name, sizeof(input->name), "%s", name);
	reader_value(reader, "display");
	reader_finish(reader, NULL);
}

static bool has_input(const struct config *config, const char *name)
{
	for (size_t i = 0; i < config->input_count; i++) {
		if (strcasecmp(config->inputs[i]->name, name) == 0)
			return true;
	}
	return false;
}

/* The buttons of a display's board become an input with that display's name. */
static void read_board_buttons(struct config *config, size_t index)
{
	const struct display_config *display = &config->displays[index];
	const struct entry *buttons = section_find(display->section, "buttons");
	struct reader reader = reader_make(&config->file, display->section);

	if (!reader_has(&reader, "board") || !buttons || strcasecmp(buttons->value, "none") == 0)
		return;

	struct input_config *input = malloc(sizeof(*input));
	if (!input) {
		reader_error(&reader, NULL, "out of memory");
		return;
	}
	input_config_read_board(&reader, display, input);
	input->display = index;
	if (display->wiring.simulated) {
		free(input);
	} else if (has_input(config, input->name)) {
		reader_error(&reader, "buttons",
			     "these become an input called %s; rename [input %s], or write buttons "
			     "= none",
			     input->name, input->name);
		free(input);
	} else if (config->input_count == INPUTS_MAX) {
		reader_error(&reader, "buttons", "more than the limit of %d inputs", INPUTS_MAX);
		free(input);
	} else {
		config->inputs[config->input_count++] = input;
	}
}

static void read_section(struct config *config, struct section *section)
{
	struct reader reader = reader_make(&config->file, section);
	const char *name;
	enum kind kind = split_heading(section, &name);

	if (kind == SERVER) {
		server_config_read(&reader, &config->server);
	} else if (kind == MENU) {
		menu_config_read(&reader, &config->menu);
	} else if (kind == INPUT) {
		read_input(config, &reader, name);
	} else if (kind == THEME) {
		config->theme_names[BUILT_IN_THEMES + config->theme_count] = name;
		theme_config_read(&reader, name, &config->themes[config->theme_count++]);
	} else if (board_expand(&config->file, section)) {
		struct display_config *display = &config->displays[config->display_count++];

		snprintf(display->name, sizeof(display->name), "%s", name);
		display_config_read(&reader, display);
	}
}

/* Returns the index of the display that the key names, or the fallback. */
static size_t find_display(struct config *config, const struct section *section, const char *key,
			   size_t fallback)
{
	struct reader reader = reader_make(&config->file, section);
	const char *names[DISPLAYS_MAX];
	int index;

	for (size_t i = 0; i < config->display_count; i++)
		names[i] = config->displays[i].name;
	return reader_choice(&reader, key, names, config->display_count, &index) ? (size_t)index
										 : fallback;
}

static void find_theme(struct config *config, struct display_config *display)
{
	struct reader reader = reader_make(&config->file, display->section);
	int index;

	memcpy((void *)config->theme_names, (const void *)theme_names, sizeof(theme_names));
	if (reader_choice(&reader, "theme", config->theme_names,
			  BUILT_IN_THEMES + config->theme_count, &index) &&
	    index >= BUILT_IN_THEMES && !display->module.theme.mono)
		display->module.theme = config->themes[index - BUILT_IN_THEMES];
}

static bool has_own_key(const struct config *config, const char *key)
{
	for (size_t i = 0; i < config->display_count; i++) {
		if (button_keys_have(&config->displays[i].wiring.keys, key))
			return true;
	}
	for (size_t i = 0; key && i < config->input_count; i++) {
		if (config->inputs[i]->on_board && input_names_key(&config->inputs[i]->wiring, key))
			return true;
	}
	return false;
}

static bool can_press(const struct config *config, const char *key)
{
	for (size_t i = 0; i < config->input_count; i++) {
		const struct input_wiring *wiring = &config->inputs[i]->wiring;

		/* An evdev device is taken to have every key. */
		if (wiring->device[0] || input_names_key(wiring, key))
			return true;
	}
	return has_own_key(config, key);
}

/* If the menu has a key for "right", its editors depend on that key. So the default is dropped when
 * no button can press it. A panel with four buttons steps through screens with Up and Down. */
static void adapt_default_keys(struct config *config)
{
	struct menu_config *menu = &config->menu;
	struct server_config *server = &config->server;

	if ((config->input_count > 0 || has_own_key(config, NULL)) &&
	    !menu->reserved[MENU_KEY_RIGHT] && !can_press(config, menu->keys[MENU_KEY_RIGHT]))
		menu->keys[MENU_KEY_RIGHT][0] = '\0';
	if (!server->step_keys_given && has_own_key(config, "Down") &&
	    !can_press(config, server->next_screen_key)) {
		snprintf(server->prev_screen_key, KEY_NAME_MAX, "Up");
		snprintf(server->next_screen_key, KEY_NAME_MAX, "Down");
	}
}

/* If a real display comes after a simulated one, the clients go to the simulated one. That may be
 * meant, since clients can ask for a display by name, so this is only a warning. */
static void warn_of_unused_display(struct config *config)
{
	const struct display_config *first = &config->displays[0], *unused = NULL;

	for (size_t i = 0; i < config->display_count; i++) {
		const struct display_config *display = &config->displays[i];

		if (display->wiring.simulated)
			continue;
		if (display->source == first->source)
			return;
		if (!unused && display->source == i && !display->listen.count)
			unused = display;
	}
	if (unused)
		config_file_warning(
			&config->file, unused->section->line, NULL,
			"[%s] gets only the clients that ask for it by name; the rest "
			"go to [%s], which "
			"is simulated but comes first. To see those clients on the real display, "
			"remove the simulated display's section, on line %d",
			unused->section->name, first->section->name, first->section->line);
}

/* Resolves and checks the references between sections, once all of them have been read. */
static void relate_sections(struct config *config)
{
	for (size_t i = 0; i < config->display_count; i++) {
		struct display_config *display = &config->displays[i];

		find_theme(config, display);

		int errors = config->file.errors;
		display->source = find_display(config, display->section, "mirror", i);

		const struct display_config *source = &config->displays[display->source];
		if (config->file.errors == errors && section_find(source->section, "mirror"))
			config_file_error(
				&config->file, section_line(display->section, "mirror"), "mirror",
				"%s is itself a mirror; name a display that has screens of its own",
				source->name);
	}
	for (size_t i = 0; i < config->input_count; i++)
		config->inputs[i]->display =
			find_display(config, config->inputs[i]->section, "display", 0);
	for (size_t i = 0; i < config->display_count; i++)
		read_board_buttons(config, i);
	key_names_check(&config->file,
			&(struct key_sections){ &config->server, &config->menu, config->displays,
						config->display_count, config->inputs,
						config->input_count });
	adapt_default_keys(config);
	config->server.has_acknowledge_button = config->server.acknowledge_key[0] &&
						can_press(config, config->server.acknowledge_key);
	if (!config->file.errors)
		warn_of_unused_display(config);
	clashes_check(&config->file, &config->server.listen, config->displays,
		      config->display_count, config->inputs, config->input_count);
}

/* Parses the file into native sections. Returns false if there are none worth checking. */
static bool read_file(struct config *config, const char *path, const struct flags *flags)
{
	struct config_file *file = &config->file;
	char *text = path ? config_file_read(file) : strdup("");
	bool lcdd = text && lcdd_recognise(text, flags->driver_count > 0);

	if (!text)
		return false;
	config->from_lcdd = lcdd;
	if (lcdd) {
		lcdd_translate(file, text, flags);
	} else {
		config_file_expect_utf8(file);
		config_file_parse(file, text);
	}
	free(text);
	merge_repeats(file);
	if (!lcdd && flags->driver_count > 0)
		config_file_error(file, 0, "-d",
				  "this flag is for an LCDd.conf; here the [display] sections say "
				  "what to drive");
	config->has_default_display =
		!file->errors && count_sections(file, DISPLAY) + count_sections(file, KINDS) == 0;
	if (config->has_default_display)
		config_file_parse(file, default_display);
	flags_apply(flags, file);
	return !lcdd || !file->errors;
}

struct config *config_load(const char *path, const struct flags *flags, FILE *messages)
{
	static const struct flags no_flags = { 0 };
	static const struct section empty = { 0 };
	struct config *config = calloc(1, sizeof(*config));

	if (!config)
		return NULL;

	struct config_file *file = &config->file;
	*file = config_file_make(path ? path : "defaults", messages);

	struct reader defaults = reader_make(file, &empty);
	server_config_read(&defaults, &config->server);
	defaults = reader_make(file, &empty);
	menu_config_read(&defaults, &config->menu);

	bool readable = read_file(config, path, flags ? flags : &no_flags);
	for (size_t i = 0; i < file->count && readable; i++) {
		if (check_heading(file, &file->sections[i]))
			read_section(config, &file->sections[i]);
	}
	if (readable && !file->errors)
		relate_sections(config);
	if (readable && !file->errors)
		return config;
	config_destroy(config);
	return NULL;
}

void config_destroy(struct config *config)
{
	if (!config)
		return;
	for (size_t i = 0; i < config->input_count; i++)
		free(config->inputs[i]);
	config_file_free(&config->file);
	free(config);
}
