/* A UPS, through the server of Network UPS Tools. It only reads, and so never logs in. */
#include <math.h>
#include <strings.h>

#include "clients/engine/values/format.h"
#include "clients/stats/items.h"
#include "clients/stats/net/tcp.h"
#include "clients/stats/probes/contact.h"
#include "common/number.h"
#include "common/text.h"

#define LINES_MAX 2000
#define LINE_BYTES 512
#define TIMEOUT_NS (4 * SECOND)
#define PATIENCE_NS (20 * SECOND)
/* Some units raise a flag for a few seconds in each self-test. */
#define SETTLE_NS (15 * SECOND)
#define ALARMS_MAX 8
/* Many units send the highest number of 16 bits for a figure that they do not know. */
#define NOT_KNOWN 65535
#define WATTS_MAX 1e7

enum flag {
	FSD,
	CAL,
	OB,
	OFF,
	OVER,
	RB,
	BYPASS,
	LB,
	OL,
	ALARM,
	FLAGS
};

/* The first of these words that is in ups.status decides the state. */
static const struct status {
	const char *word, *state;
	bool raises_alert;
	bool settles; /* The word counts as come or gone only after SETTLE_NS. */
} statuses[FLAGS] = {
	[FSD] = { "FSD", "shutting down", true, false },
	[CAL] = { "CAL", "calibrating", false, false },
	[OB] = { "OB", "on battery", true, false },
	[OFF] = { "OFF", "output off", true, true },
	[OVER] = { "OVER", "overloaded", true, true },
	[RB] = { "RB", "replace battery", true, true },
	[BYPASS] = { "BYPASS", "bypassed", true, true },
	[LB] = { "LB", "low battery", true, true },
	[OL] = { "OL", "on mains", false, false },
	[ALARM] = { "ALARM", "unknown", false, true },
};

struct ups {
	struct contact contact;
	bool flags[FLAGS];
	bool said[FLAGS]; /* the words of the latest answer, which may not count yet */
	/* A level rises while its word is said and falls while it is not, from 0 to SETTLE_NS. */
	int64_t levels_ns[FLAGS];
	int64_t changed_ns[FLAGS]; /* when a flag last changed */
	int64_t answered_ns;
	enum flag deciding; /* ALARM if no word decides the state */
	int64_t decided_ns;
	char alarm[LINE_BYTES];
	double charge, runtime, load, power, voltage;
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
		if (starts_with(line, "VAR ") && strstr(line, " ups.status \"WAIT\""))
			return job_fail("\nthe server waits for its driver");
		if (starts_with(line, "END LIST "))
			return 0;
		if (first && !first[0] && starts_with(line, "UPS "))
			snprintf(first, LINE_BYTES, "%.*s", (int)strcspn(rest + 1, " \r\n"),
				 rest + 1);
		if (!first && starts_with(line, "VAR ") && (rest = strchr(rest + 1, ' ')))
			dprintf(JOB_OUTPUT_FD, "\n%.*s", (int)strcspn(rest + 1, "\r\n"), rest + 1);
	}
	return job_fail("\n%s", feof(server) || ferror(server)
					? "the server has closed the connection"
					: "the server's list does not end");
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

/* Copies a variable's value without its quotes, escapes and padding, and returns the copy. The copy
 * is empty if the UPS lacks the variable. */
static const char *variable(char text[LINE_BYTES], const char *lines, const char *name)
{
	const char *at = strstr(lines, TEXT("\n%s \"", name));
	size_t length = 0;

	at = at ? strchr(at, '"') + 1 : "";
	for (at += strspn(at, " \t"); !strchr("\"\n", *at) && length + 1 < LINE_BYTES; at++) {
		at += at[0] == '\\' && (at[1] == '\\' || at[1] == '"');
		text[length++] = *at;
	}
	while (length > 0 && strchr(" \t", text[length - 1]))
		length--;
	text[length] = '\0';
	return text;
}

/* Returns NAN for a figure that is missing or impossible. */
static double figure(const char *lines, const char *name, double least, double most)
{
	char text[LINE_BYTES];
	double number;

	return number_decimal(variable(text, lines, name), &number) && number >= least &&
			       number <= most && number != NOT_KNOWN
		       ? number
		       : NAN;
}

static void read_figures(struct ups *ups, const char *lines)
{
	ups->charge = figure(lines, "battery.charge", 0, 100);
	ups->runtime = figure(lines, "battery.runtime", 0, 30 * 24 * 3600);
	/* An overload is above 100%, but 255 means that the load is not known. */
	ups->load = figure(lines, "ups.load", 0, 254);
	ups->voltage = figure(lines, "input.voltage", 0, 1000);
	ups->power = figure(lines, "ups.realpower", 0, WATTS_MAX);
	if (isnan(ups->power))
		ups->power = ups->load / 100 * figure(lines, "ups.realpower.nominal", 1, WATTS_MAX);
}

/* CHRG is part of DISCHRG, so only whole words count. */
static bool has_word(const char *words, const char *word)
{
	size_t length = strlen(word);

	for (const char *at = words; (at = strstr(at, word)); at++) {
		if ((at == words || at[-1] == ' ') && (!at[length] || at[length] == ' '))
			return true;
	}
	return false;
}

/* The first answer is believed as it is, so that --values and a restart show a lasting fault. */
static void read_status(struct ups *ups, const char *lines, bool first, int64_t now_ns)
{
	char words[LINE_BYTES];
	bool was_on_battery = ups->flags[OB];
	int64_t passed_ns = now_ns - ups->answered_ns;
	enum flag deciding = 0;

	variable(words, lines, "ups.status");
	for (enum flag flag = 0; flag < FLAGS; flag++) {
		bool set = has_word(words, statuses[flag].word),
		     urgent = flag == LB &&
			      (set ? ups->flags[OB] : was_on_battery && !ups->flags[OB]);
		int64_t *level_ns = &ups->levels_ns[flag], full_ns = set ? SETTLE_NS : 0;

		*level_ns = clamp64(*level_ns + (ups->said[flag] ? passed_ns : -passed_ns), 0,
				    SETTLE_NS);
		if (first || urgent || !statuses[flag].settles)
			*level_ns = full_ns;
		if (*level_ns == full_ns && ups->flags[flag] != set) {
			ups->flags[flag] = set;
			ups->changed_ns[flag] = now_ns;
		}
		ups->said[flag] = set;
	}
	ups->answered_ns = now_ns;
	if (has_word(words, "ALARM"))
		variable(ups->alarm, lines, "ups.alarm");
	while (deciding < ALARM && !ups->flags[deciding])
		deciding++;
	if (deciding < ALARM)
		ups->decided_ns = now_ns;
	/* A status such as OFF comes without OL, so the old state stays while that word settles. */
	if (deciding < ALARM || first || now_ns - ups->decided_ns > 2 * SETTLE_NS)
		ups->deciding = deciding;
}

static void publish_trouble(struct sample *sample, const char *trouble)
{
	if (open_item(sample, "battery", WORDS("UPS")))
		publish_text(sample, ".trouble", "%s", trouble);
}

/* Lists every fault that a UPS has outside an outage. The newest comes first, so that it raises an
 * acknowledged alert again. */
static void publish_faults(struct sample *sample, const struct ups *ups)
{
	bool listed[FLAGS] = { false };
	char text[LINE_BYTES] = "";

	for (;;) {
		enum flag newest = FLAGS;
		size_t used = strlen(text);

		for (enum flag flag = OFF; flag <= LB; flag++) {
			if (ups->flags[flag] && !listed[flag] &&
			    (newest == FLAGS || ups->changed_ns[flag] > ups->changed_ns[newest]))
				newest = flag;
		}
		if (newest == FLAGS)
			break;
		listed[newest] = true;
		/* A low battery's text differs from an outage's, so that an outage is worse. */
		snprintf(text + used, sizeof(text) - used, "%s%s%s", used ? ", " : "",
			 statuses[newest].state,
			 !used && newest == LB && ups->flags[OL] ? ", on mains" : "");
	}
	publish_trouble(sample, text[0] ? text : statuses[ups->deciding].state);
}

/* Some drivers repeat a word of the status as an alarm, as in "Replace battery!". */
static bool repeats_status(const struct ups *ups, const char *alarm)
{
	for (enum flag flag = 0; flag < ALARM; flag++) {
		if ((ups->flags[flag] || ups->said[flag]) &&
		    strcasecmp(alarm, TEXT("%s!", statuses[flag].state)) == 0)
			return true;
	}
	return false;
}

/* An alarm is named after its words, so that it stays acknowledged while other alarms come and go.
 * The name ends before any figure, since a figure may change. */
static bool open_alarm(struct sample *sample, const char *text)
{
	int length = (int)strcspn(text, "!0123456789");

	while (length > 0 && text[length - 1] == ' ')
		length--;

	struct formatted name = format_text("%.*s", length, text);
	return open_item_as(sample, "alarm", WORDS(length ? name.text : "alarm", text),
			    "UPS alarm");
}

/* NUT joins several alarms, most of which end with an exclamation mark. Each alarm is an item of
 * its own, so that ignoring one mutes neither another alarm nor the UPS's state. */
static void publish_alarms(struct sample *sample, const struct ups *ups)
{
	const char *alarms = ups->alarm[0] ? ups->alarm : "no cause given";

	if (is_among_patterns(machine_of(sample)->ignore, WORDS("UPS", "battery.ups")))
		return;
	for (int count = 1; *alarms; count++) {
		const char *end = count < ALARMS_MAX ? strstr(alarms, "! ") : NULL;
		int length = (int)(end ? (size_t)(end + 1 - alarms) : strlen(alarms));
		char text[LINE_BYTES];

		snprintf(text, sizeof(text), "%.*s", length, alarms);
		text_strip_controls(text);
		alarms += length;
		alarms += strspn(alarms, " ");
		if (!repeats_status(ups, text) && open_alarm(sample, text))
			publish_text(sample, ".trouble", "%s", text);
	}
}

static void publish_ups(struct sample *sample, const struct ups *ups)
{
	const char *state =
		statuses[ups->deciding == OB && ups->flags[LB] ? LB : ups->deciding].state;

	publish_text(sample, "ups.state", "%s", state);
	publish_number(sample, "ups.charge", UNIT_PERCENT, ups->charge);
	publish_number(sample, "ups.runtime", UNIT_SECONDS, ups->runtime);
	publish_number(sample, "ups.load", UNIT_PERCENT, ups->load);
	publish_number(sample, "ups.power", UNIT_WATTS, ups->power);
	publish_number(sample, "ups.voltage", UNIT_VOLTS, ups->voltage);
	if (ups->deciding == OB && !isnan(ups->runtime))
		publish_trouble(sample, TEXT("%s, %s left", state,
					     format_duration(ups->runtime, false).text));
	else if (ups->deciding >= OFF && ups->deciding <= LB)
		publish_faults(sample, ups);
	else if (statuses[ups->deciding].raises_alert)
		publish_trouble(sample, state);
	if (ups->flags[ALARM])
		publish_alarms(sample, ups);
}

static void take(struct sample *sample)
{
	const struct machine *machine = machine_of(sample);
	struct ups *ups = sample->state;
	bool first = !contact_holds(&ups->contact);

	sample->absent = !machine->ups_server.host[0];
	if (sample->absent)
		return;

	struct contact_news news = contact_ask(
		&ups->contact, sample,
		(struct task){ fetch_variables, machine, TIMEOUT_NS, .output_bytes = 1 << 16 },
		PATIENCE_NS);
	if (news.answer) {
		read_figures(ups, news.answer);
		read_status(ups, news.answer, first, sample->now_ns);
	}
	if (contact_holds(&ups->contact))
		publish_ups(sample, ups);
	if (news.failure) {
		sample_warn(sample, "ups: no contact through %s: %s", machine->ups_server.host,
			    news.failure);
		publish_text(sample, "ups.state", "no contact");
	}
	/* An outage often takes the network down, and must not then look like a loose cable. */
	if (ups->contact.lost)
		publish_trouble(sample,
				ups->deciding == OB ? "no contact, was on battery" : "no contact");
}

static bool is_same_ups(const void *context, const void *old_context)
{
	const struct machine *machine = context, *old = old_context;

	return strcmp(machine->ups_name, old->ups_name) == 0 &&
	       strcmp(machine->ups_server.host, old->ups_server.host) == 0 &&
	       strcmp(machine->ups_server.port, old->ups_server.port) == 0;
}

const struct probe ups_probe = { WORDS("ups.state", "ups.charge", "ups.runtime", "ups.load",
				       "ups.power", "ups.voltage", "battery.*.name",
				       "battery.*.trouble", "alarm.*.name", "alarm.*.trouble"),
				 take,
				 .shown_ns = 4 * SECOND,
				 .watched_ns = 4 * SECOND,
				 .state_bytes = sizeof(struct ups),
				 .keeps_state = is_same_ups };
