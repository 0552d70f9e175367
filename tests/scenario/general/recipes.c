/* The blocks of docs/guide/messages.md, with only the address changed. */
#include <signal.h>

#include "tests/support/daemon_fixture.h"

/* Sets $block to the example that contains $1, rewritten for the port $2. */
#define BLOCK                                                                                      \
	"PATH=" TEST_BIN_DIR ":$PATH; export LCDMUX_SERVER=127.0.0.1:$2; "                         \
	"block=$(awk -v text=\"$1\" '/^```/ { if (inside && index(block, text)) exit; "            \
	"inside = !inside; block = \"\"; next } inside { block = block $0 \"\\n\" } "              \
	"END { printf \"%s\", block }' " TEST_SOURCE_DIR                                           \
	"/docs/guide/messages.md | sed \"s/13666/$2/\"); "

static void start_recipe(struct process *process, const struct daemon_fixture *fixture,
			 const char *text, const char *script)
{
	char port[8];

	snprintf(port, sizeof(port), "%d", fixture->port);
	process_start(process, ARGS("/bin/bash", "-c", script, "recipe", text, port), NULL);
}

static void run_recipe(struct daemon_fixture *fixture, const char *text, const char *script)
{
	struct process process;

	start_recipe(&process, fixture, text, script);
	assert_int_equal(process_end(&process, 0, NULL), 0);
	fixture_step(fixture, SETTLE_MS);
}

TEST(cron)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_20X4);
	run_recipe(fixture, "*/5",
		   BLOCK "[[ $block != *%* ]] && sh -c \"$(cut -d ' ' -f 6- <<<$block)\"");
	assert_contains(fixture_text(fixture), "Root disk");
	assert_contains(fixture_text(fixture), "%");
}

TEST(a_failed_service)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_20X4);
	run_recipe(fixture, "ExecStart",
		   BLOCK "$(sed -n 's/%i/backup.service/g; s/^ExecStart=//p' <<<$block)");
	assert_contains(fixture_text(fixture), " Failed ");
	assert_contains(fixture_text(fixture), " backup.service ");
}

TEST(netcat)
{
	struct daemon_fixture *fixture = *state;

	fixture_start(fixture, SIM_20X4);
	run_recipe(fixture, "note_set", BLOCK "sh -c \"$block\"");
	assert_message(fixture_text(fixture), "Door is open");
}

TEST(python)
{
	struct daemon_fixture *fixture = *state;
	struct process client;

	fixture_start(fixture, SIM_20X4);
	start_recipe(&client, fixture, "import socket", BLOCK "exec python3 -c \"$block\"");
	fixture_await_text(fixture, "It is ");
	assert_int_equal(process_end(&client, SIGTERM, NULL), 128 + SIGTERM);
}

/* Loopback stands in for the network, and a label for the other host's name. */
TEST(a_second_host)
{
	struct daemon_fixture *fixture = *state;
	struct process client;
	const char *config;

	start_recipe(&client, fixture, "[server]", BLOCK "echo \"${block/0.0.0.0/127.0.0.1}\"");
	assert_int_equal(process_end(&client, 0, &config), 0);
	fixture_launch(fixture, config);
	start_recipe(&client, fixture, "lcdmux-stats",
		     BLOCK "exec ${block/rack-pi/127.0.0.1} -c /dev/stdin <<<$'[stats]\\nlabel = "
			   "far-7q\\n" NO_ALERTS "'");
	fixture_await_text(fixture, "far-7q");
	assert_int_equal(process_end(&client, SIGTERM, NULL), 0);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(cron),   DAEMON_TEST(a_failed_service), DAEMON_TEST(netcat),
		DAEMON_TEST(python), DAEMON_TEST(a_second_host),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
