#include "clients/web/alarm.h"

#include <errno.h>
#include <stdlib.h>

#include "clients/web/alert_page.h"
#include "common/log.h"

#define GAP_NS (250 * MILLISECOND)
/* It then leaves the display to the others for as long, so no storm can keep them off it. */
#define FRONT_NS (30 * SECOND)

static int draw(struct alarm *alarm, bool in_front)
{
	bool trouble = alarm->firing.count > 0;
	struct page page = { 0 };
	int err;

	firing_fill_page(&alarm->firing, &page, alarm->server.remote->cols,
			 alarm->server.remote->rows);
	if (trouble)
		err = screen_show(&alarm->screen, &page, &(struct value_lookup){ 0 },
				  in_front ? URGENCY_ALERT : URGENCY_TURNS, 0);
	else
		err = screen_remove(&alarm->screen);
	if (err == 0 && trouble != alarm->told_of_trouble)
		err = remote_command(alarm->server.remote, "client_set -trouble %s",
				     trouble ? "on" : "off");
	if (err == 0)
		alarm->told_of_trouble = trouble;
	return err;
}

static void on_timer(void *context)
{
	struct alarm *alarm = context;
	int64_t now_ns = alarm->drawn_ns = clock_now_ns();

	timer_set(&alarm->timer, alertmanager_expire(&alarm->firing, now_ns));
	alarm->count_changed(alarm->context);
	if (!alarm->uplink->up)
		return;
	if (alarm->firing.count == 0) {
		alarm->firing.raised = false;
		alarm->front_until_ns = 0;
	}
	if (alarm->firing.raised &&
	    (!alarm->front_until_ns || now_ns >= alarm->front_until_ns + FRONT_NS))
		alarm->front_until_ns = now_ns + FRONT_NS;
	if (now_ns < alarm->front_until_ns) {
		alarm->firing.raised = false;
		timer_hasten(&alarm->timer, alarm->front_until_ns);
	} else if (alarm->firing.raised) {
		timer_hasten(&alarm->timer, alarm->front_until_ns + FRONT_NS);
	}
	if (uplink_done(alarm->uplink, draw(alarm, now_ns < alarm->front_until_ns)) == -EPROTO)
		log_info("cannot show the alerts: %s", alarm->uplink->remote.error);
}

void alarm_changed(struct alarm *alarm)
{
	timer_hasten(&alarm->timer, alarm->drawn_ns + GAP_NS);
}

void alarm_detach(struct alarm *alarm)
{
	screen_forget(&alarm->screen);
	alarm->told_of_trouble = false;
}

int alarm_open(struct alarm *alarm, struct event_base *base)
{
	alarm->server = (struct server){ &alarm->uplink->remote, .cards = true, .utf8 = true };
	alarm->screen.server = &alarm->server;
	return timer_open(&alarm->timer, base, on_timer, alarm);
}

void alarm_close(struct alarm *alarm)
{
	timer_close(&alarm->timer);
	screen_free(&alarm->screen);
	free(alarm->firing.list);
}
