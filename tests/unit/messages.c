/* The reader of a message. */
#include "clients/messages/message.h"
#include "tests/support/manual.h"
#include "tests/support/test.h"

static const char *result_of(const char *bytes, size_t size)
{
	static char result[LINE_BYTES_MAX];
	struct message message = { 0 };

	if (!message_read(&message, bytes, size, result))
		return result;

	const struct kept_options kept = message_options(&message);
	char *options = kept_options_encode(&kept);
	snprintf(result, sizeof(result), "%s, %lld ms, on %s%s%s", options,
		 (long long)(message.ttl_ns / MILLISECOND), message.display,
		 message.left_out[0] ? "without: " : "", message.left_out);
	free(options);
	return result;
}

TEST(text_stays_text_and_json_gives_each_key)
{
	static const char *const cases[][2] = {
		{ "50% + {x} \"y\" \\n\r\n", "\"-text\" \"50% + {x} \\\"y\\\" \\\\n\", 0 ms, on " },
		{ "{laughs}", "\"-text\" \"{laughs}\"," },
		{ "[1]", "\"-text\" \"[1]\"," },
		{ "a\r\n\033[31mb\xe9", "\"-text\" \"a\\nbé\"," },
		{ "\xef\xbb\xbf {\"text\": \"a\\u0000\\nbye\"}", "\"-text\" \"a \\nbye\"," },
		{ "{\"big\": 21.5, \"ttl\": 90, \"display\": \"side\", \"text\": null, \"icon\": "
		  "\"\"}",
		  "\"-big\" \"21.5\", 90000 ms, on side" },
		{ "{\"bar\": \"72,5%\", \"priority\": \"Alert\", \"ttl\": 0.5}",
		  "\"-bar\" \"725\" \"-priority\" \"alert\", 500 ms" },
		{ "{\"bar\": 0, \"state\": \"Warning\", \"color\": \"teal\"}",
		  "\"-state\" \"warning\" \"-colour\" \"teal\"," },
		{ "{\"bar\": 0, \"state\": \"on\"}",
		  "without: state takes ok, warning or critical, not \"on\"" },
		{ "{\"bar\": 0, \"colour\": \"#fff\"}", "without: colour takes blue, violet" },
		{ "{\"bar\": 0}", "\"-bar\" \"0\"," },
		{ "{\"bar\": 0, \"persist\": true}", "\"0\" \"-persist\" \"yes\"," },
		{ "{\"bar\": 0, \"persist\": \"True\"}", "\"0\" \"-persist\" \"yes\"," },
		{ "{\"bar\": 0, \"persist\": false}", "\"-bar\" \"0\"," },
		{ "{\"bar\": 0, \"persist\": null}", "\"-bar\" \"0\"," },
		{ "{\"bar\": 0, \"persist\": \"maybe\"}", "persist takes true or false" },
		{ "{\"bar\": 0, \"persist\": [true]}", "persist takes true or false" },
		{ "{\"text\": true}", "text takes a string or a number" },
		{ "", "nothing to show" },
		{ "{}", "nothing to show" },
		{ "{\"text\": \"a\"", "not valid JSON at byte 12" },
		{ "{'text': 'a'}", "not valid JSON at byte 2" },
		{ "{\"text\": [\"a\"]}", "text takes a string or a number" },
		{ "{\"titel\": null}", "unknown key \"titel\"; did you mean \"title\"?" },
		{ "{\"icon\": \"mdi:home\"}", "\"-icon\" \"home\"," },
		{ "{\"icon\": \"mdi:garage\"}",
		  "icon \"mdi:garage\": Unknown icon; there are: processor" },
		{ "{\"text\": \"a\", \"priority\": 5}", "unknown priority \"5\"" },
		{ "{\"text\": \"a\", \"ttl\": -1}", "ttl takes seconds" },
		{ "{\"text\": \"a\", \"ttl\": 1e300}", "ttl takes seconds" },
		{ "{\"bar\": \"unavailable\"}", "bar takes a percentage" },
		{ "{\"text\": \"a\", \"display\": \"a\\nbye\"}",
		  "no display can be called \"a bye\"" },
		{ "{\"text\": [[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[",
		  "nested deeper than the limit of 32" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		assert_contains(result_of(cases[i][0], strlen(cases[i][0])), cases[i][1]);

	const char *example = manual_block("reference/messages.md", "Copying photos");
	assert_string_equal(result_of(example, strlen(example)),
			    "\"-text\" \"Copying photos\" \"-title\" \"Backup\" \"-icon\" "
			    "\"backup\" \"-bar\" \"730\", 3600000 ms, on ");
}

TEST(an_unusable_part_is_left_out_and_named_unless_it_is_the_display)
{
	static const char *const cases[][2] = {
		{ "\"icon\": \"mdi:garage\"", "icon \"mdi:garage\": Unknown icon" },
		{ "\"bar\": \"unavailable\"", "bar takes a percentage" },
		{ "\"priority\": 5", "unknown priority \"5\"" },
		{ "\"ttl\": \"5m soon\"", "ttl takes seconds" },
		{ "\"persist\": \"maybe\"", "persist takes true or false" },
		{ "\"title\": {}", "title takes a string or a number" },
		{ "\"big\": [], \"bar\": \"x\"", "big takes a string or a number; and bar takes" },
		{ "\"flavour\": \"red\"", "unknown key \"flavour\"" },
	};
	char json[MESSAGE_BYTES_MAX], wanted[256];

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		snprintf(json, sizeof(json), "{%s, \"text\": \"a\"}", cases[i][0]);
		snprintf(wanted, sizeof(wanted), "\"-text\" \"a\", 0 ms, on without: %s",
			 cases[i][1]);
		assert_contains(result_of(json, strlen(json)), wanted);
		snprintf(json, sizeof(json), "{%s}", cases[i][0]);
		assert_true(starts_with(result_of(json, strlen(json)), cases[i][1]));
	}
	snprintf(json, sizeof(json), "{\"text\": \"a\", \"display\": []}");
	assert_string_equal(result_of(json, strlen(json)), "display takes a string or a number");
	snprintf(json, sizeof(json), "{\"title\": \"%0600d\"}", 0);
	assert_contains(result_of(json, strlen(json)), "00\", 0 ms, on without: the end of title");

	int used = snprintf(json, sizeof(json), "{\"text\": \"a\"");
	for (int i = 0; i < 100; i++)
		used += snprintf(json + used, sizeof(json) - (size_t)used, ", \"k%d\": 1%s", i,
				 i == 99 ? "}" : "");

	const char *more = strstr(result_of(json, strlen(json)), "; and more");
	require(more);
	assert_string_equal(more, "; and more");
}

TEST(a_message_may_have_4000_bytes)
{
	char text[MESSAGE_BYTES_MAX + 1];

	memset(text, 'a', sizeof(text));
	assert_int_equal(strspn(result_of(text, MESSAGE_BYTES_MAX) + strlen("\"-text\" \""), "a"),
			 MESSAGE_BYTES_MAX);
	assert_contains(result_of(text, sizeof(text)), "longer than the limit of 4000 bytes");
	memset(text, '"', sizeof(text));
	assert_contains(result_of(text, MESSAGE_BYTES_MAX), "once it is quoted");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(text_stays_text_and_json_gives_each_key),
		cmocka_unit_test(an_unusable_part_is_left_out_and_named_unless_it_is_the_display),
		cmocka_unit_test(a_message_may_have_4000_bytes),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
