#include "daemon/config/flags.h"

#include <string.h>

#include "common/endpoint.h"
#include "common/ini/reader.h"
#include "common/number.h"

int lcdd_bool(const char *word)
{
	static const char *const words[] = { "0", "1",	"false", "true", "n",
					     "y", "no", "yes",	 "off",	 "on" };
	int found = name_find(word, words, ARRAY_SIZE(words));

	return found < 0 ? -1 : found % 2;
}

const char *lcdd_log_level(int report_level)
{
	if (report_level > 2)
		return "info";
	return report_level == 2 ? "warning" : "error";
}

const char *flags_take(struct flags *flags, int letter, const char *value)
{
	double seconds;
	int number;

	switch (letter) {
	case 'a':
		flags->address = value;
		return NULL;
	case 'p':
		flags->port = value;
		return number_within(value, 0, 65535, &number)
			       ? NULL
			       : "the port must be a number from 0 to 65535";
	case 'u':
		flags->user = value;
		return NULL;
	case 'w':
		flags->wait = value;
		return number_typed(value, strlen(value), &seconds) && seconds >= WAIT_MIN_S &&
				       seconds <= WAIT_MAX_S
			       ? NULL
			       : "give the seconds, at least 2";
	case 's':
	case 'i':
		*(letter == 's' ? &flags->syslog : &flags->server_screen) = value;
		return lcdd_bool(value) >= 0 ? NULL : "give yes or no, 1 or 0";
	case 'r':
		flags->level = value;
		return number_within(value, 0, 5, &number) ? NULL : "give a level from 0 to 5";
	case 'd':
		if (flags->driver_count == FLAG_DRIVERS_MAX)
			return "more drivers than the limit of " STRING_OF(FLAG_DRIVERS_MAX);
		flags->drivers[flags->driver_count++] = value;
		return NULL;
	default: /* -f: we never leave the foreground */
		return NULL;
	}
}

/* If only one of -a and -p is given, the other comes from the file's first address. */
static void apply_listen(const struct flags *flags, struct config_file *file,
			 struct section *server)
{
	const struct entry *entry = section_find(server, "listen");
	const char *list = entry ? entry->value : DEFAULT_HOST;
	struct endpoint endpoint;
	char first[300];

	list_next(&list, first, sizeof(first));
	if (endpoint_parse(&endpoint, first))
		return;

	const char *host = flags->address ? flags->address : endpoint.host;
	config_file_set(file, server, "listen", flags->address ? "-a" : "-p", 0,
			strchr(host, ':') ? "[%s]:%s" : "%s:%s", host,
			flags->port ? flags->port : endpoint.port);
}

void flags_apply(const struct flags *flags, struct config_file *file)
{
	struct section *server = config_file_find(file, "server");

	if (!flags->address && !flags->port && !flags->user && !flags->wait && !flags->syslog &&
	    !flags->level && !flags->server_screen)
		return;
	if (!server)
		server = config_file_add_section(file, "server", 0);
	if (!server)
		return;

	if (flags->address || flags->port)
		apply_listen(flags, file, server);
	if (flags->user)
		config_file_set(file, server, "user", "-u", 0, "%s", flags->user);
	if (flags->wait)
		config_file_set(file, server, "duration", "-w", 0, "%ss", flags->wait);
	if (flags->syslog)
		config_file_set(file, server, "syslog", "-s", 0,
				lcdd_bool(flags->syslog) ? "yes" : "no");
	if (flags->level)
		config_file_set(file, server, "log_level", "-r", 0, "%s",
				lcdd_log_level(number_loose(flags->level)));
	if (flags->server_screen)
		config_file_set(file, server, "server_screen_rotates", "-i", 0,
				lcdd_bool(flags->server_screen) ? "yes" : "no");
}
