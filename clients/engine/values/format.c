#include "clients/engine/values/format.h"

#include <inttypes.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>

#include "common/text.h"

/* Beyond this a double has no fraction, and the digits are too many for a display. */
#define WHOLE_MAX 1e15
#define SIZE_MAX_BYTES 9e18

static const char units[] = "BKMGTPE";

struct formatted format_text(const char *format, ...)
{
	char whole[2 * sizeof(struct formatted)];
	struct formatted result;
	va_list args;

	va_start(args, format);
	vsnprintf(whole, sizeof(whole), format, args);
	va_end(args);
	text_copy(result.text, sizeof(result.text), whole);
	return result;
}

double round_whole(double number)
{
	return fabs(number) < WHOLE_MAX ? (double)(int64_t)(number + (number < 0 ? -0.5 : 0.5))
					: number;
}

struct formatted format_decimals(double number, int decimals)
{
	double scale = 1;

	if (!isfinite(number))
		return format_text("-");
	for (int i = 0; i < decimals; i++)
		scale *= 10;
	if (fabs(number) >= WHOLE_MAX)
		return format_text("%.3g", number);
	/* printf() formats an integer several times as fast as a double. */
	if (decimals == 0)
		return format_text("%" PRId64, (int64_t)round_whole(number));
	return format_text("%.*f", decimals, round_whole(number * scale) / scale);
}

struct formatted format_number(double number, enum unit unit)
{
	if (unit != UNIT_NONE || fabs(number) >= 1000 || !isfinite(number))
		return format_decimals(number, 0);
	if (number != 0 && fabs(number) < 0.1)
		return format_text("%.2g", number);

	struct formatted result = format_decimals(number, 2);
	size_t length = strlen(result.text);
	while (result.text[length - 1] == '0')
		length--;
	result.text[length - (result.text[length - 1] == '.')] = '\0';
	return result;
}

static struct formatted format_whole_size(int64_t bytes)
{
	int64_t scale = 1;
	size_t unit = 0;

	while ((bytes - 1) / scale >= 999 && units[unit + 1]) {
		scale *= 1024;
		unit++;
	}

	/* In the largest units, ten times the remainder would overflow. */
	int64_t coarse = unit > 4 ? 1024 : 1,
		tenths =
			bytes / scale * 10 + divide_up(bytes % scale / coarse * 10, scale / coarse);
	if (unit > 0 && tenths < 100)
		return format_text("%d.%d%c", (int)tenths / 10, (int)tenths % 10, units[unit]);
	return format_text("%d%c", (int)(bytes / scale + (bytes % scale > 0)), units[unit]);
}

struct formatted format_size(double bytes)
{
	if (!(fabs(bytes) < SIZE_MAX_BYTES))
		return format_decimals(bytes, 0);
	return format_text("%s%s", bytes <= -0.5 ? "-" : "",
			   format_whole_size((int64_t)round_whole(fabs(bytes))).text);
}

struct formatted format_memory(double bytes)
{
	size_t unit = 0;

	if (!(bytes >= 0 && bytes < SIZE_MAX_BYTES))
		return format_size(bytes);
	for (; bytes >= 1000; unit++)
		bytes /= 1024;
	if (unit > 0 && bytes < 9.95)
		return format_text("%.1f%c", bytes, units[unit]);
	return format_text("%d%c", (int)(unit > 0 && bytes < 10 ? 10 : bytes), units[unit]);
}

struct formatted format_load(double load)
{
	return format_decimals(load > 9999 ? 9999 : load, load < 9.995 ? 2 : load < 99.95);
}

struct formatted format_percent(double percent)
{
	return format_text(isfinite(percent) ? "%s%%" : "%s", format_decimals(percent, 0).text);
}

struct formatted format_degrees(double celsius, bool fahrenheit)
{
	if (!isfinite(celsius))
		return format_text("-");
	return format_text("%s°%c",
			   format_decimals(fahrenheit ? celsius * 1.8 + 32 : celsius, 0).text,
			   fahrenheit ? 'F' : 'C');
}

struct formatted format_duration(double seconds, bool brief)
{
	if (!(fabs(seconds) < WHOLE_MAX))
		return format_decimals(seconds, 0);

	const char *sign = seconds <= -1 ? "-" : "";
	int64_t whole = (int64_t)fabs(seconds), days = whole / 86400;
	int hours = (int)(whole / 3600 % 24), minutes = (int)(whole / 60 % 60);

	if (days > 0)
		return format_text(brief ? "%s%" PRId64 "d" : "%s%" PRId64 "d %02dh", sign, days,
				   hours);
	if (hours > 0)
		return format_text(brief ? "%s%dh" : "%s%dh %02dm", sign, hours, minutes);
	return format_text(minutes ? "%s%dm" : "%s%ds", sign, minutes ? minutes : (int)whole);
}

struct formatted format_gauge(double number, double low, double high)
{
	double share = (number - low) / (high - low);

	return format_decimals(share > 1 ? 1000 : 1000 * (share > 0 ? share : 0), 0);
}
