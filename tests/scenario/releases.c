/* Files of earlier releases keep their meaning, and programs written for them keep working.
 * releases/README.md describes the fixtures, and how to record those of a new release. */
#include <glob.h>
#include <signal.h>
#include <unistd.h>

#include "tests/support/daemon_fixture.h"
#include "tests/support/settings_text.h"
#include "tests/support/web_fixture.h"

#define RELEASES TEST_SOURCE_DIR "/tests/scenario/releases/"
#define LINES_MAX 4096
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
static int web_port;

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

static bool line_matches(const char *recorded, const char *line)
{
	char copies[2][LINE_BYTES_MAX + 1];
	struct tokens old, new;

	if (starts_with(recorded, "lcdmux * ") && starts_with(line, "lcdmux " LCDMUX_VERSION " "))
		return strcmp(strchr(recorded, '*') + 1, line + strlen("lcdmux " LCDMUX_VERSION)) ==
		       0;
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

static void ask_shell(const struct daemon_fixture *fixture, const char *command, FILE *out)
{
	char script[2048];
	const char *output;

	snprintf(script, sizeof(script),
		 "export PATH=$0:$PATH LCDMUX_SERVER=%s CONTROL=%s WEB_PORT=%d; . ../tools.sh; %s",
		 fixture->server, fixture->control, web_port, command);

	int status = process_run(ARGS("/bin/bash", "-c", script, programs), &output);
	fprintf(out, "%sexit %d\n", output, status);
}

static void take_step(struct daemon_fixture *fixture, const char *step, struct lines *answer)
{
	char *text = NULL;
	size_t size = 0;
	FILE *out = open_memstream(&text, &size);

	require(out);
	if (starts_with(step, "> "))
		ask_daemon(&fixture->client, step + 2, out);
	else if (starts_with(step, "$ "))
		ask_shell(fixture, step + 2, out);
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
static void strike_out(struct lines *answer, const char *recorded, const char *step)
{
	for (size_t i = 0; i < answer->count; i++) {
		if (line_matches(recorded, answer->line[i])) {
			answer->line[i] = answer->line[--answer->count];
			return;
		}
	}
	for (size_t i = 0; i < answer->count; i++)
		print_error("%s\n", answer->line[i]);
	stop_test("%s\n%s answered: %s\nWhat is left of today's answer is above.", step, release,
		  recorded);
}

static void play(struct daemon_fixture *fixture, const char *transcript)
{
	static struct lines file, answer;

	split_lines(&file, read_file(transcript));

	FILE *out = recording ? fopen(transcript, "w") : NULL;
	require(out || !recording);
	for (size_t i = 0; i < file.count;) {
		const char *step = file.line[i++];

		take_step(fixture, step, &answer);
		if (out)
			fprintf(out, "%s\n", step);
		else if (step[0] != '#' && (i == file.count || file.line[i][0] != '\t'))
			stop_test("%s has no recorded answer to: %s", release, step);
		for (size_t j = 0; out && j < answer.count; j++)
			record_line(out, answer.line[j]);
		for (; i < file.count && file.line[i][0] == '\t'; i++) {
			if (!out)
				strike_out(&answer, file.line[i] + 1, step);
		}
		free(answer.text);
	}
	if (out)
		fclose(out);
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
		snprintf(step, sizeof(step), "\n= %s\n", examples.gl_pathv[i]);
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
	web_port = web_read_port(&web);
	play(fixture, "interface.txt");
	assert_int_equal(process_end(&web, SIGTERM, NULL), 0);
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
			  cmocka_run_group_tests_name(release, tests, NULL, NULL);
	}
	globfree(&folders);
	return failed;
}
