/* item.h: the tree of menu items. */
#ifndef DAEMON_MENU_ITEM_H
#define DAEMON_MENU_ITEM_H

#include <sys/queue.h>

#include "daemon/screens/id_index.h"
#include "daemon/screens/owner.h"

#define MENU_ITEMS_PER_CLIENT_MAX 2048
#define MENU_DEPTH_MAX 16
#define ALPHA_LENGTH_MAX 1000

/* Places to go that are not items. */
#define GO_CLOSE "_close_"
#define GO_QUIT "_quit_"
#define GO_NONE "_none_"

enum item_type {
	ITEM_MENU,
	ITEM_ACTION,
	ITEM_CHECKBOX,
	ITEM_RING,
	ITEM_SLIDER,
	ITEM_NUMERIC,
	ITEM_ALPHA,
	ITEM_IP,
	ITEM_TYPES,
};

extern const char *const item_type_names[ITEM_TYPES];
extern const char *const checkbox_names[3];

enum item_string {
	ITEM_TEXT,
	ITEM_PREV, /* an id or a GO_ word; empty if unset */
	ITEM_NEXT,
	ITEM_VALUE,   /* alpha, ip */
	ITEM_CHOICES, /* a ring's, with tabs between */
	ITEM_MIN_TEXT,
	ITEM_MAX_TEXT,
	ITEM_EXTRA, /* further characters that an alpha allows */
	ITEM_STRINGS,
};

TAILQ_HEAD(item_list, item);

struct item {
	TAILQ_ENTRY(item) sibling;
	struct item *parent;
	struct item_list children;
	/* Of an item right below the main menu: all that are below it. */
	struct id_index below;
	struct id_node in_index;
	struct item *top; /* whose index has it, or NULL */
	enum item_type type;
	struct owner *owner; /* NULL for the daemon's own */
	struct quota *quota;
	char *strings[ITEM_STRINGS];
	int32_t value, min, max, step; /* for an alpha, min and max are its length */
	bool hidden, allow_gray, allow_caps, allow_noncaps, allow_numbers, v6;
	char password;
	int selected, scroll; /* a menu's: among its visible items; and rows, the title first */
	char id[];
};

/* The item gets its type's defaults. Returns 0, -ELOOP, -EDQUOT or -ENOMEM. */
int item_create(struct item **item, struct item *parent, struct quota *quota, enum item_type type,
		const char *id, const char *text);
/* Takes its children along. */
void item_destroy(struct item *item);

/* Makes it the first or the last in parent, or with NULL takes it out of its tree. */
void item_move(struct item *item, struct item *parent, bool first);

/* Never NULL. */
const char *item_string(const struct item *item, enum item_string which);
/* Keeps the old string on -EDQUOT or -ENOMEM. */
int item_set_string(struct item *item, enum item_string which, const char *text);

/* Searches the item itself and everything below it. top may be NULL. */
struct item *item_find(struct item *top, const char *id);
bool item_contains(const struct item *top, const struct item *item);

int item_count_visible(const struct item *menu);
/* NULL past the end. */
struct item *item_visible_at(const struct item *menu, int index);

/* An action, a checkbox or a ring, which is used in its list and does not open. */
bool item_is_inline(const struct item *item);

int item_count_choices(const struct item *ring);
/* Copies the ring's present choice. */
void item_choice(const struct item *ring, char *out, size_t size);

#endif
