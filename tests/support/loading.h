/* loading.h: load a configuration from a string and keep its messages. Each test
 * program has its own copy of this state. */
#ifndef TESTS_SUPPORT_LOADING_H
#define TESTS_SUPPORT_LOADING_H

#include "daemon/config/config.h"
#include "tests/support/daemon_fixture.h"

static struct config *config;
static struct flags flags;
static char messages[8192];

static inline int finish(void **state)
{
	(void)state;
	config_destroy(config);
	config = NULL;
	flags = (struct flags){ 0 };
	return 0;
}

#define CONFIG_TEST(name) cmocka_unit_test_teardown(name, finish)

static inline void load_path(const char *path)
{
	FILE *out = fmemopen(messages, sizeof(messages), "w");

	config_destroy(config);
	messages[0] = '\0';
	config = config_load(path, &flags, out);
	fclose(out);
}

static inline const struct display_config *load_bytes(const char *bytes, size_t size)
{
	load_path(scratch_file(bytes, size));
	if (!config)
		stop_test("%s", messages);
	return &config->displays[0];
}

static inline const struct display_config *load(const char *text)
{
	return load_bytes(text, strlen(text));
}

/* The file has exactly one error, which is this after the path. */
static inline void assert_error(const char *text, const char *error)
{
	const char *path = scratch_file(text, strlen(text));
	char expected[1024];

	load_path(path);
	assert_null(config);
	snprintf(expected, sizeof(expected), "%s:%s\n", path, error);
	assert_string_equal(messages, expected);
}

#endif
