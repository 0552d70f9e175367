/* alertmanager.h: reads the webhooks of Alertmanager and Grafana, and keeps the alerts that they
 * have reported and not yet resolved. */
#ifndef CLIENTS_MESSAGES_ALERTMANAGER_H
#define CLIENTS_MESSAGES_ALERTMANAGER_H

#include "clients/messages/message.h"
#include "protocol/kept_spec.h"

#define WEBHOOK_ALERTS_MAX 1000
#define WEBHOOK_ENDED_MAX 4000

struct webhook_alert {
	uint64_t identity;
	char name[64], place[96], summary[256];
	int severity; /* The worst severity has the highest number. */
	int64_t raised_ns, expiry_ns;

	/* The rest is for a daemon that holds each alert by itself. */
	char screen[KEPT_NAME_MAX + 1]; /* The same labels give the same name in every run. */
	int worst_severity;
	int64_t started_s; /* the latest startsAt, as a Unix time, or 0 */
	uint64_t words;	   /* a hash of the whole summary without its figures */
	int64_t front_ns;  /* NEVER until the alert, or a change that makes it new, is sent */
	bool unsent, refused;
};

struct ended_alert {
	char screen[KEPT_NAME_MAX + 1];
	char display[DISPLAY_NAME_BYTES]; /* empty for the display of this run */
	bool searched;			  /* Its copies on other displays have entries too. */
};

/* A zeroed struct has no alerts. */
struct alertmanager {
	ARRAY_OF(struct webhook_alert);
	/* The daemon may still hold these alerts, which includes any of an earlier run. */
	struct {
		ARRAY_OF(struct ended_alert);
	} ended;
	/* What Grafana's Test button has sent, if its name is not empty. The caller empties it. */
	struct webhook_alert test;
	uint64_t resolutions; /* It counts up with each resolved alert and each clearing. */
	bool warned_full;
	bool cleared; /* Every alert that the daemon holds has ended. */
};

void alertmanager_free(struct alertmanager *all);

/* Takes a webhook's body, each of whose alerts then lasts for ttl_ns. Returns 0, -EINVAL if nothing
 * was taken, or -ENOSPC if some alerts did not fit. error says why. */
int alertmanager_read(struct alertmanager *all, const char *bytes, size_t size, int64_t now_ns,
		      int64_t ttl_ns, char error[MESSAGE_ERROR_BYTES]);

/* Removes the alerts that have expired. Returns the time at which the next alert expires, or NEVER.
 */
int64_t alertmanager_expire(struct alertmanager *all, int64_t now_ns);

/* Drops the alert of a screen that the daemon has already removed, so that the next connection does
 * not bring it back. Any other screen's name has no effect. */
void alertmanager_forget(struct alertmanager *all, const char *screen);

/* Removes all alerts. */
void alertmanager_clear(struct alertmanager *all);

/* Returns NULL if there is no such alert. */
struct webhook_alert *alertmanager_find(const struct alertmanager *all, uint64_t identity);

/* Adds a screen to the ended alerts. Beyond WEBHOOK_ENDED_MAX, it logs a warning instead. */
void alertmanager_note_ended(struct alertmanager *all, const char *screen, const char *display);
bool alertmanager_has_ended(const struct alertmanager *all, const char *screen,
			    const char *display);

#endif
