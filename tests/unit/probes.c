/* What lcdmux-stats makes of /proc and /sys, and when it raises an alert. */
#include <sched.h>
#include <sys/stat.h>

#include "clients/stats/alerts.h"
#include "clients/pages/figures.h"
#include "tests/support/machines.h"
#include "tests/support/test.h"

static struct facts facts;
static const struct machine *machine;

static void probe_all(enum machine_kind kind)
{
	for (int i = 0; i < facts.disk_count; i++)
		job_abandon(&facts.disks[i].job);
	memset(&facts, 0, sizeof(facts));
	machine = machine_make(kind);
	probe_cpu(&facts, machine, 1000);
	probe_memory(&facts, machine, 1000);
	probe_disks(&facts, machine, 1000);
	probe_links(&facts, machine, 1000);
	probe_sensors(&facts, machine, 1000);
	probe_health(&facts, machine, 1000);
}

static const char *summary(void)
{
	static char text[512];
	FILE *out = fmemopen(text, sizeof(text), "w");

	require(out);
	for (int i = 0; i < facts.disk_count; i++)
		fprintf(out, "%s %d%%, ", disk_name(&facts.disks[i]),
			percent_of_disk(&facts.disks[i]));
	for (int i = 0; i < facts.link_count; i++)
		fprintf(out, "%s, ", facts.links[i].name);
	for (int i = 0; i < facts.sensor_count; i++)
		fprintf(out, "%s %d, ", facts.sensors[i].name, facts.sensors[i].degrees);
	for (int i = 0; i < facts.trouble_count; i++)
		fprintf(out, "%s %s, ", facts.troubles[i].what, facts.troubles[i].state);
	fclose(out);
	return text;
}

TEST(it_finds_what_matters_on_each_kind_of_machine)
{
	probe_all(MACHINE_PROXMOX);
	assert_string_equal(summary(), "rpool 60%, big disk 50%, nas -1%, eth0, CPU 61, NVMe 39, "
				       "md0 degraded, tank degraded, ");
	probe_all(MACHINE_PI);
	/* df rounds up, and leaves the reserved blocks out: 10 of 28.5. */
	assert_string_equal(summary(), "/ 36%, firmware 12%, eth0, CPU 49, ");
	assert_int_equal(facts.memory.used, 971000 * 1024);
	probe_all(MACHINE_CONTAINER);
	assert_string_equal(summary(), "/ 50%, eth0, ");
	assert_false(facts.has_health);
}

TEST(a_dead_nfs_server_holds_nothing_up_and_its_figures_return_with_it)
{
	const struct disk *nas = &facts.disks[2];

	probe_all(MACHINE_PROXMOX);
	probe_disks(&facts, machine, 6000);
	assert_true(nas->silent);
	machine_write("mnt/pve/nas/blocks", "100 25 25");
	for (; percent_of_disk(nas) == UNKNOWN; sched_yield())
		probe_disks(&facts, machine, 7000);
	assert_int_equal(percent_of_disk(nas), 75);
	probe_all(MACHINE_CONTAINER);
}

TEST(processor_use_counts_iowait_as_idle_and_guests_once_and_survives_going_backwards)
{
	probe_all(MACHINE_PI);
	assert_int_equal(facts.cpu.promille, UNKNOWN);
	machine_write("proc/stat", "cpu  120 0 105 850 25 0 0 0 20 0\ncpu0 1\n");
	probe_cpu(&facts, machine, 2000);
	assert_int_equal(facts.cpu.promille, 250);
	machine_write("proc/stat", "cpu  130 0 105 400 0 0 0 0 20 0\ncpu0 1\n");
	probe_cpu(&facts, machine, 3000);
	assert_int_equal(facts.cpu.promille, 250);
}

TEST(a_wrapped_reset_or_replugged_counter_gives_no_absurd_rate)
{
	static const struct {
		int index;
		uint64_t count;
		int64_t rate;
	} steps[] = { { 2, 5000, 2000 },
		      { 2, 100, UNKNOWN },
		      { 3, UINT32_MAX - 99, UNKNOWN },
		      { 3, 300, 200 },
		      { 3, UINT64_C(1) << 60, UNKNOWN },
		      { 3, 0, UNKNOWN } };

	probe_all(MACHINE_PI);
	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		machine_set_link("eth0", steps[i].index, steps[i].count, 0);
		probe_links(&facts, machine, 3000 + 2000 * (int64_t)i);
		assert_int_equal(facts.links[0].rates[0], steps[i].rate);
	}
	machine_remove("sys/class/net/eth0");
	probe_links(&facts, machine, 60000);
	assert_int_equal(facts.link_count, 0);
}

TEST(sizes_take_four_characters_and_round_up_as_df_does)
{
	static const struct {
		int64_t bytes;
		const char *text;
	} sizes[] = { { 0, "0B" },	   { 999, "999B" },
		      { 1000, "1.0K" },	   { 1025, "1.1K" },
		      { 10239, "10K" },	   { 1022976, "999K" },
		      { 1022977, "1.0M" }, { INT64_C(5) << 40, "5.0T" },
		      { UNKNOWN, "-" } };

	for (size_t i = 0; i < ARRAY_SIZE(sizes); i++)
		assert_string_equal(format_size(sizes[i].bytes).text, sizes[i].text);
	for (int64_t bytes = 1; bytes < INT64_MAX / 2; bytes += bytes / 50 + 1)
		assert_in_range(strlen(format_size(bytes).text), 2, 4);
}

TEST(an_alert_has_hysteresis_and_the_display_only_for_a_while)
{
	static const struct alert_settings settings = {
		.cpu = 95, .temperature = 80, .show_ms = 30000, .remind_ms = 3600000
	};
	static const struct {
		int seconds, degrees, cpu, count;
		bool urgent;
	} steps[] = { { 1, 79, 0, 0, false },	   { 10, 80, 0, 1, true },
		      { 20, 76, 0, 1, true },	   { 40, 81, 0, 1, false },
		      { 3610, 81, 0, 1, true },	   { 3700, 75, 0, 0, false },
		      { 3710, 79, 100, 0, false }, { 3760, 79, 100, 1, true },
		      { 3770, 79, 90, 0, false } };
	static struct alerts alerts;

	probe_all(MACHINE_PI);
	for (size_t i = 0; i < ARRAY_SIZE(steps); i++) {
		int64_t now_ms = steps[i].seconds * INT64_C(1000);

		facts.sensors[0].degrees = steps[i].degrees;
		facts.cpu.promille = 10 * steps[i].cpu;
		alerts_update(&alerts, &settings, &facts, now_ms);
		assert_int_equal(alerts.count, steps[i].count);
		assert_int_equal(alerts_are_urgent(&alerts, &settings, now_ms), steps[i].urgent);
	}
}

TEST(memory_is_rounded_as_free_does)
{
	static const struct {
		int64_t mebibytes;
		const char *text;
	} sizes[] = { { 0, "0B" },	{ 948, "948M" },  { 1010, "1.0G" },
		      { 3793, "3.7G" }, { 10230, "10G" }, { 24100, "23G" } };

	for (size_t i = 0; i < ARRAY_SIZE(sizes); i++)
		assert_string_equal(format_memory(sizes[i].mebibytes << 20).text, sizes[i].text);
	for (int64_t bytes = 1; bytes < INT64_MAX / 2; bytes += bytes / 500 + 1)
		assert_in_range(strlen(format_memory(bytes).text), 2, 4);
}

TEST(the_newest_alert_stays_in_front)
{
	static const struct alert_settings settings = { .memory = 20, .temperature = 80 };
	static struct alerts alerts;

	probe_all(MACHINE_PI);
	alerts_update(&alerts, &settings, &facts, 1000);
	facts.sensors[0].degrees = 90;
	for (int64_t now_ms = 2000; now_ms < 5000; now_ms += 1000) {
		alerts_update(&alerts, &settings, &facts, now_ms);
		assert_int_equal(alerts.count, 2);
		assert_string_equal(alerts.list[0].what, "CPU");
		assert_string_equal(alerts.list[1].what, "Memory");
	}
}

TEST(an_alert_with_a_low_threshold_can_end)
{
	static const struct alert_settings settings = { .memory = 3 };
	static struct alerts alerts;

	probe_all(MACHINE_PI);
	alerts_update(&alerts, &settings, &facts, 1000);
	assert_int_equal(alerts.count, 1);
	facts.memory.used = 0;
	alerts_update(&alerts, &settings, &facts, 2000);
	assert_int_equal(alerts.count, 0);
}

TEST(a_chosen_automount_or_fuse_mount_that_hangs_holds_nothing_up)
{
	probe_all(MACHINE_CONTAINER);

	struct machine choosy = *machine;
	choosy.disks = "/nas, /bucket";
	machine_write("proc/self/mountinfo", "1 0 0:40 / /nas rw - autofs systemd-1 rw\n"
					     "2 1 0:41 / /nas rw - nfs4 nas:/export rw\n"
					     "3 0 0:42 / /bucket rw - fuse.s3fs s3fs rw\n");
	machine_write("nas/blocks", "hang");
	machine_write("bucket/blocks", "hang");
	probe_disks(&facts, &choosy, 2000);
	probe_disks(&facts, &choosy, 7000);
	assert_int_equal(facts.disk_count, 2);
	assert_true(facts.disks[0].silent && facts.disks[1].silent);
	probe_all(MACHINE_CONTAINER);
}

TEST(disks_come_and_go_and_mounts_on_top_of_each_other_count_once)
{
	probe_all(MACHINE_CONTAINER);
	machine_write("proc/self/mountinfo", "1 0 8:1 / /usb rw - ext4 /dev/sda1 rw\n"
					     "2 1 8:17 / /usb rw - ext4 /dev/sdb1 rw\n");
	machine_write("usb/blocks", "100 90 90");
	probe_disks(&facts, machine, 2000);
	assert_string_equal(summary(), "usb 10%, eth0, ");
}

TEST(failed_units_are_those_that_systemctl_lists)
{
	const char *usual = getenv("PATH");
	char folder[64], program[80], path[4096];

	probe_all(MACHINE_CONTAINER);
	machine_write("run/systemd/system/present", "\n");
	machine_write("bin/systemctl",
		      "#!/bin/sh\necho 'backup.service loaded failed failed Backup'\n"
		      "echo 'srv.mount      loaded failed failed /srv'\n");
	snprintf(folder, sizeof(folder), "%s/bin", machine->root);
	snprintf(program, sizeof(program), "%s/systemctl", folder);
	snprintf(path, sizeof(path), "%s", usual ? usual : "");
	require(chmod(program, 0700) == 0 && setenv("PATH", folder, 1) == 0);
	do
		probe_health(&facts, machine, 2000);
	while (facts.units.pid && sched_yield() == 0);
	setenv("PATH", path, 1);
	assert_string_equal(summary(), "/ 50%, eth0, backup failed, srv.mount failed, ");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(it_finds_what_matters_on_each_kind_of_machine),
		cmocka_unit_test(a_dead_nfs_server_holds_nothing_up_and_its_figures_return_with_it),
		cmocka_unit_test(
			processor_use_counts_iowait_as_idle_and_guests_once_and_survives_going_backwards),
		cmocka_unit_test(a_wrapped_reset_or_replugged_counter_gives_no_absurd_rate),
		cmocka_unit_test(sizes_take_four_characters_and_round_up_as_df_does),
		cmocka_unit_test(an_alert_has_hysteresis_and_the_display_only_for_a_while),
		cmocka_unit_test(memory_is_rounded_as_free_does),
		cmocka_unit_test(the_newest_alert_stays_in_front),
		cmocka_unit_test(an_alert_with_a_low_threshold_can_end),
		cmocka_unit_test(a_chosen_automount_or_fuse_mount_that_hangs_holds_nothing_up),
		cmocka_unit_test(disks_come_and_go_and_mounts_on_top_of_each_other_count_once),
		cmocka_unit_test(failed_units_are_those_that_systemctl_lists),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
