/* secret.h: reads a token or a password from a file or a systemd credential. */
#ifndef CLIENTS_COMMON_SECRET_H
#define CLIENTS_COMMON_SECRET_H

#include <stdbool.h>

#define SECRET_BYTES 4096
#define SECRET_ERROR_BYTES 300

/* Returns the folder that holds the named secret, or "" if the name is an absolute path. Any other
 * name is a systemd credential. Without that credential the result is fallback, which may be
 * NULL. */
const char *secret_folder(const char *name, const char *fallback);

/* Reads a secret of one line, with folder as the fallback for secret_folder(). The rest of secret
 * is zeroed. On failure it returns false, and error names the kind, such as "token", but never the
 * secret. */
bool secret_read(const char *name, const char *folder, const char *kind, char secret[SECRET_BYTES],
		 char error[SECRET_ERROR_BYTES]);

#endif
