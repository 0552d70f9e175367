/* The pages for equipment that only some machines have. */
#include <math.h>

#include "clients/stats/pages/parts.h"
#include "common/number.h"

#define FANS_SHOWN 8
#define ADDRESSES_SHOWN 8
#define CONTAINERS_SHOWN 16
#define GUESTS_SHOWN 16
#define ACTIVITY_SPAN 1000000

void fill_fans(struct page *page, const struct page_input *from)
{
	struct shortlist list;

	shortlist_make(&list, from->lookup, "fan.*.name", FANS_SHOWN);
	if (list.count == 1)
		leave_untitled(page, "Fans", from);
	else
		shortlist_set_title(page, from, &list, "Fans", "");
	for (const struct value_item *fan = list.items; fan < list.items + list.count; fan++) {
		const char *name = item_text(fan, ".name");
		struct formatted rpm = format_decimals(item_number(fan, ".rpm"), 0);
		enum tone state = only_trouble(item_state(from, fan, ".rpm"));

		if (list.count == 1)
			page_add(page, (struct row){ .icon = "fan",
						     .big = TEXT("%s rpm", rpm.text),
						     .brief = rpm.text,
						     .text = name,
						     .state = state });
		else
			page_add(page, (struct row){ .label = name,
						     .value = TEXT("%4s rpm", rpm.text),
						     .brief = TEXT("%4s", rpm.text),
						     .state = state });
	}
}

void fill_activity(struct page *page, const struct page_input *from)
{
	if (!lookup_next_item(from->lookup, "drive.*.name", &(struct value_item){ 0 }))
		return;
	set_timed_title(page, from, (struct row){ .title = "Disk activity" });
	for (int way = 0; way < 2; way++) {
		const char *name = way ? "drive.write" : "drive.read",
			   *label = way ? "Write" : "Read";
		struct formatted rate = format_size(NUMBER(name));

		add_plain(page, from,
			  (struct row){ .label = label,
					.value = TEXT("%s/s", rate.text),
					.brief = rate.text,
					.state = only_trouble(STATE(name)) });
		add_tile(page, from,
			 (struct row){ .label = label,
				       .big = TEXT("%s/s", rate.text),
				       .graph = name,
				       .bounds = { 0, NAN },
				       .span = ACTIVITY_SPAN,
				       .state = STATE(name),
				       .colour = way ? TONE_VIOLET : DISK_COLOUR });
	}
	add_plain(page, from,
		  (struct row){ .graph = "drive.total",
				.bounds = { 0, NAN },
				.span = ACTIVITY_SPAN,
				.colour = DISK_COLOUR,
				.optional = true });
}

/* The overview shows one address already, so by default this page needs two or more. IPv6 addresses
 * count only on a machine without IPv4. */
void fill_addresses(struct page *page, const struct page_input *from)
{
	struct shortlist list;
	int ipv4 = 0;

	shortlist_make(&list, from->lookup, "address.*.name", ADDRESSES_SHOWN);
	for (int i = 0; i < list.count; i++)
		ipv4 += !strchr(item_text(&list.items[i], ""), ':');
	if (!from->listed && (ipv4 ? ipv4 : list.count) < 2)
		return;
	shortlist_set_title(page, from, &list, "Addresses", "");
	for (const struct value_item *address = list.items; address < list.items + list.count;
	     address++) {
		const char *name = item_text(address, ".name"), *blank = strrchr(name, ' ');
		/* An interface's second address has a number after its name. */
		size_t length = blank && number_is_digits(blank + 1) ? (size_t)(blank - name)
								     : strlen(name);

		page_add(page, (struct row){ .label = TEXT("%.*s", (int)length, name),
					     .value = item_text(address, "") });
	}
}

void fill_ups(struct page *page, const struct page_input *from)
{
	const char *state = STRING("ups.state");
	double charge = NUMBER("ups.charge");

	if (!state[0])
		return;
	leave_untitled(page, "UPS", from);
	if (isnan(charge)) {
		page_add(page, (struct row){ .icon = "battery",
					     .text = TEXT("UPS\n%s", state),
					     .state = only_trouble(STATE("ups.state")) });
		return;
	}
	page_add(page, (struct row){ .label = "UPS",
				     .big = format_percent(charge).text,
				     .gauge = GAUGE(charge),
				     .state = STATE("ups.charge"),
				     .colour = TONE_OK });
	page_add(page, (struct row){ .value = state,
				     .state = only_trouble(STATE("ups.state")),
				     .brief = strrchr(state, ' ') && starts_with(state, "on ")
						      ? strrchr(state, ' ') + 1
						      : NULL,
				     .optional = true });
	if (HAS("ups.runtime"))
		page_add(page,
			 (struct row){
				 .value = TEXT("%s left",
					       format_duration(NUMBER("ups.runtime"), false).text),
				 .brief = format_duration(NUMBER("ups.runtime"), true).text,
				 .optional = true });
	if (HAS("ups.power"))
		page_add(page,
			 (struct row){ .value = TEXT("%s W",
						     format_decimals(NUMBER("ups.power"), 0).text),
				       .optional = true });
}

void fill_containers(struct page *page, const struct page_input *from)
{
	double total = NUMBER("containers.total"), running = NUMBER("containers.running");

	if (isnan(total))
		return;
	if (NUMBER("containers.unhealthy") == 0) {
		leave_untitled(page, "Containers", from);
		page_add(page,
			 (struct row){ .icon = "container",
				       .big = TEXT("%.0f", running),
				       .text = running == total ? "running"
								: TEXT("of %.0f running", total) });
		return;
	}
	set_timed_title(page, from,
			(struct row){ .title = "Containers",
				      .value = TEXT("%.0f/%.0f up", running, total) });
	for (struct value_item item = { 0 };
	     page->count < CONTAINERS_SHOWN &&
	     lookup_next_item(from->lookup, "container.*.trouble", &item);) {
		if (item_get(&item, ".trouble"))
			page_add(page, (struct row){ .icon = "cross",
						     .label = item_text(&item, ".name"),
						     .value = item_text(&item, ".trouble"),
						     .state = TONE_CRITICAL });
	}
}

/* The guests that do not run come first, so that a long list does not leave them out. */
void fill_guests(struct page *page, const struct page_input *from)
{
	double total = NUMBER("guests.total");

	if (isnan(total) || (total == 0 && !from->listed))
		return;
	leave_untitled(page, "Guests", from);
	page_add(page, (struct row){ .label = "Guests",
				     .value = TEXT("%.0f/%.0f up", NUMBER("guests.running"), total),
				     .brief = TEXT("%.0f/%.0f", NUMBER("guests.running"), total) });
	for (int running = 0; running < 2; running++) {
		for (struct value_item guest = { 0 };
		     page->count <= GUESTS_SHOWN &&
		     lookup_next_item(from->lookup, "guest.*.state", &guest);) {
			const char *state = item_text(&guest, ".state");
			const char *brief = strcmp(state, "stopped") == 0 ? "off" : NULL;

			if (state[0] && (strcmp(state, "running") == 0) == running)
				page_add(page,
					 (struct row){ .label = item_text(&guest, ".name"),
						       .value = state,
						       .brief = running ? "up" : brief,
						       .state = worse_state(
							       only_trouble(item_state(from, &guest,
										       ".state")),
							       running ? TONE_OK : NO_TONE) });
		}
	}
}
