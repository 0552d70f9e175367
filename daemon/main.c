#include <errno.h>
#include <fcntl.h>
#include <getopt.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <unistd.h>

#include "daemon/account.h"
#include "daemon/config/config.h"
#include "daemon/log.h"
#include "daemon/server.h"

#define LCDD_CONFIG "/etc/LCDd.conf"
#define EXIT_USAGE 2
#define SPARE_DESCRIPTORS 256

static const char usage[] =
	"Usage: lcdmuxd [-c FILE] [--check | --print-config] [LCDd's flags]\n"
	"Shows the screens of LCDproc clients on LCD modules.\n"
	"\n"
	"  -c, --config FILE   read FILE, native or an LCDd.conf, in place of\n"
	"                      " LCDMUX_CONFIG "\n"
	"      --check         check the configuration and exit, touching no hardware\n"
	"      --print-config  print it as a native file and exit\n"
	"  -h, --help          show this text\n"
	"      --version       show the version\n"
	"\n"
	"LCDd's flags, which beat the file:\n"
	"  -a ADDRESS, -p PORT  where to listen\n"
	"  -u USER              run as USER once the devices are open\n"
	"  -w SECONDS           how long each screen stays up\n"
	"  -s BOOL, -r 0..5     log to syslog; how much to log\n"
	"  -i BOOL              whether the daemon's own screen takes turns\n"
	"  -d DRIVER            use this section of an LCDd.conf; may be repeated\n"
	"  -f                   stay in the foreground, as it does anyway\n"
	"\n"
	"With no configuration: one simulated 20x4 on " DEFAULT_HOST ":" DEFAULT_PORT ".\n";

enum job {
	SERVE,
	CHECK,
	PRINT,
};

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

/* A backpack that stops answering has to be opened again, which the new user may not do. */
static void hold_adapters(struct config *config)
{
	for (size_t i = 0; i < config->display_count; i++) {
		struct wiring *wiring = &config->displays[i].wiring;

		if (wiring->bus == BUS_I2C)
			wiring->held_fd =
				(int)max64(open(wiring->device, O_RDWR | O_CLOEXEC | O_NOCTTY), 0);
	}
}

static int serve(const struct config *config, const struct account *account)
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
	bool served = server && account_enter(account) && event_base_dispatch(base) == 0;

	server_destroy(server);
	for (size_t i = 0; i < ARRAY_SIZE(stops); i++) {
		if (stops[i])
			event_free(stops[i]);
	}
	event_base_free(base);
	return served ? EXIT_SUCCESS : EXIT_FAILURE;
}

static int run(const char *path, const struct flags *flags, enum job job)
{
	if (!path && flags->driver_count == 0 &&
	    (access(LCDMUX_CONFIG, F_OK) == 0 || errno != ENOENT))
		path = LCDMUX_CONFIG;
	else if (!path && flags->driver_count > 0 && access(LCDD_CONFIG, F_OK) == 0)
		path = LCDD_CONFIG;

	struct config *config = config_load(path, flags, stderr);
	struct account account;
	int status = EXIT_SUCCESS;

	if (!config)
		return EXIT_FAILURE;
	if (job == PRINT) {
		config_file_print(&config->file, stdout);
	} else if (!account_find(&account, config->server.user, flags->user && job == SERVE)) {
		status = EXIT_FAILURE;
	} else if (job == CHECK) {
		puts(path ? "The configuration is valid."
			  : "There is no " LCDMUX_CONFIG "; the defaults apply.");
	} else {
		log_configure(config->server.log_level, config->server.syslog);
		if (account.name)
			hold_adapters(config);
		status = serve(config, &account);
	}
	config_destroy(config);
	return status;
}

int main(int argc, char **argv)
{
	static const struct option options[] = {
		{ "config", required_argument, NULL, 'c' }, { "check", no_argument, NULL, 'C' },
		{ "print-config", no_argument, NULL, 'P' }, { "help", no_argument, NULL, 'h' },
		{ "version", no_argument, NULL, 'V' },	    { 0 },
	};
	const char *path = NULL, *problem;
	struct flags flags = { 0 };
	enum job job = SERVE;

	for (int option;
	     (option = getopt_long(argc, argv, "c:h" FLAG_LETTERS, options, NULL)) != -1;) {
		switch (option) {
		case 'c':
			path = optarg;
			break;
		case 'C':
		case 'P':
			job = option == 'C' ? CHECK : PRINT;
			break;
		case 'h':
			fputs(usage, stdout);
			return EXIT_SUCCESS;
		case 'V':
			puts("lcdmuxd " LCDMUX_VERSION);
			return EXIT_SUCCESS;
		case '?':
			fputs("Try lcdmuxd --help.\n", stderr);
			return EXIT_USAGE;
		default:
			problem = flags_take(&flags, option, optarg);
			if (problem) {
				log_error("-%c %s: %s", option, optarg, problem);
				return EXIT_USAGE;
			}
		}
	}
	if (optind < argc) {
		log_error("unexpected argument \"%s\"; a configuration file goes after -c",
			  argv[optind]);
		return EXIT_USAGE;
	}
	return run(path, &flags, job);
}
