/* secret.h: a token or a password, from a file or a systemd credential. */
#ifndef CLIENTS_COMMON_SECRET_H
#define CLIENTS_COMMON_SECRET_H

#include <stdbool.h>

#define SECRET_BYTES 4096
#define SECRET_ERROR_BYTES 300

/* Where the file is. A name without a slash at its start is a credential, or where there is none
 * such a file in the fallback, which may be NULL. */
const char *secret_folder(const char *name, const char *fallback);

/* Looks in that way. kind is "token" or the like. The error never holds the secret, and secret is
 * zeroed beyond its end. */
bool secret_read(const char *name, const char *folder, const char *kind, char secret[SECRET_BYTES],
		 char error[SECRET_ERROR_BYTES]);

#endif
