/* The guests of a Proxmox host, whose files may hang or be closed to the user. */
#include <sys/stat.h>
#include <unistd.h>

#include "tests/support/stats_fixture.h"

static struct stats stats;

static const char *make_proxmox(void)
{
	const char *root = machine_make("base");

	machine_write("proc/uptime", "1000.00 1.00\n");
	machine_write("etc/pve/.rrd", "pve-vm-9.0/100:5:web:running:0:1700000000\n"
				      "pve-vm-9.0/101:0:db:stopped:0:1700000000\n");
	return root;
}

TEST(the_guests_page_counts_and_starts_with_those_that_do_not_run)
{
	struct daemon_fixture *fixture = *state;

	make_proxmox();
	fixture_start(fixture, SIM_16X2);
	stats_start(&stats, fixture, "[stats]\nscreens = guests\n");
	stats_await_jobs(&stats);
	stats_run(&stats, fixture, 1000);
	assert_rows(fixture_text(fixture), "Guests    1/2 up\ndb       stopped");
	stats_stop(&stats);
}

TEST(only_a_proxmox_host_has_the_guests_page_by_default)
{
	machine_make("base");
	stats_create(&stats, "");

	int without = stats.settings->engine.page_count;
	stats_stop(&stats);
	make_proxmox();
	stats_create(&stats, "");
	assert_int_equal(stats.settings->engine.page_count, without + 1);
	stats_stop(&stats);
}

/* Opening a pipe that nobody writes to blocks as a stalled FUSE mount does. */
TEST(a_proxmox_that_hangs_holds_nothing_up_and_becomes_an_alert)
{
	char path[512];

	snprintf(path, sizeof(path), "%s/etc/pve/.rrd", make_proxmox());
	stats_survey(&stats, "[stats]\nscreens = none");
	require(unlink(path) == 0 && mkfifo(path, 0600) == 0);
	for (int seconds = 0; seconds < 150; seconds += 5) {
		stats.now_ms += 5000;
		stats_step(&stats);
		if (seconds < 60)
			assert_contains(stats_values(&stats), "\nguests.running 1\n");
	}
	assert_contains(stats_values(&stats),
			"\nproblem.1.name Proxmox\nproblem.1.state no answer\n");
	stats_stop(&stats);
}

TEST(a_user_who_may_not_read_proxmox_is_told_what_to_do)
{
	const char *root = make_proxmox();
	uid_t user = geteuid();
	char path[512];

	snprintf(path, sizeof(path), "%s/etc/pve/.rrd", root);
	require(chmod(path, 0) == 0);
	for (int up = 0; up < 2; up++) {
		*strrchr(path, '/') = '\0';
		require(chmod(path, 0755) == 0);
	}
	stats_create(&stats, "");
	require(user != 0 || seteuid(65534) == 0);
	stats_survey_after(&stats, 0);

	const char *values = stats_survey_after(&stats, 600);
	require(seteuid(user) == 0);
	assert_contains(values, "\nproblems 0\n");
	assert_contains(stats.log, "add the user to the group www-data");
	stats_stop(&stats);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(the_guests_page_counts_and_starts_with_those_that_do_not_run),
		cmocka_unit_test(only_a_proxmox_host_has_the_guests_page_by_default),
		cmocka_unit_test(a_proxmox_that_hangs_holds_nothing_up_and_becomes_an_alert),
		cmocka_unit_test(a_user_who_may_not_read_proxmox_is_told_what_to_do),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
