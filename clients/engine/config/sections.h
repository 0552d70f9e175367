/* sections.h: read the user's own sections of a file: their names, and the templates of a screen.
 */
#ifndef CLIENTS_ENGINE_CONFIG_SECTIONS_H
#define CLIENTS_ENGINE_CONFIG_SECTIONS_H

#include "clients/engine/pages/template_render.h"
#include "common/ini/reader.h"

#define OWN_NAME_BYTES 33
#define OWN_ROWS_MAX 32

/* Copies the first word of a heading such as [screen shed], and returns the rest. */
const char *section_split(const struct section *section, char *kind, size_t size);

/* Returns false after reporting that the section's name is bad or taken, or that there are already
 * the most of its kind. */
bool check_own_name(struct reader *reader, size_t count, size_t most);

/* Told of each value that a template names. numeric says that it has to be a number. */
struct name_checker {
	void (*check)(void *context, struct reader *reader, const char *key, const char *name,
		      bool numeric);
	void *context;
};

/* With lists, a name may have a star. Returns true if the key is there. */
bool read_template(struct reader *reader, const char *key, bool row, bool lists,
		   struct template *template, struct name_checker checker);

/* Start from a zeroed one. */
struct screen_templates {
	struct template heading, rows[OWN_ROWS_MAX];
	size_t row_count;
};

/* Reads row1 and so on. */
void read_rows(struct reader *reader, struct screen_templates *templates,
	       struct name_checker checker);
void screen_templates_free(struct screen_templates *templates);

#endif
