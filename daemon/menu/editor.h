/* editor.h: change a number, a text or an address one character at a time. */
#ifndef DAEMON_MENU_EDITOR_H
#define DAEMON_MENU_EDITOR_H

#include "daemon/menu/item.h"

struct editor {
	struct item *item;
	uint32_t chars[ALPHA_LENGTH_MAX + 2]; /* ends with a 0 */
	int position;
	const char *error; /* why the last confirmation was refused, or NULL */
};

/* Loads the item's value and puts the cursor at its start. */
void editor_start(struct editor *editor, struct item *item);

/* by is 1 or -1. The first steps the character under the cursor; the second moves the cursor. */
void editor_cycle(struct editor *editor, int by);
void editor_move(struct editor *editor, int by);
/* Writes the character at the cursor and moves right, if the item allows that character. */
void editor_type(struct editor *editor, uint32_t character);

/* True if the cursor cannot move further right. */
bool editor_at_end(const struct editor *editor);

/* Stores the value in the item. If the value is invalid, sets error and returns false. */
bool editor_confirm(struct editor *editor);

#endif
