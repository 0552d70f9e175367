/* The pages about the machine as a whole: the glance, the overview and the clock. */
#include <math.h>

#include "clients/stats/pages/parts.h"
#include "common/text.h"

static const char *host_name(const struct page_input *from)
{
	return from->label ? from->label : STRING("host");
}

static void add_share(struct page *page, const struct page_input *from, const char *name,
		      struct row row)
{
	struct formatted gauge = format_gauge(NUMBER(name), 0, 100),
			 percent = format_percent(NUMBER(name));

	row.gauge = gauge.text;
	row.value = percent.text;
	row.state = STATE(name);
	add_plain(page, from, row);
}

void fill_glance(struct page *page, const struct page_input *from)
{
	double problems = NUMBER("problems"), degrees = NUMBER(main_temperature(from));
	struct formatted up = format_text("up %s", format_duration(NUMBER("uptime"), true).text);
	struct value_item link = { 0 };
	bool has_dashboard = server_dashboards(from->server) != DASHBOARDS_NONE;

	text_copy(page->name, sizeof(page->name), "Glance");
	page_set_heading(page,
			 (struct row){ .title = host_name(from),
				       .value = STRING("address"),
				       .detail = has_dashboard && HAS("uptime") ? up.text : NULL,
				       .time = from->time,
				       .pinned = from->label });
	if (HAS("cpu.cores"))
		add_share(page, from, "cpu.percent",
			  (struct row){
				  .label = "CPU", .symbol = "processor", .colour = CPU_COLOUR });
	if (!isnan(NUMBER("memory.percent")))
		add_share(page, from, "memory.percent",
			  (struct row){
				  .label = "Mem", .symbol = "memory", .colour = MEMORY_COLOUR });
	if (!isnan(NUMBER("disk.percent")))
		add_share(page, from, "disk.percent",
			  (struct row){ .label = "Disk", .symbol = "disk", .colour = DISK_COLOUR });
	/* Problems come first among the optional rows, so that they are the last to be dropped. */
	if (problems > 0)
		add_plain(page, from,
			  (struct row){ .icon = "warning",
					.value = format_problems(problems).text,
					.brief = TEXT("%.0f", problems),
					.state = problems_state(from),
					.optional = true });
	if (!isnan(degrees))
		add_plain(page, from,
			  (struct row){ .big = format_degrees(degrees, from->fahrenheit).text,
					.state = only_trouble(STATE(main_temperature(from))),
					.colour = HEAT_COLOUR,
					.optional = true });
	/* If no probe could read anything, the page must not claim that all is ok. */
	if (problems == 0 && page->count > 0)
		add_plain(page, from,
			  (struct row){ .icon = "tick",
					.value = "all ok",
					.brief = "ok",
					.state = TONE_OK,
					.optional = true });
	if (lookup_next_item(from->lookup, "network.*.in", &link))
		add_plain(page, from,
			  (struct row){ .value = format_traffic(NUMBER("network.in"),
								NUMBER("network.out"), " ")
							 .text,
					.optional = true });
	if (HAS("uptime"))
		add_plain(page, from,
			  (struct row){ .label = "up",
					.value = format_duration(NUMBER("uptime"), true).text,
					.optional = true });
	if (has_dashboard)
		add_dashboard(page, from);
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
