/* The blocks of docs/recipes.md, with only the address changed. */
#include <signal.h>

#include "tests/support/daemon_fixture.h"

/* Prints block $1 of the page for the port $2. */
#define BLOCK                                                                                      \
	"PATH=" TEST_BIN_DIR ":$PATH; export LCDMUX_SERVER=127.0.0.1:$2; "                         \
	"block=$(awk -v n=\"$1\" '/^```/ { fences++; next } fences == 2 * n - 1' " TEST_SOURCE_DIR \
	"/docs/recipes.md | sed \"s/13666/$2/\"); "

static void start_recipe(struct process *process, const struct rig *rig, const char *number,
			 const char *script)
{
	char port[8];

	snprintf(port, sizeof(port), "%d", rig->port);
	process_start(process, ARGS("/bin/bash", "-c", script, "recipe", number, port), NULL);
}

static void run_recipe(struct rig *rig, const char *number, const char *script)
{
	struct process process;

	start_recipe(&process, rig, number, script);
	assert_int_equal(process_end(&process, 0, NULL), 0);
	rig_step(rig, SETTLE_MS);
}

TEST(cron)
{
	struct rig *rig = *state;

	rig_start(rig, SIM_20X4);
	run_recipe(rig, "1",
		   BLOCK "[[ $block != *%* ]] && sh -c \"$(cut -d ' ' -f 6- <<<$block)\"");
	assert_contains(rig_text(rig), "Root disk");
	assert_contains(rig_text(rig), "%");
}

TEST(a_failed_service)
{
	struct rig *rig = *state;

	rig_start(rig, SIM_20X4);
	run_recipe(rig, "2", BLOCK "$(sed -n 's/%i/backup.service/g; s/^ExecStart=//p' <<<$block)");
	assert_contains(rig_text(rig), " Failed ");
	assert_contains(rig_text(rig), "\nbackup.service ");
}

TEST(netcat)
{
	struct rig *rig = *state;

	rig_start(rig, SIM_20X4);
	run_recipe(rig, "3", BLOCK "sh -c \"$block\"");
	assert_rows(rig_text(rig), "Door is open");
}

TEST(python)
{
	struct rig *rig = *state;
	struct process client;

	rig_start(rig, SIM_20X4);
	start_recipe(&client, rig, "4", BLOCK "exec python3 -c \"$block\"");
	rig_await_text(rig, "It is ");
	assert_int_equal(process_end(&client, SIGTERM, NULL), 128 + SIGTERM);
}

/* Loopback stands in for the network, and a label for the other host's name. */
TEST(a_second_host)
{
	struct rig *rig = *state;
	struct process client;
	const char *config;

	start_recipe(&client, rig, "5", BLOCK "echo \"${block/0.0.0.0/127.0.0.1}\"");
	assert_int_equal(process_end(&client, 0, &config), 0);
	rig_launch(rig, config);
	start_recipe(&client, rig, "6",
		     BLOCK
		     "exec ${block/rack-pi/127.0.0.1} -c /dev/stdin <<<$'[stats]\\nlabel = nas'");
	rig_await_text(rig, "nas");
	assert_int_equal(process_end(&client, SIGTERM, NULL), 0);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		RIG_TEST(cron),	  RIG_TEST(a_failed_service), RIG_TEST(netcat),
		RIG_TEST(python), RIG_TEST(a_second_host),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
