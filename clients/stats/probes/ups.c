/* A UPS, through the server of Network UPS Tools. It only reads, and so never logs in. */
#include <math.h>

#include "clients/engine/values/format.h"
#include "clients/stats/items.h"
#include "clients/stats/net/tcp.h"
#include "common/number.h"

#define LINES_MAX 2000
#define LINE_BYTES 512
#define TIMEOUT_NS (4 * SECOND)

/* The first of these words that is in ups.status decides the state. */
static const struct status {
	const char *word, *state;
	bool raises_alert;
} statuses[] = {
	{ "FSD", "shutting down", true }, { "CAL", "calibrating", false },
	{ "OB", "on battery", true },	  { "OFF", "output off", true },
	{ "OVER", "overloaded", true },	  { "RB", "replace battery", true },
	{ "BYPASS", "bypassed", true },	  { "OL", "on mains", false },
};

/* Sends a LIST command, and returns the job's exit status. If first is NULL, it prints each
 * variable's name and value. Otherwise it copies the name of the first UPS into first. */
static int read_list(FILE *server, const char *command, char first[LINE_BYTES])
{
	char line[LINE_BYTES];

	dprintf(fileno(server), "LIST %s\n", command);
	for (int count = 0; count < LINES_MAX && fgets(line, sizeof(line), server); count++) {
		const char *rest = strchr(line, ' ');

		if (starts_with(line, "ERR "))
			return job_fail("\nthe server says %.*s",
					(int)strspn(rest + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ-"),
					rest + 1);
		if (count == 0 && !starts_with(line, "BEGIN LIST "))
			return job_fail("\nthe server does not answer as a NUT server does");
		if (starts_with(line, "END LIST "))
			return 0;
		if (first && !first[0] && starts_with(line, "UPS "))
			snprintf(first, LINE_BYTES, "%.*s", (int)strcspn(rest + 1, " \r\n"),
				 rest + 1);
		if (!first && starts_with(line, "VAR ") && (rest = strchr(rest + 1, ' ')))
			dprintf(JOB_OUTPUT_FD, "\n%.*s", (int)strcspn(rest + 1, "\r\n"), rest + 1);
	}
	return job_fail("\nthe server's list does not end");
}

/* This runs in the job. It prints a line for each variable, and after a failure a last line with
 * the cause. */
static int fetch_variables(const void *argument)
{
	const struct machine *machine = argument;
	char name[LINE_BYTES], command[LINE_BYTES + 8];
	const char *error;
	int fd = tcp_connect(&machine->ups_server, &error);
	FILE *server = fd < 0 ? NULL : fdopen(fd, "r");

	if (!server)
		return job_fail("\n%s", error);
	snprintf(name, sizeof(name), "%s", machine->ups_name);

	int status = name[0] ? 0 : read_list(server, "UPS", name);
	snprintf(command, sizeof(command), "VAR %s", name);
	if (status == 0)
		status = name[0] ? read_list(server, command, NULL)
				 : job_fail("\nthe server has no UPS");
	fclose(server);
	return status;
}

/* Returns a variable's value without its quotes, or "" if the UPS lacks the variable. */
static struct formatted variable(const char *lines, const char *name)
{
	const char *found = strstr(lines, TEXT("\n%s \"", name));

	if (!found)
		return format_text("%s", "");
	found = strchr(found, '"') + 1;
	return format_text("%.*s", (int)strcspn(found, "\"\n"), found);
}

static double number_named(const char *lines, const char *name)
{
	double number;

	return number_decimal(variable(lines, name).text, &number) ? number : NAN;
}

/* CHRG is part of DISCHRG, so only whole words count. */
static bool has_word(const char *words, const char *word)
{
	return strstr(TEXT(" %s ", words), TEXT(" %s ", word));
}

static void publish_trouble(struct sample *sample, const char *state, double runtime)
{
	if (open_item(sample, "battery", WORDS("UPS")))
		publish_text(sample, ".trouble", isnan(runtime) ? "%s" : "%s, %s left", state,
			     format_duration(runtime, false).text);
}

static void publish_ups(struct sample *sample, const char *lines)
{
	struct formatted words = variable(lines, "ups.status");
	const struct status *status = statuses, *end = statuses + ARRAY_SIZE(statuses);
	double runtime = number_named(lines, "battery.runtime"),
	       load = number_named(lines, "ups.load"), power = number_named(lines, "ups.realpower");

	while (status < end && !has_word(words.text, status->word))
		status++;

	bool on_battery = status < end && strcmp(status->word, "OB") == 0;
	const char *state = status == end			       ? "unknown"
			    : on_battery && has_word(words.text, "LB") ? "low battery"
								       : status->state;
	publish_text(sample, "ups.state", "%s", state);
	publish_number(sample, "ups.charge", UNIT_PERCENT, number_named(lines, "battery.charge"));
	publish_number(sample, "ups.runtime", UNIT_SECONDS, runtime);
	publish_number(sample, "ups.load", UNIT_PERCENT, load);
	publish_number(sample, "ups.power", UNIT_WATTS,
		       isnan(power) ? load / 100 * number_named(lines, "ups.realpower.nominal")
				    : power);
	publish_number(sample, "ups.voltage", UNIT_VOLTS, number_named(lines, "input.voltage"));
	if (status < end && status->raises_alert)
		publish_trouble(sample, state, on_battery ? runtime : NAN);
}

static void take(struct sample *sample)
{
	sample->absent = !machine_of(sample)->ups_server.host[0];
	if (sample->absent)
		return;

	struct query_result result =
		sample_query(sample, "",
			     (struct task){ fetch_variables, machine_of(sample), TIMEOUT_NS,
					    .output_bytes = 1 << 16 });
	if (result.state == QUERY_PENDING)
		return;
	if (result.status == 0) {
		publish_ups(sample, result.output);
		return;
	}
	sample_warn(sample, "ups: no contact through %s: %s", machine_of(sample)->ups_server.host,
		    strrchr(result.output, '\n') ? strrchr(result.output, '\n') + 1 : "no answer");
	publish_text(sample, "ups.state", "no contact");
	publish_trouble(sample, "no contact", NAN);
}

const struct probe ups_probe = { WORDS("ups.state", "ups.charge", "ups.runtime", "ups.load",
				       "ups.power", "ups.voltage", "battery.*.name",
				       "battery.*.trouble"),
				 take, .shown_ns = 4 * SECOND, .watched_ns = 4 * SECOND };
