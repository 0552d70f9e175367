/* Any bytes from two clients, through rendering and the flush to simulated modules.
 * "@" and the next byte stand for something else that happens; see act().
 *
 * Dots and buses take most of that time. With FUZZ_WITHOUT_GLASS, frames are drawn for character
 * modules only, and then dropped. */
#include <string.h>

#include "common/clock.h"
#include "common/log.h"
#include "daemon/display/output.h"
#include "daemon/server.h"
#include "tests/fuzz/fuzz.h"
#include "tests/fuzz/stepped.h"
#include "tests/fuzz/wires.h"

#ifdef FUZZ_WITHOUT_GLASS
#define SERVER "[server]\nunifont = none\nserver_screen = blank\n"
#define NARROW "GFC1602L"
#define WIDE "GFC2002B"
#define COLOUR_MIRROR ""

/* NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl*): the linker's name */
void __wrap_output_show(struct output *output, const struct frame *frame)
{
	(void)output;
	(void)frame;
}
#else
#define SERVER "[server]\nunifont = none\nserver_screen = counts\n"
#define NARROW "GFE144032I"
#define WIDE "GFG192065B"
#define COLOUR_MIRROR                                                                              \
	"[display c]\ncontroller = framebuffer\nsize = 200x160\nbus = sim\nmirror = a\n"
#endif

static const char *const config_texts[] = {
	SERVER,
	SERVER "heartbeat = on\n[display a]\nmodule = GFC1602L\nbus = sim\nencoding = raw\n"
	       "[display b]\ncontroller = hd44780\nsize = 8x1\nbus = sim\n",
	SERVER "server_screen_rotates = yes\n[display main]\nmodule = " NARROW "\nbus = sim\n",
	SERVER "rate_limit = 20\n[menu]\npermissive_goto = yes\n"
	       "[display a]\nmodule = " WIDE "\nbus = sim\n"
	       "[display b]\nmodule = GFC2002B\nbus = sim\nmirror = a\n" COLOUR_MIRROR,
};

static struct config *configs[ARRAY_SIZE(config_texts)];
static struct event_base *base;

struct run {
	struct server *server;
	int fds[2]; /* the second is on the control socket, once it speaks */
	int speaker, reconnections;
};

static void ignore(void *context)
{
	(void)context;
}

static void set_up(void)
{

	log_configure(LOG_LEVEL_ERROR, false);
	base = event_base_new();
	for (size_t i = 0; i < ARRAY_SIZE(configs); i++) {
		configs[i] = fuzz_load(config_texts[i], strlen(config_texts[i]));
		assert(configs[i]);
		configs[i]->server.listen.count = 0;
	}
}

static void connect_client(struct run *run, int client)
{
	run->fds[client] = wire_open();
	server_add_client(run->server, run->fds[client], "", client == 1);
	wire_say(run->fds[client], "hello\n", strlen("hello\n"));
}

static void act(struct run *run, uint8_t action)
{
	if (action == 'c') {
		run->speaker = !run->speaker;
		if (run->fds[run->speaker] < 0)
			connect_client(run, run->speaker);
	} else if (action == 'x' && run->reconnections++ < 30) {
		wire_hang_up(run->fds[run->speaker]);
		connect_client(run, run->speaker);
	} else if (action >= '0' && action < '0' + ARRAY_SIZE(configs)) {
		assert(server_reload(run->server, configs[action - '0']));
	} else {
		stepped_pass(action * (10 * MILLISECOND));
	}
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	if (!base)
		set_up();
	stepped_reset();

	struct run run = { .server = server_create(
				   base, configs[size ? data[0] % ARRAY_SIZE(configs) : 0],
				   &(struct account){ 0 }, (struct observer){ ignore, NULL }),
			   .fds = { -1, -1 } };
	assert(run.server);
	connect_client(&run, 0);

	for (size_t at = 1; at < size; at += 2) {
		const uint8_t *mark = memchr(data + at, '@', size - at);
		size_t count = mark ? (size_t)(mark - data) - at : size - at;

		wire_say(run.fds[run.speaker], data + at, count);
		at += count;
		if (at + 1 < size)
			act(&run, data[at + 1]);
	}
	stepped_pass(SECOND);
	server_destroy(run.server);
	wires_reset();
	return 0;
}
