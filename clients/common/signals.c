#include "clients/common/signals.h"

#include <errno.h>
#include <signal.h>
#include <time.h>

#include "common/clock.h"
#include "common/util.h"

static volatile sig_atomic_t stopping;

static void on_signal(int number)
{
	if (number != SIGWINCH)
		stopping = 1;
}

void signals_catch(void)
{
	static const int numbers[] = { SIGINT, SIGTERM, SIGHUP, SIGWINCH };
	const struct sigaction action = { .sa_handler = on_signal };
	sigset_t blocked;

	sigemptyset(&blocked);
	for (size_t i = 0; i < ARRAY_SIZE(numbers); i++) {
		struct sigaction before;

		/* As under nohup. */
		if (numbers[i] == SIGHUP && sigaction(SIGHUP, NULL, &before) == 0 &&
		    before.sa_handler == SIG_IGN)
			continue;
		sigaddset(&blocked, numbers[i]);
		sigaction(numbers[i], &action, NULL);
	}
	sigprocmask(SIG_BLOCK, &blocked, NULL);
}

bool signals_stopping(void)
{
	/* When Ctrl-C stops the daemon too, its hang-up can be seen before our own signal. */
	signals_wait(-1, 0, 0);
	return stopping;
}

void signals_forget(void)
{
	stopping = 0;
}

int64_t signals_now_ms(void)
{
	return clock_now_ns() / MILLISECOND;
}

int signals_wait(int fd, short events, int timeout_ms)
{
	return signals_wait_either(fd, events, -1, timeout_ms);
}

int signals_wait_either(int fd, short events, int other_fd, int timeout_ms)
{
	struct pollfd waiting[] = { { .fd = fd, .events = events },
				    { .fd = other_fd, .events = POLLIN } };
	struct timespec timeout = { timeout_ms / 1000, timeout_ms % 1000 * 1000000L };
	sigset_t none;

	if (stopping)
		return -EINTR;
	sigemptyset(&none);

	int ready = ppoll(waiting, ARRAY_SIZE(waiting), timeout_ms < 0 ? NULL : &timeout, &none);
	if (ready < 0)
		return -errno;
	if (ready == 0)
		return -ETIMEDOUT;
	return waiting[0].revents ? 0 : -EAGAIN;
}
