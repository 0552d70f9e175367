/* Every machine and case in tests/machines has the values, alerts and warnings that it states. */
#include <fnmatch.h>
#include <math.h>

#include "clients/stats/probes/value_kinds.h"
#include "common/files.h"
#include "tests/support/stats_fixture.h"

static struct stats stats;
static char title[512];
static size_t log_seen;
static int expectations;

static void stop(void)
{
	if (stats.engine)
		stats_stop(&stats);
	stats.engine = NULL;
}

/* Samples everything, as --values does, or again so many seconds later. */
static void sample(int64_t seconds)
{
	if (!stats.engine) {
		stats_create(&stats, "");
		check_start_probes(stats.engine, stats.settings, true, stats.now_ms * MILLISECOND);
		log_seen = 0;
	}
	stats.now_ms += 1000 * seconds;
	for (size_t i = 0; i < engine_sampler(stats.engine)->count && seconds > 0; i++)
		engine_sampler(stats.engine)->probes[i].samples = 0;
	check_start_probes(stats.engine, stats.settings, true, stats.now_ms * MILLISECOND);
}

static bool has_line(const char *lines, const char *pattern)
{
	char line[1024];

	for (; *lines; lines += strcspn(lines, "\n") + 1) {
		snprintf(line, sizeof(line), "%.*s", (int)strcspn(lines, "\n"), lines);
		if (fnmatch(pattern, line, 0) == 0)
			return true;
	}
	return false;
}

static void check_lines(char *expected, const char *actual)
{
	for (char *rest, *line = strtok_r(expected, "\n", &rest); line;
	     line = strtok_r(NULL, "\n", &rest)) {
		if (has_line(actual, line + (line[0] == '!')) == (line[0] == '!')) {
			print_error("%s", actual);
			stop_test("%s: expected: %s", title, line);
		}
		expectations++;
	}
}

static void check_kind(const struct value *value)
{
	const struct value_kind *kind = value_kind_find(value_kinds, value->name);
	size_t words = 0;

	while (kind && kind->words && kind->words[words])
		words++;
	if (!kind ? !isnan(value->number)
		  : kind->unit != value->unit || !isnan(value->number) != (kind->range.high > 0) ||
			    value->number < kind->range.low || value->number > kind->range.high ||
			    (words && name_find(text_of(value), kind->words, words) < 0))
		stop_test("%s: %s is not as value_kinds says", title, value->name);
}

static void check_declared(const struct sampler *sampler)
{
	for (const struct value_set *set = sampler->sets; set < sampler->sets + sampler->count;
	     set++) {
		for (size_t i = 0; i < set->count; i++) {
			if (!value_set_declares(set, set->list[i].name) ||
			    value_set_find(set, set->list[i].name) != &set->list[i])
				stop_test("%s: %s is not declared, or is there twice", title,
					  set->list[i].name);
			if (set >= sampler->sets + stats.settings->engine.value_count &&
			    !set->pooled)
				check_kind(&set->list[i]);
		}
	}
}

/* The problems are exactly those that are stated, in any order. */
static void check_problems(char *expected)
{
	char actual[4096] = "";
	int count = 0, stated = 0;

	for (struct value_item item = { 0 };
	     lookup_next_item(engine_lookup(stats.engine), "problem.*.name", &item); count++)
		snprintf(actual + strlen(actual), sizeof(actual) - strlen(actual), "%s: %s\n",
			 text_of(item_get(&item, ".name")), text_of(item_get(&item, ".state")));
	for (const char *at = expected; *at && strcmp(expected, "none\n") != 0; at++)
		stated += *at == '\n';
	if (stated != count)
		stop_test("%s: the alerts are:\n%s", title, actual);
	if (count > 0)
		check_lines(expected, actual);
}

static void check(const struct machine_entry *entry, bool hangs)
{
	sample(0);
	if (hangs)
		stats_step(&stats);
	else
		stats_await_jobs(&stats);
	check_declared(engine_sampler(stats.engine));
	if (strcmp(entry->key, "values") == 0) {
		check_lines(entry->text, stats_values(&stats));
	} else if (strcmp(entry->key, "warnings") == 0) {
		check_warn(stats.engine, stats.settings, "stats.conf");
		fflush(stats.messages);
		check_lines(entry->text, stats.log + log_seen);
		log_seen = stats.log_size;
	} else {
		require(strcmp(entry->key, "alerts") == 0);
		check_problems(entry->text);
		if (stats.log_size > log_seen)
			stop_test("%s: it warns: %s", title, stats.log + log_seen);
	}
}

static void play(const char *path)
{
	char *description = machine_read_description(path);
	struct machine_entry entry;
	bool hangs = false;

	snprintf(title, sizeof(title), "%s", last_part(path));
	for (const char *at = description; machine_next_entry(&at, &entry); free(entry.text)) {
		if (strcmp(entry.key, "from") == 0)
			stop();
		if (strcmp(entry.key, "case") == 0)
			snprintf(title, sizeof(title), "%s, %s", last_part(path), entry.text);
		else if (strcmp(entry.key, "then") == 0)
			sample(0);
		else if (strcmp(entry.key, "after") == 0)
			sample(strtol(entry.text, NULL, 10));
		else if (strcmp(entry.key, "until") == 0)
			stats_survey_until(&stats, entry.text);
		else if (strcmp(entry.key, "hanging") == 0)
			hangs = strcmp(entry.text, "yes\n") == 0;
		else if (!machine_apply(&entry))
			check(&entry, hangs);
	}
	stop();
	free(description);
}

static void play_all(const char *pattern)
{
	glob_t files;

	expectations = 0;
	find_paths(&files, TEST_SOURCE_DIR "/tests/machines", pattern);
	for (size_t i = 0; i < files.gl_pathc; i++)
		play(files.gl_pathv[i]);
	globfree(&files);
	assert_true(expectations > 0);
}

TEST(each_machine_has_its_values_and_alerts)
{
	play_all("*.txt");
}

TEST(each_case_has_its_values_and_alerts)
{
	play_all("cases/*.txt");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(each_machine_has_its_values_and_alerts),
		cmocka_unit_test(each_case_has_its_values_and_alerts),
	};

	unsetenv("TZ");
	return cmocka_run_group_tests(tests, NULL, NULL);
}
