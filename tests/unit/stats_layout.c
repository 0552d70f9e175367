/* lcdmux-stats' layouts on every size of display, from the least figures to the greatest. */
#include "clients/stats/pages.h"
#include "tests/support/layout_checks.h"

#define LEVELS 9
#define CLOCK 1778317500

static struct settings settings;
static const struct alerts alerts;

static const struct facts *make_facts(int level, int devices)
{
	static const double loads[LEVELS] = {
		0, 0.5, 9.99, 9.999, 99.9, 99.99, 999.9, 9999.9, 1e6
	};
	static struct facts facts;
	int64_t bytes = level ? INT64_C(1000) << (5 * level) : 0;

	facts = (struct facts){ .host = "pi",
				.address = "192.168.100.200",
				.uptime_s = 86400 + level * INT64_C(40000000),
				.cpu = { .promille = 125 * level,
					 .cores = 1 << level,
					 .load = { loads[level], loads[level], loads[level] } },
				.memory = { bytes + 1, bytes, bytes + 1, bytes / 2 },
				.disk_count = devices,
				.link_count = devices,
				.sensor_count = devices };
	for (int i = 0; i < devices; i++) {
		facts.disks[i] = (struct disk){ .mount = "/mnt/a-very-long-name",
						.used = bytes,
						.available = 1 << (30 - 3 * level) };
		facts.links[i] = (struct link){ .name = "enx001122334455",
						.rates = { bytes, level ? bytes / 7 : UNKNOWN } };
		facts.sensors[i] = (struct sensor){ "a_long_name_of_a_chip", 18 * level - 20 };
	}
	return &facts;
}

static void make_card(struct card *card, enum topic topic, const struct facts *facts,
		      const char *label)
{
	struct page page = { 0 };

	fill_topic(&page, topic, &(struct sources){ facts, &alerts, &settings, label, CLOCK });
	add_parsed_row(card, page.heading ? page.heading : "", true);
	for (int i = 0; i < page.count; i++)
		add_parsed_row(card, page.rows[i], false);
	page_free(&page);
}

TEST(no_figure_is_cut_or_covered)
{
	for (int i = 0; i < TOPIC_CUSTOM * LEVELS * 3 * 2; i++) {
		int topic = i % TOPIC_CUSTOM, level = i / TOPIC_CUSTOM % LEVELS,
		    devices = 1 + i / TOPIC_CUSTOM / LEVELS % 3;
		struct card card = { 0 };
		char what[64];

		snprintf(what, sizeof(what), "topic %d at level %d with %d devices", topic, level,
			 devices);
		make_card(&card, (enum topic)topic, make_facts(level, devices),
			  i < TOPIC_CUSTOM * LEVELS * 3 ? NULL : "nas");
		for (int n = 0; n < MEDIA_COUNT; n++) {
			struct medium medium = medium_number(n);

			check_card(&card, &medium, false, what);
		}
		free_card(&card);
	}
}

static bool has_figure(struct text text)
{
	for (size_t i = 0; i < text.length; i++) {
		if ((text.chars[i] >= '0' && text.chars[i] <= '9') || text.chars[i] == '%')
			return true;
	}
	return false;
}

/* Where everything but the figures is. */
static void list_places(char *out, size_t size, enum topic topic, int promille,
			const struct medium *medium)
{
	static struct pieces pieces;
	struct facts facts = *make_facts(2, 2);
	struct card card = { 0 };

	facts.cpu.promille = promille;
	facts.disks[0].used = promille;

	facts.disks[1] = facts.disks[0];
	facts.links[0].rates[0] = INT64_C(99) * promille * promille;
	facts.disks[0].available = facts.disks[1].available = 100;
	make_card(&card, topic, &facts, NULL);
	card_lay_out(&pieces, &card, medium, false, 0);
	out[0] = '\0';
	for (const struct piece *piece = pieces.list; piece < pieces.list + pieces.count; piece++) {
		if (!has_figure(piece->text))
			snprintf(out + strlen(out), size - strlen(out), "%d,%d %dx%d; ",
				 piece->box.x, piece->box.y, piece->box.width, piece->box.height);
	}
	free_card(&card);
}

TEST(a_changed_figure_moves_nothing_else)
{
	static const enum topic topics[] = { TOPIC_GLANCE, TOPIC_CPU, TOPIC_DISKS, TOPIC_NETWORK };
	char first[1024], places[1024];

	for (size_t i = 0; i < ARRAY_SIZE(topics) * COMMON_MEDIA; i++) {
		struct medium medium = medium_number((int)(i % COMMON_MEDIA));

		list_places(first, sizeof(first), topics[i / COMMON_MEDIA], 0, &medium);
		for (int promille = 10; promille < 1000; promille += 61) {
			list_places(places, sizeof(places), topics[i / COMMON_MEDIA], promille,
				    &medium);
			if (strcmp(places, first) != 0)
				stop_test("topic %d on %dx%d at %d:\n%s\n%s",
					  topics[i / COMMON_MEDIA], medium.width, medium.height,
					  promille, first, places);
		}
	}
}

static const char *options_of(enum topic topic, int row, time_t clock)
{
	static char options[256];
	struct page page = { 0 };

	setenv("TZ", "UTC0", 1);
	tzset();
	fill_topic(&page, topic,
		   &(struct sources){ make_facts(1, 1), &alerts, &settings, NULL, clock });
	snprintf(options, sizeof(options), "%s", row < 0 ? page.heading : page.rows[row]);
	page_free(&page);
	return options;
}

TEST(the_overview_has_host_address_uptime_and_clock)
{
	static const char *const parts[] = { "\"pi\" \"-value\" \"09:05\"", "192.168.100.200",
					     "463d 23h", "Sat 9 May" };

	for (int i = 0; i < (int)ARRAY_SIZE(parts); i++)
		assert_contains(options_of(TOPIC_OVERVIEW, i - 1, CLOCK), parts[i]);
}

TEST(fahrenheit_and_twelve_hours_are_kept_to)
{
	settings.fahrenheit = settings.twelve_hours = true;
	assert_contains(options_of(TOPIC_TEMPERATURES, 0, CLOCK), "\"28°F\"");
	assert_contains(options_of(TOPIC_GLANCE, 3, CLOCK), "\"28°F\"");
	assert_contains(options_of(TOPIC_CLOCK, 0, CLOCK - 9 * 3600), "\"12:05am\"");
	assert_contains(options_of(TOPIC_CLOCK, 0, CLOCK + 3 * 3600), "\"12:05pm\"");
	assert_contains(options_of(TOPIC_OVERVIEW, -1, CLOCK + 4 * 3600), "\"1:05pm\"");
	settings.fahrenheit = settings.twelve_hours = false;
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(no_figure_is_cut_or_covered),
		cmocka_unit_test(a_changed_figure_moves_nothing_else),
		cmocka_unit_test(the_overview_has_host_address_uptime_and_clock),
		cmocka_unit_test(fahrenheit_and_twelve_hours_are_kept_to),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
