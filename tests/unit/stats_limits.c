/* How much lcdmux-stats shows of a large machine, and where its alerts begin and end. */
#include "clients/stats/alerts.h"
#include "tests/support/machines.h"
#include "tests/support/process.h"
#include "tests/support/test.h"

static struct facts facts;

static struct machine start(enum machine_kind kind)
{
	memset(&facts, 0, sizeof(facts));
	return *machine_make(kind);
}

static void add_chip(int number, const char *name)
{
	char path[64];

	snprintf(path, sizeof(path), "sys/class/hwmon/hwmon%d/name", number);
	machine_write(path, "%s\n", name);
	snprintf(path, sizeof(path), "sys/class/hwmon/hwmon%d/temp1_input", number);
	machine_write(path, "40000\n");
}

TEST(it_shows_16_disks_6_interfaces_and_8_chips)
{
	struct machine machine = start(MACHINE_CONTAINER);
	char mounts[2048], name[64];

	for (int i = 1, used = 0; i <= 20; i++) {
		used += sprintf(mounts + used, "%d 1 8:%d / /d%d rw - ext4 /dev/sda%d rw\n", i + 1,
				i, i, i);
		snprintf(name, sizeof(name), "d%d/blocks", i);
		machine_write(name, "100 50 50");
		snprintf(name, sizeof(name), "sys/class/net/en%d/device", i);
		machine_write(name, "\n");
		snprintf(name, sizeof(name), "en%d", i);
		machine_set_link(name, i + 2, 0, 0);
		add_chip(i, "nvme");
	}
	machine_write("proc/self/mountinfo", "%s", mounts);
	probe_disks(&facts, &machine, 1000);
	probe_links(&facts, &machine, 1000);
	probe_sensors(&facts, &machine, 1000);
	assert_int_equal(facts.disk_count, 16);
	assert_int_equal(facts.link_count, 6);
	assert_int_equal(facts.sensor_count, 8);
}

TEST(a_hard_disk_is_not_asked_for_its_temperature)
{
	struct machine machine = start(MACHINE_CONTAINER);

	add_chip(0, "drivetemp");
	add_chip(1, "nvme");
	probe_sensors(&facts, &machine, 1000);
	assert_int_equal(facts.sensor_count, 1);
	assert_string_equal(facts.sensors[0].name, "NVMe");
}

TEST(named_interfaces_replace_the_automatic_choice)
{
	struct machine machine = start(MACHINE_PI);

	machine.links = "veth12";
	probe_links(&facts, &machine, 1000);
	assert_int_equal(facts.link_count, 1);
	assert_string_equal(facts.links[0].name, "veth12");
}

TEST(a_command_s_first_1023_bytes_are_kept)
{
	struct job job = { 0 };

	job_start(&job, job_run_shell, "printf %0100000d 0", 1000);
	for (int moments = 0; job_poll(&job, 0) != JOB_DONE;)
		await_moment(&moments, "the command does not end");
	assert_int_equal(job.status, 0);
	assert_int_equal(strlen(job.output), 1023);
}

static void set_memory(int percent)
{
	facts.memory = (struct memory){ .total = 100000, .used = INT64_C(1000) * percent };
}

static void set_disk(int percent)
{
	facts.disks[0] = (struct disk){ .mount = "/", .used = percent, .available = 100 - percent };
	facts.disk_count = 1;
}

TEST(an_alert_begins_at_its_threshold_ends_5_below_and_is_off_at_0)
{
	static const struct {
		void (*set)(int percent);
		struct alert_settings settings;
	} kinds[] = { { set_memory, { .memory = 90 } }, { set_disk, { .disk = 90 } } };
	static const int steps[][2] = { { 89, 0 }, { 90, 1 }, { 86, 1 }, { 85, 0 }, { 89, 0 } };
	static struct alerts alerts;

	for (size_t i = 0; i < ARRAY_SIZE(kinds); i++) {
		memset(&facts, 0, sizeof(facts));
		for (size_t j = 0; j < ARRAY_SIZE(steps); j++) {
			kinds[i].set(steps[j][0]);
			alerts_update(&alerts, &kinds[i].settings, &facts, 1000);
			assert_int_equal(alerts.count, steps[j][1]);
		}
		kinds[i].set(100);
		alerts_update(&alerts, &(struct alert_settings){ 0 }, &facts, 1000);
		assert_int_equal(alerts.count, 0);
	}
}

TEST(the_processor_must_be_busy_for_a_minute_and_remind_0_is_never)
{
	static const struct alert_settings settings = { .cpu = 95, .show_ms = 30000 };
	static struct alerts alerts;

	memset(&facts, 0, sizeof(facts));
	facts.cpu.promille = 950;
	alerts_update(&alerts, &settings, &facts, 1000);
	alerts_update(&alerts, &settings, &facts, 60999);
	assert_int_equal(alerts.count, 0);
	alerts_update(&alerts, &settings, &facts, 61000);
	assert_true(alerts_are_urgent(&alerts, &settings, 61000));
	alerts_update(&alerts, &settings, &facts, 100000000);
	assert_int_equal(alerts.count, 1);
	assert_false(alerts_are_urgent(&alerts, &settings, 100000000));
}

TEST(what_the_health_screen_lists_is_an_alert_unless_that_is_off)
{
	struct machine machine = start(MACHINE_PROXMOX);
	static struct alerts alerts;

	probe_health(&facts, &machine, 1000);
	alerts_update(&alerts, &(struct alert_settings){ .health = true }, &facts, 1000);
	assert_int_equal(alerts.count, 2);
	alerts_update(&alerts, &(struct alert_settings){ .health = false }, &facts, 1000);
	assert_int_equal(alerts.count, 0);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(it_shows_16_disks_6_interfaces_and_8_chips),
		cmocka_unit_test(a_hard_disk_is_not_asked_for_its_temperature),
		cmocka_unit_test(named_interfaces_replace_the_automatic_choice),
		cmocka_unit_test(a_command_s_first_1023_bytes_are_kept),
		cmocka_unit_test(an_alert_begins_at_its_threshold_ends_5_below_and_is_off_at_0),
		cmocka_unit_test(the_processor_must_be_busy_for_a_minute_and_remind_0_is_never),
		cmocka_unit_test(what_the_health_screen_lists_is_an_alert_unless_that_is_off),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
