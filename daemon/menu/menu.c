#include "daemon/menu/menu.h"

#include <stdlib.h>
#include <string.h>

#include "daemon/menu/menu_render.h"
#include "daemon/menu/settings.h"
#include "daemon/screens/compose.h"

static void redraw(struct menu *menu)
{
	if (menu->open)
		menu_render(menu->screen, menu->open, &menu->editor);
	scheduler_screen_changed(menu->scheduler, menu->screen);
}

static void send_event(const struct item *item, const char *event)
{
	if (item && item->owner)
		item->owner->send(item->owner, "menuevent %s %s", event, item->id);
}

static void send_value(struct menu *menu, const struct item *item, const char *event)
{
	if (!item->owner)
		settings_apply(menu->scheduler, item);
	else if (item->type == ITEM_CHECKBOX)
		item->owner->send(item->owner, "menuevent %s %s %s", event, item->id,
				  checkbox_names[item->value]);
	else if (item->type == ITEM_ALPHA || item->type == ITEM_IP)
		item->owner->send(item->owner, "menuevent %s %s %s", event, item->id,
				  item_string(item, ITEM_VALUE));
	else
		item->owner->send(item->owner, "menuevent %s %s %d", event, item->id, item->value);
}

static bool has_editor(const struct item *item)
{
	return item->type == ITEM_NUMERIC || item->type == ITEM_ALPHA || item->type == ITEM_IP;
}

static void select_in_list(struct item *item)
{
	int index = 0;

	for (const struct item *before = TAILQ_FIRST(&item->parent->children); before != item;
	     before = TAILQ_NEXT(before, sibling))
		index += !before->hidden;
	if (!item->hidden)
		item->parent->selected = index;
}

void menu_go(struct menu *menu, struct item *item)
{
	struct item *old = menu->open, *target = item && item_is_inline(item) ? item->parent : item;

	/* A list keeps its selection when the user comes back up from one of its items. */
	if (target && (!old || old->parent != target))
		target->selected = target->scroll = 0;
	if (target && target != item)
		select_in_list(item);
	if (target && has_editor(target))
		editor_start(&menu->editor, target);
	if (target && !target->owner)
		settings_read(menu->scheduler, menu->root);

	menu->open = target;
	menu->screen->spec.priority = target ? PRIORITY_MENU : PRIORITY_HIDDEN;
	scheduler_rerank_screen(menu->scheduler, menu->screen);
	redraw(menu);
	if (target == old)
		return;
	send_event(old, "leave");
	send_event(target, "enter");
}

struct item *menu_scope(const struct menu *menu, struct item *top)
{
	while (top && top->parent && (top->parent->owner || menu->config.permissive_goto))
		top = top->parent;
	return !top && menu->config.permissive_goto ? menu->root : top;
}

/* Goes where -prev or -next points. An empty id, or that of a deleted item, goes up a level. */
static void go_to_id(struct menu *menu, struct item *from, const char *id)
{
	struct item *target = id[0] ? item_find(menu_scope(menu, from), id) : NULL;

	if (strcmp(id, GO_NONE) == 0)
		return;
	if (!target && strcmp(id, GO_QUIT) != 0 && menu->open != menu->main)
		target = menu->open->parent;
	menu_go(menu, target);
}

static void step_value(struct menu *menu, struct item *item, int by)
{
	int count = item->type == ITEM_RING ? item_count_choices(item) : 2 + item->allow_gray;

	item->value = item->value >= count ? 0 : (item->value + by + count) % count;
	send_value(menu, item, "update");
}

static void enter_in_list(struct menu *menu, struct item *item)
{
	if (!item_is_inline(item)) {
		menu_go(menu, item);
		return;
	}
	if (item->type == ITEM_ACTION)
		send_event(item, "select");
	else
		step_value(menu, item, 1);
	if (item_string(item, ITEM_NEXT)[0])
		go_to_id(menu, item, item_string(item, ITEM_NEXT));
}

static void key_in_list(struct menu *menu, enum menu_key key)
{
	struct item *list = menu->open, *item = item_visible_at(list, list->selected);
	int count = item_count_visible(list);

	if (key == MENU_KEY_MENU) {
		struct item *from = item && item_is_inline(item) && item_string(item, ITEM_PREV)[0]
					    ? item
					    : list;

		go_to_id(menu, from, item_string(from, ITEM_PREV));
	} else if (!item) {
		return;
	} else if (key == MENU_KEY_UP || key == MENU_KEY_DOWN) {
		list->selected = (list->selected + (key == MENU_KEY_UP ? count - 1 : 1)) % count;
		if (list->selected == 0 && key == MENU_KEY_DOWN)
			list->scroll = 0;
	} else if (key == MENU_KEY_ENTER || (key == MENU_KEY_RIGHT && item->type == ITEM_MENU)) {
		enter_in_list(menu, item);
	} else if (item->type == ITEM_CHECKBOX || item->type == ITEM_RING) {
		step_value(menu, item, key == MENU_KEY_LEFT ? -1 : 1);
	}
}

/* If there are keys for only one direction, the slider wraps round at its end. */
static void key_in_slider(struct menu *menu, enum menu_key key)
{
	const struct menu_config *config = &menu->config;
	struct item *item = menu->open;
	bool plus = key == MENU_KEY_UP || key == MENU_KEY_RIGHT;
	bool can_return = plus ? config->keys[MENU_KEY_DOWN][0] || config->keys[MENU_KEY_LEFT][0]
			       : config->keys[MENU_KEY_UP][0] || config->keys[MENU_KEY_RIGHT][0];

	if (key == MENU_KEY_MENU || key == MENU_KEY_ENTER) {
		go_to_id(menu, item,
			 item_string(item, key == MENU_KEY_MENU ? ITEM_PREV : ITEM_NEXT));
		return;
	}
	if (!can_return && item->value == (plus ? item->max : item->min))
		item->value = plus ? item->min : item->max;
	else
		item->value = (int32_t)clamp64(item->value + (plus ? 1 : -1) * (int64_t)item->step,
					       item->min, item->max);
	send_value(menu, item, plus ? "plus" : "minus");
}

static void key_in_editor(struct menu *menu, enum menu_key key)
{
	struct editor *editor = &menu->editor;
	struct item *item = menu->open;

	if (key == MENU_KEY_MENU && editor->position == 0) {
		go_to_id(menu, item, item_string(item, ITEM_PREV));
	} else if (key == MENU_KEY_MENU) {
		editor_start(editor, item);
	} else if (key == MENU_KEY_UP || key == MENU_KEY_DOWN) {
		editor_cycle(editor, key == MENU_KEY_UP ? 1 : -1);
	} else if (key != MENU_KEY_ENTER ||
		   (!menu->config.keys[MENU_KEY_RIGHT][0] && !editor_at_end(editor))) {
		editor_move(editor, key == MENU_KEY_LEFT ? -1 : 1);
	} else if (editor_confirm(editor)) {
		send_value(menu, item, "update");
		go_to_id(menu, item, item_string(item, ITEM_NEXT));
	}
}

bool menu_handle_key(struct menu *menu, const char *name)
{
	enum menu_key key = MENU_KEY_MENU;

	while (key < MENU_KEYS && strcasecmp(name, menu->config.keys[key]) != 0)
		key++;
	if (!menu->open) {
		if (key == MENU_KEY_MENU)
			menu_go(menu, menu->main);
		return key == MENU_KEY_MENU;
	}

	if (key == MENU_KEYS && has_editor(menu->open) && strlen(name) == 1)
		editor_type(&menu->editor, (uint8_t)name[0]);
	else if (key < MENU_KEYS && menu->open->type == ITEM_MENU)
		key_in_list(menu, key);
	else if (key < MENU_KEYS && menu->open->type == ITEM_SLIDER)
		key_in_slider(menu, key);
	else if (key < MENU_KEYS)
		key_in_editor(menu, key);
	redraw(menu);
	return true;
}

void menu_item_changed(struct menu *menu, struct item *item)
{
	if (item == menu->open && has_editor(item))
		editor_start(&menu->editor, item);
	if (menu->open && (item == menu->open || item->parent == menu->open))
		redraw(menu);
}

/* Takes the item out of the tree, so that the menu points neither to it nor to its descendants. */
static void detach(struct menu *menu, struct item *item, struct item *fallback)
{
	if (item_contains(item, menu->main))
		menu->main = menu->root;
	if (item_contains(item, menu->open))
		menu_go(menu, fallback);
	item_move(item, NULL, false);
	redraw(menu);
}

void menu_remove(struct menu *menu, struct item *item, struct item *fallback)
{
	detach(menu, item, fallback);
	item_destroy(item);
}

void menu_transfer(struct menu *from, struct menu *to, struct item *item)
{
	if (item_contains(item, from->main) && to->main == to->root)
		to->main = from->main;
	detach(from, item, NULL);
	item_move(item, to->root, false);
	menu_item_changed(to, item);
}

struct menu *menu_create(struct scheduler *scheduler, const struct menu_config *config)
{
	struct menu *menu = calloc(1, sizeof(*menu));

	if (!menu)
		return NULL;
	menu->scheduler = scheduler;
	menu->config = *config;
	menu->screen = compose_screen(display_surface(scheduler_display(scheduler, 0)),
				      &menu->quota, PRIORITY_HIDDEN);
	if (!menu->screen ||
	    item_create(&menu->root, NULL, &menu->quota, ITEM_MENU, "mainmenu", config->title) <
		    0 ||
	    settings_add(scheduler, menu->root) < 0) {
		menu_destroy(menu);
		return NULL;
	}
	menu->screen->spec.heartbeat = TRISTATE_OFF;
	menu->main = menu->root;
	rotation_add(scheduler_rotation(scheduler), menu->screen);
	return menu;
}

bool menu_reconfigure(struct menu *menu, const struct menu_config *config)
{
	menu->config = *config;
	menu_remove(menu, TAILQ_FIRST(&menu->root->children), menu->root);
	if (settings_add(menu->scheduler, menu->root) < 0 ||
	    item_set_string(menu->root, ITEM_TEXT, config->title) < 0)
		return false;
	redraw(menu);
	return true;
}

void menu_destroy(struct menu *menu)
{
	if (!menu)
		return;
	item_destroy(menu->root);
	screen_destroy(menu->screen);
	free(menu);
}
