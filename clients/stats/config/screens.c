/* [screen NAME], and the list of screens. */
#include <strings.h>

#include "clients/engine/config/keys.h"
#include "clients/stats/config/names.h"
#include "clients/stats/config/sections.h"
#include "common/ini/suggest.h"

/* The user's own come first, and so take a name from one that is built in. */
static size_t list_screens(const struct stats_settings *settings,
			   struct chosen_screen screens[SCREENS_MAX],
			   const char *names[SCREENS_MAX])
{
	size_t count = 0;

	for (const struct own_screen *own = settings->own;
	     own < settings->own + settings->own_count; own++)
		screens[count++] = (struct chosen_screen){ own->name, fill_own, own, false };
	for (const struct built_in_page *page = built_in_pages; page->name; page++)
		screens[count++] = (struct chosen_screen){ page->name, page->fill, NULL, false };
	for (size_t i = 0; i < count; i++)
		names[i] = screens[i].name;
	return count;
}

static bool is_reserved(const char *name)
{
	const struct built_in_page *page = built_in_pages;

	while (page->name && strcasecmp(page->name, name) != 0)
		page++;
	return page->reserved;
}

static void read_command_screen(struct reader *reader, const char *name, struct own_screen *own)
{
	snprintf(own->output_name, sizeof(own->output_name), "screen %s", name);
	own->output_names[0] = own->output_name;
	reader_string(reader, "title", own->title, sizeof(own->title));
	read_pace(reader, &own->interval_ns, &own->timeout_ns);
	reader_refuse_unless(reader, false, "a screen has a command or rows, not both");
}

void read_screen(struct reader *reader, const char *name, struct stats_settings *settings)
{
	const struct name_checker checker = { check_value_name, settings };

	if (is_reserved(name)) {
		reader_error(reader, NULL, "\"%s\" is a built-in screen; call yours something else",
			     name);
		return;
	}
	if (!check_own_name(reader, (size_t)settings->own_count, OWN_SCREENS_MAX))
		return;

	struct own_screen *own = &settings->own[settings->own_count++];
	*own = (struct own_screen){ 0 };
	snprintf(own->name, sizeof(own->name), "%s", name);
	reader_string(reader, "command", own->command, sizeof(own->command));
	if (reader_has(reader, "command"))
		read_command_screen(reader, name, own);
	else
		read_template(reader, "title", false, false, &own->templates.heading, checker);
	read_rows(reader, &own->templates, checker);
	if (own->templates.row_count == 0 && !reader_has(reader, "command"))
		reader_error(reader, "command",
			     "missing; add row1 and so on, or the shell command whose output is to "
			     "be shown");
	reader_refuse_unless(reader, false, "that is for a command; rows follow their values");
	reader_value(reader, "interval");
	reader_value(reader, "timeout");
}

void choose_default_screens(struct stats_settings *settings)
{
	for (const struct built_in_page *page = built_in_pages; page->name; page++) {
		bool replaced = false;

		for (int i = 0; i < settings->own_count; i++)
			replaced = replaced || strcasecmp(settings->own[i].name, page->name) == 0;
		if (page->by_default && !replaced)
			settings->screens[settings->screen_count++] =
				(struct chosen_screen){ page->name, page->fill, NULL, false };
	}
	for (const struct own_screen *own = settings->own;
	     own < settings->own + settings->own_count; own++)
		settings->screens[settings->screen_count++] =
			(struct chosen_screen){ own->name, fill_own, own, false };
}

void read_screen_list(struct reader *reader, struct stats_settings *settings)
{
	const char *list = reader_value(reader, "screens"), *names[SCREENS_MAX];
	struct chosen_screen screens[SCREENS_MAX];
	size_t count = list_screens(settings, screens, names);
	char item[64], help[SUGGESTION_MAX];
	bool seen[SCREENS_MAX] = { false };

	if (list)
		settings->screen_count = 0;
	while (list && list_next(&list, item, sizeof(item))) {
		int found = name_find(item, names, count);

		if (found < 0) {
			reader_error(reader, "screens", "unknown screen \"%s\"; %s", item,
				     suggest(help, item, names, count));
		} else if (seen[found]) {
			reader_error(reader, "screens", "%s is there twice; remove one", item);
		} else {
			screens[found].listed = true;
			settings->screens[settings->screen_count++] = screens[found];
			seen[found] = true;
		}
	}
}
