/* lcdmux-smart runs on a made-up machine, with a stand-in for smartctl, and the stats read it. */
#include "clients/stats/pages/parts.h"
#include "tests/support/stats_fixture.h"

static const char *root;
static struct stats stats;

/* The script runs in the machine's root, where "collect" is lcdmux-smart. */
static const char *shell(const char *script)
{
	const char *output;

	if (process_run(
		    ARGS("/bin/sh", "-ec",
			 "cd \"$0\"; export LCDMUX_ROOT=\"$0\" PATH=\"$0/bin:$PATH\"; program=$1;"
			 "collect() { \"$program\" \"$@\"; }; eval \"$2\"",
			 root, TEST_SOURCE_DIR "/clients/stats/lcdmux-smart.sh", script),
		    &output) != 0)
		stop_test("%s: %s", script, output);
	return output;
}

static void set_report(const char *name, const char *serial, int defects)
{
	machine_write(TEXT("reports/%s", name),
		      "{\"model_name\": \"WD\", \"serial_number\": \"%s\", \"smart_status\": "
		      "{\"passed\": true}, \"scsi_grown_defect_list\": %d}\n",
		      serial, defects);
}

static void add_disk(const char *name, const char *serial)
{
	machine_write(TEXT("sys/block/%s/device/vpd_pg80", name), "head%s", serial);
	machine_write(TEXT("sys/block/%s/device/vendor", name), "ATA     \n");
	set_report(name, serial, 0);
}

static void make_machine(void)
{
	root = machine_make("base");
	machine_write("bin/smartctl", "#!/bin/sh\necho \"$*\" >>asked\nfor last; do :; done\n"
				      "[ ! -e asleep ] || { echo '{}'; exit 3; }\n"
				      "cat \"reports/${last##*/}\"\n");
	add_disk("sda", "AAAA1111");
}

/* The stats start anew each time, so whatever they find has outlasted a restart. */
static const char *values_after(const char *script)
{
	static char values[16384];

	assert_string_equal(shell(script), "");
	stats_survey(&stats, "%s", "");
	snprintf(values, sizeof(values), "%s", stats_values(&stats));
	stats_stop(&stats);
	return values;
}

TEST(a_sleeping_disk_keeps_its_report_and_is_not_woken)
{
	make_machine();
	shell("collect; cmp reports/sda run/lcdmux-smart/sda.json");
	assert_contains(shell("cat asked"), "-n standby,3 -d sat ");
	assert_contains(values_after("touch asleep; echo 90000.00 >proc/uptime;"
				     "touch -d 2001-01-01 run/lcdmux-smart/*; collect"),
			"\ndrive.sda.health ok\n");
	machine_write("sys/block/sda/device/power/runtime_status", "suspended\n");
	shell("rm asked; collect; [ ! -e asked ]");
}

static void set_pending(const char *name, const char *serial, int pending, int hours)
{
	machine_write(
		TEXT("reports/%s", name),
		"{\"serial_number\": \"%s\", \"smart_status\": {\n \"passed\": true\n},\n"
		"\"temperature\": {\"current\": %d}, \"ata_smart_attributes\": {\"table\": [\n"
		"{\"id\": 9, \"flags\": {}, \"raw\": {\"value\": %d}},\n"
		"{\"id\": 197,\n \"flags\": {},\n \"raw\": {\"value\": %d}}]}}\n",
		serial, 30 + hours, hours, pending);
}

TEST(a_disk_that_sleeps_after_a_reboot_keeps_its_health)
{
	static const char *const kinds[] = {
		"true",
		"rm sys/block/sda/device/vpd_pg80",
		("mkdir -p sys/usb1/1-1; mv sys/block/sda sys/usb1/1-1; ln -s ../usb1/1-1/sda "
		 "sys/block"),
	};
	static const char *const sleeps[] = {
		"touch asleep",
		"rm asleep; echo suspended >sys/block/sda/device/power/runtime_status",
	};

	for (size_t kind = 0; kind < ARRAY_SIZE(kinds); kind++) {
		make_machine();
		shell(TEXT("mkdir sys/block/sda/device/power; %s", kinds[kind]));
		for (int pending = 0; pending <= 8; pending += 8) {
			set_pending("sda", "AAAA1111", pending, 1);
			shell("collect");
		}
		set_pending("sda", "AAAA1111", 8, 2);
		assert_string_equal(shell("touch -d '1 hour ago' var/lib/lcdmux-smart/*; collect;"
					  "find var/lib/lcdmux-smart -type f -mmin -30"),
				    "");
		for (size_t i = 0; i < ARRAY_SIZE(sleeps); i++) {
			const char *values = values_after(
				TEXT("%s; rm -r run/lcdmux-smart; collect; collect", sleeps[i]));

			assert_contains(values, "\ndrive.sda.trouble pending sectors: 8, 1111\n");
			assert_contains(values, "\nproblems 1\n");
			assert_null(strstr(values, "drive.sda.temperature"));
		}
	}
}

TEST(a_sleeping_disk_without_a_serial_number_is_known_by_its_port)
{
	make_machine();
	set_pending("sda", "AAAA1111", 8, 1);
	set_pending("sdb", "BBBB2222", 0, 1);
	shell("rm -r sys/block/sda; plug() { d=ata$2/host$3/$3:0:0:0; mkdir -p sys/$d sys/block/$1;"
	      "ln -sfn ../../$d sys/block/$1/device; }; plug sda 1 0; plug sdb 2 1; collect;"
	      "plug sda 2 0; plug sdb 1 1");

	const char *values = values_after("touch asleep; rm -r run/lcdmux-smart; collect");
	assert_contains(values, "\ndrive.sda.health ok\n");
	assert_contains(values, "\ndrive.sdb.trouble pending sectors: 8, 1111\n");
	assert_contains(values, "\nproblems 1\n");
}

TEST(an_unused_hard_disk_is_asked_rarely)
{
	make_machine();
	machine_write("sys/block/sda/queue/rotational", "1\n");
	shell("echo 1 0 0 0 1 0 >sys/block/sda/stat; collect; rm asked; collect; [ ! -e asked ]");
	shell("echo 1 0 0 0 2 0 >sys/block/sda/stat; collect; rm asked");
	shell("echo 30000.00 >proc/uptime; collect; rm asked");
}

TEST(a_lost_disk_is_an_alert_through_a_reboot_until_it_is_back_or_forgotten)
{
	const char *alert = "\ndrive.sda.trouble vanished, WD 1111\n";

	make_machine();
	assert_contains(values_after("collect; mv sys/block/sda away; collect"), alert);
	assert_contains(values_after("rm -r run/lcdmux-smart; collect"), alert);
	assert_contains(values_after("mv away sys/block/sda; collect"), "\nproblems 0\n");
	assert_contains(shell("rm -r sys/block/sda; collect --forget"),
			"sda, with the serial number AAAA1111");
	assert_contains(values_after("collect"), "\nproblems 0\n");
}

TEST(an_offline_disk_is_not_taken_for_a_sleeping_one)
{
	make_machine();
	assert_contains(
		values_after(
			"collect; touch asleep; echo offline >sys/block/sda/device/state; collect"),
		"\ndrive.sda.trouble no answer, WD 1111\n");
}

TEST(an_unplugged_usb_disk_is_no_alert)
{
	make_machine();
	assert_contains(values_after("mkdir -p sys/usb1/1-1; mv sys/block/sda sys/usb1/1-1;"
				     "ln -s ../usb1/1-1/sda sys/block; collect"),
			"\ndrive.sda.health ok\n");
	assert_null(strstr(values_after("rm sys/block/sda; collect"), "drive."));
}

TEST(disks_that_swap_names_keep_their_own_counts)
{
	make_machine();
	add_disk("sdb", "BBBB2222");
	set_report("sdb", "BBBB2222", 40);
	shell("collect");
	add_disk("sda", "BBBB2222");
	set_report("sda", "BBBB2222", 40);
	add_disk("sdb", "AAAA1111");
	assert_contains(values_after("collect"), "\nproblems 0\n");
	assert_contains(values_after("rm -r sys/block/sda; collect"),
			"\ndrive.sda.trouble vanished, WD 2222\n");
}

TEST(a_count_that_has_grown_is_an_alert_for_one_to_two_weeks)
{
	const char *alert = "\ndrive.sda.trouble reallocated: 8 more, WD 1111\n",
		   *week = "touch -d '8 days ago' var/lib/lcdmux-smart/*; collect";

	make_machine();
	shell("collect");
	set_report("sda", "AAAA1111", 8);
	assert_contains(values_after("rm -r run/lcdmux-smart; collect"), alert);
	assert_contains(values_after(week), alert);
	assert_contains(values_after(week), "\nproblems 0\n");
}

TEST(a_huge_report_is_unknown_and_a_pipe_is_skipped)
{
	make_machine();
	assert_contains(values_after("collect; cd run/lcdmux-smart; mkfifo sdb.json; rm sda.before;"
				     "mkfifo sda.before; printf %300000s '' >>sda.json"),
			"\ndrive.sda.health unknown\n");
}

static const char *page_after(const char *script, fill_page *fill)
{
	static char text[2048];
	struct page page = { 0 };

	shell(script);
	stats_survey(&stats, "%s", "");
	fill(&page, &(struct page_input){ .lookup = engine_lookup(stats.engine) });
	snprintf(text, sizeof(text), "%s", page.heading && page.count ? page.heading : "");
	for (int i = 0; i < page.count; i++)
		snprintf(text + strlen(text), sizeof(text) - strlen(text), "\n%s",
			 page.rows[i].options);
	page_free(&page);
	stats_stop(&stats);
	return text;
}

TEST(the_pages_name_each_disk_and_never_call_an_unknown_one_well)
{
	make_machine();
	assert_string_equal(page_after("true", fill_drives), "");
	assert_contains(page_after("collect", fill_drives), "sda 1111");
	assert_contains(page_after("true", fill_health), "All well");

	const char *health = page_after("echo 9000.00 >proc/uptime", fill_health);
	assert_contains(health, "unknown");
	assert_null(strstr(health, "all ok"));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_sleeping_disk_keeps_its_report_and_is_not_woken),
		cmocka_unit_test(a_disk_that_sleeps_after_a_reboot_keeps_its_health),
		cmocka_unit_test(a_sleeping_disk_without_a_serial_number_is_known_by_its_port),
		cmocka_unit_test(an_unused_hard_disk_is_asked_rarely),
		cmocka_unit_test(
			a_lost_disk_is_an_alert_through_a_reboot_until_it_is_back_or_forgotten),
		cmocka_unit_test(an_offline_disk_is_not_taken_for_a_sleeping_one),
		cmocka_unit_test(an_unplugged_usb_disk_is_no_alert),
		cmocka_unit_test(disks_that_swap_names_keep_their_own_counts),
		cmocka_unit_test(a_count_that_has_grown_is_an_alert_for_one_to_two_weeks),
		cmocka_unit_test(a_huge_report_is_unknown_and_a_pipe_is_skipped),
		cmocka_unit_test(the_pages_name_each_disk_and_never_call_an_unknown_one_well),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
