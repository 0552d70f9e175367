/* The health page. */
#include "clients/stats/pages/parts.h"
#include "common/text.h"

/* An array that is being checked or resynced is no problem, but its progress gets a row. */
static void add_progress(struct page *page, const struct page_input *from)
{
	for (struct value_item array = { 0 };
	     lookup_next_item(from->lookup, "raid.*.progress", &array);) {
		double progress = item_number(&array, ".progress");

		if (item_get(&array, ".progress") && !item_get(&array, ".trouble"))
			page_add(page,
				 (struct row){ .label = item_text(&array, ".name"),
					       .value = TEXT("%s %s", item_text(&array, ".state"),
							     format_percent(progress).text) });
	}
}

/* Returns the number of disks whose health is unknown. One with trouble has a row already. */
static int add_unknown_drives(struct page *page, const struct page_input *from)
{
	int count = 0;
	const char *name = NULL;

	for (struct value_item drive = { 0 };
	     lookup_next_item(from->lookup, "drive.*.health", &drive);) {
		if (strcmp(item_text(&drive, ".health"), "unknown") == 0 &&
		    !item_get(&drive, ".trouble")) {
			name = item_text(&drive, ".name");
			count++;
		}
	}
	if (count > 0)
		page_add(page, (struct row){ .icon = "warning",
					     .label = count == 1 ? name : TEXT("%d drives", count),
					     .value = "unknown" });
	return count;
}

static bool has_any(const struct value_lookup *lookup, const char *pattern)
{
	return lookup_next_item(lookup, pattern, &(struct value_item){ 0 });
}

void fill_health(struct page *page, const struct page_input *from)
{
	int count = add_problems(page, "cross", false, from),
	    unknown = add_unknown_drives(page, from);

	add_progress(page, from);
	if (NUMBER("reboot.due") == 1)
		page_add(page, (struct row){ .icon = "power",
					     .label = "Reboot",
					     .value = "due",
					     .state = TONE_WARNING });
	if (page->count > 0) {
		set_timed_title(page, from,
				(struct row){ .title = "Health",
					      .note = count	? format_problems(count).text
						      : unknown ? ""
								: "all ok" });
	} else if (HAS("units.failed") || has_any(from->lookup, "raid.*.state") ||
		   has_any(from->lookup, "pool.*.state") ||
		   has_any(from->lookup, "drive.*.health")) {
		text_copy(page->name, sizeof(page->name), "Health");
		page_add(page, (struct row){ .icon = "tick",
					     .state = TONE_OK,
					     .text = TEXT(from->label ? "All well\n%s" : "All well",
							  from->label) });
	}
}
