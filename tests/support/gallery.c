#include "tests/support/gallery.h"

#include "clients/pages/screen.h"

/* Saturday, 9 May 2026, at 14:05 UTC. */
#define CLOCK 1778335500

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

const char *const gallery_scenes[] = { "glance",   "overview", "cpu",	   "memory",	   "disks",
				       "disk",	   "network",  "networks", "temperatures", "health",
				       "troubles", "clock",    "short",	   "long",	   "big",
				       "progress", "alert",    NULL };

static const char *const messages[][2] = {
	{ "short", "-text {Backup done}" },
	{ "long", "-text {The nightly backup of the photo library finished at 03:10 and copied "
		  "1,204 new files to the far site}" },
	{ "big", "-icon temperature -big 21.5°C -text Shed" },
	{ "progress", "-text {Copying photos} -bar 730" },
	{ "alert", "-priority alert -title {On battery} -text {23 min left}" },
};

struct facts gallery_facts(void)
{
	const int64_t gib = INT64_C(1) << 30;

	return (struct facts){
		.host = "nas",
		.address = "192.168.1.20",
		.uptime_s = 41 * 86400 + 3 * 3600,
		.cpu = { .promille = 370, .cores = 4, .load = { 1.42, 1.1, 0.9 } },
		.memory = { 16 * gib, 98 * gib / 10, 2 * gib, gib / 8 },
		.disks = { { .mount = "/", .used = 21 * gib, .available = 37 * gib },
			   { .source = "tank",
			     .zfs = true,
			     .used = 5600 * gib,
			     .available = 1600 * gib },
			   { .mount = "/mnt/backup",
			     .used = 2000 * gib,
			     .available = 1700 * gib } },
		.links = { { "eth0", .rates = { 12 << 20, 830 << 10 } },
			   { "wlan0", .rates = { 4200, 96 } } },
		.sensors = { { "CPU", 48 }, { "NVMe", 39 } },
		.troubles = { { "jellyfin", "failed" }, { "md0", "degraded" } },
		.disk_count = 3,
		.link_count = 1,
		.sensor_count = 2,
		.has_health = true,
	};
}

/* A walk that ends at the present values. */
static void push_history(const struct screen *screen, const struct facts *now)
{
	int64_t shares[HISTORY_MAX], level = 100;
	uint32_t seed = 7;

	for (int i = 0; i < HISTORY_MAX; i++) {
		shares[i] = level;
		seed = seed * 1103515245 + 12345;
		level = clamp64(level + (int)(seed >> 16) % 31 - 15, 20, 220);
	}
	for (int i = HISTORY_MAX - 1; i >= 0; i--) {
		struct facts past = *now;

		past.cpu.promille = (int)(now->cpu.promille * shares[i] / 100);
		past.memory.used = now->memory.used * (1900 + shares[i]) / 2000;
		past.links[0].rates[0] = now->links[0].rates[0] * shares[i] / 100;
		require(screen_push(screen, &past) == 0);
	}
}

static void show_page(struct daemon_fixture *fixture, const char *scene, enum topic topic)
{
	static const struct settings settings;
	static const struct alerts alerts;
	struct facts facts = gallery_facts();
	struct sources from = { &facts, &alerts, &settings, NULL, CLOCK };
	struct remote remote;
	struct server server = { &remote, true, true, 0 };
	struct screen screen = { .server = &server };
	struct page page = { 0 };
	struct endpoint endpoint;

	facts.disk_count = strcmp(scene, "disk") == 0 ? 1 : facts.disk_count;
	facts.link_count += strcmp(scene, "networks") == 0;
	facts.trouble_count = strcmp(scene, "troubles") == 0 ? 2 : 0;
	setenv("TZ", "UTC0", 1);
	tzset();
	fill_topic(&page, topic, &from);
	require(!endpoint_parse(&endpoint, fixture->server) &&
		remote_open(&remote, &endpoint, NULL) == 0);
	if (screen_show(&screen, &page, false, 0) < 0)
		stop_test("%s", remote.error);
	push_history(&screen, &facts);
	fixture_step(fixture, 1000);
	fixture_text(fixture);
	require(remote_command(&remote, "bye") < 0);
	screen_forget(&screen);
	remote_close(&remote);
}

const struct snapshot *gallery_show(struct daemon_fixture *fixture, const char *scene)
{
	static const struct {
		const char *scene;
		enum topic topic;
	} pages[] = { { "glance", TOPIC_GLANCE },
		      { "overview", TOPIC_OVERVIEW },
		      { "cpu", TOPIC_CPU },
		      { "memory", TOPIC_MEMORY },
		      { "disks", TOPIC_DISKS },
		      { "disk", TOPIC_DISKS },
		      { "network", TOPIC_NETWORK },
		      { "networks", TOPIC_NETWORK },
		      { "temperatures", TOPIC_TEMPERATURES },
		      { "health", TOPIC_HEALTH },
		      { "troubles", TOPIC_HEALTH },
		      { "clock", TOPIC_CLOCK } };
	const char *options = scene;

	client_do(&fixture->client, "note_clear");
	for (size_t i = 0; i < ARRAY_SIZE(pages); i++) {
		if (strcmp(scene, pages[i].scene) == 0) {
			show_page(fixture, scene, pages[i].topic);
			return &fixture->snapshot;
		}
	}
	for (size_t i = 0; i < ARRAY_SIZE(messages); i++)
		options = strcmp(scene, messages[i][0]) == 0 ? messages[i][1] : options;
	client_do(&fixture->client, "note_set scene %s", options);
	fixture_step(fixture, 1000);
	fixture_text(fixture);
	return &fixture->snapshot;
}
