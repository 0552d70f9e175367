/* json_document.h: JSON from a sender that nobody vouches for. */
#ifndef CLIENTS_ENGINE_VALUES_JSON_DOCUMENT_H
#define CLIENTS_ENGINE_VALUES_JSON_DOCUMENT_H

#include <jansson.h>

#define DOCUMENT_DEPTH_MAX 32
#define JSON_ERROR_BYTES 600

/* Any value, after any byte-order mark. The caller owns it. NULL with the cause in error, which
 * does not quote the document. */
json_t *json_document_read(const char *bytes, size_t size, char error[JSON_ERROR_BYTES]);

/* An object's member, or "" if that is no text. */
const char *json_member_text(const json_t *object, const char *key);

/* How many blanks, and bytes of a byte-order mark, it starts with. */
size_t text_lead_bytes(const char *bytes, size_t size);

#endif
