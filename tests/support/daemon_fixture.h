/* daemon_fixture.h: the real daemon on fake devices and a stepped clock.
 *
 * Time stands still between steps. Read the replies to what was sent before
 * stepping: only that makes sure that the daemon has seen it. */
#ifndef TESTS_SUPPORT_DAEMON_FIXTURE_H
#define TESTS_SUPPORT_DAEMON_FIXTURE_H

#include "protocol/snapshot.h"
#include "tests/support/fake_devices.h"
#include "tests/support/process.h"
#include "tests/support/test.h"

#define SIM_16X2 "module = GFC1602L\nbus = sim\n"
#define SIM_20X4 "controller = hd44780\nsize = 20x4\nbus = sim\n"

/* Long enough for a screen that was just built to be on the glass and announced. */
#define SETTLE_MS 200

struct rig {
	struct world *world;
	int world_fd, step_fd;
	struct process daemon;
	int port;
	char server[32];      /* for --server */
	struct stream client; /* connected and greeted */
	struct stream watcher;
	char control[64]; /* a path for the control socket */
	struct stream keyboard;
	struct glass glass; /* the last that the watcher got */
	long pictures;	    /* how many it has got */
};

/* Each test gets a rig in *state with an empty world. After it the daemon must
 * exit cleanly, and no module may have seen a violation. */
int rig_setup(void **state);
int rig_teardown(void **state);
#define RIG_TEST(name) cmocka_unit_test_setup_teardown(name, rig_setup, rig_teardown)

/* Starts any program in the rig's world, as its daemon. */
void rig_spawn(struct rig *rig, const char *const *argv);

/* Start lcdmuxd from a whole file, or with one display on a free port; the
 * second also lets the display start up. */
void rig_launch(struct rig *rig, const char *config);
void rig_start(struct rig *rig, const char *display_keys);
/* The same as rig_start(), with a control socket and these lines after the server's. */
void rig_start_with_control(struct rig *rig, const char *more, const char *display_keys);
void rig_stop(struct rig *rig);

/* Presses keys, whose names have blanks between, and lets their effect show. */
void rig_press(struct rig *rig, const char *keys);

/* Stops the daemon, so that it finds several things at once when it is resumed. */
void rig_pause(struct rig *rig);
void rig_resume(struct rig *rig);

/* Reads the next "listening on" line of the log. */
int rig_read_port(struct rig *rig);

void rig_step(struct rig *rig, int64_t ms);
void rig_connect(struct rig *rig, struct stream *client);

/* The default display's text through display_watch, with '\n' between rows. */
const char *rig_text(struct rig *rig);

/* Steps until the text holds this, for a client that runs on the real clock. */
void rig_await_text(struct rig *rig, const char *part);

/* Sends lines, and asserts that none of them is refused. Events are skipped. */
void client_do(struct stream *client, const char *format, ...) PRINTF_LIKE(2, 3);

/* Asserts that exactly these lines have come unasked. */
void client_expect_events(struct stream *client, const char *lines);

/* Hangs up, and returns once the daemon has noticed. */
void client_leave(struct stream *client);

/* Asserts that the rows are these, leaving aside blanks at their ends. */
void assert_rows(const char *actual, const char *expected);

#endif
