#include <errno.h>
#include <getopt.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <unistd.h>

#include "daemon/config/config.h"
#include "daemon/log.h"
#include "daemon/server.h"

#define EXIT_USAGE 2
#define SPARE_DESCRIPTORS 256

static const char usage[] =
	"Usage: lcdmuxd [-c FILE] [--check]\n"
	"Shows the screens of LCDproc clients on LCD modules.\n"
	"\n"
	"  -c, --config FILE  read FILE in place of " LCDMUX_CONFIG "\n"
	"      --check        check the configuration and exit, touching no hardware\n"
	"  -h, --help         show this text\n"
	"      --version      show the version\n"
	"\n"
	"With no configuration: one simulated 20x4 on " DEFAULT_HOST ":" DEFAULT_PORT ".\n";

static void on_stop_signal(evutil_socket_t signal, short what, void *base)
{
	(void)signal;
	(void)what;
	event_base_loopbreak(base);
}

static void tune_process(void)
{
	struct rlimit files;

	signal(SIGPIPE, SIG_IGN);
	/* The default slack would nearly double each wait between two bytes. */
	prctl(PR_SET_TIMERSLACK, 1UL);
	if (getrlimit(RLIMIT_NOFILE, &files) == 0 &&
	    files.rlim_cur < CLIENTS_MAX + SPARE_DESCRIPTORS) {
		files.rlim_cur = CLIENTS_MAX + SPARE_DESCRIPTORS;
		if (files.rlim_cur > files.rlim_max)
			files.rlim_cur = files.rlim_max;
		setrlimit(RLIMIT_NOFILE, &files);
	}
}

static struct event_base *create_loop(void)
{
	struct event_config *options = event_config_new();

	if (!options)
		return NULL;
	/* The default clock is several milliseconds coarse, and stands still during a slice. */
	event_config_set_flag(options, EVENT_BASE_FLAG_PRECISE_TIMER |
					       EVENT_BASE_FLAG_NO_CACHE_TIME |
					       EVENT_BASE_FLAG_IGNORE_ENV);

	struct event_base *base = event_base_new_with_config(options);
	event_config_free(options);
	return base;
}

static int serve(const struct config *config)
{
	static const int stop_signals[] = { SIGINT, SIGTERM };
	struct event *stops[ARRAY_SIZE(stop_signals)];
	struct event_base *base = create_loop();

	if (!base) {
		log_error("cannot create the event loop");
		return EXIT_FAILURE;
	}
	tune_process();
	for (size_t i = 0; i < ARRAY_SIZE(stops); i++) {
		stops[i] = evsignal_new(base, stop_signals[i], on_stop_signal, base);
		if (stops[i])
			evsignal_add(stops[i], NULL);
	}

	struct server *server = server_create(base, config);
	bool served = server && event_base_dispatch(base) == 0;

	server_destroy(server);
	for (size_t i = 0; i < ARRAY_SIZE(stops); i++) {
		if (stops[i])
			event_free(stops[i]);
	}
	event_base_free(base);
	return served ? EXIT_SUCCESS : EXIT_FAILURE;
}

static int run(const char *path, bool check_only)
{
	if (!path && (access(LCDMUX_CONFIG, F_OK) == 0 || errno != ENOENT))
		path = LCDMUX_CONFIG;

	struct config *config = config_load(path, stderr);
	int status = EXIT_SUCCESS;

	if (!config)
		return EXIT_FAILURE;
	if (!check_only)
		status = serve(config);
	else if (path)
		puts("The configuration is valid.");
	else
		puts("There is no " LCDMUX_CONFIG "; the defaults apply.");
	config_destroy(config);
	return status;
}

int main(int argc, char **argv)
{
	static const struct option options[] = {
		{ "config", required_argument, NULL, 'c' },
		{ "check", no_argument, NULL, 'C' },
		{ "help", no_argument, NULL, 'h' },
		{ "version", no_argument, NULL, 'V' },
		{ 0 },
	};
	const char *path = NULL;
	bool check_only = false;

	for (int option; (option = getopt_long(argc, argv, "c:h", options, NULL)) != -1;) {
		switch (option) {
		case 'c':
			path = optarg;
			break;
		case 'C':
			check_only = true;
			break;
		case 'h':
			fputs(usage, stdout);
			return EXIT_SUCCESS;
		case 'V':
			puts("lcdmuxd " LCDMUX_VERSION);
			return EXIT_SUCCESS;
		default:
			fputs("Try lcdmuxd --help.\n", stderr);
			return EXIT_USAGE;
		}
	}
	if (optind < argc) {
		log_error("unexpected argument \"%s\"; a configuration file goes after -c",
			  argv[optind]);
		return EXIT_USAGE;
	}
	return run(path, check_only);
}
