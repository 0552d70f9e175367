/* icmp.h: pings a host over IPv4 or IPv6. Pinging blocks, so do it only in a job. */
#ifndef CLIENTS_STATS_NET_ICMP_H
#define CLIENTS_STATS_NET_ICMP_H

#include <stdint.h>

enum ping_result {
	PING_ANSWERED,
	PING_DOWN,
	PING_FAILED, /* This machine cannot ping, which says nothing about the host. */
};

/* Sends up to four requests within patience_ns, and ends at the first reply. Gives that reply's
 * round trip, or else the cause in *error. */
enum ping_result icmp_ping(const char *host, int64_t patience_ns, int64_t *trip_ns,
			   const char **error);

#endif
