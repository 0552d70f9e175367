#include "daemon/display/dimmer.h"

#include <time.h>

#include "common/clock.h"

/* Asks to be called again at each full minute, because the wall clock can jump: a Raspberry Pi
 * learns the time only after it has started. */
static bool is_night(const struct light_schedule *schedule, int64_t now_ns, int64_t *change_ns)
{
	struct tm local;

	if (schedule->night_start == schedule->night_end)
		return false;

	int64_t wall_ns = clock_wall_ns();
	tzset();
	if (!localtime_r(&(time_t){ (time_t)(wall_ns / SECOND) }, &local))
		return false;
	*change_ns = now_ns + max64(MINUTE - local.tm_sec * SECOND - wall_ns % SECOND, MILLISECOND);

	int minute = local.tm_hour * 60 + local.tm_min, start = schedule->night_start,
	    end = schedule->night_end;
	return start < end ? minute >= start && minute < end : minute >= start || minute < end;
}

int dimmer_level(struct dimmer *dimmer, bool alert, int64_t now_ns, int64_t *change_ns)
{
	const struct light_schedule *schedule = &dimmer->schedule;
	int64_t awake_ns = schedule->idle_ns ? schedule->idle_ns : NEVER;

	if (alert || dimmer->alerted)
		dimmer->woken_ns = now_ns;
	dimmer->alerted = alert;
	*change_ns = NEVER;
	if (dimmer->forced != TRISTATE_OPEN || alert)
		return dimmer->forced == TRISTATE_OFF ? 0 : schedule->brightness;

	dimmer->night = is_night(schedule, now_ns, change_ns);
	if (dimmer->night)
		awake_ns = min64(awake_ns, schedule->wake_ns);
	if (awake_ns == NEVER)
		return schedule->brightness;
	if (now_ns >= dimmer->woken_ns + awake_ns)
		return (int)min64(schedule->dim_brightness, schedule->brightness);
	*change_ns = min64(*change_ns, dimmer->woken_ns + awake_ns);
	return schedule->brightness;
}
