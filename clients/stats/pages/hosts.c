/* The page that has a row for each host. */
#include <math.h>

#include "clients/stats/pages/parts.h"

#define HOSTS "hosts.*.name"
/* On fewer columns, three percentages and a name leave no room for a column of health. */
#define HEALTH_COLS_MIN 20
/* This much of a card stays free for one host's rows and for the row that counts the rest. */
#define SPARE_BYTES 400

/* How the page is drawn for the server that it goes to. */
struct style {
	bool narrow;	  /* A host's problems get a row of their own. */
	const char *well; /* LCDd has no tick. */
	bool dotted; /* Every screen shows a host's state before its name, in place of a column. */
};

static bool is_silent(const struct value_item *host)
{
	return strcmp(item_text(host, ".state"), "silent") == 0;
}

static bool is_in_trouble(const struct value_item *host)
{
	return is_silent(host) || item_number(host, ".problems") > 0;
}

static void add_host(struct page *page, const struct page_input *from,
		     const struct value_item *host, struct style style)
{
	static const char *const fields[] = { ".cpu.percent", ".memory.percent", ".disk.percent" };
	struct formatted name = format_text("%s", item_text(host, ".name"));
	struct formatted cells[ARRAY_SIZE(fields)], gauges[ARRAY_SIZE(fields)];
	double problems = item_number(host, ".problems");
	struct formatted health = problems > 0
					  ? format_text("⚠%s", format_decimals(problems, 0).text)
					  : format_text("%s", problems == 0 ? style.well : "-");
	struct row row = { .label = name.text, .state = problems > 0 ? TONE_CRITICAL : TONE_OK };
	struct formatted silence = format_duration(item_number(host, ".silence"), true);

	if (is_silent(host)) {
		page_add(page,
			 (struct row){ .label = name.text,
				       .value = TEXT(style.dotted ? "Silent for %s" : "silent %s",
						     silence.text),
				       .brief = style.dotted ? "silent" : NULL,
				       .state = TONE_CRITICAL });
		return;
	}
	for (size_t i = 0; i < ARRAY_SIZE(fields); i++) {
		double percent = item_number(host, fields[i]);

		cells[i] = format_percent(percent);
		gauges[i] = format_gauge(percent, 0, 100);
		row.cells[i] = cells[i].text;
		row.gauges[i] = isnan(percent) ? NULL : gauges[i].text;
		row.states[i] = isnan(percent) ? NO_TONE : item_state(from, host, fields[i]);
	}
	row.cells[ARRAY_SIZE(fields)] = style.narrow || style.dotted ? NULL : health.text;
	row.states[ARRAY_SIZE(fields)] = row.state;
	page_add(page, row);
	if (style.narrow && problems > 0)
		page_add(page, (struct row){ .label = name.text,
					     .value = format_problems(problems).text,
					     .state = row.state });
}

enum choice {
	ALL,
	TROUBLED,
	UNTROUBLED,
};

/* Adds the chosen hosts while the card has room, and returns how many were left out. Unless
 * all are chosen, a row stays free to count them. */
static int add_hosts(struct page *page, const struct page_input *from, enum choice choice,
		     struct style style)
{
	int left_out = 0;

	for (struct value_item host = { 0 }; lookup_next_item(from->lookup, HOSTS, &host);) {
		int rows = 1 + (style.narrow && !is_silent(&host) && is_in_trouble(&host));

		if (choice != ALL && is_in_trouble(&host) != (choice == TROUBLED))
			continue;
		if (page->count + rows + (choice != ALL) <= CARD_ROWS_MAX &&
		    page->bytes + SPARE_BYTES <= CARD_CHARS_MAX)
			add_host(page, from, &host, style);
		else
			left_out++;
	}
	return left_out;
}

static void set_heading(struct page *page, const struct page_input *from, int up, int all,
			struct style style)
{
	set_timed_title(page, from,
			(struct row){ .title = "Hosts",
				      .note = TEXT("%d of %d up", up, all),
				      .columns = { "CPU", style.dotted ? "Memory" : "Mem",
						   style.narrow ? "Dsk" : "Disk",
						   style.narrow || style.dotted ? NULL : "" } });
}

void fill_hosts(struct page *page, const struct page_input *from)
{
	const struct server_info *server = from->server;
	struct style style = { server && !server->display.graphic && server->cols < HEALTH_COLS_MIN,
			       server && !server->display.cards ? "ok" : "✓",
			       server_dashboards(server) == DASHBOARDS_ALL };
	int all = 0, up = 0;

	for (struct value_item host = { 0 }; lookup_next_item(from->lookup, HOSTS, &host); all++)
		up += !is_silent(&host);
	if (all < 2 && !from->listed)
		return;
	set_heading(page, from, up, all, style);
	if (add_hosts(page, from, ALL, style) == 0)
		return;

	/* Some hosts do not fit, so the page is made again with those in trouble first. */
	page_free(page);
	set_heading(page, from, up, all, style);

	int left_out = add_hosts(page, from, TROUBLED, style);
	left_out += add_hosts(page, from, UNTROUBLED, style);
	if (left_out > 0)
		page_add(page, (struct row){ .label = TEXT("%d more", left_out) });
}
