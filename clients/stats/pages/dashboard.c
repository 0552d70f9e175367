/* The glance page's rows for a screen with room for tiles, and the pages that those replace. */
#include <math.h>

#include "clients/stats/pages/parts.h"

/* The first disks always have a row, and the others where there is room. */
#define DISKS_ALWAYS 3
#define DISKS_MOST 8
/* On a screen whose longer side has fewer pixels, the tiles may leave out their notes. */
#define NOTES_SIDE_MIN 480
#define DEGREES_SPAN 10
#define TROUBLE_BYTES_MAX 40

static void add_figures(struct page *page, const struct page_input *from)
{
	const char *sensor = main_temperature(from);
	double memory = NUMBER("memory.percent");
	struct formatted load = format_text("load %s", format_load(NUMBER("cpu.load1")).text);

	if (HAS("cpu.cores"))
		add_tile(page, from,
			 (struct row){ .label = "CPU",
				       .big = format_percent(NUMBER("cpu.percent")).text,
				       .note = HAS("cpu.load1") ? load.text : NULL,
				       .graph = "cpu.percent",
				       .bounds = { 0, NAN },
				       .span = CPU_SPAN,
				       .state = STATE("cpu.percent"),
				       .colour = CPU_COLOUR });
	if (!isnan(memory))
		add_tile(page, from,
			 (struct row){
				 .label = "Memory",
				 .big = format_percent(memory).text,
				 .note = TEXT("of %s", format_memory(NUMBER("memory.total")).text),
				 .gauge = GAUGE(memory),
				 .state = STATE("memory.percent"),
				 .colour = MEMORY_COLOUR });
	if (!isnan(NUMBER(sensor)))
		add_tile(page, from,
			 (struct row){ .label = "Temp",
				       .big = format_degrees(NUMBER(sensor), from->fahrenheit).text,
				       .graph = sensor,
				       .bounds = { NAN, NAN },
				       .span = DEGREES_SPAN,
				       .state = STATE(sensor),
				       .colour = HEAT_COLOUR });
}

static bool is_among(const struct shortlist *list, const struct value_item *item)
{
	for (int i = 0; i < list->count; i++) {
		if (list->items[i].values == item->values)
			return true;
	}
	return false;
}

/* The fullest disks are those that always have a row. A single disk is a figure. */
static void add_disks(struct page *page, const struct page_input *from)
{
	struct shortlist list, fullest;

	shortlist_make(&list, from->lookup, "disk.*.percent", DISKS_MOST);
	shortlist_make(&fullest, from->lookup, "disk.*.percent", DISKS_ALWAYS);
	for (const struct value_item *disk = list.items; disk < list.items + list.count; disk++) {
		double percent = item_number(disk, ".percent");
		bool ok = strcmp(item_text(disk, ".state"), "ok") == 0,
		     read = ok && !isnan(percent);
		struct formatted share = format_percent(percent),
				 gauge = format_gauge(percent, 0, 100),
				 left = format_size(item_number(disk, ".free"));
		struct row row = { .label = item_text(disk, ".name"),
				   .gauge = read ? gauge.text : NULL,
				   .state = disk_state(from, disk),
				   .colour = DISK_COLOUR };

		if (list.count == 1 && read) {
			left = format_text("%s free", left.text);
			row.label = strcmp(row.label, "/") == 0 ? "Disk" : row.label;
			row.big = share.text;
		} else {
			row.group = "Disks";
			row.caption = "free";
			row.value = ok ? share.text : item_text(disk, ".state");
			row.optional = !is_among(&fullest, disk);
		}
		row.note = read ? left.text : NULL;
		add_tile(page, from, row);
	}
}

static void add_network(struct page *page, const struct page_input *from)
{
	if (count_items(from, "network.*.in") > 0)
		add_tile(page, from,
			 (struct row){
				 .label = "Network",
				 .big = TEXT("%s/s in", format_size(NUMBER("network.in")).text),
				 .note = TEXT("%s out", format_size(NUMBER("network.out")).text),
				 .graph = "network.total",
				 .bounds = { 0, NAN },
				 .span = TRAFFIC_SPAN,
				 .state = worse_state(STATE("network.in"), STATE("network.out")),
				 .colour = NETWORK_COLOUR });
}

/* Names the newest problem. If no probe could read anything, the page must not claim that all is
 * well. */
static void add_verdict(struct page *page, const struct page_input *from, bool has_figures)
{
	double problems = NUMBER("problems");
	const char *state = STRING("problem.1.state");
	struct formatted trouble =
		format_text("%s%s%s", STRING("problem.1.name"), state[0] ? " " : "", state);
	int length = text_fit(trouble.text, TROUBLE_BYTES_MAX);
	struct formatted more = format_text(" and %.0f more", problems - 1);

	if (problems > 0)
		add_tile(page, from,
			 (struct row){ .icon = "warning",
				       .value = TEXT("%.*s%s%s", length, trouble.text,
						     trouble.text[length] ? "…" : "",
						     problems > 1 ? more.text : ""),
				       .brief = format_problems(problems).text,
				       .state = problems_state(from),
				       .optional = true });
	else if (problems == 0 && has_figures)
		add_tile(page, from,
			 (struct row){ .icon = "tick",
				       .value = "All well",
				       .state = TONE_OK,
				       .optional = true });
}

static void add_count(struct page *page, const struct page_input *from, const char *noun,
		      double running, double total, enum tone state)
{
	struct formatted part = format_text("%.0f/", running);

	if (total > 0)
		add_tile(
			page, from,
			(struct row){ .value = TEXT("%s%.0f %s%s", running < total ? part.text : "",
						    total, noun, total == 1 ? "" : "s"),
				      .state = only_trouble(state),
				      .optional = true });
}

static void add_equipment(struct page *page, const struct page_input *from)
{
	double charge = NUMBER("ups.charge");
	struct formatted percent = format_percent(charge);
	int before = page->count;

	add_count(page, from, "container", NUMBER("containers.running"), NUMBER("containers.total"),
		  STATE("containers.unhealthy"));
	add_count(page, from, "guest", NUMBER("guests.running"), NUMBER("guests.total"),
		  STATE("guests.running"));
	if (STRING("ups.state")[0])
		add_tile(page, from,
			 (struct row){ .label = "UPS",
				       .value = isnan(charge) ? STRING("ups.state") : percent.text,
				       .state = only_trouble(STATE("ups.charge")),
				       .optional = true });
	/* A footer with little else to say has room for the date. */
	if (page->count - before < 2 && HAS("date"))
		add_tile(page, from, (struct row){ .value = STRING("date"), .optional = true });
}

void add_dashboard(struct page *page, const struct page_input *from)
{
	int before = page->count;

	add_figures(page, from);
	add_disks(page, from);
	add_network(page, from);
	add_verdict(page, from, page->count > before);
	if (page->count > before)
		add_equipment(page, from);
}

bool dashboard_covers_overview(const struct page_input *from)
{
	(void)from;
	return true;
}

static bool shows_notes(const struct page_input *from)
{
	return max64(from->server->display.pixel_width, from->server->display.pixel_height) >=
	       NOTES_SIDE_MIN;
}

bool dashboard_covers_cpu(const struct page_input *from)
{
	return shows_notes(from);
}

bool dashboard_covers_memory(const struct page_input *from)
{
	return shows_notes(from) && !HAS("memory.arc") && !(NUMBER("swap.percent") >= 1);
}

bool dashboard_covers_disks(const struct page_input *from)
{
	return shows_notes(from) && count_items(from, "disk.*.percent") <= DISKS_ALWAYS;
}

bool dashboard_covers_network(const struct page_input *from)
{
	struct value_item link = { 0 };

	return shows_notes(from) && count_items(from, "network.*.name") == 1 &&
	       lookup_next_item(from->lookup, "network.*.name", &link) &&
	       strcmp(item_text(&link, ".state"), "up") == 0;
}

bool dashboard_covers_temperatures(const struct page_input *from)
{
	return count_items(from, "sensor.*.temperature") == 1;
}

bool dashboard_covers_ups(const struct page_input *from)
{
	return strcmp(STRING("ups.state"), "on mains") == 0 && !HAS("ups.runtime") &&
	       !HAS("ups.power");
}

bool dashboard_covers_containers(const struct page_input *from)
{
	return NUMBER("containers.unhealthy") == 0;
}

bool dashboard_covers_health(const struct page_input *from)
{
	for (struct value_item array = { 0 };
	     lookup_next_item(from->lookup, "raid.*.progress", &array);) {
		if (item_get(&array, ".progress"))
			return false;
	}
	return !(NUMBER("problems") > 0) && NUMBER("reboot.due") != 1;
}
