/* What docs/reference/service.md promises of "cmake --install", staged in a temporary DESTDIR. */
#include "tests/support/process.h"
#include "tests/support/test.h"

TEST(the_configuration_goes_where_the_units_look_and_is_never_overwritten)
{
	static const char script[] =
		"set -e; DESTDIR=$(mktemp -d); export DESTDIR; trap 'rm -rf \"$DESTDIR\"' EXIT\n"
		"install() { '" TEST_CMAKE "' --install '" TEST_BUILD_DIR
		"' --prefix $0 >/dev/null 2>&1; }\n"
		"install; cd \"$DESTDIR\"; ls .$0/bin .$1\n"
		"grep -q \"^ExecStart=$0/bin/lcdmuxd .*$1/lcdmuxd.conf\" "
		".$0/lib/systemd/system/lcdmuxd.service\n"
		"echo mine >.$1/lcdmuxd.conf; echo too >.$1/stats.conf\n"
		"install; cat .$1/lcdmuxd.conf .$1/stats.conf";
	static const char *const places[][2] = { { "/usr", "/etc/lcdmux" },
						 { "/usr/local", "/etc/lcdmux" },
						 { "/opt/lcd", "/opt/lcd/etc/lcdmux" } };
	const char *output;

	for (size_t i = 0; i < ARRAY_SIZE(places); i++) {
		if (process_run(ARGS("/bin/sh", "-c", script, places[i][0], places[i][1]),
				&output) != 0)
			stop_test("under %s:\n%s", places[i][0], output);
		assert_contains(output, "\nlcdmuxd.conf\n");
		assert_contains(output, "\nstats.conf\n");
		assert_contains(output, "\nlcdmuxctl\n");
		assert_contains(output, "\nmine\ntoo\n");
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(
			the_configuration_goes_where_the_units_look_and_is_never_overwritten),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
