/* item.h: the tree of menu items. */
#ifndef DAEMON_MENU_ITEM_H
#define DAEMON_MENU_ITEM_H

#include <sys/queue.h>

#include "daemon/screens/id_index.h"
#include "daemon/screens/owner.h"

#define MENU_ITEMS_PER_CLIENT_MAX 2048
#define MENU_DEPTH_MAX 16
#define ALPHA_LENGTH_MAX 1000

/* The values of -prev and -next that are not the ids of items. */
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
	ITEM_VALUE,   /* the value of an alpha or ip item */
	ITEM_CHOICES, /* a ring's choices, separated by tabs */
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
	/* An item directly below the main menu indexes all its descendants here. */
	struct id_index below;
	struct id_node in_index;
	struct item *top; /* the ancestor whose index holds this item, or NULL */
	enum item_type type;
	struct owner *owner; /* NULL for the daemon's own items */
	struct quota *quota;
	char *strings[ITEM_STRINGS];
	int32_t value, min, max, step; /* For an alpha, min and max limit the length. */
	bool hidden, allow_gray, allow_caps, allow_noncaps, allow_numbers, v6;
	char password;
	int selected,
		scroll; /* a menu's selected visible item, and its rows scrolled off the top */
	char id[];
};

/* Appends an item with its type's defaults to parent. Returns 0, -ELOOP, -EDQUOT or -ENOMEM. */
int item_create(struct item **item, struct item *parent, struct quota *quota, enum item_type type,
		const char *id, const char *text);
/* Destroys the item and everything below it. */
void item_destroy(struct item *item);

/* Makes the item the first or last child of parent. A NULL parent takes it out of its tree. */
void item_move(struct item *item, struct item *parent, bool first);

/* Returns "" for a string that is not set. */
const char *item_string(const struct item *item, enum item_string which);
/* Copies the text. Returns 0, or else -EDQUOT or -ENOMEM and keeps the old string. */
int item_set_string(struct item *item, enum item_string which, const char *text);

/* Returns the item with this id among top and its descendants, or NULL. top may be NULL. */
struct item *item_find(struct item *top, const char *id);
bool item_contains(const struct item *top, const struct item *item);

int item_count_visible(const struct item *menu);
/* Counts only the items that are not hidden. Returns NULL past the last. */
struct item *item_visible_at(const struct item *menu, int index);

/* True for an action, a checkbox or a ring: these are used within their list and do not open. */
bool item_is_inline(const struct item *item);

int item_count_choices(const struct item *ring);
/* Copies the text of the ring's selected choice into out. */
void item_choice(const struct item *ring, char *out, size_t size);

#endif
