/* sharing_settings.h: what a program's file says about shared values and other hosts. */
#ifndef CLIENTS_ENGINE_SHARING_SHARING_SETTINGS_H
#define CLIENTS_ENGINE_SHARING_SHARING_SETTINGS_H

#include "clients/engine/sharing/value_table.h"

/* A file may name this many values of the daemon. Each takes up to two of a client's watches. */
#define SHARED_REFERENCES_MAX 500

struct sharing_settings {
	/* The names and patterns in the file that start with "shared." and with "hosts.". */
	struct value_table shared, of_hosts;
	bool offers;   /* The program offers its own values to the daemon. */
	char host[65]; /* this machine's name among the hosts */
	/* True if the silence of the host with these names is no trouble. It may be NULL. */
	bool (*ignores)(const void *probe_context, const char *const *names);
};

#endif
