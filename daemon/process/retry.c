#include "daemon/process/retry.h"

#include <string.h>

#include "common/clock.h"
#include "common/log.h"

#define EARLY_WAIT_NS (50 * MILLISECOND)
#define FIRST_WAIT_NS (250 * MILLISECOND)
#define LONGEST_WAIT_NS (10 * SECOND)

struct retry retry_make(const struct section *section, const char *what, const char *name,
			struct observer health)
{
	return (struct retry){ section, what, name, .health = health };
}

int64_t retry_failed(struct retry *retry, const struct fault *fault)
{
	if (strcmp(fault->text, retry->fault.text) != 0)
		retry->health.notify(retry->health.context);
	retry->fault = *fault;
	if (fault->early)
		return clock_now_ns() + EARLY_WAIT_NS;
	if (strcmp(fault->text, retry->logged.text) != 0)
		log_error("%s:%d: %s: %s (%s %s will keep trying)", retry->section->path,
			  section_line(retry->section, fault->key),
			  fault->key ? section_key_name(retry->section, fault->key) : retry->what,
			  fault->text, retry->what, retry->name);
	retry->wait_ns =
		retry->logged.err ? min64(2 * retry->wait_ns, LONGEST_WAIT_NS) : FIRST_WAIT_NS;
	retry->logged = *fault;
	retry->failures++;
	return clock_now_ns() + retry->wait_ns;
}

void retry_succeeded(struct retry *retry)
{
	if (!retry->fault.err)
		return;
	if (retry->logged.err)
		log_info("%s %s works now", retry->what, retry->name);
	retry->fault = retry->logged = (struct fault){ 0 };
	retry->health.notify(retry->health.context);
}
