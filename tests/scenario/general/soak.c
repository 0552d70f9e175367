/* Sixty days of clients, reloads, bus faults and clock jumps, from a seed. The daemon is killed
 * while it saves on each of the first days, and then runs for longer than 32 bits of milliseconds
 * last. */
#include <glob.h>
#include <signal.h>

#include "common/files.h"
#include "tests/support/reloading.h"

#define DAYS 60
#define DAYS_OF_KILLS 6
#define DAYS_OF_GROWTH 14
#define EVENTS_A_DAY 6
#define REPAIR_MS 3600000
#define GROWTH_MAX_KIB 64

struct soak {
	struct daemon_fixture *fixture;
	uint64_t seed;
	struct fake_module *modules[3], unpowered[3];
	char text[32]; /* of the kept screen that is always there */
};

static const char *const names[] = { "text", "st7920", "paged" };

static const char *make_config(struct soak *soak)
{
	static char text[1024];

	snprintf(
		text, sizeof(text),
		SERVER
		"control = %%s\nstate = %%s.state\nduration = %us\n"
		"[display text]\ncontroller = hd44780\nsize = 20x4\nrepair_interval = "
		"1h\nidle_timeout = %um\n" ON_BACKPACK
		"[display st7920]\nmodule = GFE144032I\nmirror = text\nrepair_interval = 1h\nfont "
		"= %s\n" ON_GPIO_4BIT
		"[display paged]\nmodule = GFG192065B\nmirror = text\nrepair_interval = 1h\n" ON_SPI
			WITH_CD_AND_RESET,
		2 + random_below(&soak->seed, 4), 1 + random_below(&soak->seed, 2),
		random_below(&soak->seed, 2) ? "6x8" : "6x10");
	return text;
}

static void set_text(struct soak *soak)
{
	snprintf(soak->text, sizeof(soak->text), "Day %u", random_below(&soak->seed, 100000));
	client_do(&soak->fixture->client, "note_set always -text {%s}", soak->text);
}

static void assert_each_glass_is_its_frame(struct soak *soak)
{
	static struct snapshot snapshot;
	static char line[SNAPSHOT_LINE_BYTES];
	struct tokens tokens;

	assert_message(devices_codes(soak->modules[0]), soak->text);
	for (size_t i = 1; i < ARRAY_SIZE(names); i++) {
		const struct fake_module *module = soak->modules[i];

		snprintf(line, sizeof(line), "%s",
			 client_ask(&soak->fixture->client, "display_look %s", names[i]));
		require(tokens_split(&tokens, line) == 0 &&
			snapshot_parse(&snapshot, &tokens) == 0);
		assert_message(tokens_field(&tokens, "text"), soak->text);
		require(devices_count_dots(module) > 0);
		for (int dot = 0; dot < module->width * snapshot.height; dot++)
			require(fake_module_dot(module, dot % module->width, dot / module->width) ==
				bitmap_dot(&snapshot.dots, dot % module->width,
					   dot / module->width));
	}
	devices_assert_no_violation(soak->fixture->world);
}

static void visit(struct soak *soak)
{
	struct stream client;

	connect_control(soak->fixture, &client);
	client_do(&client,
		  "client_set -name visitor\nscreen_add s\nscreen_set s -priority %s\nwidget_add s "
		  "m scroller\nwidget_set s m 1 2 20 2 m 8 {Größe %u goes round and round}\n"
		  "screen_add c\ncard_row c r -big 5 -graph 0 9\ncard_push c r 1 5 "
		  "9\nclient_add_key F1\nmenu_add_item {} a action A\nmenu_goto a\nkey_press "
		  "Escape\nmenu_goto _quit_\nserver_watch status\n"
		  "value_watch *\nvalue_offer visitor\nvalue_set own 1\nvalue_set brief 1 -keep "
		  "yes -ttl 3s\n"
		  "note_set brief -ttl 3s -text brief",
		  random_below(&soak->seed, 2) ? "info" : "alert", random_below(&soak->seed, 1000));
	fixture_step(soak->fixture, 1000 + random_below(&soak->seed, 5000));
	/* Half of them do not say goodbye, and the daemon's next read fails. */
	if (random_below(&soak->seed, 2))
		client_leave(&client);
	stream_close(&client);
	fixture_step(soak->fixture, 4000);
}

static void reload(struct soak *soak)
{
	assert_contains(reloading_load(soak->fixture, make_config(soak)), "reloaded");
	assert_contains(reloading_load(soak->fixture, "[server]\nlisten = nonsense:port\n"),
			"unchanged");
	fixture_step(soak->fixture, 2000);
}

static void fail_a_bus(struct soak *soak)
{
	struct world *world = soak->fixture->world;
	struct fake_device *device =
		&world->devices[soak->modules[random_below(&soak->seed, 3)]->device];
	bool unbinds = device->kind != FAKE_GPIO && random_below(&soak->seed, 2);

	if (unbinds)
		devices_unbind(device);
	else
		device->write_errno = EIO;
	set_text(soak);
	fixture_step(soak->fixture, 1000 + random_below(&soak->seed, 60000));
	device->write_errno = 0;
	devices_bind(world, device);
	fixture_step(soak->fixture, 12000);
}

static void brown_out(struct soak *soak)
{
	size_t i = random_below(&soak->seed, ARRAY_SIZE(names));
	struct fake_module *module = soak->modules[i];

	memcpy(module->chips, soak->unpowered[i].chips, sizeof(module->chips));
	module->st7920 = soak->unpowered[i].st7920;
	module->paged = soak->unpowered[i].paged;
	fixture_step(soak->fixture, REPAIR_MS + 5000);
}

/* A time to live goes by the time that has passed. */
static void jump_the_clock(struct soak *soak)
{
	struct daemon_fixture *fixture = soak->fixture;

	client_do(&fixture->client, "note_set timed -priority alert -ttl 10s -text timed");
	fixture->world->wall_offset_ns = (20000 + (int64_t)random_below(&soak->seed, 3000)) * DAY;
	fixture_step(fixture, 9000);
	assert_contains(devices_codes(soak->modules[0]), "timed");
	fixture_step(fixture, 2000);
}

/* At the draft's fsync, at its renaming, or at the folder's fsync. The file has the old text until
 * the last. */
static void kill_while_saving(struct soak *soak, int call)
{
	struct daemon_fixture *fixture = soak->fixture;
	char before[sizeof(soak->text)];

	memcpy(before, soak->text, sizeof(before));
	fixture->world->saves_until_death = call;
	stream_send(&fixture->client, "note_set always -text {Saved %d}", call);
	snprintf(soak->text, sizeof(soak->text), "Saved %d", call);
	if (call < 3)
		memcpy(soak->text, before, sizeof(before));
	assert_int_equal(process_end(&fixture->daemon, 0, NULL), 128 + SIGKILL);
	stream_close(&fixture->client);
	reloading_start(fixture, make_config(soak));
	fixture_step(fixture, 2000);
}

static size_t count_descriptors(const char *folder)
{
	glob_t found;

	find_paths(&found, folder, "fd/*");

	size_t count = found.gl_pathc;
	globfree(&found);
	return count;
}

/* ASan holds freed memory back; there its search for leaks at the end takes the place of this. An
 * emulator has memory of its own. */
static long private_kib(const char *folder)
{
#if defined(__SANITIZE_ADDRESS__) || defined(TEST_EMULATED)
	(void)folder;
	return 0;
#else
	char status[4096];

	require(read_text(status, sizeof(status), folder, "status"));
	return strtol(strstr(status, "RssAnon:") + strlen("RssAnon:"), NULL, 10);
#endif
}

static void pass_day(struct soak *soak, int day)
{
	static void (*const events[])(struct soak *) = { visit,	     visit,	reload,
							 fail_a_bus, brown_out, jump_the_clock };
	struct daemon_fixture *fixture = soak->fixture;
	int64_t end_ns = fixture->world->now_ns + DAY;

	for (int i = 0; i < EVENTS_A_DAY; i++) {
		events[random_below(&soak->seed, ARRAY_SIZE(events))](soak);
		assert_each_glass_is_its_frame(soak);
	}
	if (day < DAYS_OF_KILLS)
		kill_while_saving(soak, 1 + day % 3);
	/* This also reads the log, whose pipe would fill. */
	reloading_load(fixture, make_config(soak));
	fixture_step(fixture, (end_ns - fixture->world->now_ns) / MILLISECOND);
	assert_each_glass_is_its_frame(soak);
}

TEST(sixty_days_leave_each_glass_right_and_memory_and_descriptors_flat)
{
	struct soak soak = { *state, .seed = 60 };
	struct world *world = soak.fixture->world;
	size_t descriptors = 0;
	long kib = 0;
	char folder[32];

	soak.modules[0] = devices_add_backpack(world, 20, 4);
	soak.modules[0]->strict_start = false;
	soak.modules[1] = devices_add_graphic(world, "GFE144032I\n" ON_GPIO_4BIT, 0);
	soak.modules[2] = devices_add_graphic(world, "GFG192065B\n" ON_SPI WITH_CD_AND_RESET, 0);
	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		soak.unpowered[i] = *soak.modules[i];
	reloading_start(soak.fixture, make_config(&soak));
	set_text(&soak);
	fixture_step(soak.fixture, 2000);
	for (int day = 0; day < DAYS; day++) {
		pass_day(&soak, day);
		snprintf(folder, sizeof(folder), "/proc/%d", (int)soak.fixture->daemon.pid);
		descriptors = day ? descriptors : count_descriptors(folder);
		assert_int_equal(count_descriptors(folder), descriptors);
		kib = day < DAYS_OF_GROWTH ? private_kib(folder) : kib;
		assert_in_range(private_kib(folder), 0, kib + GROWTH_MAX_KIB);
	}

	const char *status = client_ask(&soak.fixture->client, "server_status");
	assert_true(strtoll(strstr(status, "uptime_seconds ") + strlen("uptime_seconds "), NULL,
			    10) > UINT32_MAX / 1000);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(sixty_days_leave_each_glass_right_and_memory_and_descriptors_flat),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
