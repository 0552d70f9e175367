#include "clients/common/secret.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>

#include "common/files.h"
#include "common/text.h"

const char *secret_folder(const char *name, const char *fallback)
{
	const char *credentials = getenv("CREDENTIALS_DIRECTORY");

	if (name[0] == '/')
		return "";
	return credentials && (!fallback || path_exists(credentials, name)) ? credentials
									    : fallback;
}

bool secret_read(const char *name, const char *folder, const char *kind, char secret[SECRET_BYTES],
		 char error[SECRET_ERROR_BYTES])
{
	char text[SECRET_BYTES];

	folder = secret_folder(name, folder);
	if (!folder) {
		snprintf(error, SECRET_ERROR_BYTES,
			 "there is no credential \"%.64s\"; give the unit LoadCredential=, or give "
			 "a whole path",
			 name);
		return false;
	}
	errno = 0;
	read_text(text, sizeof(text), folder, name);

	const char *start = text + text_mark_bytes(text);
	int length = (int)strlen(start);
	while (length > 0 && isspace((unsigned char)start[length - 1]))
		length--;
	memset(secret, 0, SECRET_BYTES);
	snprintf(secret, SECRET_BYTES, "%.*s", length, start);
	if (secret[0] && !strpbrk(secret, "\r\n") && strlen(text) < SECRET_BYTES - 2)
		return true;
	snprintf(error, SECRET_ERROR_BYTES, "cannot read a %s from %.200s: %s", kind, name,
		 errno ? strerror(errno) : "it must be one line of up to about 4,000 bytes");
	return false;
}
