/* daemon_fixture.h: the real daemon on fake devices and a stepped clock.
 *
 * Time stands still between steps. Read the replies to what was sent before
 * stepping: only that makes sure that the daemon has seen it. */
#ifndef TESTS_SUPPORT_DAEMON_FIXTURE_H
#define TESTS_SUPPORT_DAEMON_FIXTURE_H

#include "protocol/snapshot.h"
#include "tests/support/client.h"
#include "tests/support/fake_devices.h"
#include "tests/support/process.h"
#include "tests/support/rows.h"
#include "tests/support/test.h"

#define SIM_16X2 "module = GFC1602L\nbus = sim\n"
#define SIM_20X4 "controller = hd44780\nsize = 20x4\nbus = sim\n"

/* For stats that read the real machine, whose troubles must not take the display. */
#define NO_ALERTS "[alerts]\ncpu = 0\nmemory = 0\ndisk = 0\ntemperature = 0\nhealth = no\n"

/* Long enough for a screen that was just built to be on the glass and announced. */
#define SETTLE_MS 200

struct daemon_fixture {
	struct world *world;
	int world_fd, step_fd;
	struct process daemon;
	int port;
	char server[32];      /* for --server */
	struct stream client; /* connected and greeted */
	struct stream watcher;
	char folder[SCRATCH_FOLDER_BYTES]; /* empty when a test starts */
	char control[64];		   /* a path for the control socket */
	struct stream keyboard;
	struct snapshot snapshot; /* the last that the watcher got */
	long pictures;		  /* how many it has got */
};

/* Each test gets a fixture in *state with an empty world. After it the daemon must
 * exit cleanly, and no module may have seen a violation. */
int fixture_setup(void **state);
int fixture_teardown(void **state);
#define DAEMON_TEST(name) cmocka_unit_test_setup_teardown(name, fixture_setup, fixture_teardown)

/* Starts any program in the fixture's world, as its daemon. */
void fixture_spawn(struct daemon_fixture *fixture, const char *const *argv);

/* Start lcdmuxd from a whole file, or with one display on a free port; the
 * second also lets the display start up. */
void fixture_launch(struct daemon_fixture *fixture, const char *config);
void fixture_start(struct daemon_fixture *fixture, const char *display_keys);
/* The same as fixture_start(), with a control socket and these lines after the server's. */
void fixture_start_with_control(struct daemon_fixture *fixture, const char *more,
				const char *display_keys);
void fixture_stop(struct daemon_fixture *fixture);

/* Connects fixture->keyboard to the control socket, unless it is. */
void fixture_open_keyboard(struct daemon_fixture *fixture);

/* Presses keys, whose names have blanks between, and lets their effect show. */
void fixture_press(struct daemon_fixture *fixture, const char *keys);

/* Stops the daemon, so that it finds several things at once when it is resumed. */
void fixture_pause(struct daemon_fixture *fixture);
void fixture_resume(struct daemon_fixture *fixture);

/* Reads the next "listening on" line of the log. */
int fixture_read_port(struct daemon_fixture *fixture);
/* Does that, and connects fixture->client. */
void fixture_attach(struct daemon_fixture *fixture);

void fixture_step(struct daemon_fixture *fixture, int64_t ms);

/* All but the last greet. source is an address of the loopback network. */
void fixture_connect(struct daemon_fixture *fixture, struct stream *client);
void connect_from(const struct daemon_fixture *fixture, struct stream *client, const char *source);
void connect_control(const struct daemon_fixture *fixture, struct stream *client);
void dial_from(const struct daemon_fixture *fixture, struct stream *client, const char *source);

/* The default display's text through display_watch, with '\n' between rows. */
const char *fixture_text(struct daemon_fixture *fixture);

/* Asserts that a graphic module shows that picture, dot for dot. */
void fixture_assert_glass(struct daemon_fixture *fixture, const struct fake_module *module);

/* Steps until the text holds this, for a client that runs on the real clock. */
void fixture_await_text(struct daemon_fixture *fixture, const char *part);

/* Runs lcdmuxctl, asserts its exit status and lets the effect show. Gives what it printed. */
#define CTL(status, ...)                                                                           \
	fixture_run(fixture, status,                                                               \
		    ARGS((PROGRAM("lcdmuxctl")), "--server", fixture->server, __VA_ARGS__))
const char *fixture_run(struct daemon_fixture *fixture, int status, const char *const *argv);

/* The script has the programs on its path, the daemon as their default, and its control socket in
 * $0. The second is as CTL(). */
void fixture_start_shell(struct process *shell, const struct daemon_fixture *fixture,
			 const char *script);
const char *fixture_shell(struct daemon_fixture *fixture, int status, const char *script);

#endif
