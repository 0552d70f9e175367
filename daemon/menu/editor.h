/* editor.h: change a number, a text or an address one character at a time. */
#ifndef DAEMON_MENU_EDITOR_H
#define DAEMON_MENU_EDITOR_H

#include "daemon/menu/item.h"

struct editor {
	struct item *item;
	uint32_t chars[ALPHA_LENGTH_MAX + 2]; /* 0 is the end mark */
	int position;
	const char *error; /* why the last confirmation was refused, or NULL */
};

/* Starts afresh from the item's value. */
void editor_start(struct editor *editor, struct item *item);

/* Steps the character under the cursor up or down. */
void editor_cycle(struct editor *editor, int by);
void editor_move(struct editor *editor, int by);
/* Puts the character and moves on, if it is allowed there. */
void editor_type(struct editor *editor, uint32_t character);

/* True where there is nowhere further to move. */
bool editor_at_end(const struct editor *editor);

/* Stores the value in the item, or sets the complaint and returns false. */
bool editor_confirm(struct editor *editor);

#endif
