/* Shared values: setting, listing, watching and offering them, and who may do so. */
#include "tests/support/reloading.h"

#define TRUST SERVER "control = %s\nserver_screen = blank\ntrusted = 127.0.0.1\n"
#define REFUSED "huh? Your address is not in the trusted list, so it cannot "
#define HERE " from \"127.0.0.1\" kept "
/* The line of a value that a client without a name has set, with no options. */
#define PLAIN(name, text, age_ms, stale)                                                           \
	"value name " name " text \"" text "\" unit \"\" age_ms " #age_ms " stale " #stale         \
	" owner \"\"" HERE "no"
#define CHANGED(name, text, age_ms, stale) "changed " PLAIN(name, text, age_ms, stale)

static void expect_reply(struct stream *client, const char *command, const char *lines)
{
	stream_send(client, "%s", command);
	client_expect_events(client, lines);
}

TEST(values_are_listed_in_order_with_all_that_was_set)
{
	struct daemon_fixture *fixture = *state;
	struct stream *client = &fixture->client;

	reloading_start(fixture, TRUST);
	client_do(client, "value_set a-b -5\nvalue_set a.b {}\nclient_set -name {my script}");
	fixture_step(fixture, 1500);
	client_do(client, "value_set größe {say \"hi\"\\n\xe4} -number -inf -unit °C -keep yes\n"
			  "value_set a up -number 0.1 -owner other -stale no");
	expect_reply(
		client, "value_list",
		"value name a text \"up\" number 0.1 unit \"\" age_ms 0 stale no "
		"owner \"other\"" HERE "no\n" PLAIN("a.b", "", 1500, no) "\n" PLAIN(
			"a-b", "-5", 1500,
			no) "\n"
			    "value name größe text \"say \\\"hi\\\" ä\" number -inf unit \"°C\" "
			    "age_ms 0 stale no owner \"my script\"" HERE "yes\nsuccess");
	client_do(client, "value_del größe\nclient_set -quiet on");
	expect_reply(client, "value_list a.c", PLAIN("a-b", "-5", 1500, no) "\nsuccess");
	expect_reply(client, "value_del größe", "huh? Unknown value");
}

TEST(the_age_and_the_ttl_count_from_the_reading)
{
	struct daemon_fixture *fixture = *state;
	struct stream *client = &fixture->client;

	reloading_start(fixture, TRUST);
	client_do(client, "value_set a 1 -age 9s -ttl 10s\nvalue_set b 2 -age 10s -ttl 10s");
	expect_reply(client, "value_list",
		     PLAIN("a", "1", 9000, no) "\n" PLAIN("b", "2", 10000, yes) "\nsuccess");
	fixture_step(fixture, 1001);
	expect_reply(client, "value_list",
		     PLAIN("a", "1", 10001, yes) "\n" PLAIN("b", "2", 11001, yes) "\nsuccess");
}

TEST(bad_input_is_refused_with_its_cause_and_changes_nothing)
{
	static const char *const cases[][2] = {
		{ "value_set a", "Usage: value_set <name> <text>" },
		{ "value_set a..b 2", "in parts with a dot" },
		{ "value_set a.* 2", "in parts with a dot" },
		{ "value_set shared.a 2", "Leave out" },
		{ "value_set a 2 -ttl", "An option lacks its value" },
		{ "value_set a 2 -ttl 5", "Invalid ttl" },
		{ "value_set a 2 -age -5s", "Invalid age" },
		{ "value_set a 2 -number nan", "Invalid number" },
		{ "value_set a 2 -number 0x10", "Invalid number" },
		{ "value_set a 2 -number {}", "Invalid number" },
		{ "value_set a 2 -number 123456789012345678901234567890123", "up to 32" },
		{ "value_set a 2 -unit 12345678901234567", "limit of 16 bytes" },
		{ "value_set a 2 -stale on", "Invalid stale" },
		{ "value_set a 2 -keep on", "Invalid keep" },
		{ "value_set a 2 -persist on", "Invalid persist" },
		{ "value_set a 2 -persist yes", "no usable persistent_state" },
		{ "value_set a 2 -colour red", "Unknown option" },
		{ "value_watch **.a", "in parts with a dot" },
		{ "value_unwatch a*", "in parts with a dot" },
		{ "value_offer hosts.*", "in parts with a dot" },
	};
	struct daemon_fixture *fixture = *state;
	struct stream *client = &fixture->client;

	reloading_start(fixture, TRUST);
	client_do(client, "value_set a 1\nvalue_set %0150d %0256d\nvalue_del %0150d", 0, 0, 0);
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		assert_contains(client_ask(client, "%s", cases[i][0]), cases[i][1]);
	assert_contains(client_ask(client, "value_set a %0257d", 0), "limit of 256 bytes");
	/* This is 256 bytes of Latin-1, but 257 of UTF-8. */
	assert_contains(client_ask(client, "value_set a \xe4%0255d", 0), "limit of 256 bytes");
	assert_contains(client_ask(client, "value_set %0151d 2", 0), "limit of 150");
	expect_reply(client, "value_list", PLAIN("a", "1", 0, no) "\nsuccess");
}

TEST(a_watcher_hears_once_of_each_set_and_removal_that_matches)
{
	struct daemon_fixture *fixture = *state;
	struct stream *client = &fixture->client, watcher;

	reloading_start(fixture, TRUST);
	fixture_connect(fixture, &watcher);
	client_do(client, "value_set a.b 1\nvalue_set a.b.c 2\nvalue_set a 3");
	expect_reply(&watcher, "value_watch a.*", "success\n" CHANGED("a.b", "1", 0, no));
	expect_reply(&watcher, "value_watch a.**",
		     "success\n" CHANGED("a.b", "1", 0, no) "\n" CHANGED("a.b.c", "2", 0, no));
	client_do(client, "value_set a.b 1\nvalue_set a 4\nvalue_set a.b 5\nvalue_del a.b.c");
	stream_expect(&watcher, CHANGED("a.b", "1", 0, no) "\n" CHANGED("a.b", "5", 0, no));
	client_expect_events(&watcher, "removed value name a.b.c");

	client_do(&watcher, "value_watch a.**\nvalue_unwatch a.**\nvalue_unwatch never.watched");
	client_do(client, "value_set a.b.c 6\nvalue_set a.b 7\nvalue_set a.new 8");
	client_expect_events(&watcher,
			     CHANGED("a.b", "7", 0, no) "\n" CHANGED("a.new", "8", 0, no));
	client_do(&watcher, "value_unwatch a.*");
	client_do(client, "value_set a.b 9\nvalue_del a.new");
	expect_reply(&watcher, "value_watch b", "success");
	client_leave(&watcher);
}

TEST(a_stale_value_keeps_its_last_reading_and_the_age_of_that)
{
	struct daemon_fixture *fixture = *state;
	struct stream *client = &fixture->client, watcher;

	reloading_start(fixture, TRUST);
	fixture_connect(fixture, &watcher);
	client_do(client, "value_set a 1 -ttl 5s\nvalue_set b 2 -ttl 5s\nvalue_set c 3 -ttl 5s");
	fixture_step(fixture, 4000);
	client_do(client, "value_set a 1 -ttl 5s\nvalue_set c 3");
	client_do(&watcher, "value_watch *");
	fixture_step(fixture, 1001);
	client_expect_events(&watcher, CHANGED("b", "2", 5000, yes));
	fixture_step(fixture, 4000);
	client_expect_events(&watcher, CHANGED("a", "1", 5000, yes));
	client_do(client, "value_set c null -number 9 -unit x -stale yes\nvalue_set a 4");
	client_expect_events(&watcher, CHANGED("c", "3", 5001, yes) "\n" CHANGED("a", "4", 0, no));
	client_do(client, "value_set new {} -stale yes");
	client_expect_events(&watcher, CHANGED("new", "", 0, yes));
	client_leave(&watcher);
}

TEST(a_clients_own_values_turn_stale_when_it_leaves_and_go_a_day_later)
{
	struct daemon_fixture *fixture = *state;
	struct stream *client = &fixture->client, setter;

	reloading_start(fixture, TRUST);
	fixture_connect(fixture, &setter);
	client_do(&setter, "value_set own 1\nvalue_set taken 2\nvalue_set back 3\n"
			   "value_set kept 4 -keep yes");
	client_do(client, "value_set taken 5\nvalue_watch *");
	client_leave(&setter);
	client_expect_events(client, CHANGED("back", "3", 0, yes) "\n" CHANGED("own", "1", 0, yes));
	client_do(client, "value_set back 6");

	long wakeups = fixture->world->wakeups;
	fixture_step(fixture, DAY / MILLISECOND - 1);
	assert_in_range(fixture->world->wakeups - wakeups, 0, 10);
	expect_reply(client, "value_watch none", "success");
	fixture_step(fixture, 2);
	client_expect_events(client, "removed value name own");
	assert_contains(client_ask(client, "value_list back"), "name kept text \"4\"");
	stream_expect(client, PLAIN("taken", "5", 86400001, no) "\nsuccess");
}

TEST(an_offer_hears_which_patterns_others_want)
{
	struct daemon_fixture *fixture = *state;
	struct stream *client = &fixture->client, host, other;

	reloading_start(fixture, TRUST);
	fixture_connect(fixture, &host);
	fixture_connect(fixture, &other);
	client_do(client, "value_watch hosts.*.cpu\nvalue_watch hosts.pi.cpu\nvalue_watch hosts.*");
	client_do(&host, "value_watch hosts.nas.own");
	expect_reply(&host, "value_offer hosts.nas", "success\nwanted hosts.*.cpu");
	client_do(&other, "value_watch hosts.*.cpu\nvalue_watch **\nvalue_watch hosts.nas.own");
	client_expect_events(&host, "wanted **\nwanted hosts.nas.own");
	client_do(&other, "value_unwatch **\nvalue_unwatch hosts.*.cpu");
	client_leave(&other);
	client_expect_events(&host, "unwanted **\nunwanted hosts.nas.own");
	client_do(client, "value_unwatch hosts.*.cpu");
	client_expect_events(&host, "unwanted hosts.*.cpu");

	expect_reply(&host, "value_offer hosts.pi", "success\nwanted hosts.pi.cpu");
	client_do(client, "value_watch hosts.nas.cpu");
	expect_reply(&host, "value_offer {}", "success");
	client_do(client, "value_unwatch hosts.pi.cpu");
	expect_reply(&host, "value_unwatch hosts.nas.own", "success");
	client_leave(&host);
}

TEST(a_prefix_is_held_for_30_seconds_after_each_set)
{
	struct daemon_fixture *fixture = *state;
	struct stream *client = &fixture->client, twin;

	reloading_start(fixture, TRUST);
	fixture_connect(fixture, &twin);
	client_do(client, "value_offer hosts.nas\nvalue_set hosts.nas.a 1\nvalue_offer hosts.nas");
	client_do(&twin, "value_offer hosts.pi");
	fixture_step(fixture, 29999);
	assert_contains(client_ask(&twin, "value_offer hosts.nas"), "Another client offers");
	fixture_step(fixture, 1);
	client_do(&twin, "value_offer hosts.nas\nvalue_set hosts.nas.a 2");
	assert_contains(client_ask(client, "value_offer hosts.nas"), "Another client offers");
	client_leave(&twin);
	client_do(client, "value_offer hosts.nas");
}

TEST(an_untrusted_client_has_its_own_values_and_sees_none)
{
	struct daemon_fixture *fixture = *state;
	struct stream *client = &fixture->client, guest;

	reloading_start(fixture, TRUST);
	client_do(client, "value_set theirs 1\nvalue_watch guest.a");
	connect_from(fixture, &guest, "127.0.0.2");
	expect_reply(&guest, "value_offer guest", "success\nwanted guest.a");
	client_do(&guest, "value_set mine 1 -keep yes\nvalue_set taken 1");
	client_leave(&guest);
	client_do(client, "value_set taken 2");
	connect_from(fixture, &guest, "127.0.0.2");
	client_do(&guest, "value_set mine 2\nvalue_del mine");
	expect_reply(&guest, "value_set theirs 2", REFUSED "change another host's value");
	expect_reply(&guest, "value_set taken 3 -stale yes", REFUSED "change another host's value");
	expect_reply(&guest, "value_del theirs", REFUSED "remove another host's value");
	expect_reply(&guest, "value_list", REFUSED "see the values");
	expect_reply(&guest, "value_watch mine", REFUSED "see the values");
	client_leave(&guest);
	expect_reply(client, "value_list taken", PLAIN("theirs", "1", 0, no) "\nsuccess");
}

TEST(a_reload_keeps_values_and_ends_a_watcher_that_it_no_longer_trusts)
{
	struct daemon_fixture *fixture = *state;
	struct stream watcher;

	reloading_start(fixture, SERVER "control = %s\n");
	connect_from(fixture, &watcher, "127.0.0.2");
	client_do(&fixture->client, "value_set a 1");
	client_do(&watcher, "value_watch *");
	reloading_load(fixture, TRUST);
	client_do(&fixture->client, "value_del a");
	assert_string_equal(stream_rest(&watcher), REFUSED "see the values\n");
	stream_close(&watcher);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(values_are_listed_in_order_with_all_that_was_set),
		DAEMON_TEST(the_age_and_the_ttl_count_from_the_reading),
		DAEMON_TEST(bad_input_is_refused_with_its_cause_and_changes_nothing),
		DAEMON_TEST(a_watcher_hears_once_of_each_set_and_removal_that_matches),
		DAEMON_TEST(a_stale_value_keeps_its_last_reading_and_the_age_of_that),
		DAEMON_TEST(a_clients_own_values_turn_stale_when_it_leaves_and_go_a_day_later),
		DAEMON_TEST(an_offer_hears_which_patterns_others_want),
		DAEMON_TEST(a_prefix_is_held_for_30_seconds_after_each_set),
		DAEMON_TEST(an_untrusted_client_has_its_own_values_and_sees_none),
		DAEMON_TEST(a_reload_keeps_values_and_ends_a_watcher_that_it_no_longer_trusts),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
