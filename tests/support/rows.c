#include "tests/support/rows.h"

#include "tests/support/test.h"

/* Drops the blanks at the end of each row, and empty rows at the end. */
static void trim_rows(char *out, size_t size, const char *rows)
{
	size_t used = 0;

	require(strlen(rows) < size);
	for (; *rows; rows++) {
		while (*rows == '\n' && used > 0 && out[used - 1] == ' ')
			used--;
		out[used++] = *rows;
	}
	while (used > 0 && (out[used - 1] == ' ' || out[used - 1] == '\n'))
		used--;
	out[used] = '\0';
}

void assert_rows(const char *actual, const char *expected)
{
	char a[2048], b[2048];

	trim_rows(a, sizeof(a), actual);
	trim_rows(b, sizeof(b), expected);
	if (strcmp(a, b) != 0) {
		fprintf(stderr, "expected:\n%s\nbut the rows are:\n%s\n", b, a);
		stop_test("the rows differ");
	}
}

const char *message_of(const char *rows)
{
	static char message[2048];
	size_t used = 0;

	trim_rows(message, sizeof(message), rows);
	for (const char *at = message; *at; at++) {
		if ((used > 0 && message[used - 1] != '\n') || (*at != ' ' && *at != '\n'))
			message[used++] = *at;
	}
	message[used] = '\0';
	return message;
}

void assert_message(const char *actual, const char *expected)
{
	assert_rows(message_of(actual), expected);
}
