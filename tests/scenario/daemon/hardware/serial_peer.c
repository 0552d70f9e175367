/* LCDd's own drivers, which work on real glass, check the emulators. The same LCDd.conf and the
 * same client then have to give the same glass and keys from us. */
#include <poll.h>
#include <signal.h>

#include "tests/support/lcdproc.h"

static struct emulator panel;

/* LCDd goes by the real clock, and we by the stepped one. */
static void serve(struct daemon_fixture *fixture, int *turns, const char *awaited)
{
	if (++*turns > PATIENCE_MS / 5)
		stop_test("%s: no %s, but:\n%s", panel.model->name, awaited,
			  emulator_codes(&panel));
	if (fixture->world->real_time)
		poll(&(struct pollfd){ panel.master, POLLIN, 0 }, 1, 5);
	else
		fixture_step(fixture, 5);
	emulator_serve(&panel, fixture->world->real_time ? clock_now_ns() : fixture->world->now_ns);
}

static void await_line(struct daemon_fixture *fixture, const char *line)
{
	struct stream *client = &fixture->client;

	for (int turns = 0;;) {
		if (client->start == client->end &&
		    poll(&(struct pollfd){ client->fd, POLLIN, 0 }, 1, 0) == 0)
			serve(fixture, &turns, line);
		else if (strcmp(stream_line(client), line) == 0)
			return;
	}
}

static bool has_bar(void)
{
	const uint8_t *row = panel.codes[1];
	uint8_t full = row[0] < 8 ? panel.glyphs[row[0]][0] & 0x1f : 0;

	if (panel.model->emulation == &icp_emulation)
		return row[0] == 0xff && row[1] == 0xff;
	return row[0] == row[1] && (full == 0x1f || row[0] == 0xff || row[0] == 0xd6) &&
	       row[2] < 8 && (panel.glyphs[row[2]][0] & 0x1f) == 0x18;
}

static void converse(const char *name, bool ours, int *contrast)
{
	struct daemon_fixture *fixture;
	int turns = 0;

	fixture_setup((void **)&fixture);
	emulator_open(&panel, name);
	panel.strict = ours;
	lcdd_start_serial(fixture, ours, &panel, "");
	stream_send(&fixture->client, "hello\nclient_add_key -exclusively Enter\nscreen_add "
				      "s\nwidget_add s t string\nwidget_add s b hbar\nwidget_set s "
				      "t 1 1 Hallo\nwidget_set s b 1 2 12\noutput 33");
	await_line(fixture, "listen s");
	while (!starts_with(emulator_codes(&panel), "Hallo  ") || !has_bar() ||
	       (panel.model->rows == 4 && panel.outputs != 33))
		serve(fixture, &turns, "picture");

	emulator_hold(&panel, "Enter", true);
	if (panel.model->emulation == &icp_emulation)
		emulator_hold(&panel, "Enter", false);
	await_line(fixture, "key Enter");
	assert_true(!ours || panel.contrast == *contrast);
	*contrast = panel.contrast;
	/* LCDd would take long to say goodbye to a panel that no longer answers. */
	process_end(&fixture->daemon, SIGKILL, NULL);
	stream_close(&fixture->client);
	fixture_teardown((void **)&fixture);
	emulator_close(&panel);
}

TEST(lcdd_passes_on_each_emulator_and_we_do_the_same_from_its_file)
{
	for (const struct emulated_model *model = emulated_models; model->name; model++) {
		int contrast = 0;

		for (int ours = 0; ours < 2 && model->lcdd; ours++)
			converse(model->name, ours, &contrast);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(lcdd_passes_on_each_emulator_and_we_do_the_same_from_its_file),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
