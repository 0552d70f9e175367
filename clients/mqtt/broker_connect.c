#include "clients/mqtt/broker_connect.h"

#include <string.h>

#include "common/duration.h"
#include "common/number.h"

#define OFFLINE "offline"
#define SYSTEM_CERTIFICATES "/etc/ssl/certs"

/* Or OpenSSL would ask at the terminal. */
static int refuse_passphrase(char *buffer, int size, int writing, void *context)
{
	(void)size;
	(void)writing;
	(void)context;
	buffer[0] = '\0';
	return 0;
}

static const char *or_null(const char *text)
{
	return text[0] ? text : NULL;
}

int broker_session_configure(struct mosquitto *handle, const struct broker_settings *settings,
			     const char *status_topic)
{
	int status = mosquitto_will_set(handle, status_topic, strlen(OFFLINE), OFFLINE, 1, true);

	mosquitto_int_option(handle, MOSQ_OPT_TCP_NODELAY, 1);
	if (status == MOSQ_ERR_SUCCESS)
		status = mosquitto_username_pw_set(handle, or_null(settings->user),
						   or_null(settings->password));
	if (status == MOSQ_ERR_SUCCESS && settings->tls)
		status = mosquitto_tls_set(handle, or_null(settings->ca_file),
					   settings->ca_file[0] ? NULL : SYSTEM_CERTIFICATES,
					   or_null(settings->cert_file),
					   or_null(settings->key_file), refuse_passphrase);
	return status;
}

/* The library tries only one address. For TLS it needs the name, so then the address that it binds
 * to chooses the family. */
int broker_session_connect(struct mosquitto *handle, const struct broker_settings *settings,
			   const struct addrinfo *address)
{
	char numeric[NI_MAXHOST] = "";

	getnameinfo(address->ai_addr, address->ai_addrlen, numeric, sizeof(numeric), NULL, 0,
		    NI_NUMERICHOST);
	return mosquitto_connect_bind_async(
		handle, settings->tls ? settings->address.host : numeric,
		number_loose(settings->address.port), (int)(settings->keepalive_ns / SECOND),
		address->ai_family == AF_INET ? "0.0.0.0" : "::");
}
