/* Where keys come from, and who gets them. */
#include <linux/input-event-codes.h>
#include <signal.h>
#include <sys/stat.h>
#include <unistd.h>

#include "tests/support/daemon_fixture.h"

static const char ctl[] = PROGRAM("lcdmuxctl");

static void add(struct stream *client, const char *id)
{
	client_do(client, "screen_add %s\nwidget_add %s w string\nwidget_set %s w 1 1 %s", id, id,
		  id, id);
}

static void assert_refused(struct stream *client, const char *arguments)
{
	stream_send(client, "client_add_key %s", arguments);
	assert_contains(stream_line(client), "huh? Could not reserve key");
}

TEST(a_key_goes_to_the_screen_then_an_exclusive_holder_then_the_shown_client)
{
	struct rig *rig = *state;
	struct stream other;

	rig_start_with_control(rig, "", SIM_16X2);
	rig_connect(rig, &other);
	add(&rig->client, "s");
	client_do(&rig->client, "client_add_key A\nkey_add s C");
	client_do(&other, "client_add_key -shared A\nclient_add_key -exclusively B C");
	rig_step(rig, SETTLE_MS);
	rig_press(rig, "A B C");
	client_expect_events(&rig->client, "listen s\nkey A\nkey C s");
	client_expect_events(&other, "key B");

	assert_refused(&other, "B");
	assert_refused(&rig->client, "-exclusively A");
	client_leave(&other);
	client_do(&rig->client, "client_del_key A\nclient_add_key -exclusively A B");
}

TEST(menu_keys_are_reserved_only_where_the_file_names_them)
{
	struct rig *rig = *state;

	rig_start_with_control(rig, "[menu]\nmenu_key = Escape\nup_key = Up\n", SIM_16X2);
	assert_refused(&rig->client, "Escape");
	assert_refused(&rig->client, "-exclusively Up");
	client_do(&rig->client, "client_add_key Up\nclient_add_key -exclusively Down Enter");
}

TEST(the_rotation_keys_hold_and_step_and_say_so)
{
	struct rig *rig = *state;

	rig_start_with_control(rig, "", SIM_16X2);
	add(&rig->client, "a");
	add(&rig->client, "b");
	add(&rig->client, "c");
	rig_step(rig, SETTLE_MS);
	rig_press(rig, "Enter");
	assert_rows(rig_text(rig), "a\n          | Hold");
	rig_step(rig, 20000);
	assert_rows(rig_text(rig), "a");
	rig_press(rig, "Left");
	assert_rows(rig_text(rig), "c\n          | Prev");
	rig_press(rig, "Right Right Enter");
	assert_rows(rig_text(rig), "b\n        | Rotate");
	rig_step(rig, 4000);
	assert_rows(rig_text(rig), "c");
}

TEST(a_key_wakes_the_light)
{
	struct rig *rig = *state;

	rig_start_with_control(rig, "", SIM_16X2 "idle_timeout = 10s\n");
	rig_step(rig, 11000);
	rig_text(rig);
	assert_false(rig->glass.lit);
	rig_press(rig, "F1");
	rig_text(rig);
	assert_true(rig->glass.lit);
}

TEST(lcdmuxctl_presses_keys_only_through_the_control_socket)
{
	struct rig *rig = *state;
	const char *output;
	struct stat status;

	rig_start_with_control(rig, "", SIM_16X2);
	client_do(&rig->client, "client_add_key -exclusively {a \"b\"}");
	assert_int_equal(process_run(ARGS(ctl, "--server", rig->server, "key", "a \"b\""), &output),
			 1);
	assert_contains(output, "only through the control socket");
	assert_int_equal(process_run(ARGS(ctl, "--server", rig->control, "key", "a \"b\""), NULL),
			 0);
	client_expect_events(&rig->client, "key a \"b\"");
	assert_true(stat(rig->control, &status) == 0 && (status.st_mode & 0777) == 0660);

	/* A socket that a killed daemon left is replaced, and a clean exit removes it. */
	process_end(&rig->daemon, SIGKILL, NULL);
	stream_close(&rig->client);
	rig_start_with_control(rig, "", SIM_16X2);
	rig_press(rig, "x");
	rig_stop(rig);
	assert_int_not_equal(access(rig->control, F_OK), 0);
}

static struct fake_device *start_buttons(struct rig *rig, const char *keys)
{
	struct fake_device *chip = bench_add_gpio(rig->world, 0, "pinctrl-bcm2835");
	char text[256];

	bench_add_events(chip, 5);
	bench_add_events(chip, 6);
	snprintf(text, sizeof(text), SIM_16X2 "[input panel]\n%s", keys);
	rig_start(rig, text);
	client_do(&rig->client, "client_add_key -exclusively Up Down Enter");
	return chip;
}

TEST(a_button_is_debounced_and_only_some_repeat)
{
	struct rig *rig = *state;
	struct fake_device *chip = start_buttons(rig, "buttons = 5:Up, 6:Enter\n");

	assert_int_equal(chip->pulled_up, 1 << 5 | 1 << 6);
	for (int bounce = 0; bounce < 5; bounce++) {
		bench_set_line(rig->world, chip, 6, bounce % 2);
		rig_step(rig, 3);
	}
	client_expect_events(&rig->client, "");
	rig_step(rig, 2000);
	client_expect_events(&rig->client, "key Enter");

	bench_set_line(rig->world, chip, 5, false);
	rig_step(rig, 5);
	bench_set_line(rig->world, chip, 5, true);
	rig_step(rig, 100);
	client_expect_events(&rig->client, "");

	bench_set_line(rig->world, chip, 5, false);
	rig_step(rig, 20 + 500 + 250 + 100);
	bench_set_line(rig->world, chip, 5, true);
	rig_step(rig, 100);
	client_expect_events(&rig->client, "key Up\nkey Up\nkey Up");

	rig->world->wakeups = 0;
	rig_step(rig, 60000);
	assert_int_equal(rig->world->wakeups, 0);
}

/* Each digit is the level of both lines, the first line lowest. */
static void turn(struct rig *rig, struct fake_device *chip, const char *phases)
{
	rig_pause(rig);
	for (; *phases; phases++) {
		for (int i = 0; i < 2; i++) {
			bool level = (*phases - '0') >> i & 1;

			if (level != (chip->levels >> (5 + i) & 1))
				bench_set_line(rig->world, chip, 5 + i, level);
		}
	}
	rig_resume(rig);
	rig_step(rig, 1);
}

TEST(an_encoder_gives_a_key_for_each_detent_however_it_bounces_or_queues)
{
	struct rig *rig = *state;
	struct fake_device *chip = start_buttons(rig, "encoder = 5, 6\n");

	turn(rig, chip,
	     "2013"
	     "2013"
	     "1023");
	client_expect_events(&rig->client, "key Down\nkey Down\nkey Up");
	turn(rig, chip, "23232020101313");
	client_expect_events(&rig->client, "key Down");
	turn(rig, chip, "2023");
	client_expect_events(&rig->client, "");
}

TEST(an_evdev_is_found_by_name_and_again_after_unplugging)
{
	struct rig *rig = *state;
	struct fake_device *first, *second;

	bench_add_evdev(rig->world, 0, "Power Button");
	first = bench_add_evdev(rig->world, 3, "My Remote");
	second = bench_add_evdev(rig->world, 7, "My Remote");
	second->open_errno = ENOENT;
	rig_start(rig, SIM_16X2 "[input remote]\ndevice = My Remote\nkeys = 59:Help, 103:North\n");
	client_do(&rig->client, "client_add_key -exclusively Help North Enter");
	for (int value = 2; value >= 0; value--)
		bench_send_key(first->event_write_fd[0], KEY_F1, value);
	bench_send_key(first->event_write_fd[0], KEY_UP, 1);
	bench_send_key(first->event_write_fd[0], KEY_A, 1);
	rig_step(rig, 0);
	client_expect_events(&rig->client, "key Help\nkey Help\nkey North");

	first->open_errno = ENOENT;
	close(first->event_write_fd[0]);
	rig_step(rig, 30000);
	second->open_errno = 0;
	rig_step(rig, 2100);
	bench_send_key(second->event_write_fd[0], KEY_KPENTER, 1);
	rig_step(rig, 0);
	client_expect_events(&rig->client, "key Enter");
	assert_contains(stream_line(&rig->daemon.output), "My Remote is gone");
	assert_contains(stream_line(&rig->daemon.output),
			"no input device is called \"My Remote\"");
	stream_expect(&rig->daemon.output, "lcdmuxd: input remote works now");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		RIG_TEST(a_key_goes_to_the_screen_then_an_exclusive_holder_then_the_shown_client),
		RIG_TEST(menu_keys_are_reserved_only_where_the_file_names_them),
		RIG_TEST(the_rotation_keys_hold_and_step_and_say_so),
		RIG_TEST(a_key_wakes_the_light),
		RIG_TEST(lcdmuxctl_presses_keys_only_through_the_control_socket),
		RIG_TEST(a_button_is_debounced_and_only_some_repeat),
		RIG_TEST(an_encoder_gives_a_key_for_each_detent_however_it_bounces_or_queues),
		RIG_TEST(an_evdev_is_found_by_name_and_again_after_unplugging),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
