/* base64.h: bytes as one word, in the padded base64 of RFC 4648. */
#ifndef PROTOCOL_BASE64_H
#define PROTOCOL_BASE64_H

#include <stddef.h>
#include <stdint.h>

/* The room for the text of this many bytes, with its NUL. */
#define BASE64_BYTES(count) (((count) + 2) / 3 * 4 + 1)

/* Returns out. */
char *base64_encode(char *out, const uint8_t *bytes, size_t count);

/* out needs room for three quarters of the text. Returns the number of bytes, or 0 if the text is
 * empty or malformed. */
size_t base64_decode(uint8_t *out, const char *text);

#endif
