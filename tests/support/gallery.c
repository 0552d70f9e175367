#include "tests/support/gallery.h"

#include "clients/common/cli.h"
#include "clients/engine/pages/screen.h"
#include "clients/stats/pages/pages.h"
#include "tests/support/given_values.h"
#include "tests/support/stats_fixture.h"

const struct gallery_display gallery_displays[] = {
	{ "16x2", SIM_16X2 },
	{ "20x2", "module = GFC2002B\nbus = sim\n" },
	{ "20x4", SIM_20X4 },
	{ "gfe144032i", "module = GFE144032I\nbus = sim\n" },
	{ "gfg192065b", "module = GFG192065B\nbus = sim\n" },
	{ "oled-128x64", "module = SSD1306-128x64\nbus = sim\n" },
	{ "oled-128x32", "module = SSD1306-128x32\nbus = sim\n" },
	{ 0 },
};

const char *const gallery_scenes[] = {
	"glance",     "overview",     "cpu",	"memory",   "disks",	 "disk",  "network",
	"networks",   "temperatures", "drives", "activity", "addresses", "fans",  "ups",
	"containers", "guests",	      "health", "troubles", "clock",	 "short", "long",
	"big",	      "progress",     "alert",	"hosts",    NULL
};

static const char *const messages[][2] = {
	{ "short", "-text {Backup done}" },
	{ "long", "-text {The nightly backup of the photo library finished at 03:10 and copied "
		  "1,204 new files to the far site}" },
	{ "big", "-icon temperature -big 21.5°C -text Shed" },
	{ "progress", "-text {Copying photos} -bar 730" },
	{ "alert", "-priority alert -title {On battery} -text {23 min left}" },
};

#define DISK(item, name, percent, used, free)                                                      \
	"disk." item ".name " name "\ndisk." item ".state ok\ndisk." item ".percent " #percent     \
	"\ndisk." item ".used " #used "\ndisk." item ".free " #free "\n"
#define LINK(name, in, out)                                                                        \
	"network." name ".name " name "\nnetwork." name ".state up\nnetwork." name ".in " #in      \
	"\nnetwork." name ".out " #out "\n"

#define HOST(name, cpu, memory, disk, problems)                                                    \
	"hosts." name ".name " name "\nhosts." name ".state up\nhosts." name ".cpu.percent " #cpu  \
	"\nhosts." name ".memory.percent " #memory "\nhosts." name ".disk.percent " #disk          \
	"\nhosts." name ".problems " #problems "\n"

/* A well server with three disks and one interface, unless the scene has it otherwise. */
const struct value_lookup *gallery_values(const char *scene)
{
	const struct value_lookup *lookup = values_give(
		"host nas\naddress 192.168.1.20\nuptime 3553200\ntime 14:05\ndate Sat 9 May\n"
		"cpu.cores 4\ncpu.load1 1.42\ncpu.load5 1.1\ncpu.load15 0.9\ncpu.temperature 48\n"
		"memory.used 10522669875\nmemory.total 17179869184\nswap.percent 6\ndisk.percent "
		"78\n"
		"network.in 12582912\nnetwork.out 849920\nunits.failed 0\nproblems 0\n"
		"sensor.cpu.name CPU\nsensor.cpu.temperature 48\nsensor.nvme.name "
		"NVMe\nsensor.nvme.temperature 39\n" DISK("root", "/", 37, 22548578304, 39728447488)
			LINK("eth0", 12582912, 849920));

	values_change("address.a.name eth0\naddress.a 192.168.1.20\naddress.b.name wg0\naddress.b "
		      "10.8.0.2\n"
		      "fan.a.name CPU\nfan.a.rpm 1240\nfan.b.name Fan 2\nfan.b.rpm 680\n"
		      "drive.sda.name sda\ndrive.sda.health ok\ndrive.sda.serial WX5ZJY\n"
		      "drive.sda.temperature 34\ndrive.sdb.name sdb\ndrive.sdb.health ok\n"
		      "drive.sdb.serial WX81KD\ndrive.sdb.temperature 36\n"
		      "drive.read 48000000\ndrive.write 2100000\n"
		      "ups.state on mains\nups.charge 87\nups.runtime 2520\nups.power 64\n"
		      "containers.total 15\ncontainers.running 14\ncontainers.unhealthy 0\n"
		      "guests.total 3\nguests.running 2\nguest.web.name web\nguest.web.state "
		      "running\nguest.dns.name dns\nguest.dns.state running\nguest.test.name "
		      "test\nguest.test.state stopped");
	values_change(HOST("nas", 37, 61, 87, 2) HOST("pve1", 22, 71, 45, 0));
	values_change(HOST("pve2", 100, 83, 52, 0) HOST("router", 8, 26, 12, 0));
	values_change(
		"hosts.pihole.name pihole\nhosts.pihole.state silent\nhosts.pihole.silence 380");
	if (strcmp(scene, "disk") != 0)
		values_change(DISK("tank", "tank", 78, 6e12, 1.7e12)
				      DISK("backup", "backup", 55, 2.1e12, 1.8e12));
	if (strcmp(scene, "networks") == 0)
		values_change(LINK("wlan0", 4200, 96));
	if (strcmp(scene, "troubles") == 0)
		values_change("problem.1.name jellyfin\nproblem.1.state failed\nproblem.2.name "
			      "md0\nproblem.2.state degraded\n");
	return lookup;
}

/* Shows the page after each step of a walk that ends at the present values. */
static void show_history(struct screen *screen, struct chosen_page what,
			 const struct value_lookup *lookup)
{
	int64_t shares[HISTORY_MAX], level = 100;
	uint32_t seed = 7;

	for (int i = 0; i < HISTORY_MAX; i++) {
		shares[i] = level;
		seed = seed * 1103515245 + 12345;
		level = clamp64(level + (int)(seed >> 16) % 31 - 15, 20, 220);
	}
	for (int i = HISTORY_MAX - 1; i >= 0; i--) {
		struct page page = { .in_colour = server_shows_colour(
					     daemon_server_info(screen->connection)) };
		double share = (double)shares[i] / 100;

		values_change("cpu.percent %f\nmemory.percent %f\nnetwork.total %f", 37 * share,
			      61.25 * (19 + share) / 20, 12582912 * share + 849920);
		values_change("drive.total %f\ncpu.temperature %f", 48e6 * share, 40 + 8 * share);
		values_change("network.in %f\nnetwork.out %f", 12582912 * share,
			      849920 * (1 + share) / 2);
		graphs_feed(&screen->graphs, lookup);
		if (i > 0 && i < HISTORY_MAX - 1)
			continue;
		what.type->fill(&page, &(struct page_input){
					       .lookup = lookup,
					       .own = what.own,
					       .time = text_of(lookup_value(lookup, "time")),
					       .server = daemon_server_info(screen->connection) });
		screen_show(screen, &page, lookup, PRIORITY_INFO, 0);
		if (daemon_wait(screen->connection) < 0)
			stop_test("%s", daemon_error(screen->connection));
	}
}

static struct daemon_connection *connect_to(const struct daemon_fixture *fixture)
{
	struct endpoint endpoint;

	require(!endpoint_parse(&endpoint, fixture->server));
	return cli_connect(&endpoint, NULL);
}

struct picture gallery_take_picture(struct daemon_fixture *fixture)
{
	struct daemon_connection *connection = connect_to(fixture);
	struct picture picture = { 0 };

	if (daemon_wait_for_picture(connection, &picture) < 0)
		stop_test("%s", daemon_error(connection));
	daemon_connection_destroy(connection);
	return picture;
}

/* Takes the snapshot, and the colour picture too unless that is NULL. */
static void look(struct daemon_fixture *fixture, struct picture *picture)
{
	fixture_step(fixture, 1000);
	fixture_text(fixture);
	if (picture)
		*picture = gallery_take_picture(fixture);
}

static void show_page(struct daemon_fixture *fixture, const char *scene, struct chosen_page what,
		      struct picture *picture)
{
	struct daemon_connection *connection = connect_to(fixture);
	struct screen screen = { 0 };

	screen_attach(&screen, connection, 0, 0);
	show_history(&screen, what, gallery_values(scene));
	look(fixture, picture);
	say_bye(connection);
	screen_free(&screen);
	daemon_connection_destroy(connection);
}

static void show(struct daemon_fixture *fixture, const char *scene, struct picture *picture)
{
	static const char *const variants[][2] = { { "disk", "disks" },
						   { "networks", "network" },
						   { "troubles", "health" } };
	const char *options = scene, *name = scene;

	client_do(&fixture->client, "note_clear");
	for (size_t i = 0; i < ARRAY_SIZE(variants); i++)
		name = strcmp(scene, variants[i][0]) == 0 ? variants[i][1] : name;
	for (const struct page_type *page = built_in_pages; page->name; page++) {
		if (strcmp(name, page->name) == 0) {
			show_page(fixture, scene, (struct chosen_page){ .type = page }, picture);
			return;
		}
	}
	for (size_t i = 0; i < ARRAY_SIZE(messages); i++)
		options = strcmp(scene, messages[i][0]) == 0 ? messages[i][1] : options;
	client_do(&fixture->client, "note_set scene %s", options);
	look(fixture, picture);
}

const struct snapshot *gallery_show(struct daemon_fixture *fixture, const char *scene)
{
	show(fixture, scene, NULL);
	return &fixture->snapshot;
}

struct picture gallery_show_in_colour(struct daemon_fixture *fixture, const char *scene)
{
	struct picture picture = { 0 };

	show(fixture, scene, &picture);
	return picture;
}
