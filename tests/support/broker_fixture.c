#include "tests/support/broker_fixture.h"

#include <signal.h>
#include <unistd.h>

struct test_broker broker;
static int reservations[2];

int broker_setup(void **state)
{
	broker = (struct test_broker){ 0 };
	reservations[0] = stream_reserve_port(&broker.port);
	reservations[1] = stream_reserve_port(&broker.secure_port);
	return bridge_setup(state);
}

int broker_teardown(void **state)
{
	broker_stop();
	close(reservations[0]);
	close(reservations[1]);
	return bridge_teardown(state);
}

void broker_start(struct daemon_fixture *fixture)
{
	bridge_shell(
		fixture,
		"[ ! -e broker.conf ] || exit 0; umask 077\n"
		"openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj "
		"/CN=localhost -addext subjectAltName=DNS:localhost -keyout key -out ca.crt\n"
		"echo 'open sesame' >mqtt.password; mosquitto_passwd -c -b users me 'open sesame'\n"
		"printf '%%s\\n' \"user $(id -un)\" 'per_listener_settings true' 'listener %d "
		"127.0.0.1' 'allow_anonymous true' 'listener %d 127.0.0.1' 'certfile ca.crt' "
		"'keyfile key' 'password_file users' >broker.conf",
		broker.port, broker.secure_port);
	service_start(&broker.server, fixture->folder, "mosquitto -c broker.conf");
	service_await_port(broker.secure_port);
	PUBLISH("-t ready -r -m yes");
	service_script(&broker.listener, fixture->folder,
		       "exec mosquitto_sub -h 127.0.0.1 -p %d -t '#' -T '+/+/display/+/picture' -F "
		       "'%%t %%p'",
		       broker.port);
	stream_skip_to(&broker.listener.output, "ready yes");
}

void broker_stop(void)
{
	struct process *both[] = { &broker.listener, &broker.server };

	for (size_t i = 0; i < ARRAY_SIZE(both); i++) {
		if (both[i]->pid)
			process_end(both[i], SIGKILL, NULL);
	}
}

static const char *write_file(const struct daemon_fixture *fixture, const char *format,
			      va_list args) PRINTF_LIKE(2, 0);

static const char *write_file(const struct daemon_fixture *fixture, const char *format,
			      va_list args)
{
	static char path[SCRATCH_FOLDER_BYTES + 16];

	snprintf(path, sizeof(path), "%s/mqtt.conf", fixture->folder);

	FILE *file = fopen(path, "we");
	require(file);
	vfprintf(file, format, args);
	fclose(file);
	return path;
}

void mqtt_start(struct daemon_fixture *fixture, const char *format, ...)
{
	va_list args;

	va_start(args, format);

	const char *path = write_file(fixture, format, args);
	va_end(args);
	fixture_spawn(bridge, ARGS((PROGRAM("lcdmux-mqtt")), "-s", fixture->server, "-c", path));
}

const char *mqtt_reload(struct daemon_fixture *fixture, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	write_file(fixture, format, args);
	va_end(args);
	kill(bridge->daemon.pid, SIGHUP);
	return AWAIT_LOG("reload");
}

void mqtt_start_all(struct daemon_fixture *fixture, const char *display_keys, const char *more)
{
	bridge_start_daemon(fixture, "", display_keys);
	broker_start(fixture);
	mqtt_start(fixture, "[mqtt]\nbroker = 127.0.0.1:%d\nprefix = " PREFIX "\n%s", broker.port,
		   more);
	AWAIT_TOPIC(PREFIX "/status online");
}
