/* The address on a real kernel's interfaces, in a network namespace of the test's own. */
#include "tests/support/process.h"
#include "tests/support/test.h"

/* Each veth's far end is its cable. "both" waits for the daemon's own screen, and asks the stats.
 * "shows" waits for the page of stats that go on running.
 */
static const char script[] =
	"PATH=$1:$PATH:/usr/sbin:/sbin; cd \"$2\"; mount -t sysfs none /sys || exit 77\n"
	"add() { ip link add $1 type veth peer name veth$1 && ip link set veth$1 up &&\n"
	"  ip addr add $2 dev $1 && ip link set $1 up; }\n"
	"add docker0 172.17.0.1/16 || exit 77\n"
	"ip link set lo up; printf '[server]\\nlisten = 0\\ncontrol = %s/c\\n' \"$2\" >conf\n"
	"lcdmuxd -c conf 2>log &\n"
	"until lcdmuxctl -s \"$PWD/c\" status >out 2>&1; do :; done\n"
	"exec 3< <(exec lcdmuxctl -s \"$PWD/c\" watch 2>out)\n"
	"both() { while read -r line <&3 && [[ $line != *\"$1\"* ]]; do :; done\n"
	"  lcdmux-stats -c /dev/null --values 2>out | sed -n 's/^address //p'; }\n"
	"add stor0 10.0.0.2/24; add auto0 169.254.7.7/16; both 10.0.0.2\n"
	"add lan0 192.168.1.20/24; ip route add default via 192.168.1.1; both 192.168.1.20\n"
	"ip link set vethlan0 down; both 'no link'\n"
	"ip link set vethlan0 up; both 192.168.1.20\n"
	"printf '[stats]\\nscreens = a\\nignore = stor0, auto0\\n[alerts]\\ndisk = 0\\nhealth = "
	"no\\n' >stats\n"
	"printf '[screen a]\\nrow1 = <{address}>\\nrow2 = {network.*.name}={network.*.state}\\n' "
	">>stats\n"
	"lcdmux-stats -s \"$PWD/c\" -c stats 2>out &\n"
	"shows() { while read -r line <&3 && [[ $line != *\"$1\"* ]]; do :; done; echo "
	"\"${line:+$1}\"; }\n"
	"shows lan0=up; ip link set lan0 down; ip link set lan0 name wan0\n"
	"ip addr flush wan0; ip addr add 192.168.2.9/24 dev wan0; ip link set wan0 up\n"
	"ip route add default via 192.168.2.1; shows '<192.168.2.9>'\n"
	"ip link set vethlan0 down; shows 'wan0=no link'\n";

TEST(the_stats_and_the_daemon_follow_the_default_route_and_its_cable)
{
	char folder[SCRATCH_FOLDER_BYTES];
	const char *output;

	scratch_folder(folder);
	if (process_run(ARGS("/usr/bin/unshare", "-rnmpf", "true"), NULL) != 0)
		skip();

	int status = process_run(ARGS("/usr/bin/unshare", "-rnmpf", "--kill-child", "--mount-proc",
				      "bash", "-c", script, "bash", TEST_BIN_DIR, folder),
				 &output);
	if (status == 77)
		skip();
	assert_string_equal(output, "10.0.0.2\n192.168.1.20\nno link\n192.168.1.20\n"
				    "lan0=up\n<192.168.2.9>\nwan0=no link\n");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(the_stats_and_the_daemon_follow_the_default_route_and_its_cable),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
