/* Any bytes as a message, as Gotify's and as a webhook of alerts. What is made of them must be
 * commands that a daemon takes. */
#include <stdlib.h>

#include "clients/messages/gotify.h"
#include "clients/web/alert_page.h"
#include "tests/fuzz/fuzz.h"
#include "tests/fuzz/pages.h"

static void check_message(const struct message *message)
{
	const struct kept_options kept = message_options(message);
	char *options = kept_options_encode(&kept);
	struct kept_spec spec;
	struct tokens tokens;

	assert(options && strlen(options) < LINE_BYTES_MAX - 200 && !strpbrk(options, "\r\n"));
	assert(text_is_utf8(options, strlen(options)));
	assert(tokens_split(&tokens, options) == 0 &&
	       !kept_spec_parse(&spec, tokens.count, tokens.word));
	assert(message->ttl_ns >= 0);
	free(options);
}

static void check_gotify(const char *type, const char *bytes, size_t size)
{
	char error[MESSAGE_ERROR_BYTES];
	json_t *fields = gotify_read_fields(type, bytes, size, error);
	struct gotify gotify = { 0 };

	if (!fields)
		return;
	gotify_compose(&gotify, fields);
	assert(gotify.name[0]);
	check_message(&gotify.message);
	json_decref(fields);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	const char *bytes = (const char *)data;
	char error[MESSAGE_ERROR_BYTES] = "";
	struct message message = { 0 };
	struct alertmanager firing = { 0 };
	struct page page = { 0 };

	if (message_read(&message, bytes, size, error))
		check_message(&message);
	else
		assert(error[0] && text_is_utf8(error, strlen(error)));
	check_gotify(NULL, bytes, size);
	check_gotify("multipart/form-data; boundary=b", bytes, size);
	alertmanager_read(&firing, bytes, size, 0, SECOND, error);
	firing_fill_page(&firing, &page, 16, 2 + (int)(size % 2));
	assert((page.count > 0) == (firing.count > 0));
	fuzz_check_page(&page);
	page_free(&page);
	free(firing.list);
	return 0;
}
