/* The configuration of controller = lcdd, and the refusals that lead to it. */
#include <errno.h>

#include "backends/controllers/lcdd/link.h"
#include "tests/support/loading.h"

#define LCDD "[display a]\ncontroller = lcdd\nsize = 20x4\n"

static void assert_refusal(const char *text, const char *part)
{
	load_path(scratch_file(text, strlen(text)));
	assert_null(config);
	assert_contains(messages, part);
}

TEST(a_bad_address_or_size_is_refused)
{
	assert_refusal(LCDD, "device: missing; add LCDd's host and port");
	assert_refusal(LCDD "device = /dev/ttyS1\n", "write LCDd's host and port");
	assert_refusal(LCDD "device = 127.0.0.1:0\n", "write LCDd's host and port");
	assert_refusal(LCDD "device = 127.0.0.1:x\n", "the port must be a number");
	assert_refusal("[display a]\ncontroller = lcdd\nsize = 96x16\nbus = sim\n", "up to 48x10");
}

TEST(the_daemons_own_port_is_refused)
{
	assert_refusal(LCDD "device = localhost\n", ":4: device: lcdmuxd itself listens on");
	assert_refusal(LCDD "device = 127.0.0.1:7\nlisten = 0.0.0.0:7\n", "itself listens on");
	load("[server]\nlisten = 0.0.0.0\n" LCDD "device = 192.0.2.1:13666\n");
	load(LCDD "device = 127.0.0.1:13666\nbus = sim\n");
	assert_string_equal(messages, "");
}

TEST(the_refusal_of_a_driver_shows_the_way_out)
{
	static const char usual[] = "[server]\nDriver=serialVFD\n[serialVFD]\nSize=20x2\n";

	assert_refusal(usual, "with Port=13667, since both cannot listen on 13666");
	assert_refusal(usual, "\"controller = lcdd\", \"device = 127.0.0.1:13667\" and "
			      "\"size = 20x2\"\n");
	assert_refusal("[server]\nDriver=imonlcd\nBind=0.0.0.0\nPort=99\n[imonlcd]\nSize=96x16\n",
		       "\"device = 127.0.0.1:99\" and \"size = 20x4\"; the log then names");
	assert_refusal("[server]\nDriver=hd44780\n[hd44780]\nConnectionType=winamp\nSize=16x2\n",
		       "\"size = 16x2\"\n");
	assert_refusal("[server]\nDriver=lirc\n", "and linux_input\n");
}

/* This stands in for the C library's, and fails as it does under RestrictAddressFamilies=. */
int socket(int domain, int type, int protocol)
{
	(void)domain;
	(void)type;
	(void)protocol;
	errno = EAFNOSUPPORT;
	return -1;
}

TEST(a_refusal_by_the_sandbox_says_what_to_do)
{
	struct link link;
	struct fault fault;

	assert_int_equal(link_open(&link, "127.0.0.1:7", &fault), -EAFNOSUPPORT);
	assert_contains(fault.text, "RestrictAddressFamilies= in \"systemctl edit lcdmuxd\"");
	link_close(&link);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		CONFIG_TEST(a_bad_address_or_size_is_refused),
		CONFIG_TEST(the_daemons_own_port_is_refused),
		CONFIG_TEST(the_refusal_of_a_driver_shows_the_way_out),
		CONFIG_TEST(a_refusal_by_the_sandbox_says_what_to_do),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
