#include "clients/stats/layout.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "protocol/util.h"

#define LABEL_COLS 4   /* "CPU " */
#define PERCENT_COLS 4 /* "100%" */

static void justify(struct row *row, int cols, const char *label, const char *figure)
{
	int room = (int)max64(cols - (int)strlen(label), 0);

	snprintf(row->text, sizeof(row->text), "%s%*s", label, room, figure);
}

static void layout_gauge(struct row *row, const char *label, int promille, int cols, int cell_width)
{
	int64_t pixels = max64(cols - LABEL_COLS - PERCENT_COLS, 0) * cell_width;
	char figure[16] = "n/a";

	if (promille != UNKNOWN) {
		snprintf(figure, sizeof(figure), "%d%%", (promille + 5) / 10);
		row->bar_pixels = (int)((pixels * promille + 500) / 1000);
	}
	row->bar_x = LABEL_COLS + 1;
	justify(row, cols, label, figure);
}

static void layout_uptime(struct row *row, int64_t seconds, int cols)
{
	int64_t days = seconds / 86400;
	int hours = (int)(seconds / 3600 % 24), minutes = (int)(seconds / 60 % 60);
	char figure[48];

	if (seconds == UNKNOWN)
		snprintf(figure, sizeof(figure), "n/a");
	else if (days == 0)
		snprintf(figure, sizeof(figure), cols < 10 ? "%d:%02d" : "%dh %02dm", hours,
			 minutes);
	else if (cols < 16)
		snprintf(figure, sizeof(figure), "%" PRId64 "d", days);
	else
		snprintf(figure, sizeof(figure), "%" PRId64 "d %02dh %02dm", days, hours, minutes);
	justify(row, cols, "Up", figure);
}

void layout_row(struct row *row, enum row_kind kind, const struct sample *sample, int cols,
		int cell_width)
{
	*row = (struct row){ .bar_x = 1 };
	cols = (int)min64(cols, LAYOUT_COLS_MAX);
	if (kind == ROW_CPU)
		layout_gauge(row, "CPU", sample->cpu_promille, cols, cell_width);
	else if (kind == ROW_MEMORY)
		layout_gauge(row, "Mem", sample->memory_promille, cols, cell_width);
	else
		layout_uptime(row, sample->uptime_s, cols);
}
