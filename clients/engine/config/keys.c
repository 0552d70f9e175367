#include "clients/engine/config/keys.h"

#include "clients/engine/values/json_path.h"
#include "common/clock.h"
#include "common/number.h"

void read_scale(struct reader *reader, double *scale)
{
	const char *text = reader_value(reader, "scale");

	if (text && (!number_typed(text, strlen(text), scale) || *scale == 0))
		reader_error(reader, "scale", "write the number to multiply by, such as 0.001");
}

void read_json_path(struct reader *reader, char *path, size_t size)
{
	if (reader_string(reader, "json", path, size) && !json_path_is_valid(path))
		reader_error(reader, "json",
			     "write a path such as queries.blocked, disks[0].free or [\"a.b\"].c");
}

void read_temperature_unit(struct reader *reader, bool *fahrenheit)
{
	static const char *const scales[] = { "C", "F", "°C", "°F", "celsius", "fahrenheit" };
	int choice = 0;

	if (reader_choice(reader, "temperature_unit", scales, ARRAY_SIZE(scales), &choice))
		*fahrenheit = choice % 2;
}

void read_pace(struct reader *reader, int64_t *interval_ns, int64_t *timeout_ns)
{
	*interval_ns = 30 * SECOND;
	*timeout_ns = 5 * SECOND;
	reader_time(reader, "interval", SECOND, interval_ns);
	reader_time(reader, "timeout", SECOND / 10, timeout_ns);
}
