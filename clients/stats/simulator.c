#include "clients/stats/simulator.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "common/ini/reader.h"
#include "common/log.h"
#include "common/number.h"
#include "common/text.h"

#define LISTENING "listening on "
/* A size with this many rows is in pixels. No character module has as many. */
#define PIXEL_ROWS_MIN 32

/* Returns the keys of a display's section, up to the one whose value is the module. */
static const char *keys_for(const char *module)
{
	int width, height;

	if (!strchr("0123456789", module[0]))
		return "module";
	number_size(module, &width, &height);
	return height < PIXEL_ROWS_MIN ? "controller = hd44780\nsize"
				       : "controller = framebuffer\nsize";
}

/* Runs lcdmuxd. The copy beside this program is tried first, since its version matches ours. */
static void become_daemon(const char *module, int log_fd)
{
	char self[PATH_MAX] = "", program[PATH_MAX + 16], config[32];
	int fd = memfd_create("preview", 0);

	prctl(PR_SET_PDEATHSIG, SIGTERM);
	dup2(log_fd, STDERR_FILENO);
	unsetenv("NOTIFY_SOCKET");
	dprintf(fd,
		"[server]\nlisten = 127.0.0.1:0\nstate = none\n[display preview]\nbus = sim\n%s = "
		"%s\n",
		keys_for(module), module);
	snprintf(config, sizeof(config), "/proc/self/fd/%d", fd);
	if (readlink("/proc/self/exe", self, sizeof(self) - 1) > 0 && strrchr(self, '/')) {
		snprintf(program, sizeof(program), "%.*s/lcdmuxd", (int)(strrchr(self, '/') - self),
			 self);
		execl(program, "lcdmuxd", "-c", config, (char *)NULL);
	}
	execlp("lcdmuxd", "lcdmuxd", "-c", config, (char *)NULL);
	dprintf(STDERR_FILENO, "cannot run lcdmuxd: %s\n", strerror(errno));
	_exit(127);
}

/* Reads the daemon's log until it gives its address. The first line is kept as the error, without
 * its position in the temporary configuration, which the user never saw. */
static bool await_listening(struct simulator *simulator)
{
	char *error = simulator->error, line[sizeof(simulator->error)];

	for (bool first = true; fgets(line, sizeof(line), simulator->log); first = false) {
		const char *place = strstr(line, "/proc/self/fd/"),
			   *address = strstr(line, LISTENING);
		char *advice = strstr(line, "write controller");

		line[strcspn(line, "\n")] = '\0';
		if (advice)
			snprintf(advice, sizeof(line) - (size_t)(advice - line),
				 "write its size, such as 16x2");
		if (strstr(line, "is mono, because"))
			log_warning("the preview %s", strstr(line, "is mono, because"));
		if (address)
			return !endpoint_parse(&simulator->server, address + strlen(LISTENING));
		if (first)
			text_copy(error, sizeof(line),
				  place && strchr(place, ' ') ? strchr(place, ' ') + 1 : line);
	}
	return false;
}

bool simulator_open(struct simulator *simulator, const char *module)
{
	int ends[2];

	*simulator = (struct simulator){
		.error = "module: write a name such as GFG192065B, or a size such as 16x2"
	};
	if (!module[0] || module[strspn(module, NAME_CHARACTERS)])
		return false;
	snprintf(simulator->error, sizeof(simulator->error), "cannot start lcdmuxd");
	if (pipe2(ends, O_CLOEXEC) < 0)
		return false;
	simulator->pid = fork();
	if (simulator->pid == 0)
		become_daemon(module, ends[1]);
	close(ends[1]);
	simulator->log = fdopen(ends[0], "r");
	return simulator->log && await_listening(simulator);
}

void simulator_close(struct simulator *simulator)
{
	if (simulator->pid > 0) {
		kill(simulator->pid, SIGTERM);
		waitpid(simulator->pid, NULL, 0);
	}
	if (simulator->log)
		fclose(simulator->log);
}
