/* alert_list.h: the list of alerts, in which each begins, changes and ends. */
#ifndef CLIENTS_ENGINE_ALERTS_ALERT_LIST_H
#define CLIENTS_ENGINE_ALERTS_ALERT_LIST_H

#include "clients/engine/alerts/condition.h"
#include "clients/engine/values/name_index.h"

#define OWN_ALERTS_MAX 64
#define ALERT_KEY_BYTES (2 * VALUE_NAME_BYTES)

/* How bad an alert is. A zeroed stage is that of an alert which cannot get worse. */
struct alert_stage {
	unsigned number; /* It changes when the alert gets worse, and only then. */
	unsigned kind;
	int gravity;
};

struct alert {
	/* The key identifies the alert from one review to the next, and names it to the user. */
	char *key;
	uint32_t key_hash;
	struct alert_stage stage;
	char *name, *state, *title; /* They are NULL until the alert is raised. */
	int64_t since_ns;	    /* when its condition began to hold */
	int64_t eased_ns;	    /* when its condition ceased to hold, or 0 */
	int64_t raised_ns;	    /* 0 until its condition has held for long enough */
	uint64_t serial;	    /* It counts up with each alert that is raised. */
	bool quiet;		    /* The alert is listed, but does not take the display. */
	bool seen, ended;	    /* in the latest review */
	int section;		    /* the number of its [alert NAME] section from 1, or 0 */
	unsigned held;		    /* for condition_join() */
};

/* What the latest check of an [alert NAME] section read, and when the next is due in any case. */
struct section_check {
	uint64_t digest;
	int64_t due_ns;
	bool skipped; /* in the latest review, so the section's alerts stay as they were */
};

/* A zeroed list is empty. */
struct alerts {
	ARRAY_OF(struct alert); /* the newest first */
	struct name_index keys;
	struct section_check checks[OWN_ALERTS_MAX];
	bool values_were_pending; /* in the latest review */
	uint64_t serial;
	bool standing;	   /* At least one alert is raised and not quiet. */
	bool unseen;	   /* An alert or a reminder has not been in front yet. */
	int64_t raised_ns; /* when the latest alert or reminder came */
	int64_t front_ns;  /* when the alerts last came to the front, or 0 */
	int64_t due_ns;	   /* when an alert may begin or end although no value changes */
};

void alerts_free(struct alerts *alerts);

/* Returns NULL if no alert has the key. The pointer is valid until an alert is added or removed. */
struct alert *alerts_find(const struct alerts *alerts, const char *key);

/* Removes the alerts that have ended. If sort is true, it also puts the newest first. */
void alerts_tidy(struct alerts *alerts, bool sort);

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

#endif
