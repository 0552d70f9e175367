#include "clients/engine/alerts/alert_pages.h"

#include "common/text.h"

#define PROBLEMS_SHOWN 32
/* This much of a card stays free for a problem's state, the "N more" row and the heading. */
#define SPARE_BYTES 512

static bool is_alert(const struct value_item *problem)
{
	return item_number(problem, ".alert") == 1;
}

/* Returns how many members a state such as "sdc1,sdd1 failed" lists, or else 0. */
static int count_failed(const char *state)
{
	size_t length = strcspn(state, " ");
	int count = 1;

	for (size_t i = 0; i < length; i++)
		count += state[i] == ',';
	return strcmp(state + length, " failed") == 0 && (state[0] < '0' || state[0] > '9') ? count
											    : 0;
}

/* The brief form of a state ends at its percent sign or with its first clause, so "94% full"
 * becomes "94%". A comma without a blank, as in "1,200 W", ends no clause. The brief form of a
 * missing value leaves out the value's name. */
static struct formatted brief_state(const char *state)
{
	const char *percent = strchr(state, '%'), *comma = strstr(state, ", ");
	const char *end = percent ? percent + 1 : comma ? comma : state + strlen(state);

	if (starts_with(state, STATE_NO_DATA))
		return format_text("%s", STATE_NO_DATA);
	if (count_failed(state) > 1)
		return format_text("%d failed", count_failed(state));
	return format_text("%.*s", (int)(end - state), state);
}

static void add_problem(struct page *page, const char *icon, const struct value_item *problem)
{
	const char *name = item_text(problem, ".name"), *state = item_text(problem, ".state");
	enum tone tone = is_alert(problem) ? TONE_CRITICAL : TONE_WARNING;

	if (state[0])
		page_add(page, (struct row){ .icon = icon,
					     .state = tone,
					     .label = name,
					     .value = state,
					     .brief = brief_state(state).text });
	else
		page_add(page, (struct row){ .text = name, .state = tone });
}

int add_problems(struct page *page, const char *icon, bool only_alerts,
		 const struct page_input *from)
{
	int count = 0, shown = 0;

	for (struct value_item problem = { 0 };
	     lookup_next_item(from->lookup, "problem.*.name", &problem);) {
		if (only_alerts && !is_alert(&problem))
			continue;

		size_t bytes = page->bytes + strlen(item_text(&problem, ".name"));
		if (count++ < PROBLEMS_SHOWN && bytes + SPARE_BYTES <= CARD_CHARS_MAX) {
			add_problem(page, icon, &problem);
			shown++;
		}
	}
	if (count > shown)
		page_add(page, (struct row){ .label = TEXT("%d more", count - shown) });
	return count;
}

struct formatted format_problems(double count)
{
	return format_text("%.0f problem%s", count, count == 1 ? "" : "s");
}

static void add_message(struct page *page, const struct page_input *from, const char *title,
			const char *state)
{
	page_set_title(page, from,
		       (struct row){ .title = state[0] ? title : "",
				     .detail = from->label ? from->label : from->host,
				     .time = from->time });
	page_add(page, (struct row){ .icon = "warning", .text = state[0] ? state : title });
}

void fill_alert(struct page *page, const struct page_input *from, const struct alert *alert)
{
	add_message(page, from, alert->title, alert->state);
}

void fill_alerts(struct page *page, const struct page_input *from)
{
	struct value_item first = { 0 };
	int count = add_problems(page, "warning", true, from);

	if (count == 1)
		page_free(page);
	text_copy(page->name, sizeof(page->name), "ALERT");
	if (count != 1) {
		page_set_title(page, from,
			       (struct row){ .title = "ALERT",
					     .icon = "warning",
					     .note = format_problems(count).text });
		return;
	}
	while (lookup_next_item(from->lookup, "problem.*.name", &first) && !is_alert(&first))
		continue;
	add_message(page, from, item_text(&first, ".title"), item_text(&first, ".state"));
}

const struct page_type alert_page = { .fill = fill_alerts, .needs = WORDS("problem.*.name") };
