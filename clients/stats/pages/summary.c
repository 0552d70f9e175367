/* The pages about the machine as a whole: the glance, the overview and the clock. */
#include <math.h>

#include "clients/stats/pages/parts.h"
#include "common/text.h"

static const char *host_name(const struct page_input *from)
{
	return from->label ? from->label : STRING("host");
}

static void add_share(struct page *page, const char *label, const char *symbol, double percent)
{
	if (!isnan(percent))
		page_add(page, (struct row){ .label = label,
					     .symbol = symbol,
					     .gauge = GAUGE(percent),
					     .value = format_percent(percent).text });
}

void fill_glance(struct page *page, const struct page_input *from)
{
	double problems = NUMBER("problems"), degrees = NUMBER("cpu.temperature");
	struct value_item link = { 0 };

	degrees = isnan(degrees) ? NUMBER("sensor.temperature") : degrees;
	text_copy(page->name, sizeof(page->name), "Glance");
	page_set_heading(page, (struct row){ .title = host_name(from),
					     .value = STRING("address"),
					     .pinned = from->label });
	if (HAS("cpu.cores"))
		page_add(page, (struct row){ .label = "CPU",
					     .symbol = "processor",
					     .gauge = GAUGE(NUMBER("cpu.percent")),
					     .value = format_percent(NUMBER("cpu.percent")).text });
	add_share(page, "Mem", "memory", NUMBER("memory.percent"));
	add_share(page, "Disk", "disk", NUMBER("disk.percent"));
	/* Problems come first among the optional rows, so that they are the last to be dropped. */
	if (problems > 0)
		page_add(page, (struct row){ .icon = "warning",
					     .value = format_problems(problems).text,
					     .brief = TEXT("%.0f", problems),
					     .optional = true });
	if (!isnan(degrees))
		page_add(page, (struct row){ .big = format_degrees(degrees, from->fahrenheit).text,
					     .optional = true });
	/* If no probe could read anything, the page must not claim that all is ok. */
	if (problems == 0 && page->count > 0)
		page_add(page, (struct row){ .icon = "tick",
					     .value = "all ok",
					     .brief = "ok",
					     .optional = true });
	if (lookup_next_item(from->lookup, "network.*.in", &link))
		page_add(page, (struct row){ .value = format_traffic(NUMBER("network.in"),
								     NUMBER("network.out"), " ")
							      .text,
					     .optional = true });
	if (HAS("uptime"))
		page_add(page, (struct row){ .label = "up",
					     .value = format_duration(NUMBER("uptime"), true).text,
					     .optional = true });
}

void fill_overview(struct page *page, const struct page_input *from)
{
	text_copy(page->name, sizeof(page->name), host_name(from));
	page_set_heading(
		page,
		(struct row){ .title = host_name(from), .value = STRING("time"), .pinned = true });
	page_add(page, (struct row){ .label = STRING("address") });
	if (HAS("uptime"))
		page_add(page,
			 (struct row){
				 .label = TEXT("Up %s",
					       format_duration(NUMBER("uptime"), false).text) });
	page_add(page, (struct row){ .label = STRING("date") });
}

void fill_clock(struct page *page, const struct page_input *from)
{
	const char *time = STRING("time");

	leave_untitled(page, "Clock", from);
	page_add(page, (struct row){ .big = time,
				     .brief = TEXT("%.*s", (int)strcspn(time, "ap"), time) });
	page_add(page, (struct row){ .text = STRING("date"), .optional = true });
}
