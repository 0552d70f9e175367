#include "clients/stats/pages/parts.h"

#include <math.h>

#include "common/text.h"

void leave_untitled(struct page *page, const char *name, const struct page_input *from)
{
	text_copy(page->name, sizeof(page->name), name);
	page_set_title(page, from, (struct row){ .title = "" });
}

struct formatted format_problems(double count)
{
	return format_text("%.0f problem%s", count, count == 1 ? "" : "s");
}

struct formatted format_traffic(double in, double out, const char *between)
{
	return format_text("↓%4s%s↑%4s", format_size(in).text, between, format_size(out).text);
}

static double weight_of(const struct value_item *item, const char *field)
{
	double number = number_of(item_get(item, field));

	return isnan(number) || item_get(item, ".trouble") ? INFINITY : number;
}

void shortlist_make(struct shortlist *list, const struct value_lookup *lookup, const char *pattern,
		    int most)
{
	const char *field = strrchr(pattern, '*') + 1;

	list->count = list->all = 0;
	for (struct value_item item = { 0 }; lookup_next_item(lookup, pattern, &item);
	     list->all++) {
		int least = 0;

		for (int i = 0; list->count == most && i < most; i++)
			least = weight_of(&list->items[i], field) <=
						weight_of(&list->items[least], field)
					? i
					: least;
		if (list->count == most &&
		    weight_of(&item, field) <= weight_of(&list->items[least], field))
			continue;
		if (list->count == most)
			memmove(&list->items[least], &list->items[least + 1],
				(size_t)(--list->count - least) * sizeof(item));
		list->items[list->count++] = item;
	}
}

struct formatted shortlist_note(const struct shortlist *list, const char *note)
{
	return list->count < list->all ? format_text("%d of %d", list->count, list->all)
				       : format_text("%s", note);
}
