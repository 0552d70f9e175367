#include "tests/support/listed_alerts.h"

#include "protocol/token.h"

const char *listed_alerts(struct daemon_fixture *fixture)
{
	static char text[128 * 1024];
	char copy[LINE_BYTES_MAX];
	struct tokens tokens;
	size_t used = 0;

	text[0] = '\0';
	stream_send(&fixture->client, "alert_list");
	for (const char *line;
	     (line = stream_line(&fixture->client)) && strcmp(line, "success") != 0;) {
		snprintf(copy, sizeof(copy), "%s", line);
		require(starts_with(line, "alert ") && tokens_split(&tokens, copy) == 0);
		used += (size_t)snprintf(text + used, sizeof(text) - used, "%s%s\n",
					 tokens_field(&tokens, "name"),
					 strcmp(tokens_field(&tokens, "acknowledged"), "yes") == 0
						 ? " (acknowledged)"
						 : "");
		require(used < sizeof(text));
	}
	return text;
}

int count_alerts(struct daemon_fixture *fixture)
{
	int count = 0;

	for (const char *at = listed_alerts(fixture); *at; at++)
		count += *at == '\n';
	return count;
}
