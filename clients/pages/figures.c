#include "clients/pages/figures.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>

#include "clients/stats/probes/facts.h"
#include "common/text.h"

static const char units[] = "BKMGTPE";

struct figure format_text(const char *format, ...)
{
	char whole[2 * sizeof(struct figure)];
	struct figure figure;
	va_list args;

	va_start(args, format);
	vsnprintf(whole, sizeof(whole), format, args);
	va_end(args);
	text_copy(figure.text, sizeof(figure.text), whole);
	return figure;
}

struct figure format_size(int64_t bytes)
{
	int64_t scale = 1;
	size_t unit = 0;

	while (divide_up(max64(bytes, 0), scale) > 999 && units[unit + 1]) {
		scale *= 1024;
		unit++;
	}

	int64_t tenths =
		bytes / scale * 10 + divide_up(max64(bytes, 0) % scale / (unit > 4 ? 1024 : 1) * 10,
					       scale / (unit > 4 ? 1024 : 1));
	if (bytes == UNKNOWN)
		return format_text("-");
	if (unit > 0 && tenths < 100)
		return format_text("%c.%c%c", (char)('0' + tenths / 10), (char)('0' + tenths % 10),
				   units[unit]);
	return format_text("%d%c", (int)(divide_up(bytes, scale) % 1000), units[unit]);
}

struct figure format_memory(int64_t bytes)
{
	double value = (double)bytes;
	size_t unit = 0;

	for (; value >= 1000; unit++)
		value /= 1024;
	if (unit > 0 && value < 9.95)
		return format_text("%.1f%c", value, units[unit]);
	return format_text("%d%c", (int)(unit > 0 && value < 10 ? 10 : value) % 1000, units[unit]);
}

struct figure format_load(double load)
{
	if (load < 9.995)
		return format_text("%.2f", load < 0 ? 0 : load);
	return format_text("%.*f", load < 99.95, load < 9999 ? load : 9999);
}

struct figure format_percent(int promille)
{
	return promille == UNKNOWN ? format_text("-") : format_text("%d%%", (promille + 5) / 10);
}

struct figure format_degrees(int celsius, bool fahrenheit)
{
	int tenths = 18 * celsius + 320;

	return fahrenheit ? format_text("%d°F", (tenths + (tenths < 0 ? -5 : 5)) / 10)
			  : format_text("%d°C", celsius);
}

struct figure format_uptime(int64_t seconds, bool brief)
{
	int64_t days = seconds / 86400;
	int hours = (int)(seconds / 3600 % 24), minutes = (int)(seconds / 60 % 60);

	if (days > 0)
		return format_text(brief ? "%" PRId64 "d" : "%" PRId64 "d %02dh", days, hours);
	if (brief)
		return format_text(hours ? "%dh" : "%dm", hours ? hours : minutes);
	return format_text("%dh %02dm", hours, minutes);
}
