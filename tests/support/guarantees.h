/* guarantees.h: judges, from the glass alone, whether a shared display hides or loses anything.
 *
 * The test says what its programs have sent, and calls judge_look() after each step of the clock.
 * The judge knows the documented rules, and nothing of the daemon's state. */
#ifndef TESTS_SUPPORT_GUARANTEES_H
#define TESTS_SUPPORT_GUARANTEES_H

#include "protocol/screen_spec.h"
#include "tests/support/markers.h"
#include "tests/support/test.h"

#define GLASSES_MAX 2
#define THINGS_MAX 24
#define LOOK_MS 190 /* No time of the daemon's is a multiple of this, so no look is a toss-up. */
#define FOR_GOOD INT32_MAX
#define IDLE_MS 5000
#define FRONT_MS 5000

/* An alert, a notification or an ordinary screen. Its words are the markers of its text. */
struct thing {
	bool stands, is_alert, is_notification;
	bool acknowledged;
	bool ticks; /* A figure in its text keeps changing. */
	enum priority priority;
	int text, words, figure;
	int percent; /* of its bar, or 0. A bar may have a page to itself, so it counts as a word.
		      */
	int front_ms, ttl_ms;

	/* The members below are the judge's. */
	int64_t raised_ms, ends_ms;
	uint16_t seen[GLASSES_MAX]; /* since it was last whole */
	int64_t waited_ms, own_ms, round_ms, newcomers_ms;
	int64_t shown_ms, slack_ms; /* of a notification */
	int64_t order;
	int pages[GLASSES_MAX]; /* how many pages have brought new words */
	bool read;		/* It has been whole since its last turn ended. */
	bool owed;		/* This alert is to be seen before the next notification. */
	bool restored;		/* It has not been whole since the daemon was restarted. */
};

enum proof {
	ALERT_WHOLE,
	ALERT_AMONG_SCREENS,
	ACKNOWLEDGED_IN_THE_DARK,
	ACKNOWLEDGED_AFTER_RESTART,
	NOTIFICATION_WHOLE,
	NOTIFICATION_CUT,
	NOTIFICATION_BEHIND_MENU,
	ALERT_BETWEEN_NOTIFICATIONS,
	SCREEN_WHOLE,
	SCREEN_WHOLE_AMONG_NEWCOMERS,
	SEVERAL_PAGES,
	WHOLE_AFTER_RESTART,
	PROOFS,
};

struct glass {
	const struct fake_module *module;
	long bytes;
	struct markers latest, steady;
};

struct judge {
	struct thing things[THINGS_MAX];
	struct glass glasses[GLASSES_MAX];
	int glass_count;
	int duration_ms;
	bool menu_open;
	int64_t now_ms;
	long proofs[PROOFS]; /* how often each guarantee was put to the test and held */
	char scene[48];	     /* for the messages */

	struct thing *shown, *last_shown;
	int next_text;
	int64_t orders;
	int64_t blank_ms, changed_ms, woken_ms, excused_ms;
	int64_t alerts_ms, screens_ms, alert_round_ms;
};

/* Call this when a thing has been filled in, or gets new words. It chooses the thing's text. */
void judge_add(struct judge *judge, struct thing *thing);
void judge_remove(struct judge *judge, struct thing *thing);
void judge_acknowledge(struct judge *judge, struct thing *thing);

/* The thing's program or the daemon has been restarted, so its wait begins again. */
void judge_resend(struct judge *judge, struct thing *thing);

/* A key, a reload or a restart wakes the light, and the glass may show anything for this long. */
void judge_disturb(struct judge *judge, int excused_ms);

/* True if this is the only alert that can have the display. */
bool judge_is_alone_in_front(const struct judge *judge, const struct thing *thing);

/* Reads the glass, and fails the test if a guarantee is broken. */
void judge_look(struct judge *judge, int64_t now_ms);

#endif
