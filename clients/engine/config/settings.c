#include "clients/engine/config/settings.h"

#include <stdlib.h>
#include <strings.h>

#include "clients/engine/config/keys.h"
#include "clients/engine/sharing/shared_names.h"
#include "common/alloc.h"
#include "common/ini/suggest.h"

#define KINDS_MAX 16

void *engine_settings_create(size_t size, const struct engine_program *program,
			     const char *client_name)
{
	struct engine_settings *settings = or_exit(calloc(1, size));

	settings->program = program;
	text_copy(settings->client_name, sizeof(settings->client_name), client_name);
	return settings;
}

void engine_settings_destroy(struct engine_settings *settings)
{
	if (!settings)
		return;
	for (size_t i = 0; i < settings->screen_count; i++) {
		template_free(&settings->screens[i].heading);
		for (size_t row = 0; row < settings->screens[i].row_count; row++)
			template_free(&settings->screens[i].rows[row]);
	}
	for (size_t i = 0; i < settings->value_count; i++) {
		if (settings->values[i]->source && settings->values[i]->source->close)
			settings->values[i]->source->close(settings->values[i]);
		free(settings->values[i]->details);
		free(settings->values[i]);
	}
	for (size_t i = 0; i < settings->alerts.count; i++)
		template_free(&settings->alerts.list[i].text);
	free(settings->alerts.list);
	free(settings->actions.list);
	free(settings->references.list);
	value_table_free(&settings->sharing.shared);
	value_table_free(&settings->sharing.of_hosts);
	free(settings);
}

bool engine_settings_take_hosts(const struct engine_settings *settings)
{
	for (size_t i = 0; i < settings->value_count; i++) {
		for (const char *const *name = settings->values[i]->names; *name; name++) {
			if (starts_with(*name, HOSTS_PREFIX))
				return true;
		}
	}
	return false;
}

bool page_lists_hosts(const struct page_type *type)
{
	return type->needs && starts_with(type->needs[0], HOSTS_PREFIX);
}

struct sharing_setup engine_settings_for_sharing(const struct engine_settings *settings)
{
	struct sharing_setup setup = { &settings->sharing, engine_settings_take_hosts(settings),
				       .has_pages = settings->page_count > 0 };

	for (int i = 0; i < settings->page_count; i++) {
		if (page_lists_hosts(settings->pages[i].type)) {
			setup.host_page_needs = settings->pages[i].type->needs;
			setup.host_page_listed |= settings->pages[i].listed;
		}
	}
	return setup;
}

static bool is_own_screen(const struct engine_settings *settings, const char *name)
{
	for (size_t i = 0; i < settings->screen_count; i++) {
		if (strcasecmp(settings->screens[i].name, name) == 0)
			return true;
	}
	return false;
}

/* Lists the built-in pages and then the user's own, which take a name from a built-in page. */
static int list_pages(const struct engine_settings *settings, bool only_default,
		      struct chosen_page pages[PAGES_MAX])
{
	int count = 0;

	for (const struct page_type *type = settings->program->pages; type && type->name; type++) {
		if ((type->by_default || !only_default) && !is_own_screen(settings, type->name))
			pages[count++] = (struct chosen_page){ type->name, .type = type };
	}
	for (const struct own_screen *own = settings->screens;
	     own < settings->screens + settings->screen_count; own++)
		pages[count++] = (struct chosen_page){ own->name, &own_page_type, .own = own };
	return count;
}

static void add_listed_pages(struct reader *reader, const char *key, size_t display,
			     struct engine_settings *settings)
{
	const char *list = reader_value(reader, key), *names[PAGES_MAX];
	struct chosen_page pages[PAGES_MAX];
	size_t count = (size_t)list_pages(settings, false, pages);
	char item[64], help[SUGGESTION_MAX];

	/* A suggestion names the user's own screens first. */
	for (size_t i = 0; i < count; i++)
		names[(i + settings->screen_count) % count] = pages[i].name;
	if (list && strcasecmp(list, "none") == 0 && !is_own_screen(settings, list))
		return;
	while (list && list_next(&list, item, sizeof(item))) {
		struct chosen_page *page = pages;

		while (page < pages + count && strcasecmp(page->name, item) != 0)
			page++;
		if (page == pages + count) {
			reader_error(reader, key, "unknown screen \"%s\"; %s", item,
				     suggest(help, item, names, count));
		} else if (page->listed) {
			reader_error(reader, key, "%s is there twice; remove one", item);
		} else {
			page->listed = true;
			page->display = display;
			settings->pages[settings->page_count++] = *page;
		}
	}
}

void read_page_list(struct reader *reader, const char *key, struct engine_settings *settings)
{
	if (reader_has(reader, key))
		settings->page_count = 0;
	add_listed_pages(reader, key, 0, settings);
}

void read_display_section(struct reader *reader, const char *name, struct engine_settings *settings)
{
	if (!check_own_name(reader, settings->display_count, OWN_DISPLAYS_MAX))
		return;
	text_copy(settings->displays[settings->display_count++], DISPLAY_NAME_BYTES, name);
	if (!reader_has(reader, "screens"))
		reader_error(reader, NULL,
			     "[%s] needs a list of pages, such as screens = cpu, disks",
			     reader->section->name);
	add_listed_pages(reader, "screens", settings->display_count, settings);
}

size_t engine_settings_find_display(const struct engine_settings *settings, const char *name)
{
	size_t number = settings->display_count;

	while (number > 0 && strcasecmp(settings->displays[number - 1], name) != 0)
		number--;
	return number;
}

void engine_settings_merge_displays(struct engine_settings *settings)
{
	int count = 0;

	for (int i = 0; i < settings->page_count; i++) {
		int same = 0;

		while (same < count &&
		       strcmp(settings->pages[same].name, settings->pages[i].name) != 0)
			same++;
		if (same == count) {
			settings->pages[count] = settings->pages[i];
			settings->pages[count++].display = 0;
		}
	}
	settings->page_count = count;
	settings->display_count = 0;
}

/* An unknown section is reported in the pass of the program's first kind. */
static void read_in_pass(struct engine_settings *settings, struct reader *reader,
			 enum section_pass pass)
{
	const struct section_kind *kinds = settings->program->sections;
	char word[SECTION_KIND_BYTES], help[SUGGESTION_MAX];
	const char *name = section_split(reader->section, word), *names[KINDS_MAX];
	int errors = reader->file->errors;
	size_t count = 0;

	for (; kinds[count].name && count < KINDS_MAX; count++)
		names[count] = kinds[count].name;

	int found = name_find(word, names, count);
	const struct section_kind *kind = &kinds[max64(found, 0)];
	if (kind->pass != pass)
		return;
	if (found < 0 || (name[0] && !kind->named))
		reader_error(reader, NULL, "unknown section [%s]; %s", reader->section->name,
			     suggest(help, word, names, count));
	else
		kind->read(reader, name, settings);
	/* A section that was refused as a whole has no unknown keys to report. */
	if (!kind->any_keys && (reader->known_count > 0 || reader->file->errors == errors))
		reader_finish(reader, settings->program->strays);
}

void engine_settings_read(struct engine_settings *settings, struct config_file *file)
{
	for (int pass = PASS_FIRST; pass <= PASS_DISPLAYS; pass++) {
		if (pass == PASS_LAST)
			settings->page_count = list_pages(settings, true, settings->pages);
		for (size_t i = 0; i < file->count; i++) {
			struct reader reader = reader_make(file, &file->sections[i]);

			read_in_pass(settings, &reader, (enum section_pass)pass);
		}
	}
}
