/* The stepped clock, and the world that it lives in. */
#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/timerfd.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "common/clock.h"
#include "common/util.h"
#include "tests/fake/internal.h"

#define LOOK_NS 20
#define SPIN_NS (20 * MICROSECOND)

static int64_t timer_ns = NEVER; /* libevent keeps its next timeout in one timerfd */
static int64_t limit_ns;
static int64_t woke_ns;
static bool step_pending;

static int inherited(const char *variable)
{
	const char *number = getenv(variable);

	return number ? (int)strtol(number, NULL, 10) : -1;
}

EXPORTED struct world *fake_world(void)
{
	static struct world private_world;
	static struct world *world;

	if (world)
		return world;

	int fd = inherited(FAKE_WORLD_VARIABLE);
	world = fd < 0 ? &private_world
		       : mmap(NULL, sizeof(*world), PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
	if (world == MAP_FAILED)
		abort();
	return world;
}

static int64_t to_ns(const struct timespec *time)
{
	return time->tv_sec * SECOND + time->tv_nsec;
}

static void pass_until(int64_t time_ns)
{
	fake_world()->now_ns = max64(fake_world()->now_ns, time_ns);
}

void wire_begin(void)
{
	struct timespec now;

	if (fake_world()->real_time && REAL(clock_gettime)(CLOCK_MONOTONIC, &now) == 0)
		pass_until(to_ns(&now));
}

long wire_end(long result)
{
	int64_t end_ns = fake_world()->now_ns;
	struct timespec now, end = { end_ns / SECOND, end_ns % SECOND };

	while (fake_world()->real_time && REAL(clock_gettime)(CLOCK_MONOTONIC, &now) == 0 &&
	       to_ns(&now) < end_ns) {
		if (end_ns - to_ns(&now) > SPIN_NS)
			REAL(clock_nanosleep)(CLOCK_MONOTONIC, TIMER_ABSTIME, &end, NULL);
	}
	return result;
}

EXPORTED int clock_gettime(clockid_t clock, struct timespec *time)
{
	if (fake_world()->real_time ||
	    (clock != CLOCK_MONOTONIC && clock != CLOCK_BOOTTIME && clock != CLOCK_REALTIME))
		return REAL(clock_gettime)(clock, time);

	int64_t now_ns = fake_world()->now_ns += LOOK_NS;
	if (clock == CLOCK_REALTIME)
		now_ns += fake_world()->wall_offset_ns;
	if (clock == CLOCK_BOOTTIME)
		now_ns += fake_world()->asleep_ns;
	*time = (struct timespec){ now_ns / SECOND, now_ns % SECOND };
	return 0;
}

EXPORTED int clock_nanosleep(clockid_t clock, int flags, const struct timespec *time,
			     struct timespec *left)
{
	static bool interrupt;

	fake_world()->sleeps++;
	if (fake_world()->real_time)
		return REAL(clock_nanosleep)(clock, flags, time, left);
	/* A signal can end any sleep early. LCDd's are relative, and are spared. */
	interrupt = !interrupt;
	if (interrupt && (flags & TIMER_ABSTIME))
		return EINTR;
	pass_until(to_ns(time) + fake_world()->oversleep_ns +
		   (flags & TIMER_ABSTIME ? 0 : fake_world()->now_ns));
	return 0;
}

EXPORTED int nanosleep(const struct timespec *time, struct timespec *left)
{
	return clock_nanosleep(CLOCK_MONOTONIC, 0, time, left);
}

EXPORTED int timerfd_settime(int fd, int flags, const struct itimerspec *value,
			     struct itimerspec *old)
{
	int64_t wait_ns = to_ns(&value->it_value);

	if (fake_world()->real_time)
		return REAL(timerfd_settime)(fd, flags, value, old);
	timer_ns = wait_ns ? fake_world()->now_ns + wait_ns : NEVER;
	return 0;
}

/* Answers the step that is over, and blocks until there is another or real input. */
static int await_step(int epoll_fd)
{
	struct pollfd waiting[] = { { inherited(FAKE_STEP_VARIABLE), POLLIN, 0 },
				    { epoll_fd, POLLIN, 0 } };
	int64_t step_ns;

	if (step_pending)
		send(waiting[0].fd, "", 1, MSG_NOSIGNAL);
	step_pending = false;
	if (poll(waiting, ARRAY_SIZE(waiting), -1) < 0)
		return -1;
	if (waiting[1].revents)
		return 0;
	if (recv(waiting[0].fd, &step_ns, sizeof(step_ns), MSG_WAITALL) != sizeof(step_ns))
		_exit(EXIT_FAILURE);
	limit_ns = fake_world()->now_ns + step_ns;
	step_pending = true;
	return 0;
}

/* A command wakes the peer before send() returns, and the peer sleeps again only after its reply.
 */
static bool peer_is_at_work(void)
{
	char path[32], line[256] = "";

	snprintf(path, sizeof(path), "/proc/%d/stat", (int)fake_world()->peer);

	FILE *file = fake_world()->peer ? fopen(path, "re") : NULL;
	if (!file)
		return false;

	const char *name_end = fgets(line, sizeof(line), file) ? strrchr(line, ')') : NULL;
	fclose(file);
	return name_end && (name_end[2] == 'R' || name_end[2] == 'D');
}

/* The daemon saves in child processes. A save takes no time, unless the disk is stalled. */
static bool is_saving(void)
{
	siginfo_t child;

	return strcmp(program_invocation_short_name, "lcdmuxd") == 0 &&
	       !fake_world()->disk_stalled &&
	       waitid(P_ALL, 0, &child, WEXITED | WNOHANG | WNOWAIT) == 0;
}

static int wait_for_work(int fd, struct epoll_event *events, int most, int timeout)
{
	for (;;) {
		bool awaits_peer = timeout != 0 && (peer_is_at_work() || is_saving());
		int count = REAL(epoll_wait)(fd, events, most, awaits_peer);

		if (count != 0 || timeout == 0)
			return count;
		if (awaits_peer)
			continue;
		if (timer_ns <= max64(limit_ns, fake_world()->now_ns)) {
			pass_until(timer_ns);
			return 0;
		}
		pass_until(limit_ns);
		if (await_step(fd) < 0)
			return -1;
	}
}

EXPORTED int epoll_wait(int fd, struct epoll_event *events, int most, int timeout)
{
	struct world *world = fake_world();

	if (world->real_time)
		return REAL(epoll_wait)(fd, events, most, timeout);
	if (woke_ns)
		world->longest_turn_ns = max64(world->longest_turn_ns, world->now_ns - woke_ns);

	int count = wait_for_work(fd, events, most, timeout);
	world->wakeups++;
	woke_ns = world->now_ns;
	return count;
}
