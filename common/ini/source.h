/* source.h: read a text file however an editor saved it. */
#ifndef COMMON_INI_SOURCE_H
#define COMMON_INI_SOURCE_H

#define SOURCE_BYTES_MAX (1 << 20)

/* Gives UTF-8 with LF line ends, from UTF-8, UTF-16, UTF-32 or Latin-1 with
 * or without a byte-order mark. The caller frees *text. Returns 0, 1 if it had to assume Latin-1,
 * -EFBIG, -EILSEQ for what is not text, or another negative errno. */
int source_read(const char *path, char **text);

#endif
