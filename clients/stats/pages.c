#include "clients/stats/pages.h"

#include <string.h>

#include "clients/common/printout.h"
#include "clients/pages/figures.h"
#include "common/text.h"

#define LABEL_BYTES_MAX 12

#define TEXT(...) format_text(__VA_ARGS__).text
#define GAUGE(promille) TEXT("%d", (int)clamp64(promille, 0, 1000))

/* Its start, and the end that tells node-01 from node-02. */
static struct figure shorten_label(const char *label)
{
	size_t end = strlen(label);

	if (end <= LABEL_BYTES_MAX)
		return format_text("%s", label);
	for (end -= 2; text_continues(label[end]);)
		end++;
	return format_text("%.*s…%s", text_fit(label, LABEL_BYTES_MAX - 5), label, label + end);
}

/* Among several hosts, every page names its own. */
static void head(struct page *page, const struct sources *from, struct row heading)
{
	struct figure title =
		format_text(heading.title[0] ? "%s: %s" : "%s",
			    shorten_label(from->label ? from->label : "").text, heading.title);

	if (!page->name[0])
		text_copy(page->name, sizeof(page->name), heading.title);
	if (from->label) {
		heading.title = title.text;
		heading.pinned = true;
	}
	page_set_heading(page, heading);
}

/* For a page whose rows say what it is. */
static void leave_untitled(struct page *page, const char *name, const struct sources *from)
{
	text_copy(page->name, sizeof(page->name), name);
	head(page, from, (struct row){ .title = "" });
}

static const char *host_name(const struct sources *from)
{
	return from->label ? from->label : from->facts->host;
}

static struct figure degrees_of(const struct sensor *sensor, const struct sources *from)
{
	return format_degrees(sensor->degrees, from->settings->fahrenheit);
}

static struct figure count_problems(int count)
{
	return format_text("%d problem%s", count, count == 1 ? "" : "s");
}

static struct tm local_time(const struct sources *from)
{
	struct tm local = { .tm_mday = 1 };

	localtime_r(&from->clock, &local);
	return local;
}

static struct figure format_time(const struct sources *from)
{
	struct tm now = local_time(from);

	if (!from->settings->twelve_hours)
		return format_text("%02d:%02d", now.tm_hour, now.tm_min);
	return format_text("%d:%02d%s", (now.tm_hour + 11) % 12 + 1, now.tm_min,
			   now.tm_hour < 12 ? "am" : "pm");
}

static struct figure format_date(const struct sources *from)
{
	struct tm now = local_time(from);
	char day[16], month[16];

	strftime(day, sizeof(day), "%a", &now);
	strftime(month, sizeof(month), "%b", &now);
	return format_text("%s %d %s", day, now.tm_mday, month);
}

static struct figure format_traffic(int64_t in, int64_t out, const char *between)
{
	return format_text("↓%4s%s↑%4s", format_size(in).text, between, format_size(out).text);
}

static const struct sensor *processor_sensor(const struct facts *facts)
{
	return facts->sensor_count > 0 && strcmp(facts->sensors[0].name, "CPU") == 0
		       ? facts->sensors
		       : NULL;
}

static void add_share(struct page *page, const char *label, const char *symbol, int promille)
{
	page_add(page, (struct row){ .label = label,
				     .symbol = symbol,
				     .gauge = GAUGE(promille),
				     .value = format_percent(promille).text });
}

/* The troubles are among the alerts, unless that is off. */
static int problems_of(const struct sources *from)
{
	return from->alerts->count +
	       (from->settings->alerts.health ? 0 : from->facts->trouble_count);
}

static void fill_glance(struct page *page, const struct sources *from)
{
	const struct facts *facts = from->facts;
	const struct sensor *sensor = processor_sensor(facts);
	int fullest = UNKNOWN, problems = problems_of(from);

	for (int i = 0; i < facts->disk_count; i++)
		fullest = (int)max64(fullest, percent_of_disk(&facts->disks[i]));
	for (int i = 0; i < facts->sensor_count && !processor_sensor(facts); i++) {
		if (!sensor || facts->sensors[i].degrees > sensor->degrees)
			sensor = &facts->sensors[i];
	}

	text_copy(page->name, sizeof(page->name), "Glance");
	page_set_heading(page, (struct row){ .title = host_name(from),
					     .value = facts->address,
					     .pinned = from->label });
	if (facts->cpu.cores > 0)
		add_share(page, "CPU", "processor", facts->cpu.promille);
	if (facts->memory.total > 0)
		add_share(page, "Mem", "memory",
			  promille_of(facts->memory.used, facts->memory.total));
	if (fullest != UNKNOWN)
		add_share(page, "Disk", "disk", 10 * fullest);
	/* Trouble comes before all else that is optional. */
	if (problems > 0)
		page_add(page, (struct row){ .icon = "warning",
					     .value = count_problems(problems).text,
					     .brief = TEXT("%d", problems),
					     .optional = true });
	if (sensor)
		page_add(page,
			 (struct row){ .big = degrees_of(sensor, from).text, .optional = true });
	if (problems == 0)
		page_add(page, (struct row){ .icon = "tick",
					     .value = "all ok",
					     .brief = "ok",
					     .optional = true });
	if (facts->link_count > 0)
		page_add(page, (struct row){ .value = format_traffic(total_rate(facts, 0),
								     total_rate(facts, 1), " ")
							      .text,
					     .optional = true });
	if (facts->uptime_s != UNKNOWN)
		page_add(page, (struct row){ .label = "up",
					     .value = format_uptime(facts->uptime_s, true).text,
					     .optional = true });
}

static void fill_overview(struct page *page, const struct sources *from)
{
	const struct facts *facts = from->facts;

	text_copy(page->name, sizeof(page->name), host_name(from));
	page_set_heading(page, (struct row){ .title = host_name(from),
					     .value = format_time(from).text,
					     .pinned = true });
	if (facts->address[0])
		page_add(page, (struct row){ .label = facts->address });
	if (facts->uptime_s != UNKNOWN)
		page_add(page, (struct row){ .label = "Up",
					     .value = format_uptime(facts->uptime_s, false).text,
					     .brief = format_uptime(facts->uptime_s, true).text });
	page_add(page, (struct row){ .label = format_date(from).text });
}

static void fill_clock(struct page *page, const struct sources *from)
{
	struct figure time = format_time(from);

	leave_untitled(page, "Clock", from);
	page_add(page,
		 (struct row){ .big = time.text,
			       .brief = TEXT("%.*s", (int)strcspn(time.text, "ap"), time.text) });
	page_add(page, (struct row){ .text = format_date(from).text, .optional = true });
}

static void fill_cpu(struct page *page, const struct sources *from)
{
	const struct cpu *cpu = &from->facts->cpu;
	const struct sensor *sensor = processor_sensor(from->facts);
	struct figure load = format_load(cpu->load[0]);

	if (cpu->cores == 0)
		return;
	leave_untitled(page, "CPU", from);
	page_add(page, (struct row){ .label = "CPU",
				     .big = format_percent(cpu->promille).text,
				     .gauge = GAUGE(cpu->promille),
				     .graph = SERIES_CPU });
	page_add(page,
		 (struct row){ .label = "load",
			       .value = TEXT("%s %s %s", load.text, format_load(cpu->load[1]).text,
					     format_load(cpu->load[2]).text),
			       .brief = load.text,
			       .optional = true });
	if (sensor)
		page_add(page,
			 (struct row){ .value = degrees_of(sensor, from).text, .optional = true });
	page_add(page,
		 (struct row){ .value = TEXT("%d core%s", cpu->cores, cpu->cores == 1 ? "" : "s"),
			       .optional = true });
}

static void fill_memory(struct page *page, const struct sources *from)
{
	const struct memory *memory = &from->facts->memory;
	int promille = promille_of(memory->used, memory->total);
	struct figure used = format_memory(memory->used), total = format_memory(memory->total);

	if (memory->total == 0)
		return;
	leave_untitled(page, "Memory", from);
	page_add(page, (struct row){ .label = "Mem",
				     .big = format_percent(promille).text,
				     .gauge = GAUGE(promille),
				     .graph = SERIES_MEMORY });
	page_add(page, (struct row){ .value = TEXT("%s of %s", used.text, total.text),
				     .brief = TEXT("%s/%s", used.text, total.text),
				     .optional = true });
	if (memory->swap_total > 0)
		page_add(page,
			 (struct row){ .label = "swap",
				       .value = format_percent(promille_of(memory->swap_used,
									   memory->swap_total))
							.text,
				       .optional = true });
}

/* With the screen to itself, a disk has room to say what its figures are. */
static void fill_only_disk(struct page *page, const struct disk *disk, const struct sources *from)
{
	int promille = 10 * percent_of_disk(disk);

	leave_untitled(page, "Disk", from);
	page_add(page, (struct row){ .label = "Disk",
				     .big = format_percent(promille).text,
				     .gauge = GAUGE(promille) });
	page_add(page, (struct row){ .value = TEXT("%s free", format_size(disk->available).text),
				     .optional = true });
	page_add(page, (struct row){ .value = TEXT("%s used", format_size(disk->used).text),
				     .optional = true });
}

static void fill_disks(struct page *page, const struct sources *from)
{
	const struct facts *facts = from->facts;

	if (facts->disk_count == 1 && percent_of_disk(facts->disks) != UNKNOWN) {
		fill_only_disk(page, facts->disks, from);
		return;
	}
	head(page, from, (struct row){ .title = "Disks", .note = "free" });
	for (const struct disk *disk = facts->disks; disk < facts->disks + facts->disk_count;
	     disk++) {
		int percent = percent_of_disk(disk);

		if (percent == UNKNOWN)
			page_add(page, (struct row){ .label = disk_name(disk),
						     .value = disk->silent ? "no answer" : "-",
						     .brief = disk->silent ? "gone" : "-" });
		else
			page_add(page, (struct row){ .label = disk_name(disk),
						     .gauge = GAUGE(10 * (int64_t)percent),
						     .value = TEXT("%d%%", percent),
						     .note = format_size(disk->available).text });
	}
}

static void fill_network(struct page *page, const struct sources *from)
{
	const struct facts *facts = from->facts;
	bool alone = facts->link_count == 1;

	if (facts->link_count == 0)
		return;
	head(page, from, (struct row){ .title = "Network", .note = alone ? NULL : "bytes/s" });
	for (int way = 0; way < 2 && alone; way++) {
		struct figure rate = format_size(facts->links[0].rates[way]);

		page_add(page, (struct row){ .icon = way ? "up" : "down",
					     .label = facts->links[0].name,
					     .value = TEXT("%s/s", rate.text),
					     .brief = rate.text });
	}
	for (const struct link *link = facts->links;
	     !alone && link < facts->links + facts->link_count; link++)
		page_add(
			page,
			(struct row){
				.label = link->name,
				.value = format_traffic(link->rates[0], link->rates[1], " ").text,
				.brief = format_traffic(link->rates[0], link->rates[1], "").text });
	page_add(page, (struct row){ .graph = SERIES_TRAFFIC, .optional = true });
}

/* The gauges run from 0 to 100 °C. */
static void fill_temperatures(struct page *page, const struct sources *from)
{
	const struct facts *facts = from->facts;
	const struct sensor *sensor = facts->sensors;

	if (facts->sensor_count == 1) {
		leave_untitled(page, "Temps", from);
		page_add(page, (struct row){ .icon = "temperature",
					     .big = degrees_of(sensor, from).text,
					     .text = sensor->name });
		return;
	}
	head(page, from, (struct row){ .title = "Temps" });
	for (; sensor < facts->sensors + facts->sensor_count; sensor++)
		page_add(page, (struct row){ .label = sensor->name,
					     .value = degrees_of(sensor, from).text,
					     .gauge = GAUGE(10 * (int64_t)sensor->degrees) });
}

static struct figure state_of(const struct alert *alert, const struct sources *from)
{
	return alert->figure[0] ? format_text("%s", alert->figure)
				: format_degrees(alert->degrees, from->settings->fahrenheit);
}

static void add_alerts(struct page *page, const char *icon, const struct sources *from)
{
	for (int i = 0; i < from->alerts->count; i++) {
		struct figure state = state_of(&from->alerts->list[i], from);

		page_add(page, (struct row){ .icon = icon,
					     .label = from->alerts->list[i].what,
					     .value = state.text,
					     .brief = TEXT("%.*s", (int)strcspn(state.text, " "),
							   state.text) });
	}
}

static void fill_health(struct page *page, const struct sources *from)
{
	const struct facts *facts = from->facts;

	if (!facts->has_health)
		return;
	if (problems_of(from) == 0) {
		leave_untitled(page, "Health", from);
		page_add(page, (struct row){ .icon = "tick", .text = "All well" });
		return;
	}
	head(page, from,
	     (struct row){ .title = "Health", .note = count_problems(problems_of(from)).text });
	add_alerts(page, "cross", from);
	for (int i = 0; i < facts->trouble_count && !from->settings->alerts.health; i++)
		page_add(page, (struct row){ .icon = "cross",
					     .label = facts->troubles[i].what,
					     .value = facts->troubles[i].state });
}

void fill_topic(struct page *page, enum topic topic, const struct sources *from)
{
	static void (*const fill[TOPIC_CUSTOM])(struct page *, const struct sources *) = {
		[TOPIC_OVERVIEW] = fill_overview, [TOPIC_CPU] = fill_cpu,
		[TOPIC_MEMORY] = fill_memory,	  [TOPIC_DISKS] = fill_disks,
		[TOPIC_NETWORK] = fill_network,	  [TOPIC_TEMPERATURES] = fill_temperatures,
		[TOPIC_HEALTH] = fill_health,	  [TOPIC_GLANCE] = fill_glance,
		[TOPIC_CLOCK] = fill_clock,
	};

	fill[topic](page, from);
}

void fill_alerts(struct page *page, const struct sources *from)
{
	const struct alerts *alerts = from->alerts;

	text_copy(page->name, sizeof(page->name), "ALERT");
	if (alerts->count == 1) {
		head(page, from,
		     (struct row){ .title = TEXT(alerts->list[0].figure[0] ? "%s" : "%s is hot",
						 alerts->list[0].what) });
		page_add(page, (struct row){ .icon = "warning",
					     .text = state_of(alerts->list, from).text });
		return;
	}
	head(page, from,
	     (struct row){ .title = "ALERT",
			   .icon = "warning",
			   .note = count_problems(alerts->count).text });
	add_alerts(page, "warning", from);
}

/* One line is a message. Of several, each keeps a row, and any that are left share the last. */
void fill_lines(struct page *page, const char *title, const char *lines, const struct sources *from)
{
	char line[JOB_OUTPUT_BYTES];

	head(page, from, (struct row){ .title = printout_line(line, sizeof(line), title) });
	while (*lines) {
		size_t length =
			page->count < CARD_ROWS_MAX - 1 ? strcspn(lines, "\n") : strlen(lines);

		snprintf(line, sizeof(line), "%.*s", (int)length, lines);
		lines += length + (lines[length] == '\n');
		if (!*lines && (page->count == 0 || page->count == CARD_ROWS_MAX - 1))
			page_add(page, (struct row){ .text = line });
		else
			page_add(page, (struct row){ .label = line });
	}
}
