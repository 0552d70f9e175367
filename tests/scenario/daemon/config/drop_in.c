/* Started from an LCDd.conf, with LCDproc's other clients. */
#include <linux/input-event-codes.h>
#include <pwd.h>
#include <signal.h>
#include <unistd.h>

#include "common/files.h"
#include "tests/support/lcdproc.h"

#define BACKPACK                                                                                   \
	"[hd44780]\nConnectionType=i2c\nDevice=/dev/i2c-1\nPort=0x27\nSize=16x2\nBacklight=yes\n"
#define KEYS                                                                                       \
	"[server]\nDriver=linux_input\n[menu]\nMenuKey=Escape\nEnterKey=Enter\nUpKey=Up\nDownKey=" \
	"Down\n"

static const char daemon_path[] = PROGRAM("lcdmuxd");

/* LCDd's default pin map. */
static const struct fake_pins pins_lcdd = { 4,
					    5,
					    7,
					    { 6, NOT_WIRED },
					    { NOT_WIRED, NOT_WIRED, NOT_WIRED, NOT_WIRED, 0, 1, 2,
					      3 },
					    NOT_WIRED,
					    NOT_WIRED,
					    NOT_WIRED };

static struct fake_module *start_as(struct daemon_fixture *fixture, const char *user,
				    const char *config)
{
	struct fake_module *module = devices_add_module(
		fixture->world, devices_add_i2c(fixture->world, 100000), &pins_lcdd, 16, 2);

	fixture->world->devices[0].root_only = geteuid() == 0;
	fixture_spawn(fixture, ARGS(daemon_path, "-f", "-p", "0", "-r", "3", "-u", user, "-c",
				    scratch_file(config, strlen(config))));
	fixture->port = fixture_read_port(fixture);
	fixture_step(fixture, SETTLE_MS);
	return module;
}

static const char *our_name(void)
{
	const struct passwd *user = getpwuid(geteuid());

	require(user);
	return user->pw_name;
}

TEST(hello_the_server_screen_the_heartbeat_and_goodbye_are_lcdds)
{
	struct daemon_fixture *fixture = *state;
	struct fake_module *module = start_as(
		fixture, our_name(), "[server]\nDriver=hd44780\nHello=\"  Welcome\"\n" BACKPACK);

	assert_rows(devices_codes(module), "  Welcome");
	assert_false(fake_module_level(module, pins_lcdd.light));
	fixture_connect(fixture, &fixture->client);
	client_do(&fixture->client, "screen_add s\nwidget_add s w string\nwidget_set s w 1 1 mine");
	fixture_step(fixture, 2000);
	assert_rows(devices_codes(module), "mine           @");
	fixture_step(fixture, 3500);
	assert_rows(devices_codes(module), "\377\377 LCDproc Se \377@\nCli: 1  Scr: 1");
	fixture_stop(fixture);
	assert_rows(devices_codes(module), "Thanks for using\nLCDproc & Linux!");
}

TEST(dash_u_drops_the_user_and_the_groups_and_the_display_still_heals)
{
	struct daemon_fixture *fixture = *state;
	char path[64], status[4096] = "";

	if (geteuid() != 0)
		skip();

	struct fake_module *module =
		start_as(fixture, "nobody", "[server]\nDriver=hd44780\nHello=alive\n" BACKPACK);
	snprintf(path, sizeof(path), "/proc/%d", (int)fixture->daemon.pid);

	require(read_text(status, sizeof(status), path, "status"));
	assert_contains(status,
			"Uid:\t65534\t65534\t65534\t65534\nGid:\t65534\t65534\t65534\t65534\n");
	assert_contains(status, "Groups:\t65534 \n");

	fixture->world->devices[0].write_errno = EREMOTEIO;
	fixture_step(fixture, 61000);
	fixture->world->devices[0].write_errno = 0;
	fake_module_power_on(module, &hd44780_slowest, 0xff, fixture->world->now_ns);
	fixture_step(fixture, 11000);
	assert_rows(devices_codes(module), "alive");
	/* The leak checker cannot inspect a process that has changed its user. */
	process_end(&fixture->daemon, SIGKILL, NULL);
}

TEST(an_unknown_user_or_a_bad_flag_stops_it_before_it_listens)
{
	const char *output;

	assert_int_equal(
		process_run(ARGS(daemon_path, "-c", "/dev/null", "-p", "0", "-u", "no such user"),
			    &output),
		1);
	assert_string_equal(output,
			    "lcdmuxd: error: there is no user \"no such user\" to run as\n");
	assert_int_equal(process_run(ARGS(daemon_path, "-w", "1"), &output), 2);
	assert_contains(output, "-w 1: give the seconds, at least 2");
}

TEST(debians_own_example_file_translates)
{
	const char *output;
	char command[1024];

	snprintf(command, sizeof(command),
		 "zcat '%s' | '%s' -c /dev/stdin -d curses --print-config",
		 TEST_LCDPROC_DIR "/usr/share/doc/lcdproc/LCDd.conf.gz", daemon_path);
	assert_int_equal(process_run(ARGS("/bin/sh", "-c", command), &output), 0);
	assert_contains(output, "duration = 5s\n");
	assert_contains(output, "menu_key = Escape\n");
	assert_contains(output, "[display curses]\ncontroller = hd44780\nsize = ");
}

static struct fake_module *start_20x4(struct daemon_fixture *fixture, const char *more)
{
	struct fake_module *module = devices_add_backpack(fixture->world, 20, 4);

	lcdd_start(fixture, true, more);
	return module;
}

static void await_codes(struct daemon_fixture *fixture, const struct fake_module *module,
			const char *part)
{
	for (int moments = 0; !strstr(devices_codes(module), part); fixture_step(fixture, 20))
		await_moment(&moments, devices_codes(module));
}

TEST(the_byte_0xff_is_a_solid_block_and_utf8_is_still_read)
{
	struct daemon_fixture *fixture = *state;
	struct fake_module *module = start_20x4(fixture, "");

	fixture_connect(fixture, &fixture->client);
	client_do(&fixture->client, "screen_add s\nscreen_set s -priority alert -heartbeat "
				    "off\nwidget_add s a string\nwidget_add s b string\nwidget_set "
				    "s a 1 1 a\377\377b\nwidget_set s b 1 2 9°");
	fixture_step(fixture, SETTLE_MS);
	assert_rows(devices_codes(module), "a\377\377b\n9\337");
}

TEST(lcdexec_runs_a_command_that_is_chosen_with_keys)
{
	static const char menu[] = "[MainMenu]\nEntry=First\nEntry=Sub\n[First]\nDisplayName="
				   "First\nExec=\"echo wrong\"\n"
				   "[Sub]\nDisplayName=Deeper\nEntry=Chosen\n[Chosen]\nDisplayName="
				   "Chosen\nExec=\"echo it ran\"\n";
	static const struct {
		int code;
		const char *then;
	} walk[] = { { KEY_ESC, "\n lcdexec" },	 { KEY_DOWN, "\n@lcdexec" },
		     { KEY_ENTER, " Deeper >" }, { KEY_DOWN, "@Deeper >" },
		     { KEY_ENTER, "@Chosen" },	 { KEY_ENTER, "" } };
	const char *lcdexec = LCDPROC_PROGRAM("bin/lcdexec");
	struct daemon_fixture *fixture = *state;
	struct fake_device *keys = devices_add_evdev(fixture->world, 0, "keys");
	struct fake_module *module = start_20x4(fixture, KEYS);
	struct process client;
	char port[16];

	snprintf(port, sizeof(port), "%d", fixture->port);
	process_start(&client,
		      ARGS(lcdexec, "-f", "-a", "127.0.0.1", "-p", port, "-c",
			   scratch_file(menu, strlen(menu))),
		      NULL);
	for (size_t i = 0; i < ARRAY_SIZE(walk); i++) {
		devices_send_key(keys->event_write_fd[0], walk[i].code, 1);
		await_codes(fixture, module, walk[i].then);
	}
	fixture_step(fixture, 0);
	assert_string_equal(stream_skip_to(&client.output, " ran"), "it ran");
	process_end(&client, SIGTERM, NULL);
}

TEST(io_lcdproc_draws_its_screen)
{
	static const char script[] =
		"use IO::LCDproc; my $c = IO::LCDproc::Client->new(name => 'perl', host => "
		"'127.0.0.1', port => $ARGV[0]);"
		"my $s = IO::LCDproc::Screen->new(name => 's'); my $t = "
		"IO::LCDproc::Widget->new(name => 't', type => 'title');"
		"my $w = IO::LCDproc::Widget->new(name => 'w', align => 'center', xPos => 1, yPos "
		"=> 2);"
		"$c->add($s); $s->add($t, $w); $c->connect() or die; $c->initialize();"
		"$t->set(data => 'Perl'); $w->set(data => \"round $_\") for 1 .. 3000; sleep;";
	const char *library = "-I" TEST_LCDPROC_DIR "/usr/share/perl5";
	struct daemon_fixture *fixture = *state;
	struct fake_module *module = start_20x4(fixture, "");
	struct process client;
	char port[16];

	snprintf(port, sizeof(port), "%d", fixture->port);
	process_start(&client, ARGS("/usr/bin/perl", library, "-e", script, port), NULL);
	await_codes(fixture, module, "\377\377 Perl \377");
	await_codes(fixture, module, "    round 3000    ");
	process_end(&client, SIGTERM, NULL);
}

TEST(every_screen_of_lcdproc_comes_up_and_is_never_refused)
{
	static const char *const landmarks[] = { "Usr ",   "Net Load", "SWAP",	    "LOAD",
						 " idle",  "LCDPROC",  "SMP CPU",   "DATE & TIME",
						 "UPTIME", "Batt: ",   "\377 CPU:", "TOP MEM",
						 "DISKS" };
	const char *lcdproc = LCDPROC_PROGRAM("bin/lcdproc"), *output;
	struct daemon_fixture *fixture = *state;
	struct fake_module *module = start_20x4(fixture, "[server]\nWaitTime=2\n");
	unsigned seen = 0, all = (4U << ARRAY_SIZE(landmarks)) - 1;
	struct process client;
	char port[16], missing[32];

	snprintf(port, sizeof(port), "%d", fixture->port);
	process_start(&client,
		      ARGS(lcdproc, "-c", "/dev/null", "-f", "-s", "127.0.0.1", "-p", port, "C",
			   "I", "M", "L", "T", "A", "P", "O", "K", "U", "B", "G", "S", "D", "N"),
		      NULL);
	for (int moments = 0; seen != all; fixture_step(fixture, 40)) {
		const char *codes = devices_codes(module);
		size_t count = ARRAY_SIZE(landmarks);

		for (size_t i = 0; i < count; i++)
			seen |= (unsigned)(strstr(codes, landmarks[i]) != NULL) << i;
		/* The big clock and the small one have no words. */
		seen |= (unsigned)(!codes[strspn(codes, "@ \n")] && strchr(codes, '@')) << count;
		seen |= (unsigned)(!codes[strspn(codes, "0123456789: \n")] && strpbrk(codes, "012"))
			<< (count + 1);
		snprintf(missing, sizeof(missing), "not seen: 0x%x", all & ~seen);
		await_moment(&moments, missing);
	}
	process_end(&client, SIGTERM, &output);
	assert_null(strstr(output, "huh?"));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(hello_the_server_screen_the_heartbeat_and_goodbye_are_lcdds),
		DAEMON_TEST(dash_u_drops_the_user_and_the_groups_and_the_display_still_heals),
		DAEMON_TEST(an_unknown_user_or_a_bad_flag_stops_it_before_it_listens),
		DAEMON_TEST(debians_own_example_file_translates),
		DAEMON_TEST(the_byte_0xff_is_a_solid_block_and_utf8_is_still_read),
		DAEMON_TEST(lcdexec_runs_a_command_that_is_chosen_with_keys),
		DAEMON_TEST(io_lcdproc_draws_its_screen),
		DAEMON_TEST(every_screen_of_lcdproc_comes_up_and_is_never_refused),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
