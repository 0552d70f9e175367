/* Files of earlier releases keep their meaning, and programs written for them keep working.
 * ../releases/README.md describes the fixtures, and how to record those of a new release. */
#include <glob.h>
#include <signal.h>
#include <unistd.h>

#include "tests/support/broker_fixture.h"
#include "tests/support/machines.h"
#include "tests/support/servers.h"
#include "tests/support/settings_text.h"
#include "tests/support/web_fixture.h"

#define RELEASES TEST_SOURCE_DIR "/tests/scenario/releases/"
#define LINES_MAX 4096
/* How often a "~" step is taken before its answer is recorded. */
#define RECORDING_TRIES 8
/* When the screens are kept; and how much later they are restored, half a second from rounding. */
#define KEPT_AT_NS (1790000000 * SECOND)
#define RESTORED_AFTER_NS (10 * MINUTE + SECOND / 2)

struct lines {
	char *text, *line[LINES_MAX];
	size_t count;
};

static const char *release, *programs = TEST_BIN_DIR;
static bool recording;
static char state_path[64];
static const char *topic;	  /* the transcript in topics/ that is being played */
static struct process background; /* the program of the last "&" step */

static char *read_file(const char *path)
{
	FILE *file = fopen(path, "r");
	char *text = NULL;
	size_t size = 0;

	if (!file || getdelim(&text, &size, '\0', file) < 0)
		stop_test("cannot read %s of %s", path, release);
	fclose(file);
	return text;
}

/* Takes over the text. */
static void write_file(const char *path, char *text)
{
	FILE *file = fopen(path, "w");

	require(file && fputs(text, file) >= 0 && fclose(file) == 0);
	free(text);
}

/* Takes over the text. */
static void split_lines(struct lines *lines, char *text)
{
	*lines = (struct lines){ .text = text };
	for (char *line; (line = strsep(&text, "\n"));) {
		require(lines->count < LINES_MAX);
		if (line[0])
			lines->line[lines->count++] = line;
	}
}

/* Splits a copy of the line, if it is a kind and then names and values. */
static bool split_pairs(struct tokens *tokens, char copy[LINE_BYTES_MAX + 1], const char *line)
{
	static const char *const kinds[] = { "server", "display", "client",
					     "screen", "glass",	  "json" };

	snprintf(copy, LINE_BYTES_MAX + 1, "%s", line);
	return tokens_split(tokens, copy) == 0 && tokens->count % 2 == 1 &&
	       token_find(tokens->word[0], kinds, ARRAY_SIZE(kinds)) >= 0;
}

static bool has_pair(const struct tokens *tokens, const char *name, const char *value)
{
	size_t length = strlen(value);
	bool open = length > 0 && value[length - 1] == '*';

	for (int i = 1; i < tokens->count; i += 2) {
		if (strcmp(tokens->word[i], name) == 0)
			return open ? strncmp(tokens->word[i + 1], value, length - 1) == 0
				    : strcmp(tokens->word[i + 1], value) == 0;
	}
	return false;
}

/* A list of choices may gain names at its end, which lies before any hint in brackets. */
static bool list_has_grown(const char *recorded, const char *line)
{
	const char *list = strstr(recorded, "; use one of: ");

	if (!list)
		return false;

	const char *hint = strstr(list, " (");
	size_t length = hint ? (size_t)(hint - recorded) : strlen(recorded);
	if (strncmp(line, recorded, length) != 0 || line[length] != ',')
		return false;

	const char *new_hint = strstr(line + length, " (");
	return !hint || (new_hint && strcmp(new_hint, hint) == 0);
}

static bool line_matches(const char *recorded, const char *line)
{
	char copies[2][LINE_BYTES_MAX + 1];
	struct tokens old, new;

	if (starts_with(recorded, "lcdmux * ") && starts_with(line, "lcdmux " LCDMUX_VERSION " "))
		return strcmp(strchr(recorded, '*') + 1, line + strlen("lcdmux " LCDMUX_VERSION)) ==
		       0;
	if (starts_with(recorded, "huh? Usage: ") && starts_with(line, recorded))
		return !line[strlen(recorded)] || starts_with(line + strlen(recorded), " [");
	if (list_has_grown(recorded, line))
		return true;
	if (strstr(recorded, "; there are: ") && starts_with(line, recorded) &&
	    line[strlen(recorded)] == ' ')
		return true;
	if (!split_pairs(&old, copies[0], recorded))
		return strcmp(recorded, line) == 0;
	if (!split_pairs(&new, copies[1], line) || strcmp(old.word[0], new.word[0]) != 0)
		return false;
	for (int i = 1; i < old.count; i += 2) {
		if (!has_pair(&new, old.word[i], old.word[i + 1]))
			return false;
	}
	return true;
}

/* Leaves open the values that depend on the version, the timing or the layout. */
static void record_line(FILE *out, const char *line)
{
	static const char *const open[] = { "version", "uptime_seconds", "address", "bytes",
					    "frames",  "bits",		 "text" };
	char copy[LINE_BYTES_MAX + 1], name[64];
	struct tokens tokens;

	if (starts_with(line, "lcdmux ")) {
		fprintf(out, "\tlcdmux *%s\n", strchr(line + strlen("lcdmux "), ' '));
		return;
	}
	if (!split_pairs(&tokens, copy, line)) {
		fprintf(out, "\t%s\n", line);
		return;
	}
	fprintf(out, "\t%s", tokens.word[0]);
	for (int i = 1; i < tokens.count; i += 2) {
		char *value = tokens.word[i + 1], *end = value + strlen(value);

		/* A control character was printed as a blank, which cannot be told from one. */
		if (end > value && end[-1] == ' ')
			end[-1] = '*';
		snprintf(name, sizeof(name), "%.*s", (int)strcspn(tokens.word[i], ":"),
			 tokens.word[i]);

		char *quoted = token_quote(value);
		require(quoted);
		fprintf(out, " %s %s", tokens.word[i],
			token_find(name, open, ARRAY_SIZE(open)) >= 0 ? "*"
			: value[0] && !strpbrk(value, " \"\\{")	      ? value
								      : quoted);
		free(quoted);
	}
	fputc('\n', out);
}

static void ask_daemon(struct stream *client, const char *command, FILE *out)
{
	const char *line;

	stream_send(client, "%s\ntest_func END", command);
	while ((line = stream_line(client)) && strcmp(line, "test_func_func:  1 -> END") != 0) {
		if (strcmp(line, "test_func_func:  0 -> test_func") != 0)
			fprintf(out, "%s\n", line);
	}
	if (!line)
		fputs("(closed)\n", out);
}

static void export_port(const char *name, int port)
{
	char text[16];

	snprintf(text, sizeof(text), "%d", port);
	setenv(name, text, 1);
}

/* The prefix is "exec" for a program that is to get the test's signals. */
static void start_shell(struct process *shell, const struct daemon_fixture *fixture,
			const char *prefix, const char *command)
{
	setenv("LCDMUX_SERVER", fixture->server, 1);
	setenv("CONTROL", fixture->control, 1);
	setenv("SCRATCH", fixture->folder, 1);
	setenv("STEP", command, 1);
	service_script(shell, ".",
		       "PATH='%s':$PATH exec bash -c '. ../tools.sh; eval %s \"$STEP\"'", programs,
		       prefix);
}

static void ask_shell(const struct daemon_fixture *fixture, const char *command, FILE *out)
{
	struct process shell;
	const char *output;

	start_shell(&shell, fixture, "", command);

	int status = process_end(&shell, 0, &output);
	fprintf(out, "%sexit %d\n", output, status);
}

/* The answer is the exit status of the program that ran until now. */
static void replace_background(const struct daemon_fixture *fixture, const char *command, FILE *out)
{
	if (background.pid)
		fprintf(out, "stopped with %d\n", process_end(&background, SIGTERM, NULL));
	if (command[0])
		start_shell(&background, fixture, "exec", command);
}

static void take_step(struct daemon_fixture *fixture, const char *step, struct lines *answer)
{
	char *text = NULL;
	size_t size = 0;
	FILE *out = open_memstream(&text, &size);

	require(out);
	if (starts_with(step, "> "))
		ask_daemon(&fixture->client, step + 2, out);
	else if (starts_with(step, "$ ") || starts_with(step, "~ "))
		ask_shell(fixture, step + 2, out);
	else if (step[0] == '&')
		replace_background(fixture, step + 1, out);
	else if (starts_with(step, "% "))
		setenv("MACHINE", machine_make(step + 2), 1);
	else if (starts_with(step, "= ") && strstr(step, "stats"))
		settings_text_of_stats(step + 2, out);
	else if (starts_with(step, "= "))
		settings_text_of_daemon(step + 2, out);
	else
		require(step[0] == '#');
	fclose(out);
	split_lines(answer, text);
	if (fixture->daemon.pid)
		fixture_step(fixture, SETTLE_MS);
}

/* A line of the answer stands for one recorded line only. */
static bool strike_out(struct lines *answer, const char *recorded)
{
	for (size_t i = 0; i < answer->count; i++) {
		if (line_matches(recorded, answer->line[i])) {
			answer->line[i] = answer->line[--answer->count];
			return true;
		}
	}
	return false;
}

/* The recorded lines each start with their tab. */
static void check_step(struct daemon_fixture *fixture, const char *step, char *const *recorded,
		       size_t count)
{
	static struct lines answer;
	int64_t deadline_ns = clock_now_ns() + PATIENCE_MS * MILLISECOND;
	size_t found;

	if (count == 0 && !strchr("#&%", step[0]))
		stop_test("%s has no recorded answer to: %s", release, step);
	do {
		free(answer.text);
		take_step(fixture, step, &answer);
		for (found = 0; found < count && strike_out(&answer, recorded[found] + 1);)
			found++;
	} while (found < count && step[0] == '~' && !clock_has_reached(deadline_ns));
	if (found == count)
		return;
	for (size_t i = 0; i < answer.count; i++)
		print_error("%s\n", answer.line[i]);
	stop_test("%s\n%s answered: %s\nWhat is left of today's answer is above.", step, release,
		  recorded[found] + 1);
}

static void record_step(struct daemon_fixture *fixture, const char *step, FILE *out)
{
	static struct lines answer;

	for (int tries = step[0] == '~' ? RECORDING_TRIES : 1; tries > 0; tries--) {
		if (step[0] == '~')
			clock_wait_until(clock_now_ns() + 100 * MILLISECOND);
		free(answer.text);
		take_step(fixture, step, &answer);
	}
	fprintf(out, "%s\n", step);
	for (size_t i = 0; i < answer.count; i++)
		record_line(out, answer.line[i]);
}

static void play(struct daemon_fixture *fixture, const char *transcript)
{
	static struct lines file;
	char *record = NULL;
	size_t size = 0;
	FILE *out = open_memstream(&record, &size);

	require(out);
	split_lines(&file, read_file(transcript));
	for (size_t step = 0, next; step < file.count; step = next) {
		for (next = step + 1; next < file.count && file.line[next][0] == '\t';)
			next++;
		if (recording)
			record_step(fixture, file.line[step], out);
		else
			check_step(fixture, file.line[step], &file.line[step + 1], next - step - 1);
	}
	fclose(out);
	if (recording)
		write_file(transcript, record);
	else
		free(record);
	free(file.text);
}

/* Starts the daemon at a time of day, with a copy of a state file or with none. */
static void start(struct daemon_fixture *fixture, int64_t wall_ns, const char *kept)
{
	char *displays = read_file("displays.conf"), config[2048], daemon[512];

	unlink(state_path);
	if (kept)
		write_file(state_path, strdup(kept));
	snprintf(config, sizeof(config),
		 "[server]\nlisten = 127.0.0.1:0\ncontrol = %s\nstate = %s\nserver_screen = "
		 "blank\n%s",
		 fixture->control, state_path, displays);
	free(displays);
	snprintf(daemon, sizeof(daemon), "%s/lcdmuxd", programs);
	/* Without a boot id, the daemon goes by the time of day. */
	setenv("LCDMUX_BOOT_ID", "", 1);
	fixture->world->wall_offset_ns = wall_ns - fixture->world->now_ns;
	fixture_spawn(fixture, ARGS(daemon, "-c", scratch_file(config, strlen(config))));
	fixture->port = fixture_read_port(fixture);
	snprintf(fixture->server, sizeof(fixture->server), "127.0.0.1:%d", fixture->port);
	fixture_connect(fixture, &fixture->client);
	fixture_step(fixture, SETTLE_MS);
}

static void keep_screen(struct daemon_fixture *fixture, const char *line)
{
	int length = (int)strcspn(line, " ");

	client_do(&fixture->client, "client_set -display %.*s\n%s", length, line,
		  line + length + 1);
}

/* By the very bytes that it was named with. Returns false if there is no such screen. */
static bool clear_screen(struct daemon_fixture *fixture, const char *line)
{
	char copy[LINE_BYTES_MAX + 1];
	struct tokens tokens;

	snprintf(copy, sizeof(copy), "%s", line);
	require(tokens_split(&tokens, copy) == 0 && tokens.count > 2);
	client_do(&fixture->client, "client_set -display %s", tokens.word[0]);

	char *name = token_quote(tokens.word[2]);
	require(name);
	stream_send(&fixture->client, "note_del %s", name);
	free(name);
	return strcmp(stream_line(&fixture->client), "success") == 0;
}

static void look(struct daemon_fixture *fixture, char glass[LINE_BYTES_MAX + 1])
{
	fixture_step(fixture, SETTLE_MS);
	stream_send(&fixture->client, "display_look");
	snprintf(glass, LINE_BYTES_MAX + 1, "%s", stream_skip_to(&fixture->client, "glass "));
}

/* However screens are laid out today, a restored one looks as its command does now. */
static void assert_restored(struct daemon_fixture *fixture, const struct lines *screens,
			    size_t which)
{
	char restored[LINE_BYTES_MAX + 1], blank[LINE_BYTES_MAX + 1], fresh[LINE_BYTES_MAX + 1];
	const char *line = screens->line[which];

	for (size_t i = 0; i < screens->count; i++) {
		if (i != which)
			clear_screen(fixture, screens->line[i]);
	}
	client_do(&fixture->client, "client_set -display %.*s", (int)strcspn(line, " "), line);
	look(fixture, restored);

	bool expired = strstr(line, "-ttl 1m ");
	if (clear_screen(fixture, line) == expired)
		stop_test("%s: %s", expired ? "not expired" : "lost", line);
	look(fixture, blank);
	keep_screen(fixture, line);
	look(fixture, fresh);
	assert_string_not_equal(fresh, blank);
	assert_string_equal(restored, expired ? blank : fresh);
}

static void assert_state_is_whole(struct daemon_fixture *fixture, const char *kept)
{
	static struct lines screens;

	start(fixture, KEPT_AT_NS + RESTORED_AFTER_NS, kept);
	play(fixture, "state.txt");

	const char *log;
	assert_int_equal(process_end(&fixture->daemon, SIGTERM, &log), 0);
	assert_null(strstr(log, "damaged"));
	stream_close(&fixture->client);

	split_lines(&screens, read_file("kept-screens"));
	for (size_t i = 0; i < screens.count; i++) {
		start(fixture, KEPT_AT_NS + RESTORED_AFTER_NS, kept);
		assert_restored(fixture, &screens, i);
		fixture_stop(fixture);
	}
	free(screens.text);
}

static void record_state(struct daemon_fixture *fixture)
{
	static struct lines screens;

	start(fixture, KEPT_AT_NS, NULL);
	split_lines(&screens, read_file("kept-screens"));
	for (size_t i = 0; i < screens.count; i++)
		keep_screen(fixture, screens.line[i]);
	free(screens.text);
	fixture_stop(fixture);
	write_file("state", read_file(state_path));
}

TEST(its_examples_mean_the_same)
{
	char *transcript = read_file("examples.txt"), step[256];
	glob_t examples;

	require(glob("etc/*", 0, NULL, &examples) == 0);
	for (size_t i = 0; i < examples.gl_pathc; i++) {
		const char *path = examples.gl_pathv[i];

		snprintf(step, sizeof(step), "\n%s %s\n",
			 strstr(path, "mqtt") ? "$ messages lcdmux-mqtt --check -c" : "=", path);
		if (!strstr(transcript, step))
			stop_test("examples.txt lacks the step%s", step);
	}
	globfree(&examples);
	free(transcript);
	play(*state, "examples.txt");
}

TEST(its_state_file_opens_whole)
{
	if (recording)
		record_state(*state);

	char *kept = read_file("state");
	assert_state_is_whole(*state, kept);
	free(kept);
}

TEST(its_state_file_is_still_whole_once_it_has_been_written_back)
{
	struct daemon_fixture *fixture = *state;
	char *old = read_file("state");

	start(fixture, KEPT_AT_NS + MINUTE / 2, old);
	client_do(&fixture->client, "note_set passing -ttl 1s -text passing");
	fixture_stop(fixture);

	char *new = read_file(state_path);
	assert_string_not_equal(new, old);
	assert_state_is_whole(fixture, new);
	free(new);
	free(old);
}

TEST(its_flags_commands_fields_routes_and_metrics_are_still_there)
{
	struct daemon_fixture *fixture = *state;
	struct process web;
	char ctl[512];

	start(fixture, KEPT_AT_NS, NULL);
	snprintf(ctl, sizeof(ctl), "%s/lcdmuxctl", programs);
	process_start(
		&web,
		ARGS(ctl, "-s", fixture->server, "web", "--listen", "0", "--hosts", "lcd.lan"),
		NULL);
	export_port("WEB_PORT", web_read_port(&web));
	play(fixture, "interface.txt");
	assert_int_equal(process_end(&web, SIGTERM, NULL), 0);
}

static int topic_setup(void **state)
{
	topic = *state;
	return broker_setup(state) || servers_start(state);
}

static int topic_teardown(void **state)
{
	if (background.pid)
		process_end(&background, SIGKILL, NULL);
	return servers_stop(state) || broker_teardown(state);
}

TEST(a_topic_is_answered_as_it_was)
{
	struct daemon_fixture *fixture = *state;
	struct process listener;
	int web_port, closed_port;
	int reservations[] = { stream_reserve_port(&web_port), stream_reserve_port(&closed_port) };

	start(fixture, KEPT_AT_NS, NULL);
	broker_start(fixture);
	service_script(&listener, fixture->folder,
		       "exec mosquitto_sub -h 127.0.0.1 -p %d -t '#' -T '+/+/display/+/picture' -v "
		       ">heard",
		       broker.port);
	export_port("WEB_PORT", web_port);
	export_port("CLOSED_PORT", closed_port);
	export_port("BROKER_PORT", broker.port);
	export_port("TLS_BROKER_PORT", broker.secure_port);
	export_port("HTTP_PORT", servers.http);
	export_port("HTTPS_PORT", servers.https);
	setenv("SERVERS", servers.folder, 1);
	play(fixture, topic);
	process_end(&listener, SIGKILL, NULL);
	for (size_t i = 0; i < ARRAY_SIZE(reservations); i++)
		close(reservations[i]);
}

/* Each file in the release's topics/ is a case. Returns how many have failed. */
static int play_topics(void)
{
	glob_t topics;
	int failed = 0;

	if (glob("topics/*.txt", 0, NULL, &topics) != 0)
		return 0;
	for (size_t i = 0; i < topics.gl_pathc; i++) {
		const struct CMUnitTest tests[] = {
			{ topics.gl_pathv[i], a_topic_is_answered_as_it_was, topic_setup,
			  topic_teardown, topics.gl_pathv[i] },
		};

		failed += cmocka_run_group_tests_name(release, tests, NULL, NULL);
	}
	globfree(&topics);
	return failed;
}

/* With --record VERSION [FOLDER OF ITS PROGRAMS], it writes that release's answers. */
int main(int argc, char **argv)
{
	const struct CMUnitTest tests[] = {
		DAEMON_TEST(its_examples_mean_the_same),
		DAEMON_TEST(its_state_file_opens_whole),
		DAEMON_TEST(its_state_file_is_still_whole_once_it_has_been_written_back),
		DAEMON_TEST(its_flags_commands_fields_routes_and_metrics_are_still_there),
	};
	char folder[SCRATCH_FOLDER_BYTES];
	glob_t folders;
	int failed = 0;

	recording = argc > 2 && strcmp(argv[1], "--record") == 0;
	if (recording && argc > 3)
		programs = argv[3];
	unsetenv("RUNTIME_DIRECTORY");
	scratch_folder(folder);
	snprintf(state_path, sizeof(state_path), "%s/state", folder);
	if (chdir(RELEASES) < 0 || glob(recording ? argv[2] : "[0-9]*", 0, NULL, &folders) != 0) {
		fputs("There is no such release in " RELEASES "\n", stderr);
		return EXIT_FAILURE;
	}
	for (size_t i = 0; i < folders.gl_pathc; i++) {
		release = folders.gl_pathv[i];
		failed += chdir(RELEASES) < 0 || chdir(release) < 0 ||
			  cmocka_run_group_tests_name(release, tests, NULL, NULL) + play_topics();
	}
	globfree(&folders);
	return failed;
}
