/* What lcdmuxctl watch does: read a picture from the wire, draw it, and name the keys typed. */
#include "clients/ctl/terminal.h"

#include "tests/support/test.h"

static struct snapshot sample(void)
{
	struct snapshot snapshot = { .display = "front",
				     .module = "M",
				     .cols = 2,
				     .rows = 1,
				     .width = 10,
				     .height = 8,
				     .gap_every_x = 5,
				     .gap_every_y = 8,
				     .lit = true,
				     .ink = 0xffffff,
				     .paper = 0x0000ff,
				     .text = { { U'é', '"' } } };

	bitmap_put(&snapshot.dots, 0, 0, true);
	bitmap_put(&snapshot.dots, 5, 1, true);
	return snapshot;
}

static const char *drawn(struct terminal terminal)
{
	static char text[16384];
	struct snapshot snapshot = sample();
	FILE *out = fmemopen(text, sizeof(text), "w");

	terminal_draw(out, &terminal, &snapshot);
	fclose(out);
	return text;
}

static int parse(struct snapshot *snapshot, const char *line)
{
	char copy[512];
	struct tokens tokens;

	snprintf(copy, sizeof(copy), "%s", line);
	require(tokens_split(&tokens, copy) == 0);
	return snapshot_parse(snapshot, &tokens);
}

TEST(a_glass_survives_the_wire)
{
	struct snapshot snapshot = sample(), copy;
	char *line = snapshot_format(&snapshot);

	assert_string_equal(
		line,
		"glass display front module M cells 2x1 dots 10x8 gaps 5x8 light on ink ffffff "
		"paper 0000ff text \"é\\\"\" bits 80000400000000000000000000000000");
	assert_int_equal(parse(&copy, line), 0);
	assert_memory_equal(&copy.dots, &snapshot.dots, sizeof(snapshot.dots));
	assert_memory_equal(copy.text, snapshot.text, sizeof(snapshot.text));
	assert_true(copy.lit && copy.ink == snapshot.ink && copy.paper == snapshot.paper);
	free(line);
}

TEST(a_glass_that_could_harm_the_terminal_or_the_client_is_refused)
{
	struct snapshot snapshot;

	assert_int_equal(
		parse(&snapshot, "glass later x cells 1x1 dots 1x1 gaps 0x0 text a bits 80"), 0);
	assert_true(parse(&snapshot, "glass cells 1x1 dots 1x1 gaps 0x0 text \033 bits 80") < 0);
	assert_true(parse(&snapshot, "glass cells 2x1 dots 1x1 gaps 0x0 text a bits 80") < 0);
	assert_true(parse(&snapshot, "glass cells 1x1 dots 1x2 gaps 0x0 text a bits 80") < 0);
	assert_true(parse(&snapshot, "glass cells 1x1 dots 9999x1 gaps 0x0 text a bits 80") < 0);
}

TEST(a_roomy_terminal_gets_half_blocks_in_the_modules_colours)
{
	assert_contains(drawn((struct terminal){ 80, 24, true }),
			"\033[38;2;255;255;255m\033[48;2;20;20;255m▀");
	assert_contains(drawn((struct terminal){ 80, 24, false }),
			"\033[48;5;21m▀▀\033[38;5;231m▀");
}

TEST(a_narrow_one_gets_braille_and_a_tiny_one_text)
{
	assert_contains(drawn((struct terminal){ 8, 24, false }), "m ⠄  ⡀   \033[0m");
	assert_contains(drawn((struct terminal){ 7, 24, false }), "m é\" \033[0m");
}

TEST(typed_keys_get_the_names_that_clients_know)
{
	static const char typed[] = "\033[A\033OD\033[1;5C\033[3~a\r\x01\033";
	char names[64] = "", name[KEY_NAME_BYTES];

	for (size_t at = 0; at < strlen(typed);) {
		at += terminal_decode_key(typed + at, strlen(typed) - at, name);
		snprintf(names + strlen(names), sizeof(names) - strlen(names), "%s,", name);
	}
	assert_string_equal(names, "Up,Left,Right,,a,Enter,,Escape,");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_glass_survives_the_wire),
		cmocka_unit_test(a_glass_that_could_harm_the_terminal_or_the_client_is_refused),
		cmocka_unit_test(a_roomy_terminal_gets_half_blocks_in_the_modules_colours),
		cmocka_unit_test(a_narrow_one_gets_braille_and_a_tiny_one_text),
		cmocka_unit_test(typed_keys_get_the_names_that_clients_know),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
