/* form.h: reads the fields of an HTML form's body. */
#ifndef CLIENTS_MESSAGES_FORM_H
#define CLIENTS_MESSAGES_FORM_H

#include <jansson.h>

/* Returns an object of strings, which the caller owns. type is the Content-Type, or NULL. The body
 * is URL-encoded unless type says that it is multipart. A field that cannot be read is left out. */
json_t *form_read(const char *type, const char *bytes, size_t size);

#endif
