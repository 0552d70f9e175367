/* What the stats send to a colour screen: the dashboard, states, and the user's own tiles. */
#include "clients/engine/values/format.h"
#include "common/text.h"
#include "tests/support/gallery.h"
#include "tests/support/reloading.h"
#include "tests/support/servers.h"
#include "tests/support/stats_fixture.h"

#define COLOUR "controller = framebuffer\nsize = 480x320\nbus = sim\n"
#define MIRROR "[display small]\n" SIM_20X4 "mirror = main\n"

static struct stats stats;

/* Gives a page's heading and rows as they were sent, a line each and without quotes. */
static const char *card(int page)
{
	static char text[8192];
	const struct page *sent = &engine_screen(stats.engine, page)->sent;
	char *end = text;

	for (int i = -1; i < sent->count; i++) {
		for (const char *at = i < 0 ? sent->heading : sent->rows[i].options; at && *at;
		     at++) {
			if (*at != '"')
				*end++ = *at;
		}
		*end++ = '\n';
	}
	*end = '\0';
	return text;
}

static const char *rotation(void)
{
	static char names[512];
	char *end = stpcpy(names, "");

	for (int i = 0; i < stats.settings->engine.page_count; i++) {
		if (engine_screen(stats.engine, i)->sent.count > 0)
			end = stpcpy(stpcpy(end, stats.settings->engine.pages[i].name), " ");
	}
	return names;
}

static void run(struct daemon_fixture *fixture, int ms)
{
	for (; ms > 0; ms -= 250) {
		stats_run(&stats, fixture, 250);
		stats_await_jobs(&stats);
	}
}

static void start(struct daemon_fixture *fixture, const char *config)
{
	stats_start(&stats, fixture, config);
	run(fixture, 1000);
}

static void use_memory(struct daemon_fixture *fixture, int percent)
{
	machine_write("proc/meminfo", "MemTotal: 100000 kB\nMemAvailable: %d kB\n",
		      1000 * (100 - percent));
	run(fixture, 6000);
}

TEST(the_dashboard_has_what_the_machine_has_and_replaces_the_pages_that_it_covers)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, COLOUR);
	machine_make("base");
	start(fixture, "");
	assert_contains(card(0), "-title base -value 192.168.1.20 -detail up 1m -time ");
	assert_contains(card(0), "-label Memory -note of 512M -big 50% -gauge 500 -state ok "
				 "-colour violet -dashboard only\n");
	assert_contains(card(0), "-label Disk -note ");
	assert_contains(card(0),
			"-value All well -icon tick -optional -state ok -dashboard only\n");
	assert_null(strstr(card(0), "Temp"));
	assert_null(strstr(card(0), "UPS"));
	assert_string_equal(rotation(), "glance ");

	use_memory(fixture, 95);
	assert_contains(
		card(0),
		"-value Memory 95% full -brief 1 problem -icon warning -optional -state critical");
	assert_string_equal(rotation(), "glance health ");
	stats_stop(&stats);

	machine_make("pi");
	start(fixture, "");
	assert_contains(card(0), "-label Temp");
	assert_contains(rotation(), "memory ");
	stats_stop(&stats);
}

static void serve(const char *name, const char *text)
{
	FILE *file = fopen(TEXT("%s/%s", servers.folder, name), "w");

	require(file);
	fputs(text, file);
	fclose(file);
}

static void serve_equipment(const char *ups_status, const char *ups_line, const char *app_state)
{
	char text[512];

	snprintf(text, sizeof(text),
		 "BEGIN LIST VAR u\nVAR u ups.status \"%s\"\nVAR u battery.charge \"91\"\n%s"
		 "END LIST VAR u\n",
		 ups_status, ups_line);
	serve("nut", text);
	snprintf(
		text, sizeof(text),
		"[{\"Id\":\"a1\",\"Names\":[\"/app\"],\"State\":\"%s\",\"Status\":\"Up 2 hours\"}]",
		app_state);
	serve("json", text);
}

static void start_equipment(struct daemon_fixture *fixture)
{
	char config[256];

	machine_make("base");
	machine_write("proc/uptime", "1000.00 1.00\n");
	machine_write("etc/pve/.rrd", "pve-vm-9.0/100:5:web:running:0:1700000000\n"
				      "pve-vm-9.0/101:0:db:stopped:0:1700000000\n");
	snprintf(config, sizeof(config),
		 "[stats]\nups = u@127.0.0.1:%d\ncontainers = http://127.0.0.1:%d/replay\n",
		 servers.nut, servers.http);
	start(fixture, config);
}

TEST(the_footer_stands_for_the_ups_and_the_containers_until_they_have_more_to_say)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, COLOUR);
	serve_equipment("OL", "", "running");
	start_equipment(fixture);
	assert_contains(card(0), "\n-value 1 container -optional -dashboard only\n"
				 "-value 1/2 guests -optional -dashboard only\n"
				 "-label UPS -value 91% -optional -dashboard only\n");
	assert_string_equal(rotation(), "glance guests ");
	stats_stop(&stats);

	serve_equipment("OL", "VAR u battery.runtime \"600\"\n", "running");
	start_equipment(fixture);
	assert_string_equal(rotation(), "glance ups guests ");
	stats_stop(&stats);

	serve_equipment("OB", "", "dead");
	start_equipment(fixture);
	run(fixture, 6000);
	assert_contains(rotation(), "glance ups containers guests ");
	engine_show_page(stats.engine, 0);
	assert_contains(card(0), "-value 0/1 container -optional -state critical");
	assert_contains(card(0), "-label UPS -value 91% -optional -state critical");
	stats_stop(&stats);
}

TEST(the_temperatures_get_a_page_from_the_second_sensor_on)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, COLOUR);
	for (int sensors = 1; sensors <= 2; sensors++) {
		machine_make("base");
		for (int i = 0; i < sensors; i++) {
			machine_write(TEXT("sys/class/hwmon/hwmon%d/name", i),
				      i ? "nvme\n" : "k10temp\n");
			machine_write(TEXT("sys/class/hwmon/hwmon%d/temp1_input", i), "40000\n");
		}
		start(fixture, "");
		assert_contains(card(0), "-label Temp -big 40°C");
		assert_string_equal(rotation(), sensors == 1 ? "glance " : "glance temperatures ");
		stats_stop(&stats);
	}
}

/* Returns a hash of the pixels in one half of the heading. */
static uint32_t heading_half(struct daemon_fixture *fixture, int half)
{
	struct picture picture = gallery_take_picture(fixture);
	uint32_t hash = 0;

	for (int y = 0; y < 36; y++) {
		for (int x = half * 240; x < (half + 1) * 240; x++)
			hash = hash * 31 + picture.rgb[3 * (size_t)(y * picture.width + x)];
	}
	free(picture.rgb);
	return hash;
}

TEST(an_alert_is_headed_by_its_host_and_a_clock_that_runs)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, COLOUR);
	machine_make("base");
	start(fixture, "[stats]\nscreens = none\n[alerts]\nshow_for = 1h\n");
	use_memory(fixture, 95);
	run(fixture, 30000);
	assert_contains(fixture_text(fixture), "95% full");

	uint32_t host = heading_half(fixture, 0), time = heading_half(fixture, 1);
	machine_write("time", "1700000000\n");
	run(fixture, 61000);
	assert_int_equal(heading_half(fixture, 0), host);
	assert_int_not_equal(heading_half(fixture, 1), time);
	machine_write("etc/hostname", "other\n");
	run(fixture, 61000);
	assert_int_not_equal(heading_half(fixture, 0), host);
	stats_stop(&stats);
}

TEST(an_own_title_gets_the_time_unless_it_has_a_right_side)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, COLOUR);
	machine_make("base");
	start(fixture, "[stats]\nscreens = a, b\n[screen a]\ntitle = Home\nrow1 = x\n"
		       "[screen b]\ntitle = Shed {>} shut\nrow1 = x\n");
	assert_contains(card(0), "-title Home -time ");
	engine_show_page(stats.engine, 1);
	assert_contains(card(1), "-title Shed -value shut\n");
	stats_stop(&stats);
}

TEST(one_interface_gets_two_tiles_and_a_small_glance_tells_the_uptime_once)
{
	struct daemon_fixture *fixture = *state;

	reloading_start(fixture, SERVER "[display main]\n" COLOUR);
	machine_make("base");
	start(fixture, "[stats]\nscreens = network, glance\n");
	assert_contains(card(0), "\n-label In -note eth0 -big ");
	assert_contains(card(0), "\n-label Out -note eth0 -big ");
	reloading_load(fixture, SERVER
		       "[display main]\ncontroller = framebuffer\nsize = 240x135\nbus = sim\n");
	run(fixture, 1000);
	assert_null(strstr(card(0), "-big"));
	assert_contains(card(1), "-label up -value 1m");
	assert_null(strstr(card(1), "-detail"));
	stats_stop(&stats);
}

TEST(a_page_stays_if_the_user_lists_it_or_if_there_is_no_dashboard)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, COLOUR);
	machine_make("base");
	start(fixture, "[stats]\nscreens = glance, cpu, disks\n");
	assert_string_equal(rotation(), "glance cpu disks ");
	stats_stop(&stats);
	start(fixture, "[screen glance]\nrow1 = mine\n");
	assert_contains(rotation(), "overview cpu memory disks network ");
	stats_stop(&stats);
}

TEST(a_reload_of_the_daemon_changes_the_pages_and_a_mirror_shows_what_it_showed_alone)
{
	struct daemon_fixture *fixture = *state;
	char alone[256], plain[1024], pages[512];

	reloading_start(fixture, SERVER "[display main]\n" SIM_20X4);
	machine_make("base");
	start(fixture, "[stats]\nduration = 1h\n");
	text_copy(alone, sizeof(alone), look_at(&fixture->client, "main"));
	text_copy(plain, sizeof(plain), card(0));
	text_copy(pages, sizeof(pages), rotation());
	assert_contains(alone, "Mem");
	assert_null(strstr(plain, "-state"));
	assert_null(strstr(plain, "-colour"));

	reloading_load(fixture, SERVER "[display main]\n" COLOUR MIRROR);
	run(fixture, 1000);
	assert_contains(card(0), "-dashboard only");
	assert_string_equal(look_at(&fixture->client, "small"), alone);
	assert_string_equal(rotation(), pages);

	reloading_load(fixture, SERVER "[display main]\n" COLOUR);
	run(fixture, 1000);
	assert_string_equal(rotation(), "glance ");

	reloading_load(fixture, SERVER
		       "[display main]\ncontroller = framebuffer\nsize = 320x240\nbus = sim\n");
	run(fixture, 1000);
	assert_string_equal(rotation(), "glance cpu memory disks network ");

	reloading_load(fixture, SERVER "[display main]\n" SIM_20X4);
	run(fixture, 1000);
	assert_string_equal(card(0), plain);
	assert_string_equal(rotation(), pages);
	stats_stop(&stats);
}

TEST(only_a_dashboard_samples_the_clock_and_the_load_for_the_glance)
{
	struct daemon_fixture *fixture = *state;

	reloading_start(fixture, SERVER "[display main]\n" SIM_20X4);
	machine_make("pi");
	start(fixture, "[stats]\nscreens = glance\n");
	assert_int_equal(stats_samples(&stats, "time") + stats_samples(&stats, "cpu.load1"), 0);
	reloading_load(fixture, SERVER "[display main]\n" COLOUR);
	run(fixture, 1000);
	assert_contains(card(0), "-note load 0.42");
	stats_stop(&stats);
}

TEST(a_value_warns_near_its_threshold_and_does_not_flicker)
{
	static const struct {
		int percent;
		const char *state;
	} steps[] = { { 85, "-state ok" },	 { 86, "-state warning" },
		      { 84, "-state warning" },	 { 83, "-state ok" },
		      { 85, "-state ok" },	 { 90, "-state critical" },
		      { 86, "-state critical" }, { 85, "-state warning" } };
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, COLOUR);
	machine_make("base");
	start(fixture, "[stats]\nscreens = a\n[screen a]\nrow1 = Mem {memory.percent|gauge}\n");
	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		/* The page is hidden while an alert is in front, and is sent when its turn comes.
		 */
		use_memory(fixture, steps[i].percent);
		run(fixture, 6000);
		engine_show_page(stats.engine, 0);
		assert_contains(card(0), steps[i].state);
	}
	stats_stop(&stats);
}

static const char *card_at(struct daemon_fixture *fixture, int percent)
{
	use_memory(fixture, percent);
	engine_show_page(stats.engine, 0);
	return card(0);
}

TEST(an_own_alert_gives_states_from_below_and_for_each_item)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, COLOUR);
	machine_make("base");
	start(fixture,
	      "[stats]\nscreens = a\n[screen a]\ncolumns = Mem, Disk, Up\n"
	      "row1 = {disk.*.name} {|} {memory.percent} {|} {disk.*.percent} {|} {uptime}\n"
	      "[alert idle]\nwhen = memory.percent < 20\n"
	      "[alert half]\nwhen = disk.*.percent >= 50 and memory.percent > 70\n"
	      "[alerts]\nshow_for = 1s\n");
	assert_null(strstr(card_at(fixture, 30), "-state"));
	assert_contains(card_at(fixture, 24), "-states warning,,\n");
	assert_contains(card_at(fixture, 19), "-states critical,,\n");
	run(fixture, 6000);
	assert_contains(card_at(fixture, 67), "-states warning,warning,\n");
	assert_contains(card_at(fixture, 71), "-states critical,critical,\n");
	stats_stop(&stats);
}

TEST(a_row_gets_limits_a_colour_a_group_and_what_a_tile_lacks)
{
	struct daemon_fixture *fixture = *state;
	static const char config[] =
		"[stats]\nscreens = a\n[screen a]\n"
		"row1 = Up {>} {memory.percent|limits 40 60}\n"
		"row2 = Down {>} {memory.free|bytes|limits 1G 256M}\n"
		"row3 = Fine {>} {memory.percent|limits 20% 10%}\n"
		"row4 = {group All disks} {disk.*.name} {disk.*.percent|gauge|colour teal}\n"
		"row5 = {memory.total|big}\nrow6 = Mem {memory.percent|big} pc\n";

	reloading_start(fixture, SERVER "[display main]\n" COLOUR);
	machine_make("base");
	start(fixture, config);
	assert_string_equal(
		card(0), "\n-label Up -value 50 -state warning\n"
			 "-label Down -value 256M -state critical\n"
			 "-label Fine -value 50 -state ok\n"
			 "-label / -value 50% -group All disks -gauge 500 -state ok -colour teal\n"
			 "-label memory.total -big 512M\n-label Mem -big 50 pc\n");

	reloading_load(fixture, SERVER "[display main]\n" COLOUR MIRROR);
	run(fixture, 1000);
	assert_contains(
		card(0),
		"-label memory.total -big 512M -dashboard only\n-big 536870912 -dashboard never\n");

	reloading_load(fixture, SERVER "[display main]\n" SIM_20X4);
	run(fixture, 1000);
	assert_contains(card(0), "-label Fine -value 50\n-label / -gauge 500\n-big 536870912\n");
	stats_stop(&stats);
}

TEST(the_hosts_have_dots_and_their_figures_have_states)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, COLOUR);
	machine_make("base");
	client_do(&fixture->client, "value_set hosts.nas.name nas");
	client_do(&fixture->client, "value_set hosts.nas.heartbeat 1");
	client_do(&fixture->client, "value_set hosts.nas.problems 1");
	client_do(&fixture->client, "value_set hosts.nas.memory.percent 87");
	client_do(&fixture->client, "value_set hosts.nas.disk.percent 93");
	start(fixture, "[stats]\nscreens = hosts\n");
	run(fixture, 3000);
	assert_contains(card(0), "-column CPU -column Memory -column Disk\n");
	assert_contains(card(0), "-states ,warning,critical -state critical\n");
	stats_stop(&stats);
}

TEST(check_names_the_mistakes_in_limits_colours_and_groups)
{
	static const char *const cases[][2] = {
		{ "{uptime|limits 5}", "limits takes the number for a warning and then" },
		{ "{uptime|limits a b}", "limits takes the number for a warning and then" },
		{ "{uptime|limits 5 5}", "the two numbers after limits must differ" },
		{ "{uptime|limits 5m 5G}", "the same kind of unit" },
		{ "{uptime|limits 1 2|limits 3 4}", "limits only once" },
		{ "{uptime|limits 70% 90%}",
		  "uptime is a time; write each of its limits as a time" },
		{ "{memory.free|limits 20 10}", "write each of its limits as a size" },
		{ "{cpu.percent|limits 70 900}", "never reaches its limit of 900" },
		{ "{host|limits 1 2}", "host is a text" },
		{ "{uptime|colour mauve}", "colour takes one of blue, violet" },
		{ "{uptime|colour red} {host|color blue}", "a row has one colour" },
		{ "{group a}{group b}", "only one group" },
		{ "{group a} x {|} y", "cannot be in a group" },
		{ "x\ntitle = {group a}", "is only for a row" },
	};
	const char *root = machine_make("base"), *output;
	char path[64];

	snprintf(path, sizeof(path), "%s/conf", root);
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		machine_write("conf", "[stats]\nroot = %s\n[screen a]\nrow1 = %s\n", root,
			      cases[i][0]);
		process_run(ARGS((PROGRAM("lcdmux-stats")), "-c", path, "--check"), &output);
		assert_contains(output, cases[i][1]);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(
			the_dashboard_has_what_the_machine_has_and_replaces_the_pages_that_it_covers),
		DAEMON_TEST(
			the_footer_stands_for_the_ups_and_the_containers_until_they_have_more_to_say),
		DAEMON_TEST(the_temperatures_get_a_page_from_the_second_sensor_on),
		DAEMON_TEST(an_alert_is_headed_by_its_host_and_a_clock_that_runs),
		DAEMON_TEST(an_own_title_gets_the_time_unless_it_has_a_right_side),
		DAEMON_TEST(one_interface_gets_two_tiles_and_a_small_glance_tells_the_uptime_once),
		DAEMON_TEST(a_page_stays_if_the_user_lists_it_or_if_there_is_no_dashboard),
		DAEMON_TEST(
			a_reload_of_the_daemon_changes_the_pages_and_a_mirror_shows_what_it_showed_alone),
		DAEMON_TEST(only_a_dashboard_samples_the_clock_and_the_load_for_the_glance),
		DAEMON_TEST(a_value_warns_near_its_threshold_and_does_not_flicker),
		DAEMON_TEST(an_own_alert_gives_states_from_below_and_for_each_item),
		DAEMON_TEST(a_row_gets_limits_a_colour_a_group_and_what_a_tile_lacks),
		DAEMON_TEST(the_hosts_have_dots_and_their_figures_have_states),
		DAEMON_TEST(check_names_the_mistakes_in_limits_colours_and_groups),
	};

	return cmocka_run_group_tests(tests, servers_start, servers_stop);
}
