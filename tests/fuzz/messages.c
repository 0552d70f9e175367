/* Any bytes as a message, as Gotify's and as a webhook of alerts. What is made of them must be
 * commands that a daemon takes. The same bytes are also read as the payload of a value. */
#include <math.h>
#include <stdlib.h>

#include "clients/engine/sampling/sampler.h"
#include "clients/messages/gotify.h"
#include "clients/web/webhook_alerts.h"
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
	for (size_t i = 0; i < gotify.news.count; i++)
		assert(gotify.news.list[i].name[0]);
	free(gotify.news.list);
	json_decref(fields);
}

static void do_nothing(void *context)
{
	(void)context;
}

static void check_webhook(const char *bytes, size_t size)
{
	static struct sampler sampler;
	const struct server_info server = { .cols = 16, .rows = 2 + (int)(size % 2) };
	const struct value_lookup lookup = { sampler.sets, .count = 1 };
	struct webhook_alerts alerts = { .published = do_nothing };
	struct engine_settings *settings = webhook_settings_create(&alerts);
	char error[MESSAGE_ERROR_BYTES];
	struct page page = { 0 };

	assert(settings);
	alertmanager_read(&alerts.received, bytes, size, 0, SECOND, error);
	sampler_init(&sampler, &alerts, NULL, stderr);
	sampler_take(&sampler, sampler_add(&sampler, settings->program->probes[0]), 0);
	settings->alert_page->fill(&page, &(struct page_input){ &lookup, .server = &server });
	assert((page.count > 0) == (alerts.received.count > 0));
	fuzz_check_page(&page);
	page_free(&page);
	sampler_free(&sampler);
	engine_settings_destroy(settings);
	alertmanager_free(&alerts.received);
}

static void check_payload(const char *bytes, size_t size)
{
	static const struct payload_rules all[] = { { "", 1, true },
						    { "a", 1e30, true },
						    { "a[-1].b", 1, false } };
	char error[JSON_ERROR_BYTES] = "";
	struct reading reading;

	for (size_t i = 0; i < ARRAY_SIZE(all); i++) {
		if (payload_read(&all[i], bytes, size, &reading, error) != PAYLOAD_READ)
			assert(error[0] && !reading.text[0] && isnan(reading.number));
		assert(text_is_utf8(reading.text, strlen(reading.text)) && !isinf(reading.number));
		assert(!strpbrk(reading.text, "\r\n\033") && !payload_is_no_reading(reading.text));
	}
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	const char *bytes = (const char *)data;
	char error[MESSAGE_ERROR_BYTES] = "";
	struct message message = { 0 };

	if (message_read(&message, bytes, size, error))
		check_message(&message);
	else
		assert(error[0] && text_is_utf8(error, strlen(error)));
	check_gotify(NULL, bytes, size);
	check_gotify("multipart/form-data; boundary=b", bytes, size);
	check_webhook(bytes, size);
	check_payload(bytes, size);
	return 0;
}
