#include "daemon/menu/item.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

const char *const item_type_names[ITEM_TYPES] = { "menu",   "action",  "checkbox", "ring",
						  "slider", "numeric", "alpha",	   "ip" };
const char *const checkbox_names[3] = { "off", "on", "gray" };

static size_t item_bytes(const char *id)
{
	return sizeof(struct item) + strlen(id) + 1;
}

static int set_defaults(struct item *item)
{
	item->step = 1;
	item->value = item->type == ITEM_SLIDER ? 25 : 0;
	item->max = item->type == ITEM_ALPHA ? 10 : 100;
	item->allow_caps = item->allow_numbers = true;
	if (item->type == ITEM_ALPHA)
		return item_set_string(item, ITEM_EXTRA, "-./");
	return item->type == ITEM_IP ? item_set_string(item, ITEM_VALUE, "192.168.1.245") : 0;
}

int item_create(struct item **item, struct item *parent, struct quota *quota, enum item_type type,
		const char *id, const char *text)
{
	/* The main menu and a client's top menu do not count towards the depth. */
	int depth = -2;

	for (const struct item *above = parent; above; above = above->parent)
		depth++;
	if (type == ITEM_MENU && depth >= MENU_DEPTH_MAX)
		return -ELOOP;

	struct item *made = quota_allocate(quota, item_bytes(id));
	if (!made)
		return -EDQUOT;

	struct item *top = !parent || !parent->parent ? NULL : parent->top ? parent->top : parent;
	made->type = type;
	made->quota = quota;
	memcpy(made->id, id, strlen(id) + 1);
	TAILQ_INIT(&made->children);

	int err = set_defaults(made);
	if (err == 0)
		err = item_set_string(made, ITEM_TEXT, text);
	if (err == 0 && top && !id_index_add(&top->below, quota, &made->in_index, made->id, made))
		err = -ENOMEM;
	if (err < 0) {
		item_destroy(made);
		return err;
	}
	item_move(made, parent, false);
	made->top = top;
	made->owner = parent ? parent->owner : NULL;
	*item = made;
	return 0;
}

void item_destroy(struct item *item)
{
	if (!item)
		return;
	item_move(item, NULL, false);
	for (struct item *child = TAILQ_FIRST(&item->children), *next; child; child = next) {
		next = TAILQ_NEXT(child, sibling);
		item_destroy(child);
	}
	if (item->top)
		id_index_remove(&item->top->below, item->quota, &item->in_index);
	for (int which = 0; which < ITEM_STRINGS; which++)
		item_set_string(item, (enum item_string)which, "");
	quota_release(item->quota, item_bytes(item->id), item);
}

void item_move(struct item *item, struct item *parent, bool first)
{
	if (item->parent)
		TAILQ_REMOVE(&item->parent->children, item, sibling);
	item->parent = parent;
	if (parent && first)
		TAILQ_INSERT_HEAD(&parent->children, item, sibling);
	else if (parent)
		TAILQ_INSERT_TAIL(&parent->children, item, sibling);
}

const char *item_string(const struct item *item, enum item_string which)
{
	return item->strings[which] ? item->strings[which] : "";
}

int item_set_string(struct item *item, enum item_string which, const char *text)
{
	return quota_set_string(item->quota, &item->strings[which], text[0] ? text : NULL);
}

struct item *item_find(struct item *top, const char *id)
{
	struct item *child;

	if (!top || strcmp(top->id, id) == 0)
		return top;
	if (top->parent) {
		struct item *found =
			id_index_find(top->top ? &top->top->below : &top->below, id, NULL);

		return item_contains(top, found) ? found : NULL;
	}
	TAILQ_FOREACH (child, &top->children, sibling) {
		struct item *found = item_find(child, id);

		if (found)
			return found;
	}
	return NULL;
}

bool item_contains(const struct item *top, const struct item *item)
{
	while (item && item != top)
		item = item->parent;
	return item;
}

int item_count_visible(const struct item *menu)
{
	const struct item *child;
	int count = 0;

	TAILQ_FOREACH (child, &menu->children, sibling)
		count += !child->hidden;
	return count;
}

struct item *item_visible_at(const struct item *menu, int index)
{
	struct item *child;

	TAILQ_FOREACH (child, &menu->children, sibling) {
		if (!child->hidden && index-- == 0)
			break;
	}
	return child;
}

bool item_is_inline(const struct item *item)
{
	return item->type == ITEM_ACTION || item->type == ITEM_CHECKBOX || item->type == ITEM_RING;
}

int item_count_choices(const struct item *ring)
{
	int count = 1;

	for (const char *at = item_string(ring, ITEM_CHOICES); *at; at++)
		count += *at == '\t';
	return count;
}

void item_choice(const struct item *ring, char *out, size_t size)
{
	const char *at = item_string(ring, ITEM_CHOICES);

	for (int skip = ring->value; skip > 0 && *at; at++)
		skip -= *at == '\t';
	snprintf(out, size, "%.*s", (int)strcspn(at, "\t"), at);
}
