/* broker_fixture.h: Debian's mosquitto, with a listener of its own and lcdmux-mqtt as the bridge.
 */
#ifndef TESTS_SUPPORT_BROKER_FIXTURE_H
#define TESTS_SUPPORT_BROKER_FIXTURE_H

#include "tests/support/bridge_fixture.h"

#define PREFIX "lcdmux/rack"

struct test_broker {
	struct process server, listener;
	int port, secure_port; /* the second wants TLS, and the user "me" with the password "open
				  sesame" */
};

extern struct test_broker broker;

int broker_setup(void **state);
int broker_teardown(void **state);
#define BROKER_TEST(name) cmocka_unit_test_setup_teardown(name, broker_setup, broker_teardown)

/* The folder then has "ca.crt" and "mqtt.password". The listener prints each topic and its payload,
 * but for pictures. */
void broker_start(struct daemon_fixture *fixture);
void broker_stop(void);

/* The file is in the fixture's folder. */
void mqtt_start(struct daemon_fixture *fixture, const char *format, ...) PRINTF_LIKE(2, 3);
/* Replaces the file, sends SIGHUP, and returns the line of the log that says how that went. */
const char *mqtt_reload(struct daemon_fixture *fixture, const char *format, ...) PRINTF_LIKE(2, 3);

/* Starts all three, with more for the bridge's file, and waits until it is online. */
void mqtt_start_all(struct daemon_fixture *fixture, const char *display_keys, const char *more);

/* Takes the arguments of mosquitto_pub. */
#define PUBLISH(arguments)                                                                         \
	bridge_shell(fixture, "mosquitto_pub -h 127.0.0.1 -p %d -q 1 %s", broker.port, arguments)
#define AWAIT_TOPIC(part) bridge_await_line(fixture, &broker.listener.output, part)
#define AWAIT_LOG(part) bridge_await_line(fixture, &bridge->daemon.output, part)

#endif
