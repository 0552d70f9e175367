/* The way from a payload to a reading, for a broker and for the other sources alike. */
#include "clients/engine/values/payload.h"

#include <math.h>

#include "common/util.h"
#include "tests/support/test.h"

/* Gives the reading as a word, which must be the same for both kinds of source. */
static const char *read_sized(const char *path, const char *bytes, size_t size)
{
	static char words[2][300];

	for (int i = 0; i < 2; i++) {
		struct payload_rules rules = { .scale = 1, .from_broker = i };
		char error[JSON_ERROR_BYTES] = "";
		struct reading reading;

		snprintf(rules.json, sizeof(rules.json), "%s", path);
		if (payload_read(&rules, bytes, size, &reading, error) != PAYLOAD_READ) {
			assert_true(error[0] && !reading.text[0] && isnan(reading.number));
			snprintf(words[i], sizeof(words[i]), reading.stale ? "stale" : "refused");
		} else if (reading.text[0]) {
			snprintf(words[i], sizeof(words[i]), "%s", reading.text);
		} else {
			snprintf(words[i], sizeof(words[i]), "%g", reading.number);
		}
	}
	assert_string_equal(words[0], words[1]);
	return words[0];
}

#define READ(path, literal) read_sized(path, literal, sizeof(literal) - 1)

static const char *read_in(const char *path, const char *format, ...) PRINTF_LIKE(2, 3);

static const char *read_in(const char *path, const char *format, ...)
{
	char bytes[1024];
	va_list args;

	va_start(args, format);
	vsnprintf(bytes, sizeof(bytes), format, args);
	va_end(args);
	return read_sized(path, bytes, strlen(bytes));
}

TEST(a_word_for_no_reading_is_stale_wherever_it_stands)
{
	static const char *const words[] = { "null",	  "NaN",	 "-nan",
					     "inf",	  "-Infinity",	 "N/A",
					     "undefined", "Unavailable", "UNKNOWN" };

	for (size_t i = 0; i < ARRAY_SIZE(words); i++) {
		assert_string_equal(read_in("", " %s\r\n", words[i]), "stale");
		assert_string_equal(read_in("", "\"%s\"", words[i]), "stale");
		assert_string_equal(read_in("a", "%s", words[i]), "stale");
		assert_string_equal(read_in("a", "{\"a\": %s}", words[i]), "stale");
		assert_string_equal(read_in("a", "{\"a\": \"%s\"}", words[i]), "stale");
		assert_string_equal(read_in("$.a.b", "{\"a\": \"%s\"}", words[i]), "stale");
	}
	assert_string_equal(READ("", "none"), "none");
	assert_string_equal(READ("", "offline"), "offline");
	assert_string_equal(READ("a", "{\"a\": \"unknown caller\"}"), "unknown caller");
}

TEST(an_odd_field_does_not_spoil_the_others)
{
	static const char *const fields[] = { "nan",
					      "-Infinity",
					      "None",
					      "ovf",
					      "1e999",
					      "+1",
					      ".5",
					      "007",
					      "",
					      "[1,,2,]",
					      "\"caf\351\"",
					      "\"\xe2\"",
					      "\"a\tb\n\"",
					      "\"C:\\dos\"",
					      "\"\\ud83d\"",
					      "\"\\u12\"",
					      "{\"\\u0000\": 1,}" };
	char digits[401] = "";

	for (size_t i = 0; i < ARRAY_SIZE(fields); i++) {
		assert_string_equal(read_in("a", "{\"a\":30,\"b\":%s}", fields[i]), "30");
		assert_string_equal(read_in("a", "{\"b\":%s, \"a\":30}", fields[i]), "30");
	}
	memset(digits, '9', sizeof(digits) - 1);
	assert_string_equal(read_in("a", "{\"a\":30,\"b\":%s}", digits), "30");
	assert_string_equal(READ("a", "{\"a\":30}\0rest of a buffer"), "30");
	assert_string_equal(READ("a", "\xef\xbb\xbf{\"b\":\"\0\",\"a\":30}"), "30");
}

TEST(a_repair_changes_no_other_field)
{
	assert_string_equal(READ("a", "{\"a\":\"nan, \\\"é\\ud840\\udc00,}\",\"b\":nan}"),
			    "nan, \"é\xf0\xa0\x80\x80,}");
	assert_string_equal(READ("a", "{\"a\":\"caf\351\"}"), "café");
	assert_string_equal(READ("[2]", "[nan,,-1.5e3]"), "-1500");
	assert_string_equal(READ("a", "{\"a\":True}"), "true");
}

TEST(a_broken_document_gives_no_figure)
{
	assert_string_equal(READ("a", "{\"a\":30,\"b\":na"), "refused");
	assert_string_equal(READ("a", "{\"a\":21,5}"), "refused");
	assert_string_equal(READ("a", "{\"a\":21 5}"), "refused");
	assert_string_equal(READ("a", "{\"a\":\"3\\"), "refused");
	assert_string_equal(READ("a", "<html>"), "refused");
}

TEST(progress_output_gives_its_last_figure)
{
	char meter[4000];
	size_t size = 0;

	assert_string_equal(READ("", "10\r95"), "95");
	assert_string_equal(READ("", "100\r 95\r\n7"), "95");
	assert_string_equal(READ("", "10\b\b95\b\b"), "95");
	for (int i = 0; i <= 500; i++)
		size += (size_t)snprintf(meter + size, sizeof(meter) - size, "%d\r", i);
	assert_string_equal(read_sized("", meter, size), "500");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_word_for_no_reading_is_stale_wherever_it_stands),
		cmocka_unit_test(an_odd_field_does_not_spoil_the_others),
		cmocka_unit_test(a_repair_changes_no_other_field),
		cmocka_unit_test(a_broken_document_gives_no_figure),
		cmocka_unit_test(progress_output_gives_its_last_figure),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
