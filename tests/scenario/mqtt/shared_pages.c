/* The bridge's pages read the daemon's shared values. */
#include "tests/support/broker_fixture.h"

TEST(a_page_shows_a_scripts_value_beside_a_topic)
{
	struct daemon_fixture *fixture = *state;

	mqtt_start_all(
		fixture, SIM_20X4,
		"[value door]\ntopic = door\n[screen a]\nrow1 = {door} {shared.shed|times 2}\n");
	PUBLISH("-r -t door -m shut");
	CTL(0, "set", "shed", "21");
	bridge_await_glass(fixture, "shut 42");
	CTL(0, "unset", "shed");
	bridge_await_glass(fixture, "shut n/a");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		BROKER_TEST(a_page_shows_a_scripts_value_beside_a_topic),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
