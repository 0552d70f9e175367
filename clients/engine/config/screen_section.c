/* Reads [screen NAME]. */
#include <strings.h>

#include "clients/engine/config/keys.h"
#include "clients/engine/config/references.h"
#include "common/text.h"

static bool is_reserved(const struct page_type *types, const char *name)
{
	for (const struct page_type *type = types; type && type->name; type++) {
		if (strcasecmp(type->name, name) == 0)
			return type->reserved;
	}
	return false;
}

/* Returns true if the screen has a command. */
static bool read_command(struct reader *reader, struct own_screen *own)
{
	reader_string(reader, "command", own->command, sizeof(own->command));
	if (!reader_has(reader, "command"))
		return false;
	stpcpy(stpcpy(own->output_name, "screen "), own->name);
	own->output_names[0] = own->output_name;
	reader_string(reader, "title", own->title, sizeof(own->title));
	read_polling(reader, &own->interval_ns, &own->timeout_ns);
	reader_refuse_unless(reader, false, "a screen has a command or rows, not both");
	return true;
}

/* Reads names with commas between them. A name may be empty. Returns false after an error. */
static bool read_columns(struct reader *reader, struct own_screen *own)
{
	for (const char *at = reader_value(reader, "columns"); at; at = strchr(at, ',')) {
		at += own->column_count > 0;
		at += strspn(at, " \t");

		size_t length = text_trimmed_length(at, strcspn(at, ","), " \t");
		if (own->column_count == CARD_CELLS_MAX)
			return reader_error(reader, "columns", "a table has up to %d columns",
					    CARD_CELLS_MAX);
		if (length >= COLUMN_NAME_BYTES)
			return reader_error(reader, "columns", "a column's name has up to %d bytes",
					    COLUMN_NAME_BYTES - 1);
		memcpy(own->columns[own->column_count++], at, length);
	}
	return true;
}

static void check_cell_count(struct reader *reader, const char *key, int cells, int columns)
{
	if (cells > 0 && columns == 0)
		reader_error(reader, key,
			     "{|} starts a cell of a table; name the columns too, as in columns = "
			     "CPU, Mem");
	else if (cells > 0 && cells != columns)
		reader_error(reader, key,
			     "the row has %d cell%s, but columns names %d; write the label, and "
			     "then {|} before each cell",
			     cells, cells == 1 ? "" : "s", columns);
}

static void read_rows(struct reader *reader, struct own_screen *own,
		      struct engine_settings *settings)
{
	/* The reader keeps pointers to the keys. */
	static char keys[OWN_ROWS_MAX][8];
	const char *row_keys[OWN_ROWS_MAX] = { 0 };

	for (int i = 0; i < OWN_ROWS_MAX; i++) {
		snprintf(keys[i], sizeof(keys[i]), "row%d", i + 1);
		row_keys[own->row_count] = keys[i];
		own->row_count += read_template(settings, reader, keys[i], true, true,
						&own->rows[own->row_count]);
	}

	bool valid = read_columns(reader, own), has_cells = false;
	for (size_t i = 0; i < own->row_count && valid; i++) {
		const struct template *row = &own->rows[i];

		/* A row that has an error of its own may have been meant to have cells. */
		has_cells = has_cells || row->cell_count > 0 || !row->parsed;
		if (row->parsed)
			check_cell_count(reader, row_keys[i], row->cell_count, own->column_count);
	}
	if (valid && own->column_count > 0 && !has_cells)
		reader_error(reader, "columns",
			     "no row has cells; write a row as LABEL {|} CELL {|} CELL");
}

void read_screen_section(struct reader *reader, const char *name, struct engine_settings *settings)
{
	bool runs_commands = settings->program->runs_commands;

	if (is_reserved(settings->program->pages, name)) {
		reader_error(reader, NULL, "\"%s\" is a built-in screen; call yours something else",
			     name);
		return;
	}
	if (!check_own_name(reader, settings->screen_count, OWN_SCREENS_MAX))
		return;

	struct own_screen *own = &settings->screens[settings->screen_count++];
	text_copy(own->name, sizeof(own->name), name);

	bool has_command = runs_commands && read_command(reader, own);
	if (!has_command)
		read_template(settings, reader, "title", false, false, &own->heading);
	read_rows(reader, own, settings);
	if (!runs_commands) {
		if (own->row_count == 0)
			reader_error(reader, "row1", "missing; add the screen's rows");
		return;
	}
	if (own->row_count == 0 && !has_command)
		reader_error(reader, "command",
			     "missing; add row1 and so on, or the shell command whose output is to "
			     "be shown");
	reader_refuse_unless(reader, false,
			     "this key is only for a screen with a command; rows are redrawn "
			     "whenever their values change");
	reader_value(reader, "interval");
	reader_value(reader, "timeout");
}
