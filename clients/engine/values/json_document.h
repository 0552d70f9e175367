/* json_document.h: reads JSON from an untrusted sender. */
#ifndef CLIENTS_ENGINE_VALUES_JSON_DOCUMENT_H
#define CLIENTS_ENGINE_VALUES_JSON_DOCUMENT_H

#include <jansson.h>

#define JSON_DEPTH_MAX 32
#define JSON_ERROR_BYTES 600
#define JSON_DOCUMENT_FLAGS (JSON_DECODE_ANY | JSON_DECODE_INT_AS_REAL | JSON_ALLOW_NUL)

/* Reads any JSON value, which the caller then owns. Returns NULL with the cause in error, which
 * never quotes the document. */
json_t *json_document_read(const char *bytes, size_t size, char error[JSON_ERROR_BYTES]);

/* Returns an object's member, or "" if that member is not a string. */
const char *json_member_text(const json_t *object, const char *key);

/* Counts the bytes of a byte-order mark and of white space at the start. */
size_t text_lead_bytes(const char *bytes, size_t size);

#endif
