/* json_document.h: reads JSON from an untrusted sender. */
#ifndef CLIENTS_ENGINE_VALUES_JSON_DOCUMENT_H
#define CLIENTS_ENGINE_VALUES_JSON_DOCUMENT_H

#include <jansson.h>
#include <stdbool.h>

#define JSON_DEPTH_MAX 32
/* A document is refused if its parsed form would take more memory than this. */
#define JSON_TREE_MAX_MIB 12
#define JSON_ERROR_BYTES 600
#define JSON_DOCUMENT_FLAGS (JSON_DECODE_ANY | JSON_DECODE_INT_AS_REAL | JSON_ALLOW_NUL)

/* Reads any JSON value, which the caller then owns. Returns NULL with the cause in error, which
 * never quotes the document. */
json_t *json_document_read(const char *bytes, size_t size, char error[JSON_ERROR_BYTES]);

/* An array that is parsed an element at a time, so that its length costs no memory. */
struct json_elements {
	const char *bytes;
	size_t at, end; /* where the next element starts, and where the closing bracket is */
};

/* Finds the array that is a member of the document's outer object, and checks all that is outside
 * that array. Returns false with the cause in error. If there is no such array, end is 0. */
bool json_elements_open(struct json_elements *elements, const char *bytes, size_t size,
			const char *key, char error[JSON_ERROR_BYTES]);
bool json_elements_remain(const struct json_elements *elements);
/* Returns the next element as json_document_read() returns a document. */
json_t *json_elements_next(struct json_elements *elements, char error[JSON_ERROR_BYTES]);

/* Returns an object's member, or "" if that member is not a string. */
const char *json_member_text(const json_t *object, const char *key);

/* Counts the bytes of a byte-order mark and of white space at the start. */
size_t text_lead_bytes(const char *bytes, size_t size);

#endif
