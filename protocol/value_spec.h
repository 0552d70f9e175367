/* value_spec.h: the text and the options of value_set, checked. */
#ifndef PROTOCOL_VALUE_SPEC_H
#define PROTOCOL_VALUE_SPEC_H

#include <stdbool.h>
#include <stdint.h>

#define SHARED_TEXT_MAX 256
#define SHARED_NUMBER_MAX 32
#define SHARED_UNIT_MAX 16
#define SHARED_OWNER_MAX 159

enum keeping {
	KEEP_NO,
	KEEP_YES,     /* The value outlives its client and a restart of the daemon. */
	KEEP_PERSIST, /* The value also outlives a reboot. */
};

/* The texts are UTF-8 without controls, and are empty for options that were not given. */
struct value_spec {
	char text[SHARED_TEXT_MAX + 1];
	char number[SHARED_NUMBER_MAX + 1]; /* as it was written */
	char unit[SHARED_UNIT_MAX + 1];
	char owner[SHARED_OWNER_MAX + 1]; /* A longer one is cut, as a client's name is. */
	int64_t ttl_ns;			  /* 0 for ever */
	int64_t age_ns;			  /* how old the reading already is */
	bool stale;
	enum keeping keeping;
};

/* Fills spec from argv, which is the text and then the options. argc is at least 1. Returns NULL,
 * or the error to reply with. */
const char *value_spec_parse(struct value_spec *spec, int argc, char *const *argv);

#endif
