/* The pages for the processor, memory, disks, network and temperatures. */
#include <math.h>

#include "clients/stats/pages/parts.h"

#define DISKS_SHOWN 16
#define LINKS_SHOWN 6
#define SENSORS_SHOWN 8

/* The graph covers at least this range, so that noise stays small. */
#define MEMORY_SPAN 2

void fill_cpu(struct page *page, const struct page_input *from)
{
	double percent = NUMBER("cpu.percent"), cores = NUMBER("cpu.cores");
	struct formatted load = format_load(NUMBER("cpu.load1"));

	if (isnan(cores))
		return;
	leave_untitled(page, "CPU", from);
	page_add(page, (struct row){ .label = "CPU",
				     .big = format_percent(percent).text,
				     .gauge = GAUGE(percent),
				     .graph = "cpu.percent",
				     .bounds = { 0, NAN },
				     .span = CPU_SPAN,
				     .state = STATE("cpu.percent"),
				     .colour = CPU_COLOUR });
	if (HAS("cpu.load1"))
		page_add(page, (struct row){ .label = "load",
					     .value = TEXT("%s %s %s", load.text,
							   format_load(NUMBER("cpu.load5")).text,
							   format_load(NUMBER("cpu.load15")).text),
					     .brief = load.text,
					     .state = only_trouble(STATE("cpu.load1")),
					     .optional = true });
	if (HAS("cpu.temperature"))
		page_add(page, (struct row){ .value = format_degrees(NUMBER("cpu.temperature"),
								     from->fahrenheit)
							      .text,
					     .state = only_trouble(STATE("cpu.temperature")),
					     .optional = true });
	page_add(page, (struct row){ .value = TEXT("%.0f core%s", cores, cores == 1 ? "" : "s"),
				     .optional = true });
}

void fill_memory(struct page *page, const struct page_input *from)
{
	double percent = NUMBER("memory.percent");
	struct formatted used = format_memory(NUMBER("memory.used")),
			 total = format_memory(NUMBER("memory.total"));

	if (isnan(percent))
		return;
	leave_untitled(page, "Memory", from);
	page_add(page, (struct row){ .label = "Mem",
				     .big = format_percent(percent).text,
				     .gauge = GAUGE(percent),
				     .graph = "memory.percent",
				     .bounds = { NAN, NAN },
				     .span = MEMORY_SPAN,
				     .state = STATE("memory.percent"),
				     .colour = MEMORY_COLOUR });
	page_add(page, (struct row){ .value = TEXT("%s of %s", used.text, total.text),
				     .brief = TEXT("%s/%s", used.text, total.text),
				     .optional = true });
	if (HAS("memory.arc"))
		page_add(page, (struct row){ .label = "ARC",
					     .value = format_memory(NUMBER("memory.arc")).text,
					     .optional = true });
	if (HAS("swap.percent"))
		page_add(page, (struct row){ .label = "swap",
					     .value = format_percent(NUMBER("swap.percent")).text,
					     .state = only_trouble(STATE("swap.percent")),
					     .optional = true });
}

/* A single disk has the page to itself, so there is room to label its numbers. */
static void fill_only_disk(struct page *page, const struct value_item *disk,
			   const struct page_input *from)
{
	double percent = item_number(disk, ".percent");
	const char *name = item_text(disk, ".name");

	leave_untitled(page, "Disk", from);
	page_add(page, (struct row){ .label = strcmp(name, "/") == 0 ? "Disk" : name,
				     .big = format_percent(percent).text,
				     .gauge = GAUGE(percent),
				     .state = disk_state(from, disk),
				     .colour = DISK_COLOUR });
	page_add(page, (struct row){ .value = TEXT("%s free",
						   format_size(item_number(disk, ".free")).text),
				     .optional = true });
	page_add(page, (struct row){ .value = TEXT("%s used",
						   format_size(item_number(disk, ".used")).text),
				     .optional = true });
}

static bool is_ok(const struct value_item *item, const char *good)
{
	return strcmp(item_text(item, ".state"), good) == 0;
}

void fill_disks(struct page *page, const struct page_input *from)
{
	struct shortlist list;

	shortlist_make(&list, from->lookup, "disk.*.percent", DISKS_SHOWN);
	if (list.count == 1 && item_get(list.items, ".percent") && is_ok(list.items, "ok")) {
		fill_only_disk(page, list.items, from);
		return;
	}
	set_timed_title(page, from, (struct row){ .title = "Disks", .note = "free" });
	for (const struct value_item *disk = list.items; disk < list.items + list.count; disk++) {
		const char *name = item_text(disk, ".name");
		double percent = item_number(disk, ".percent");

		if (!is_ok(disk, "ok"))
			page_add(page, (struct row){ .label = name,
						     .value = item_text(disk, ".state"),
						     .brief = isnan(percent) ? "gone" : NULL,
						     .state = disk_state(from, disk) });
		else if (isnan(percent))
			page_add(page, (struct row){ .label = name, .value = "-" });
		else
			page_add(page,
				 (struct row){ .label = name,
					       .gauge = GAUGE(percent),
					       .value = format_percent(percent).text,
					       .note = format_size(item_number(disk, ".free")).text,
					       .state = disk_state(from, disk),
					       .colour = DISK_COLOUR });
	}
	if (list.count < list.all)
		page_add(page, (struct row){ .label = TEXT("%d more", list.all - list.count) });
}

static void add_link(struct page *page, const struct page_input *from,
		     const struct value_item *link, bool alone)
{
	const char *name = item_text(link, ".name");
	double rates[] = { item_number(link, ".in"), item_number(link, ".out") };
	enum tone states[] = { only_trouble(item_state(from, link, ".in")),
			       only_trouble(item_state(from, link, ".out")) };

	if (!is_ok(link, "up")) {
		page_add(page, (struct row){ .icon = "cross",
					     .label = name,
					     .value = item_text(link, ".state"),
					     .state = worse_state(item_state(from, link, ".state"),
								  TONE_WARNING) });
	} else if (!alone) {
		page_add(page, (struct row){ .label = name,
					     .value = format_traffic(rates[0], rates[1], " ").text,
					     .brief = format_traffic(rates[0], rates[1], "").text,
					     .state = worse_state(states[0], states[1]) });
	} else {
		for (int way = 0; way < 2; way++)
			add_plain(page, from,
				  (struct row){ .icon = way ? "up" : "down",
						.label = name,
						.value = TEXT("%s/s", format_size(rates[way]).text),
						.brief = format_size(rates[way]).text,
						.state = states[way] });
	}
}

static void add_traffic_tiles(struct page *page, const struct page_input *from,
			      const struct value_item *link)
{
	for (int way = 0; way < 2; way++) {
		const char *field = way ? ".out" : ".in";

		add_tile(page, from,
			 (struct row){
				 .label = way ? "Out" : "In",
				 .big = TEXT("%s/s", format_size(item_number(link, field)).text),
				 .note = item_text(link, ".name"),
				 .graph = way ? "network.out" : "network.in",
				 .bounds = { 0, NAN },
				 .span = TRAFFIC_SPAN,
				 .state = item_state(from, link, field),
				 .colour = way ? TONE_VIOLET : NETWORK_COLOUR });
	}
}

void fill_network(struct page *page, const struct page_input *from)
{
	struct shortlist list;

	/* Names have no numeric value, so the shortlist does not change with the traffic. */
	shortlist_make(&list, from->lookup, "network.*.name", LINKS_SHOWN);
	if (list.count == 0)
		return;
	shortlist_set_title(page, from, &list, "Network", list.count > 1 ? "bytes/s" : "");
	for (int i = 0; i < list.count; i++)
		add_link(page, from, &list.items[i], list.count == 1);

	const struct row total = { .graph = "network.total",
				   .bounds = { 0, NAN },
				   .span = TRAFFIC_SPAN,
				   .colour = NETWORK_COLOUR,
				   .optional = true };
	if (list.count == 1 && is_ok(list.items, "up")) {
		add_plain(page, from, total);
		add_traffic_tiles(page, from, list.items);
	} else {
		page_add(page, total);
	}
}

/* The gauges run from 0 to 100 °C. */
void fill_temperatures(struct page *page, const struct page_input *from)
{
	struct shortlist list;

	shortlist_make(&list, from->lookup, "sensor.*.temperature", SENSORS_SHOWN);
	if (list.count == 1)
		leave_untitled(page, "Temps", from);
	else
		shortlist_set_title(page, from, &list, "Temps", "");
	for (const struct value_item *sensor = list.items; sensor < list.items + list.count;
	     sensor++) {
		const char *name = item_text(sensor, ".name");
		double celsius = item_number(sensor, ".temperature");
		struct formatted degrees = format_degrees(celsius, from->fahrenheit);
		enum tone state = item_state(from, sensor, ".temperature");

		if (list.count == 1)
			page_add(page, (struct row){ .icon = "temperature",
						     .big = degrees.text,
						     .text = name,
						     .state = only_trouble(state),
						     .colour = HEAT_COLOUR });
		else
			page_add(page, (struct row){ .label = name,
						     .value = degrees.text,
						     .gauge = GAUGE(celsius),
						     .state = state,
						     .colour = HEAT_COLOUR });
	}
}
