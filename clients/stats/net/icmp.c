#include "clients/stats/net/icmp.h"

#include <errno.h>
#include <netdb.h>
#include <netinet/icmp6.h>
#include <netinet/ip_icmp.h>
#include <poll.h>
#include <unistd.h>

#include "common/clock.h"
#include "common/util.h"

#define REQUESTS 4
#define ADDRESSES_MAX 4

/* An echo has this form in both versions. The reply repeats the last two members. */
struct echo {
	uint8_t type, code;
	uint16_t checksum, id, sequence;
	int64_t sender, sent_ns;
};

/* Each of the host's addresses is tried, since a name may have one that cannot be reached. */
struct ping {
	struct pollfd sockets[ADDRESSES_MAX];
	struct target {
		const struct addrinfo *address;
		bool raw;
	} targets[ADDRESSES_MAX];
	size_t count;
	int err; /* of the last socket or request that failed */
};

/* A datagram socket needs no privilege, but ping_group_range may deny it even to root. */
static void add_target(struct ping *ping, const struct addrinfo *address)
{
	int protocol = address->ai_family == AF_INET ? (int)IPPROTO_ICMP : (int)IPPROTO_ICMPV6,
	    fd = socket(address->ai_family, SOCK_DGRAM | SOCK_CLOEXEC, protocol);
	bool raw = fd < 0;

	if (raw)
		fd = socket(address->ai_family, SOCK_RAW | SOCK_CLOEXEC, protocol);
	if (fd < 0) {
		ping->err = ping->err == EPERM ? EPERM : errno;
		return;
	}
	ping->sockets[ping->count] = (struct pollfd){ fd, .events = POLLIN };
	ping->targets[ping->count++] = (struct target){ address, raw };
}

/* Only a raw IPv4 socket needs this; for the others the kernel replaces it. */
static uint16_t checksum_of(const struct echo *echo)
{
	uint16_t words[sizeof(*echo) / 2];
	uint32_t sum = 0;

	memcpy(words, echo, sizeof(words));
	for (size_t i = 0; i < ARRAY_SIZE(words); i++)
		sum += words[i];
	sum = (sum & UINT16_MAX) + (sum >> 16);
	return (uint16_t) ~(sum + (sum >> 16));
}

static bool send_requests(struct ping *ping, uint16_t sequence)
{
	bool sent = false;

	for (size_t i = 0; i < ping->count; i++) {
		const struct addrinfo *address = ping->targets[i].address;
		struct echo echo = { address->ai_family == AF_INET ? ICMP_ECHO : ICMP6_ECHO_REQUEST,
				     .id = (uint16_t)getpid(), .sequence = htons(sequence),
				     .sender = getpid(), .sent_ns = clock_now_ns() };

		echo.checksum = checksum_of(&echo);
		if (sendto(ping->sockets[i].fd, &echo, sizeof(echo), MSG_DONTWAIT, address->ai_addr,
			   address->ai_addrlen) < 0)
			ping->err = errno;
		else
			sent = true;
	}
	return sent;
}

/* A raw socket gets every program's packets, and in IPv4 gets their IP headers too. */
static bool read_reply(int fd, const struct target *target, int64_t *trip_ns)
{
	bool is_v4 = target->address->ai_family == AF_INET;
	uint8_t packet[128] = { 0 };
	ssize_t size = recv(fd, packet, sizeof(packet), MSG_DONTWAIT);
	size_t header = target->raw && is_v4 ? (packet[0] & 0x0fU) * 4 : 0;
	struct echo echo;

	memcpy(&echo, packet + header, sizeof(echo));
	if (size != (ssize_t)(header + sizeof(echo)) || echo.sender != getpid() ||
	    echo.type != (is_v4 ? ICMP_ECHOREPLY : ICMP6_ECHO_REPLY) || echo.sent_ns < 0)
		return false;
	*trip_ns = clock_now_ns() - echo.sent_ns;
	return *trip_ns >= 0;
}

static bool await_reply(struct ping *ping, int64_t wait_ns, int64_t *trip_ns)
{
	int64_t end_ns = clock_now_ns() + wait_ns;

	for (; wait_ns > 0 &&
	       poll(ping->sockets, ping->count, (int)min64(wait_ns / MILLISECOND, INT32_MAX)) > 0;
	     wait_ns = end_ns - clock_now_ns()) {
		for (size_t i = 0; i < ping->count; i++) {
			if (ping->sockets[i].revents &&
			    read_reply(ping->sockets[i].fd, &ping->targets[i], trip_ns))
				return true;
		}
	}
	return false;
}

static enum ping_result exchange(struct ping *ping, int64_t patience_ns, int64_t *trip_ns,
				 const char **error)
{
	bool sent = false;

	if (ping->count == 0) {
		*error = ping->err == EPERM || ping->err == EACCES
				 ? "this user may not ping; the sysctl net.ipv4.ping_group_range "
				   "must include one of the user's groups"
				 : strerror(ping->err);
		return PING_FAILED;
	}
	for (uint16_t sequence = 1; sequence <= REQUESTS; sequence++) {
		sent |= send_requests(ping, sequence);
		if (await_reply(ping, patience_ns / REQUESTS, trip_ns))
			return PING_ANSWERED;
	}

	bool forbidden = !sent && (ping->err == EPERM || ping->err == EACCES);
	*error = sent	     ? "no answer within the timeout"
		 : forbidden ? "this machine does not permit a ping to that address"
			     : strerror(ping->err);
	return forbidden ? PING_FAILED : PING_DOWN;
}

enum ping_result icmp_ping(const char *host, int64_t patience_ns, int64_t *trip_ns,
			   const char **error)
{
	struct addrinfo *addresses;
	struct ping ping = { .count = 0 };
	int status = getaddrinfo(host, NULL, &(struct addrinfo){ .ai_socktype = SOCK_DGRAM },
				 &addresses);

	if (status != 0) {
		*error = gai_strerror(status);
		return PING_DOWN;
	}
	for (const struct addrinfo *at = addresses; at && ping.count < ADDRESSES_MAX;
	     at = at->ai_next)
		add_target(&ping, at);

	enum ping_result result = exchange(&ping, patience_ns, trip_ns, error);
	for (size_t i = 0; i < ping.count; i++)
		close(ping.sockets[i].fd);
	freeaddrinfo(addresses);
	return result;
}
