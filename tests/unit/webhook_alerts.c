/* The names of webhook alerts, the list of those that have ended, and the page for older daemons.
 */
#include "clients/web/webhook_alerts.h"
#include "clients/engine/sampling/sampler.h"
#include "tests/support/test.h"

static void do_nothing(void *context)
{
	(void)context;
}

static struct webhook_alerts alerts = { .published = do_nothing };
static struct alertmanager *const all = &alerts.received;

static int forget(void **state)
{
	(void)state;
	alertmanager_free(all);
	return 0;
}

static int take(const char *status, const char *name, int host, const char *severity)
{
	char body[1024], error[MESSAGE_ERROR_BYTES];

	snprintf(body, sizeof(body),
		 "{\"alerts\": [{\"status\": \"%s\", \"labels\": {\"alertname\": \"%s\", "
		 "\"instance\": \"host%d:9100\", \"mountpoint\": \"/tank\", \"severity\": "
		 "\"%s\"}}]}",
		 status, name, host, severity);
	return alertmanager_read(all, body, strlen(body), SECOND, HOUR, error);
}

/* Daemons have stored these names, so a later release has to make the same ones. */
TEST(a_name_is_readable_fits_and_is_the_same_in_every_run)
{
	char name[128];

	take("firing", "Disk full!", 1, "warning");
	assert_string_equal(all->list[0].screen, "Disk-full-host1-tank-fb650d27");
	snprintf(name, sizeof(name), "%0100d", 0);
	take("firing", name, 1, "warning");
	take("firing", name, 2, "warning");
	assert_int_equal(strlen(all->list[1].screen), KEPT_NAME_MAX);
	assert_string_not_equal(all->list[1].screen, all->list[2].screen);

	snprintf(name, sizeof(name), "%s", all->list[0].screen);
	alertmanager_free(all);
	take("resolved", "Disk full!", 1, "warning");
	take("resolved", "Disk full!", 1, "warning");
	assert_int_equal(all->ended.count, 1);
	assert_string_equal(all->ended.list[0].screen, name);
}

TEST(an_alert_that_gives_way_or_expires_has_ended_and_the_ended_have_a_limit)
{
	for (int host = 0; host < WEBHOOK_ALERTS_MAX; host++)
		assert_int_equal(take("firing", "Down", host, host == 7 ? "info" : "warning"), 0);
	assert_int_equal(take("firing", "Fire", 0, "critical"), -ENOSPC);
	assert_int_equal(all->ended.count, 1);
	assert_contains(all->ended.list[0].screen, "Down-host7-");
	alertmanager_expire(all, 2 * HOUR);
	assert_int_equal(all->ended.count, 1 + WEBHOOK_ALERTS_MAX);
	for (int host = 0; host < WEBHOOK_ENDED_MAX; host++)
		take("resolved", "Old", host, "warning");
	assert_int_equal(all->ended.count, WEBHOOK_ENDED_MAX);
}

static void expect_page(const char *heading, const char *const *rows)
{
	static struct sampler sampler;
	const struct value_lookup lookup = { sampler.sets, .count = 1 };
	struct engine_settings *settings = webhook_settings_create(&alerts);
	struct page page = { 0 };
	int count = 0;

	sampler_init(&sampler, &alerts, NULL, stderr);
	sampler_take(&sampler, sampler_add(&sampler, settings->program->probes[0]), SECOND);
	settings->alert_page->fill(
		&page, &(struct page_input){
			       &lookup, .server = &(struct server_info){ .cols = 20, .rows = 4 } });
	assert_contains(page.heading, heading);
	for (; rows[count]; count++) {
		require(count < page.count);
		assert_contains(page.rows[count].options, rows[count]);
	}
	assert_int_equal(page.count, count);
	page_free(&page);
	sampler_free(&sampler);
	engine_settings_destroy(settings);
}

TEST(an_older_daemon_gets_a_message_a_list_or_counts)
{
	take("firing", "Slow", 0, "warning");
	expect_page("Slow", WORDS("host0 /tank"));
	take("firing", "Fire", 1, "critical");
	expect_page("2 alerts", WORDS("Fire", "Slow"));
	for (int host = 2; host < 10; host++)
		take("firing", "Slow", host, "warning");
	expect_page("10 alerts", WORDS("Fire", "9× Slow"));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test_teardown(a_name_is_readable_fits_and_is_the_same_in_every_run,
					  forget),
		cmocka_unit_test_teardown(
			an_alert_that_gives_way_or_expires_has_ended_and_the_ended_have_a_limit,
			forget),
		cmocka_unit_test_teardown(an_older_daemon_gets_a_message_a_list_or_counts, forget),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
