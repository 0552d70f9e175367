#include "daemon/render/card_render.h"

#include <stdio.h>

#include "backends/font/proportional.h"
#include "daemon/render/card_cells.h"
#include "daemon/render/card_dots.h"
#include "daemon/render/colour/card_pixels.h"
#include "daemon/render/colour_render.h"
#include "daemon/render/motion.h"
#include "layout/layout.h"

#define PLACE_BYTES 32
#define SCROLL_TICKS 3
#define SCROLL_REST_STEPS 4
/* The end of a scrolling line stays in view for this many steps before its page may turn. */
#define END_STEPS_MIN 2

int card_spare_x(const struct surface *surface)
{
	return surface->shift_ns ? 2 : 0;
}

/* A display of 32 rows of dots has none to spare. */
int card_spare_y(const struct surface *surface)
{
	return surface->shift_ns && surface->height > 32;
}

static struct layout_target dots_of(const struct surface *surface)
{
	return target_of_dots(surface->width - card_spare_x(surface),
			      surface->height - card_spare_y(surface));
}

static struct layout_target target_of(const struct surface *surface)
{
	if (surface->fonts)
		return target_of_pixels(surface->fonts, surface->module->pixel_width,
					surface->module->pixel_height);
	if (surface->grid)
		return dots_of(surface);

	struct layout_target target = target_of_cells(surface->cols, surface->rows);
	if (surface->module && surface->module->own_digits) {
		target = target_of_lcdd(surface->cols, surface->rows);
		target.graphs = true;
	}
	if (surface->no_glyphs) {
		target.size_count = 1;
		target.graphs = false;
	}
	return target;
}

static int64_t alert_age_ns(const struct screen *screen)
{
	return screen->alert.stands ? max64(clock_now_ns() - screen->alert.raised_ns, 0) : 0;
}

/* Among several alerts, each has its place in front of its title, as in "2/3 Disk", unless a colour
 * layout shows that by itself. The list points into the title, which therefore lasts until the next
 * call. */
static void lay_out(struct draw_list *list, const struct screen *screen,
		    const struct surface *surface, const struct layout_target *target, int page)
{
	static uint32_t title[PLACE_BYTES + CARD_CHARS_MAX];
	static struct card numbered;
	const struct card *card = screen->card;

	if (screen_group(screen) == GROUP_ALERTS && target->pixels) {
		numbered = *card;
		numbered.alert = (struct card_alert){
			screen->alert.place, (int)max64(screen->alert.count, 1),
			(int)(alert_age_ns(screen) / MINUTE),
			screen->alert.acknowledged ? NULL : surface->acknowledge_key
		};
		card = &numbered;
	} else if (screen_group(screen) == GROUP_ALERTS && screen->alert.count > 1) {
		const struct text *own = &card->heading.texts[CARD_LABEL];
		char place[PLACE_BYTES];
		size_t length = 0;

		snprintf(place, sizeof(place), "%d/%d%s", screen->alert.place, screen->alert.count,
			 own->length ? " " : "");
		for (; place[length]; length++)
			title[length] = (uint8_t)place[length];
		for (size_t i = 0; i < own->length && length < ARRAY_SIZE(title); i++)
			title[length++] = own->chars[i];
		numbered = *card;
		numbered.heading.texts[CARD_LABEL] = (struct text){ title, length, false };
		numbered.heading.pinned = true;
		card = &numbered;
	}
	card_lay_out(list, card, target, screen_warns(screen), page);
}

int card_count_pages(const struct screen *screen, const struct surface *surface)
{
	struct layout_target target = target_of(surface);
	struct draw_list list;

	lay_out(&list, screen, surface, &target, 0);
	return list.pages;
}

static size_t count_hidden(const struct draw_item *item, const struct layout_target *target)
{
	return item->scrolls ? item->text.length - count_fitting_end(target, item->font, item->text,
								     item->box.width)
			     : 0;
}

/* Scrolls each text that is too long by one character a step. A table's lines move together. If
 * pages are turning, their lines start at page_start_ns, and *stay_ns is raised to the time that
 * they need; otherwise page_start_ns is NEVER. Returns the age of the next step. */
static int64_t scroll(struct draw_list *list, const struct layout_target *target,
		      const struct surface *surface, int64_t age_ns, int64_t page_start_ns,
		      int64_t *stay_ns)
{
	struct draw_item *end = list->items + list->count;
	int64_t next_ns = NEVER, change_ns, table_hidden = 0;

	for (const struct draw_item *item = list->items; item < end; item++)
		table_hidden = max64(table_hidden,
				     item->font.fixed ? (int64_t)count_hidden(item, target) : 0);
	for (struct draw_item *item = list->items; item < end; item++) {
		int64_t hidden =
			item->font.fixed ? table_hidden : (int64_t)count_hidden(item, target);

		if (hidden == 0)
			continue;

		struct motion motion =
			motion_make(true, hidden + 1, SCROLL_TICKS, surface->step_ns);
		motion.rest = SCROLL_REST_STEPS;

		bool timed = item->paged && page_start_ns != NEVER;
		int64_t from_ns = timed ? page_start_ns : 0;
		size_t offset = (size_t)min64(
			motion_offset(&motion, max64(age_ns - from_ns, 0), &change_ns),
			(int64_t)item->text.length);
		item->text.chars += offset;
		item->text.length -= offset;
		next_ns = min64(next_ns, from_ns + change_ns);
		if (timed)
			*stay_ns = max64(*stay_ns, (SCROLL_REST_STEPS + hidden + END_STEPS_MIN) *
							   motion.step_ns);
	}
	return next_ns;
}

int64_t card_draw(struct frame *frame, struct scene *scene, const struct screen *screen,
		  const struct surface *surface, int shift_x, int shift_y, int64_t age_ns,
		  struct paging *paging)
{
	struct layout_target target = target_of(surface);
	struct canvas whole = canvas_whole(frame, surface, 0, 0), cells = canvas_cells_only(&whole);
	int page = screen->held_page ? screen->held_page - 1 : screen->pager.page;
	struct draw_list list;

	lay_out(&list, screen, surface, &target, page);
	*paging = (struct paging){ list.pages, 0 };

	bool turning = list.pages > 1 && !screen->held_page;
	int64_t next_ns =
		min64(turning ? pager_page_end_ns(screen) : NEVER,
		      scroll(&list, &target, surface, age_ns,
			     turning ? pager_page_start_ns(screen) : NEVER, &paging->stay_ns));
	page %= list.pages;
	if (surface->fonts) {
		if (scene) {
			colour_draw_paper(scene, surface);
			card_draw_pixels(scene, &list, &surface->module->theme, shift_x, shift_y);
		}
		if (screen_group(screen) == GROUP_ALERTS)
			next_ns = min64(next_ns, age_ns + MINUTE - alert_age_ns(screen) % MINUTE);
		/* Clients that watch get the dots of a mono screen, which stand still. */
		target = dots_of(surface);
		lay_out(&list, screen, surface, &target, page);
	}
	if (surface->grid) {
		card_draw_dots(&frame->dots, &list, &target, surface, shift_x, shift_y);
		/* Text previews show the card as on a character module, without big digits. */
		target = target_of_cells(surface->cols, surface->rows);
		target.size_count = 1;
		target.graphs = false;
		target.double_width = true;
		target.unit_width = surface->grid->cell_width;
		target.unit_height = surface->grid->cell_height;
		lay_out(&list, screen, surface, &target, page);
	}
	card_draw_cells(&cells, &list, &target);
	return next_ns;
}
