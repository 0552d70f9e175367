/* own_page.h: the page of a [screen NAME] section, which has rows or else a command. */
#ifndef CLIENTS_ENGINE_PAGES_OWN_PAGE_H
#define CLIENTS_ENGINE_PAGES_OWN_PAGE_H

#include "clients/engine/pages/page_type.h"
#include "clients/engine/pages/template.h"
#include "clients/engine/sampling/source.h"

#define OWN_ROWS_MAX 32
#define COLUMN_NAME_BYTES 33
#define COMMAND_BYTES 2048

/* It points into itself, so it must not be copied. */
struct own_screen {
	char name[OWN_NAME_BYTES];
	struct template heading, rows[OWN_ROWS_MAX];
	size_t row_count;
	char columns[CARD_CELLS_MAX][COLUMN_NAME_BYTES];
	int column_count;

	char title[64], command[COMMAND_BYTES];
	int64_t interval_ns, timeout_ns;
	/* The command's output is a value of this name. Its blank keeps templates from naming it.
	 */
	char output_name[OWN_NAME_BYTES + 8];
	const char *output_names[2];
};

extern const struct page_type own_page_type;

/* Flags the sets of values that the page reads, and those that its graphs follow. */
void own_page_mark_needs(const struct own_screen *own, const struct value_lookup *lookup,
			 bool needs[VALUE_SETS_MAX], bool graphed[VALUE_SETS_MAX]);

/* Gives the probe that runs the screen's command. The screen must outlive it. */
struct probe own_page_probe(const struct own_screen *own);

#endif
