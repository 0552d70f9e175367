/* page_fixture.h: the web page in real Chromium. One browser serves all the tests of a program. */
#ifndef TESTS_SUPPORT_PAGE_FIXTURE_H
#define TESTS_SUPPORT_PAGE_FIXTURE_H

#include "tests/support/web_fixture.h"

#define PAGE_TOKEN "a-token-of-some-length"

/* These are for the group. */
int browser_setup(void **state);
int browser_teardown(void **state);

int page_setup_desk(void **state);
int page_setup_phone(void **state);
/* Fails the test if a script of the page has had a fault. */
int page_teardown(void **state);
#define PAGE_TEST_AT(name, width)                                                                  \
	{                                                                                          \
#name "_at_a_" #width, name, page_setup_##width, page_teardown, NULL               \
	}
#define PAGE_TEST(name) PAGE_TEST_AT(name, desk), PAGE_TEST_AT(name, phone)

/* Opens a window at the test's width. The second also types the token into the main page. */
void page_open(struct daemon_fixture *fixture, const char *path);
void page_log_in(struct daemon_fixture *fixture, const char *token);

/* Carries out the steps of browser.py, which have '\n' between them, and gives the last one's
 * answer. Meanwhile time passes for the web server and the daemon; with NULL, for neither. */
const char *page_do(struct daemon_fixture *fixture, const char *steps);

#endif
