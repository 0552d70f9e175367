/* form.h: the fields of an HTML form's body. */
#ifndef CLIENTS_MESSAGES_FORM_H
#define CLIENTS_MESSAGES_FORM_H

#include <jansson.h>

/* Gives an object of strings, which the caller owns. The body is multipart if its Content-Type,
 * which may be NULL, says so, and otherwise URL-encoded. What cannot be read is left out. */
json_t *form_read(const char *type, const char *bytes, size_t size);

#endif
