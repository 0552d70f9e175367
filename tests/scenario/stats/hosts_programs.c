/* Several real lcdmux-stats that share and read, and the checks of their files. */
#include <signal.h>
#include <unistd.h>

#include "tests/support/hosts_fixture.h"

#define PAGE NO_ALERTS "[stats]\nlabel = desk\nscreens = a\n[screen a]\n"

static const char program[] = PROGRAM("lcdmux-stats");

static void start_stats(struct process *process, const char *server, const char *config)
{
	static char root[256];
	char text[1024];

	if (access(root, F_OK) < 0)
		snprintf(root, sizeof(root), "%s", machine_make("pi"));
	snprintf(text, sizeof(text), "%s[stats]\nroot = %s\n", config, root);
	process_start(process, ARGS(program, "-s", server, "-c", scratch_file(text, strlen(text))),
		      NULL);
}

/* The file is read before the program connects, so the next one may take its place then. */
static void await_client(struct daemon_fixture *fixture, const char *name)
{
	for (int moments = 0; !strstr(CTL(0, "status", "--json"), name);)
		await_moment(&moments, name);
}

static const char *stop_stats(struct process *process)
{
	const char *log;

	assert_int_equal(process_end(process, SIGTERM, &log), 0);
	return log;
}

TEST(three_programs_fill_one_page)
{
	struct daemon_fixture *fixture = *state;
	struct process desk, nas, web, twin;

	hosts_start_daemon(fixture, "");
	start_stats(&desk, fixture->server,
		    PAGE "row1 = {hosts.*.name} {hosts.*.state} {hosts.*.cpu.cores}\n");
	fixture_await_text(fixture, "desk up");
	start_stats(&web, fixture->server, NO_ALERTS SHARER("web"));
	await_client(fixture, "lcdmux-stats web");
	start_stats(&nas, fixture->server, NO_ALERTS SHARER("nas"));
	fixture_await_text(fixture, "desk up 4           \nnas up 4            \nweb up 4");

	start_stats(&twin, fixture->server, NO_ALERTS SHARER("NAS"));
	assert_contains(stream_skip_to(&twin.output, "cannot share as hosts.nas"),
			"give one of them another label");
	stop_stats(&twin);
	assert_string_equal(stop_stats(&web), "");
	fixture_await_text(fixture, "nas up 4            \nweb silent stale");
	assert_string_equal(stop_stats(&nas), "");
	assert_string_equal(stop_stats(&desk), "");
}

TEST(a_reader_says_that_another_host_has_its_name)
{
	struct daemon_fixture *fixture = *state;
	struct process desk;
	struct stream other;

	hosts_start_daemon(fixture, "");
	connect_from(fixture, &other, "127.0.0.2");
	client_do(&other, "value_set hosts.desk.name desk");
	start_stats(&desk, fixture->server, PAGE "row1 = a\n");
	stream_skip_to(&desk.output, "another host shares as hosts.desk");
	assert_string_equal(stop_stats(&desk), "");
	client_leave(&other);
}

static int count_of(const char *text, const char *part)
{
	int count = 0;

	for (; (text = strstr(text, part)); text++)
		count++;
	return count;
}

TEST(an_untrusted_reader_complains_only_if_its_file_needs_shared_values)
{
	struct daemon_fixture *fixture = *state;
	struct process stats;

	hosts_start_daemon(fixture, "trusted = none\n");
	start_stats(&stats, fixture->server, PAGE "row1 = {shared.a} {shared.b}\n");
	assert_contains(stream_skip_to(&stats.output, "cannot read shared values"), "trusted");
	assert_string_equal(stop_stats(&stats), "");

	/* The name is set after the reply to the watch. */
	start_stats(&stats, fixture->server, NO_ALERTS "[stats]\nshare = yes\nlabel = nas\n");
	for (int moments = 0; !strstr(daemon_values(fixture), "hosts.nas.name");)
		await_moment(&moments, "an untrusted host does not share");
	assert_string_equal(stop_stats(&stats), "");
}

static const char *run_once(int status, const char *mode, const char *config)
{
	const char *output, *path = scratch_file(config, strlen(config));

	assert_int_equal(process_run(strcmp(mode, "--preview") == 0
					     ? ARGS(program, "-c", path, mode, "/dev/null")
					     : ARGS(program, "-c", path, mode),
				     &output),
			 status);
	return output;
}

TEST(values_and_preview_need_no_daemon)
{
	static const char config[] =
		PAGE "row1 = {shared.a} {hosts.nas.uptime}\nrow2 = {hosts.*.cpu.cores}\n"
		     "[alert a]\nwhen = shared.a missing\n[stats]\nshare = yes\n";
	const char *output = run_once(0, "--values", config);

	assert_contains(output, "\nhosts.desk.state up\nhosts.desk.cpu.cores ");
	assert_null(strstr(output, "a: n/a"));
	assert_null(strstr(run_once(0, "--preview", config), "shar"));
	run_once(0, "--preview", PAGE "row1 = {shared.temps.*}\n");
}

TEST(check_knows_the_fields_of_a_host)
{
	const char *output = run_once(
		0, "--check",
		PAGE "row1 = {hosts.nas.cpu.precent} {hosts.nas.mem.percent}\n"
		     "row2 = {hosts.nas.disk.*.fre} {hosts.NAS.uptime} {hosts.nas.stat}\n"
		     "row3 = {hosts.nas.backup} {hosts.*.silence} {hosts.*.disk.root.free}\n"
		     "[value state]\nfile = /dev/null\n[stats]\nshare = yes\n");

	assert_contains(output, "the nearest is \"hosts.nas.cpu.percent\"");
	assert_contains(output, "the nearest is \"hosts.nas.memory.percent\"");
	assert_contains(output, "the nearest is \"hosts.nas.disk.*.free\"");
	assert_contains(output, "the nearest is \"hosts.nas.state\"");
	assert_contains(output, "no host can be called \"hosts.NAS\"; write \"hosts.nas\"");
	assert_contains(output, "[value state] is not shared");
	assert_null(strstr(output, "row3"));

	output = run_once(1, "--check",
			  PAGE "row1 = {hosts.*.disk.*.free}\nrow2 = {shared.**}\n"
			       "row3 = {hosts.nas}\nrow4 = {shared.a..b}\n"
			       "[alert a]\nwhen = hosts.*.disk.*.free < 1G\n");
	assert_int_equal(count_of(output, "only one star"), 3);
	assert_contains(output, "row3: cannot read \"hosts.nas\": add one of the host's values");
	assert_contains(output, "row4: cannot read \"shared.a..b\"");
}

TEST(an_own_list_called_hosts_and_a_screen_called_none_keep_their_meaning)
{
	struct daemon_fixture *fixture = *state;
	const char *root = machine_make("pi");
	char config[512];

	machine_write("list/one.txt", "1\n");
	snprintf(config, sizeof(config),
		 NO_ALERTS "[stats]\nscreens = none\n[value hosts]\nfile = %s/list/*.txt\n"
			   "[screen none]\nrow1 = {hosts.*.name}={hosts.*}\n",
		 root);
	hosts_start_daemon(fixture, "");
	hosts_add(fixture, config);
	hosts_add(fixture, NO_ALERTS SHARER("nas"));
	hosts_run(fixture, 1000);
	assert_contains(fixture_text(fixture), "one=1");
	assert_null(strstr(fixture_text(fixture), "nas"));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(three_programs_fill_one_page),
		DAEMON_TEST(an_untrusted_reader_complains_only_if_its_file_needs_shared_values),
		DAEMON_TEST(a_reader_says_that_another_host_has_its_name),
		cmocka_unit_test(values_and_preview_need_no_daemon),
		cmocka_unit_test(check_knows_the_fields_of_a_host),
		HOSTS_TEST(an_own_list_called_hosts_and_a_screen_called_none_keep_their_meaning),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
