/* alerts.h: the alerts that stand, and whether they should have the display.
 *
 * An alert comes from an [alert NAME] section, from a value called KIND.ITEM.trouble, or from a
 * check of the program's own, such as the thresholds of the stats. */
#ifndef CLIENTS_ENGINE_ALERTS_ALERTS_H
#define CLIENTS_ENGINE_ALERTS_ALERTS_H

#include "clients/engine/alerts/condition.h"
#include "clients/engine/pages/template_render.h"
#include "clients/engine/sampling/source.h"

/* The user's alert ends after this long at LEVEL_NEAR, where a count might stay for good. */
#define OWN_SETTLE_NS (30 * SECOND)
#define ALERT_KEY_BYTES (2 * VALUE_NAME_BYTES)

/* An [alert NAME] section. */
struct own_alert {
	char name[OWN_NAME_BYTES];
	struct condition when;
	bool of_whole_list; /* The condition names a value that is a list, and not its items. */
	int64_t for_ns;
	struct template text;
};

struct alerts;
struct alert_review;

struct alert_rules {
	ARRAY_OF(struct own_alert);
	bool health; /* A value called KIND.ITEM.trouble takes the display, and is not just listed.
		      */
	int64_t show_ns;   /* A new alert keeps the alerts in front for this long. */
	int64_t rest_ns;   /* If this is not 0, the other screens then get at least this long. */
	int64_t remind_ns; /* The alerts come to the front again this often, or with 0 never. */
	/* The program's own check, which may be NULL, and the values that it reads. */
	void (*check)(struct alerts *alerts, const struct alert_review *review);
	const void *check_context;
	const char *check_needs[8];
	/* Gives a trouble's gravity for alert_stage_update(). It may be NULL. */
	int (*gravity_of)(const char *trouble);
};

/* How bad an alert is. A zeroed stage is that of an alert which cannot get worse. */
struct alert_stage {
	unsigned number; /* It changes when the alert gets worse, and only then. */
	unsigned kind;
	int gravity;
};

struct alert {
	/* The key identifies the alert from one review to the next, and names it to the user. */
	char key[ALERT_KEY_BYTES];
	struct alert_stage stage;
	char name[RENDERED_BYTES], state[96], title[RENDERED_BYTES];
	int64_t since_ns;  /* when its condition began to hold */
	int64_t eased_ns;  /* when its condition ceased to hold, or 0 */
	int64_t raised_ns; /* 0 until its condition has held for long enough */
	uint64_t serial;   /* It counts up with each alert that is raised. */
	bool quiet;	   /* The alert is listed, but does not take the display. */
	bool seen, ended;  /* in the latest review */
};

/* A zeroed list is empty. */
struct alerts {
	ARRAY_OF(struct alert); /* the newest first */
	uint64_t serial;
	bool standing;	   /* At least one alert is raised and not quiet. */
	bool unseen;	   /* An alert or a reminder has not been in front yet. */
	int64_t raised_ns; /* when the latest alert or reminder came */
	int64_t front_ns;  /* when the alerts last came to the front, or 0 */
	int64_t due_ns;	   /* when an alert may begin or end although no value changes */
};

struct alert_review {
	const struct alert_rules *rules;
	const struct value_lookup *lookup;
	int64_t now_ns;
	bool fahrenheit;
	bool lists_troubles; /* Troubles are listed even if the rules keep them off the display. */
	bool values_pending; /* The first samples are still coming, so no alert ends for lack of
				one. */
};

/* Flags the sets of values that such a review reads. */
void alerts_mark_needs(const struct alert_review *review, bool needs[VALUE_SETS_MAX]);

void alerts_update(struct alerts *alerts, const struct alert_review *review);
void alerts_free(struct alerts *alerts);

/* A check reports a condition's level with this. The alert is raised once LEVEL_HOLDS has lasted
 * for begin_ns. It ends at LEVEL_CLEAR, or after end_ns at LEVEL_NEAR, which may be NEVER. Returns
 * the alert while it is raised, and the check then calls alert_set_text(). */
struct alert *alerts_observe(struct alerts *alerts, const char *key, enum level level,
			     int64_t begin_ns, int64_t end_ns, int64_t now_ns);
void alert_set_text(struct alert *alert, const char *name, const char *state, const char *title);

/* Takes an alert's present text, whose first word is its kind. A higher gravity is worse. So is
 * another kind, unless both gravities are above 0 and the new one is lower. Returns true if the
 * kind or the number has changed. */
bool alert_stage_update(struct alert_stage *stage, const char *text, int gravity);

/* True while a condition holds that has not yet held for long enough to be an alert. */
bool alerts_are_waiting(const struct alerts *alerts);

/* The names of the values that alerts_publish() makes. */
extern const char *const alert_value_names[];

/* Returns true if the set has changed. */
bool alerts_publish(const struct alerts *alerts, struct value_set *set);

/* Call this only while there is a display, since it starts an unseen alert's time in front. Returns
 * whether the alerts are in front now, and sets *change_ns to when that will change, or NEVER. */
bool alerts_in_front(struct alerts *alerts, const struct alert_rules *rules, int64_t now_ns,
		     int64_t *change_ns);

#endif
