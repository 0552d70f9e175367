#include <errno.h>
#include <getopt.h>
#include <grp.h>
#include <stdlib.h>
#include <unistd.h>

#include "common/log.h"
#include "common/streams.h"
#include "daemon/detect/detect.h"
#include "daemon/kept/state_file.h"
#include "daemon/service.h"

#define LCDD_CONFIG "/etc/LCDd.conf"
#define EXIT_USAGE 2

static const char usage[] =
	"Usage: lcdmuxd [-c FILE] [--check | --detect | --print-config | --test-pattern]\n"
	"               [LCDd's flags]\n"
	"Shows the screens of LCDproc clients on LCD modules.\n"
	"\n"
	"  -c, --config FILE   read FILE in place of " LCDMUX_CONFIG ";\n"
	"                      FILE may also be an LCDd.conf\n"
	"      --check         check the configuration and exit, touching no hardware\n"
	"      --detect        look for displays, and print a [display] section for each\n"
	"      --print-config  print the configuration in lcdmuxd's own format and exit\n"
	"      --test-pattern  show pictures for checking the wiring\n"
	"  -h, --help          show this text\n"
	"      --version       show the version\n"
	"\n"
	"LCDd's flags, which override the configuration file:\n"
	"  -a ADDRESS, -p PORT  where to listen\n"
	"  -u USER              run as USER once the devices are open\n"
	"  -w SECONDS           how long each screen stays up\n"
	"  -s BOOL              whether to log to syslog\n"
	"  -r 0..5              how much to log\n"
	"  -i BOOL              whether the daemon's own screen takes turns\n"
	"  -d DRIVER            use this section of an LCDd.conf; may be repeated\n"
	"  -f                   stay in the foreground, as lcdmuxd always does\n"
	"\n"
	"With no configuration, lcdmuxd simulates a 20x4 display on " DEFAULT_HOST ":" DEFAULT_PORT
	".\n";

enum job {
	SERVE,
	TEST_PATTERN,
	CHECK,
	PRINT,
	DETECT,
};

/* Checks the settings that depend on this machine: the state files and the control group. A fault
 * that might not affect the running daemon is a warning. This may drop root for good. */
static bool check_machine(struct config *config, const struct account *account)
{
	const struct server_config *server = &config->server;
	struct {
		const char *key, *path, *event;
		int line;
		bool readable;
	} files[] = {
		{ "state", server->state, "restart", .line = server->state_line },
		{ "persistent_state", server->persistent_state, "reboot",
		  .line = server->persistent_state_line },
	};
	struct fault fault;

	config->file.messages = stderr;
	for (size_t i = 0; i < ARRAY_SIZE(files); i++) {
		int err = files[i].path[0] ? state_file_check(files[i].path, &fault) : 0;

		files[i].readable = files[i].path[0] && err >= 0;
		if (err < 0)
			config_file_report(&config->file, err == -EEXIST, files[i].line,
					   files[i].key,
					   "%s, so the file is left alone and kept screens do not "
					   "outlast a %s",
					   fault.text, files[i].event);
	}
	if (server->control[0] && server->control_group[0] && !getgrnam(server->control_group))
		config_file_error(&config->file, server->control_group_line, "control_group",
				  "there is no group \"%s\"", server->control_group);

	bool dropped = (files[0].readable || files[1].readable) && privileges_drop(account);
	for (size_t i = 0; dropped && i < ARRAY_SIZE(files); i++) {
		if (files[i].readable && state_file_check_saving(files[i].path, &fault) < 0)
			config_file_warning(&config->file, files[i].line, files[i].key,
					    "%s, so kept screens do not outlast a %s", fault.text,
					    files[i].event);
	}
	return config->file.errors == 0;
}

static int run(const char *path, const struct flags *flags, enum job job)
{
	if (!path && flags->driver_count == 0 &&
	    (access(LCDMUX_CONFIG, F_OK) == 0 || errno != ENOENT))
		path = LCDMUX_CONFIG;
	else if (!path && flags->driver_count > 0 && access(LCDD_CONFIG, F_OK) == 0)
		path = LCDD_CONFIG;

	struct config *config = service_load(path, flags);
	struct service_options options = { path, flags, .test_pattern = job == TEST_PATTERN };
	int status = EXIT_SUCCESS;

	if (!config)
		return EXIT_FAILURE;
	if (job == DETECT)
		status = detect_displays("", config, stdout, stderr) ? EXIT_SUCCESS : EXIT_FAILURE;
	else if (job == PRINT)
		config_file_print(&config->file, stdout);
	else if (!privileges_find(&options.account, config->server.user,
				  flags->user && job != CHECK) ||
		 (job == CHECK && !check_machine(config, &options.account)))
		status = EXIT_FAILURE;
	else if (job == CHECK)
		puts(path ? "The configuration is valid."
			  : "There is no " LCDMUX_CONFIG "; the defaults apply.");
	else
		return service_run(&options, config);
	config_destroy(config);
	return streams_finish(status);
}

int main(int argc, char **argv)
{
	static int job = SERVE;
	static const struct option options[] = {
		{ "config", required_argument, NULL, 'c' },
		{ "check", no_argument, &job, CHECK },
		{ "print-config", no_argument, &job, PRINT },
		{ "detect", no_argument, &job, DETECT },
		{ "help", no_argument, NULL, 'h' },
		{ "version", no_argument, NULL, 'V' },
		{ "test-pattern", no_argument, &job, TEST_PATTERN },
		{ 0 },
	};
	const char *path = NULL, *error;
	struct flags flags = { 0 };

	log_as_daemon();
	for (int option;
	     (option = getopt_long(argc, argv, "c:h" FLAG_LETTERS, options, NULL)) != -1;) {
		switch (option) {
		case 'c':
			path = optarg;
			break;
		case 0: /* getopt_long() has set job. */
			break;
		case 'h':
			fputs(usage, stdout);
			return streams_finish(EXIT_SUCCESS);
		case 'V':
			puts("lcdmuxd " LCDMUX_VERSION);
			return streams_finish(EXIT_SUCCESS);
		case '?':
			fputs("Try lcdmuxd --help.\n", stderr);
			return EXIT_USAGE;
		default:
			error = flags_take(&flags, option, optarg);
			if (error) {
				log_error("-%c %s: %s", option, optarg, error);
				return EXIT_USAGE;
			}
		}
	}
	if (optind < argc) {
		log_error("unexpected argument \"%s\"; a configuration file goes after -c",
			  argv[optind]);
		return EXIT_USAGE;
	}
	return run(path, &flags, (enum job)job);
}
