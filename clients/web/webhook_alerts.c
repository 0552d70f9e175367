#include "clients/web/webhook_alerts.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

#include "clients/web/alert_page.h"
#include "clients/web/held_alerts.h"
#include "common/log.h"

/* Sorts the worst alerts first, and among those the newest. */
static int compare(const void *left, const void *right)
{
	const struct webhook_alert *a = left, *b = right;

	if (a->severity != b->severity)
		return b->severity - a->severity;
	if (a->raised_ns != b->raised_ns)
		return a->raised_ns > b->raised_ns ? -1 : 1;
	return strverscmp(a->name, b->name) ? strverscmp(a->name, b->name)
					    : strverscmp(a->place, b->place);
}

static void publish(struct sample *sample)
{
	struct webhook_alerts *alerts = sample->context;
	struct alertmanager *all = &alerts->received;
	int64_t next_ns = alertmanager_expire(all, sample->now_ns);

	if (all->count > 0) {
		sample->good_for_ns = next_ns - sample->now_ns;
		qsort(all->list, all->count, sizeof(*all->list), compare);
	}
	for (const struct webhook_alert *alert = all->list; alert < ARRAY_END(all); alert++) {
		snprintf(sample->item, sizeof(sample->item), "webhook.%" PRIx64, alert->identity);
		value_set_add_field(sample->set, sample->item, ".name", alert->name, NAN);
		value_set_add_field(sample->set, sample->item, ".place", alert->place, NAN);
		value_set_add_field(sample->set, sample->item, ".summary", alert->summary, NAN);
		value_set_add_field(sample->set, sample->item, ".trouble", "firing", NAN);
	}
	alerts->published(alerts->context);
}

static void log_refusal(const char *page, const char *error)
{
	(void)page;
	log_info("cannot show the alerts: %s", error);
}

static const struct probe probe = { WORDS("webhook.*.name", "webhook.*.place", "webhook.*.summary",
					  "webhook.*.trouble"),
				    .take = publish };

static const struct engine_program program = { (const struct probe *const[]){ &probe, NULL },
					       .page_refused = log_refusal };

struct engine_settings *webhook_settings_create(struct webhook_alerts *alerts)
{
	struct engine_settings *settings =
		engine_settings_create(sizeof(*settings), &program, WEBHOOK_OWNER);

	settings->probe_context = alerts;
	settings->alert_page = &webhook_alert_page;
	settings->alerts = (struct alert_rules){ .health = true,
						 .show_ns = WEBHOOK_FRONT_NS,
						 .rest_ns = WEBHOOK_FRONT_NS };
	return settings;
}
