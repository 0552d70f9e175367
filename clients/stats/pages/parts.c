#include "clients/stats/pages/parts.h"

#include <math.h>

#include "common/text.h"

void leave_untitled(struct page *page, const char *name, const struct page_input *from)
{
	text_copy(page->name, sizeof(page->name), name);
	page_set_title(page, from, (struct row){ .title = "" });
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

	page_set_title(page, from,
		       (struct row){ .title = title,
				     .note = list->count < list->all ? count.text : note });
}
