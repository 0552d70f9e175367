#include "clients/web/alert_page.h"

#include <stdlib.h>

#include "clients/engine/values/format.h"
#include "common/text.h"

#define LIST_ROWS 8

struct listed_alert {
	const char *name, *place, *summary;
};

struct alert_list {
	ARRAY_OF(struct listed_alert);
};

struct listing {
	struct page *page;
	const struct alert_list *all;
	size_t cols;
	const char *icon; /* each row's icon, for a display too short for the heading; or NULL */
};

/* A summary that several alerts share, such as "Instance down", does not say which is meant. */
static bool has_own_summary(const struct alert_list *all, const struct listed_alert *alert)
{
	for (const struct listed_alert *other = all->list; other < ARRAY_END(all); other++) {
		if (other != alert && strcmp(other->summary, alert->summary) == 0)
			return false;
	}
	return alert->summary[0];
}

/* A label beside a value would be cut, so a pair that is too long becomes one scrolling label. */
static void add_pair(const struct listing *listing, const char *label, const char *value)
{
	if (strlen(label) + 1 + strlen(value) + (listing->icon ? 2 : 0) <= listing->cols)
		page_add(listing->page,
			 (struct row){ .icon = listing->icon, .label = label, .value = value });
	else
		page_add(listing->page, (struct row){ .icon = listing->icon,
						      .label = TEXT("%s %s", label, value) });
}

static bool says_where(const char *text, const char *place)
{
	return memmem(text, strlen(text), place, strcspn(place, " "));
}

static void add_alert(const struct listing *listing, const struct listed_alert *alert)
{
	if (says_where(alert->summary, alert->place) && has_own_summary(listing->all, alert))
		page_add(listing->page,
			 (struct row){ .icon = listing->icon, .label = alert->summary });
	else
		add_pair(listing, alert->name, alert->place);
}

static size_t count_named(const struct listed_alert *from, const struct listed_alert *end,
			  const char *name)
{
	size_t count = 0;

	for (; from < end; from++)
		count += strcmp(from->name, name) == 0;
	return count;
}

static void add_groups(const struct listing *listing)
{
	const struct alert_list *all = listing->all;
	struct page *page = listing->page;
	size_t left = all->count;

	for (const struct listed_alert *alert = all->list;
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

struct alert_message alert_message_of(const char *name, const char *place, const char *summary)
{
	const char *text = summary[0] ? summary : place;
	struct alert_message message = { .text = text[0] ? text : name };

	if (text[0])
		text_copy(message.title, sizeof(message.title),
			  says_where(text, place) ? name : TEXT("%s %s", name, place));
	return message;
}

static void add_message(struct page *page, const struct listed_alert *alert)
{
	const struct alert_message message =
		alert_message_of(alert->name, alert->place, alert->summary);

	if (message.title[0])
		page_set_heading(page, (struct row){ .title = message.title });
	page_add(page, (struct row){ .text = message.text, .icon = "warning" });
}

static void add_list(struct page *page, const struct alert_list *all,
		     const struct server_info *server)
{
	const struct listing listing = { page, all, (size_t)server->cols,
					 server->rows > 2 ? NULL : "warning" };

	page_set_heading(
		page, (struct row){ .title = TEXT("%zu alerts", all->count), .icon = "warning" });
	if (all->count > LIST_ROWS)
		add_groups(&listing);
	for (size_t i = 0; i < all->count && all->count <= LIST_ROWS; i++)
		add_alert(&listing, &all->list[i]);
}

static void fill(struct page *page, const struct page_input *from)
{
	struct alert_list all = { 0 };
	struct listed_alert *alert;

	for (struct value_item item = { 0 };
	     lookup_next_item(from->lookup, "webhook.*.name", &item) && (alert = ARRAY_ADD(&all));)
		*alert = (struct listed_alert){ item_text(&item, ".name"),
						item_text(&item, ".place"),
						item_text(&item, ".summary") };
	snprintf(page->name, sizeof(page->name), "alerts");
	if (all.count == 1)
		add_message(page, all.list);
	else if (all.count > 1 && from->server)
		add_list(page, &all, from->server);
	free(all.list);
}

const struct page_type webhook_alert_page = { .fill = fill, .needs = WORDS("webhook.*.name") };
