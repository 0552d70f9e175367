#include "clients/stats/rows.h"

#include <inttypes.h>
#include <stdarg.h>
#include <string.h>
#include <time.h>

#include "clients/stats/figures.h"
#include "common/text.h"
#include "common/util.h"

int shape_body_rows(const struct shape *shape)
{
	return shape->rows - (shape->rows > 2 || (shape->rows == 2 && shape->label));
}

struct row *rows_add(struct row_list *row_list, const char *left, const char *format, ...)
{
	row_list->count += row_list->count < ROWS_MAX;

	struct row *row = &row_list->rows[row_list->count - 1];
	va_list args;

	*row = (struct row){ .bar_promille = UNKNOWN };
	text_to_utf8(row->left, sizeof(row->left), left);
	va_start(args, format);
	vsnprintf(row->right, sizeof(row->right), format, args);
	va_end(args);
	return row;
}

const char *disk_name(const struct disk *disk)
{
	if (disk->zfs)
		return disk->source;
	return disk->mount[1] ? strrchr(disk->mount, '/') + 1 : "/";
}

int64_t series_value(enum series series, const struct facts *facts)
{
	int link = (int)series - SERIES_LINKS;

	if (series == SERIES_CPU)
		return facts->cpu.promille;
	if (series == SERIES_MEMORY)
		return promille_of(facts->memory.used, facts->memory.total);
	return link >= 0 && link / 2 < facts->link_count ? facts->links[link / 2].rates[link % 2]
							 : UNKNOWN;
}

static struct row *add_gauge(struct row_list *row_list, const char *label, int label_cols,
			     int promille)
{
	struct row *row = promille == UNKNOWN
				  ? rows_add(row_list, label, "   -")
				  : rows_add(row_list, label, "%3d%%", (promille + 5) / 10);

	row->bar_promille = (int)max64(promille, 0);
	row->label_cols = label_cols;
	return row;
}

/* The graph stands beside the rows from this one to the end of the screen. */
static void add_graph(struct row *row, enum series series, int rows)
{
	row->series = series;
	row->graph_rows = rows;
}

static bool has_graphs(const struct shape *shape)
{
	return shape->graphic && shape_body_rows(shape) >= 3 && shape->cols >= 16;
}

static void add_uptime(struct row_list *row_list, int64_t seconds, int cols)
{
	int64_t days = seconds / 86400;
	int hours = (int)(seconds / 3600 % 24), minutes = (int)(seconds / 60 % 60);

	if (seconds == UNKNOWN)
		return;
	if (days == 0)
		rows_add(row_list, "Up", cols < 10 ? "%d:%02d" : "%dh %02dm", hours, minutes);
	else if (cols < 16)
		rows_add(row_list, "Up", "%" PRId64 "d", days);
	else
		rows_add(row_list, "Up", "%" PRId64 "d %02dh %02dm", days, hours, minutes);
}

static void fill_overview(struct row_list *row_list, const struct facts *facts,
			  const struct shape *shape, time_t clock)
{
	const char *host = shape->label ? shape->label : facts->host;
	bool headed = shape_body_rows(shape) < shape->rows;
	char date[32] = "", hour[16] = "";
	struct tm local;

	if (localtime_r(&clock, &local)) {
		strftime(date, sizeof(date), "%a %e %b", &local);
		strftime(hour, sizeof(hour), "%H:%M", &local);
	}
	text_to_utf8(row_list->title, sizeof(row_list->title), host);
	row_list->names_host = true;
	if (!headed)
		rows_add(row_list, host, "%s", hour);
	rows_add(row_list, facts->address, "%s", "");
	add_uptime(row_list, facts->uptime_s, shape->cols);
	rows_add(row_list, date, "%s", hour);
}

static void fill_cpu(struct row_list *row_list, const struct cpu *cpu, const struct shape *shape)
{
	char loads[3][8];

	if (cpu->cores == 0)
		return;
	for (size_t i = 0; i < ARRAY_SIZE(loads); i++)
		format_load(loads[i], cpu->load[i]);
	add_gauge(row_list, "CPU", 4, cpu->promille);
	if (has_graphs(shape))
		add_graph(rows_add(row_list, "Load", "%s", loads[0]), SERIES_CPU,
			  shape_body_rows(shape) - 1);
	else
		rows_add(row_list, "Load",
			 shape->cols >= 19   ? "%s %s %s"
			 : shape->cols >= 14 ? "%s %s"
					     : "%s",
			 loads[0], loads[1], loads[2]);
	if (shape_body_rows(shape) >= 3)
		rows_add(row_list, "Cores", "%d", cpu->cores);
}

static void fill_memory(struct row_list *row_list, const struct memory *memory,
			const struct shape *shape)
{
	int swap = promille_of(memory->swap_used, memory->swap_total);
	char used[8], total[8];

	if (memory->total == 0)
		return;
	format_memory(used, memory->used);
	format_memory(total, memory->total);
	add_gauge(row_list, "Mem", 5, promille_of(memory->used, memory->total));
	if (has_graphs(shape)) {
		add_graph(rows_add(row_list, "Used", "%4s", used), SERIES_MEMORY,
			  shape_body_rows(shape) - 1);
		rows_add(row_list, swap == UNKNOWN ? "of" : "Swap", "%4s",
			 swap == UNKNOWN ? total : format_memory(used, memory->swap_used));
		return;
	}
	rows_add(row_list, "Used",
		 shape->cols >= 17   ? "%4s of %4s"
		 : shape->cols >= 14 ? "%4s/%4s"
				     : "%4s",
		 used, total);
	if (swap != UNKNOWN && shape_body_rows(shape) >= 3)
		add_gauge(row_list, "Swap", 5, swap);
}

/* With the screen to itself, a disk has room to say what its figures are. */
static void fill_only_disk(struct row_list *row_list, const struct disk *disk,
			   const struct shape *shape)
{
	char size[8];

	snprintf(row_list->title, sizeof(row_list->title), "Disk");
	add_gauge(row_list, "Disk", 5, 10 * percent_of_disk(disk));
	if (shape_body_rows(shape) >= 3)
		rows_add(row_list, "Used", "%4s", format_size(size, disk->used));
	rows_add(row_list, "Free", "%4s", format_size(size, disk->available));
}

static void fill_disks(struct row_list *row_list, const struct facts *facts,
		       const struct shape *shape)
{
	bool with_free = shape->cols >= 20;
	char available[8];
	int64_t longest = 0;

	if (facts->disk_count == 1 && shape_body_rows(shape) >= 2 &&
	    percent_of_disk(facts->disks) != UNKNOWN) {
		fill_only_disk(row_list, facts->disks, shape);
		return;
	}
	for (int i = 0; i < facts->disk_count; i++)
		longest = max64(longest, (int64_t)strlen(disk_name(&facts->disks[i])));

	/* The bars line up, and give way to the names down to their least length. */
	int room = shape->cols - (with_free ? 9 : 4) - (shape->graphic ? 5 : BAR_COLS_MIN);
	int label_cols = (int)max64(min64(longest + 1, room), 4);

	snprintf(row_list->title, sizeof(row_list->title), "%s",
		 with_free && !shape->label ? "Disks, free" : "Disks");
	for (const struct disk *disk = facts->disks; disk < facts->disks + facts->disk_count;
	     disk++) {
		int percent = percent_of_disk(disk);

		if (disk->silent) {
			rows_add(row_list, disk_name(disk), shape->cols >= 16 ? "no answer" : "?");
			continue;
		}

		struct row *row = add_gauge(row_list, disk_name(disk), label_cols,
					    percent == UNKNOWN ? UNKNOWN : 10 * percent);
		if (with_free)
			snprintf(row->right + strlen(row->right),
				 sizeof(row->right) - strlen(row->right), " %4s",
				 format_size(available,
					     percent == UNKNOWN ? UNKNOWN : disk->available));
	}
}

/* With graphs each interface has a screen to itself. */
static void fill_links(struct row_list *row_list, const struct facts *facts,
		       const struct shape *shape)
{
	char in[8], out[8];

	for (int i = 0; i < facts->link_count; i++) {
		const struct link *link = &facts->links[i];
		int body = shape_body_rows(shape), high = (body - 1) / 2;
		/* No blank follows it, so that wlan0 fits on 16 columns. */
		int name_cols = shape->cols - 11;
		/* The end of a name such as enp3s0f1 says more than its start. */
		size_t cut = (size_t)clamp64((int64_t)strlen(link->name) - name_cols, 0,
					     (int64_t)strlen(link->name));

		while (text_continues(link->name[cut]))
			cut++;
		format_size(in, link->rates[0]);
		format_size(out, link->rates[1]);
		if (shape->cols < 16) {
			rows_add(row_list, "In", "%4s", in);
			rows_add(row_list, "Out", "%4s", out);
		} else if (!has_graphs(shape) && 2 * facts->link_count <= body) {
			rows_add(row_list, link->name, "In %4s/s", in);
			rows_add(row_list, "", "Out %4s/s", out);
		} else if (!has_graphs(shape)) {
			rows_add(row_list, "", "%-*s↓%4s ↑%4s", name_cols, link->name + cut, in,
				 out);
		} else if (row_list->count + body <= ROWS_MAX) {
			rows_add(row_list, link->name, "bytes/s");
			for (int row = 0; row < body - 1; row++) {
				int way = row / high;

				if (row % high == 0 && way < 2)
					add_graph(rows_add(row_list, way ? "Out" : "In", "%4s",
							   way ? out : in),
						  SERIES_LINKS + 2 * (unsigned)i + (unsigned)way,
						  high);
				else
					rows_add(row_list, "", "%s", "");
			}
		}
	}
}

static void fill_health(struct row_list *row_list, const struct facts *facts)
{
	for (int i = 0; i < facts->trouble_count; i++)
		rows_add(row_list, facts->troubles[i].what, "%s", facts->troubles[i].state);
	if (facts->has_health && facts->trouble_count == 0)
		rows_add(row_list, "Health", "all well");
}

void rows_fill(struct row_list *row_list, enum topic topic, const struct facts *facts,
	       const struct shape *shape, int64_t clock)
{
	static const char *const titles[TOPIC_CUSTOM] = { "",	     "CPU",   "Memory", "",
							  "Network", "Temps", "Health" };

	*row_list = (struct row_list){ 0 };
	snprintf(row_list->title, sizeof(row_list->title), "%s", titles[topic]);
	if (topic == TOPIC_OVERVIEW)
		fill_overview(row_list, facts, shape, (time_t)clock);
	else if (topic == TOPIC_CPU)
		fill_cpu(row_list, &facts->cpu, shape);
	else if (topic == TOPIC_MEMORY)
		fill_memory(row_list, &facts->memory, shape);
	else if (topic == TOPIC_DISKS)
		fill_disks(row_list, facts, shape);
	else if (topic == TOPIC_NETWORK)
		fill_links(row_list, facts, shape);
	else if (topic == TOPIC_HEALTH)
		fill_health(row_list, facts);
	for (int i = 0; i < facts->sensor_count && topic == TOPIC_TEMPERATURES; i++)
		rows_add(row_list, facts->sensors[i].name, "%3d°C", facts->sensors[i].degrees);
}

void rows_fill_lines(struct row_list *row_list, const char *title, const char *lines)
{
	char line[JOB_OUTPUT_BYTES];

	*row_list = (struct row_list){ 0 };
	printout_line(row_list->title, sizeof(row_list->title), title);
	while (*lines && row_list->count < ROWS_MAX) {
		size_t length = strcspn(lines, "\n");

		snprintf(line, sizeof(line), "%.*s", (int)length, lines);
		rows_add(row_list, line, "%s", "");
		lines += length + (lines[length] == '\n');
	}
}
