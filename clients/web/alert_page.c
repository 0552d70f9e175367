#include "clients/web/alert_page.h"

#include <stdlib.h>

#include "clients/engine/values/format.h"

#define LIST_ROWS 8

struct listing {
	struct page *page;
	const struct alertmanager *all;
	size_t cols;
	const char *icon; /* of each row, where the heading may be left out */
};

/* The worst first, and of those the newest. */
static int compare(const void *left, const void *right)
{
	const struct webhook_alert *a = left, *b = right;

	if (a->severity != b->severity)
		return b->severity - a->severity;
	if (a->raised_ns != b->raised_ns)
		return a->raised_ns > b->raised_ns ? -1 : 1;
	return strverscmp(a->name, b->name) ? strverscmp(a->name, b->name)
					    : strverscmp(a->place, b->place);
}

/* "Instance down" three times over would not say which. */
static bool has_own_summary(const struct alertmanager *all, const struct webhook_alert *alert)
{
	for (const struct webhook_alert *other = all->list; other < ARRAY_END(all); other++) {
		if (other != alert && strcmp(other->summary, alert->summary) == 0)
			return false;
	}
	return alert->summary[0];
}

/* A label that is alone scrolls, where one beside a value would be cut. */
static void add_pair(const struct listing *listing, const char *label, const char *value)
{
	if (strlen(label) + 1 + strlen(value) + (listing->icon ? 2 : 0) <= listing->cols)
		page_add(listing->page,
			 (struct row){ .icon = listing->icon, .label = label, .value = value });
	else
		page_add(listing->page, (struct row){ .icon = listing->icon,
						      .label = TEXT("%s %s", label, value) });
}

static bool says_where(const char *text, const struct webhook_alert *alert)
{
	return memmem(text, strlen(text), alert->place, strcspn(alert->place, " "));
}

static void add_alert(const struct listing *listing, const struct webhook_alert *alert)
{
	if (says_where(alert->summary, alert) && has_own_summary(listing->all, alert))
		page_add(listing->page,
			 (struct row){ .icon = listing->icon, .label = alert->summary });
	else
		add_pair(listing, alert->name, alert->place);
}

static size_t count_named(const struct webhook_alert *from, const struct webhook_alert *end,
			  const char *name)
{
	size_t count = 0;

	for (; from < end; from++)
		count += strcmp(from->name, name) == 0;
	return count;
}

static void add_groups(const struct listing *listing)
{
	const struct alertmanager *all = listing->all;
	struct page *page = listing->page;
	size_t left = all->count;

	for (const struct webhook_alert *alert = all->list;
	     alert < ARRAY_END(all) && page->count < LIST_ROWS - 1; alert++) {
		size_t count = count_named(all->list, alert, alert->name)
				       ? 0
				       : count_named(alert, ARRAY_END(all), alert->name);

		if (count == 1)
			add_alert(listing, alert);
		else if (count > 1)
			page_add(page,
				 (struct row){ .icon = listing->icon,
					       .label = TEXT("%zu× %s", count, alert->name) });
		left -= count;
	}
	if (left > 0)
		page_add(page, (struct row){ .label = TEXT("%zu more", left) });
}

/* A summary that does not say where gets the place in its heading. */
static void add_message(struct page *page, const struct webhook_alert *alert)
{
	const char *text = alert->summary[0] ? alert->summary : alert->place;

	if (text[0])
		page_set_heading(page, (struct row){ .title = says_where(text, alert)
								      ? alert->name
								      : TEXT("%s %s", alert->name,
									     alert->place) });
	page_add(page, (struct row){ .text = text[0] ? text : alert->name, .icon = "warning" });
}

void firing_fill_page(struct alertmanager *all, struct page *page, int cols, int rows)
{
	const struct listing listing = { page, all, (size_t)cols, rows > 2 ? NULL : "warning" };

	snprintf(page->name, sizeof(page->name), "alerts");
	if (all->count == 1)
		add_message(page, all->list);
	if (all->count <= 1)
		return;
	qsort(all->list, all->count, sizeof(*all->list), compare);
	page_set_heading(
		page, (struct row){ .title = TEXT("%zu alerts", all->count), .icon = "warning" });
	if (all->count > LIST_ROWS)
		add_groups(&listing);
	for (size_t i = 0; i < all->count && all->count <= LIST_ROWS; i++)
		add_alert(&listing, &all->list[i]);
}
