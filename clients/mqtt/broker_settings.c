#include "clients/mqtt/broker_settings.h"

#include <errno.h>
#include <libgen.h>
#include <unistd.h>

#include "common/duration.h"
#include "common/number.h"

#define PLAIN_PORT "1883"
#define TLS_PORT "8883"

static void read_address(struct reader *reader, struct broker_settings *broker)
{
	const char *text = reader_value(reader, "broker"),
		   *secure = text ? after_prefix(text, "mqtts://") : NULL,
		   *plain = text ? after_prefix(text, "mqtt://") : NULL;
	bool chosen = reader_bool(reader, "tls", &broker->tls);

	if (!reader_has(reader, "broker"))
		reader_error(reader, "broker", "missing; add the broker's HOST or HOST:PORT");
	if (!chosen)
		broker->tls =
			secure || reader_has(reader, "ca_file") || reader_has(reader, "cert_file");
	else if (secure && !broker->tls)
		reader_error(
			reader, "tls",
			"mqtts:// means TLS, but this line turns TLS off; remove one of the two");
	if (!text)
		return;
	if (secure || plain)
		text = secure ? secure : plain;
	/* The text may be a URL with a password in it, so the error does not quote it. */
	if (strpbrk(text, "/@ ") ||
	    endpoint_parse_with_port(&broker->address, text, broker->tls ? TLS_PORT : PLAIN_PORT) ||
	    number_loose(broker->address.port) == 0)
		reader_error(reader, "broker",
			     "write HOST or HOST:PORT, such as 192.168.1.5:1883 or [::1]:1883; a "
			     "login goes into user and password_file");
	else if (!chosen && !plain && strcmp(broker->address.port, TLS_PORT) == 0)
		broker->tls = true;
}

static void read_path(struct reader *reader, const char *key, const char *folder,
		      char path[PATH_MAX])
{
	char name[1024];

	if (!reader_string(reader, key, name, sizeof(name)))
		return;
	if (name[0] == '/')
		snprintf(path, PATH_MAX, "%s", name);
	else
		snprintf(path, PATH_MAX, "%.2000s/%s", secret_folder(name, folder), name);
	if (access(path, R_OK) < 0)
		reader_error(reader, key, "cannot read %s: %s", path, strerror(errno));
}

static void read_login(struct reader *reader, const char *folder, struct broker_settings *broker)
{
	char name[1024], error[SECRET_ERROR_BYTES];

	reader_string(reader, "user", broker->user, sizeof(broker->user));
	if (!reader_string(reader, "password_file", name, sizeof(name)))
		return;
	if (!reader_has(reader, "user"))
		reader_error(reader, "password_file", "a password needs a user; add user = NAME");
	else if (!secret_read(name, folder, "password", broker->password, error))
		reader_error(reader, "password_file", "%s", error);
}

void broker_settings_read(struct reader *reader, struct broker_settings *broker)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s", reader->file->path);

	const char *folder = dirname(path);
	read_address(reader, broker);
	read_login(reader, folder, broker);
	broker->keepalive_ns = MINUTE;
	reader_duration(reader, "keepalive", 5 * SECOND, HOUR, &broker->keepalive_ns);
	reader_refuse_unless(reader, broker->tls, "this key has no effect without tls = yes");
	read_path(reader, "ca_file", folder, broker->ca_file);
	read_path(reader, "cert_file", folder, broker->cert_file);
	read_path(reader, "key_file", folder, broker->key_file);
	reader_refuse_unless(reader, true, NULL);
	if (reader_has(reader, "cert_file") != reader_has(reader, "key_file"))
		reader_error(reader, reader_has(reader, "key_file") ? "key_file" : "cert_file",
			     "a certificate of your own takes both cert_file and key_file");
}

bool broker_settings_equal(const struct broker_settings *a, const struct broker_settings *b)
{
	return strcmp(a->address.host, b->address.host) == 0 &&
	       strcmp(a->address.port, b->address.port) == 0 && strcmp(a->user, b->user) == 0 &&
	       strcmp(a->password, b->password) == 0 && a->tls == b->tls &&
	       strcmp(a->ca_file, b->ca_file) == 0 && strcmp(a->cert_file, b->cert_file) == 0 &&
	       strcmp(a->key_file, b->key_file) == 0 && a->keepalive_ns == b->keepalive_ns;
}
