#include "clients/stats/pages/parts.h"

#include <math.h>

#include "common/text.h"

void leave_untitled(struct page *page, const char *name, const struct page_input *from)
{
	text_copy(page->name, sizeof(page->name), name);
	page_set_title(page, from, (struct row){ .title = "" });
}

void set_timed_title(struct page *page, const struct page_input *from, struct row heading)
{
	heading.time = from->time;
	page_set_title(page, from, heading);
}

void add_plain(struct page *page, const struct page_input *from, struct row row)
{
	if (server_dashboards(from->server) != DASHBOARDS_NONE)
		row.dashboard = DASHBOARD_NEVER;
	page_add(page, row);
}

void add_tile(struct page *page, const struct page_input *from, struct row row)
{
	row.dashboard = DASHBOARD_ONLY;
	if (server_dashboards(from->server) != DASHBOARDS_NONE)
		page_add(page, row);
}

int count_items(const struct page_input *from, const char *pattern)
{
	int count = 0;

	for (struct value_item item = { 0 }; lookup_next_item(from->lookup, pattern, &item);)
		count++;
	return count;
}

enum tone item_state(const struct page_input *from, const struct value_item *item,
		     const char *field)
{
	const struct value *value = from->judge.state_of ? item_get(item, field) : NULL;

	return value ? STATE(value->name) : NO_TONE;
}

enum tone disk_state(const struct page_input *from, const struct value_item *disk)
{
	static const char *const fields[] = { ".percent", ".inodes", ".free", ".state" };
	enum tone state = NO_TONE;

	for (size_t i = 0; i < ARRAY_SIZE(fields); i++)
		state = worse_state(state, item_state(from, disk, fields[i]));
	return strcmp(item_text(disk, ".state"), "ok") == 0 ? state
							    : worse_state(state, TONE_WARNING);
}

enum tone problems_state(const struct page_input *from)
{
	for (struct value_item problem = { 0 };
	     lookup_next_item(from->lookup, "problem.*.alert", &problem);) {
		if (item_number(&problem, ".alert") == 1)
			return TONE_CRITICAL;
	}
	return TONE_WARNING;
}

const char *main_temperature(const struct page_input *from)
{
	return isnan(NUMBER("cpu.temperature")) ? "sensor.temperature" : "cpu.temperature";
}

struct formatted format_traffic(double in, double out, const char *between)
{
	return format_text("↓%4s%s↑%4s", format_size(in).text, between, format_size(out).text);
}

static double weight_of(const struct value_item *item, const char *field)
{
	double number = item_number(item, field);

	return isnan(number) || item_get(item, ".trouble") ? INFINITY : number;
}

void shortlist_make(struct shortlist *list, const struct value_lookup *lookup, const char *pattern,
		    int most)
{
	const char *field = strrchr(pattern, '*') + 1;

	list->count = list->all = 0;
	for (struct value_item item = { 0 }; lookup_next_item(lookup, pattern, &item);
	     list->all++) {
		if (list->count == most) {
			struct value_item *least = list->items, *last = list->items + most - 1;

			for (struct value_item *at = list->items; at <= last; at++)
				least = weight_of(at, field) <= weight_of(least, field) ? at
											: least;
			if (weight_of(&item, field) <= weight_of(least, field))
				continue;
			memmove(least, least + 1, (size_t)(last - least) * sizeof(item));
			list->count--;
		}
		list->items[list->count++] = item;
	}
}

void shortlist_set_title(struct page *page, const struct page_input *from,
			 const struct shortlist *list, const char *title, const char *note)
{
	struct formatted count = format_text("%d of %d", list->count, list->all);

	set_timed_title(page, from,
			(struct row){ .title = title,
				      .note = list->count < list->all ? count.text : note });
}
