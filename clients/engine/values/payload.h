/* payload.h: extracts a value from a payload. A payload is what a file holds, a command prints, a
 * URL gives or an MQTT topic carries. The value is the payload's first line, or a place in its
 * JSON. */
#ifndef CLIENTS_ENGINE_VALUES_PAYLOAD_H
#define CLIENTS_ENGINE_VALUES_PAYLOAD_H

#include <stdbool.h>

#include "clients/engine/values/json_document.h"

#define NOT_A_NUMBER_ADVICE                                                                        \
	"it is used as a number, but is not one; that is digits with a point, and no unit"

struct payload_rules {
	char json[256]; /* a path for json_path_find(), or empty */
	double scale;
	/* Any publisher can send a payload from a broker. Its JSON is therefore read by
	 * json_document_read(), and a string in that JSON is cut to its first line. */
	bool from_broker;
};

struct reading {
	char text[257]; /* empty for a number alone */
	double number;	/* NAN for a text alone */
	bool stale;	/* The payload says that there is no reading, or a list's item has none. */
};

enum payload_result {
	PAYLOAD_READ,
	PAYLOAD_EMPTY, /* The payload is blank, or says that there is no reading. */
	PAYLOAD_NOT_JSON,
	PAYLOAD_NO_PLACE,
	PAYLOAD_NOT_SCALAR,
};

/* True for a word that devices send when they have no reading, such as null, nan or unavailable.
 * Its case, blanks around it and double quotes do not matter. "none" and "" are real states. */
bool payload_is_no_reading(const char *text);

/* Any result but PAYLOAD_READ leaves the reading empty, and says why in error. */
enum payload_result payload_read(const struct payload_rules *rules, const char *bytes, size_t size,
				 struct reading *reading, char error[JSON_ERROR_BYTES]);

/* Reads a payload's JSON, and mends what json_repair() can. The caller owns the result. Returns
 * NULL with the cause in error. */
json_t *payload_parse(const struct payload_rules *rules, const char *bytes, size_t size,
		      char error[JSON_ERROR_BYTES]);

#endif
