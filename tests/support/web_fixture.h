/* web_fixture.h: lcdmuxctl web as the bridge, and requests to it. */
#ifndef TESTS_SUPPORT_WEB_FIXTURE_H
#define TESTS_SUPPORT_WEB_FIXTURE_H

#include "tests/support/bridge_fixture.h"

/* From its first line. */
int web_read_port(struct process *web);

/* Starts lcdmuxctl web as the bridge, which takes writes with this token unless it is NULL. */
void web_start(struct daemon_fixture *fixture, const char *token);

/* start is the method and the path; headers each end in CRLF. Gives the whole answer. */
const char *web_request(const char *start, const char *headers, const char *body);
void assert_status(const char *answer, int status);

#endif
