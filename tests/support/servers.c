#include "tests/support/servers.h"

#include <signal.h>

#include "tests/support/test.h"

struct servers servers;

int servers_start(void **state)
{
	char *end;

	(void)state;
	setenv("no_proxy", "*", 1);
	scratch_folder(servers.folder);
	process_start(&servers.process,
		      ARGS("/usr/bin/env", "python3", (TEST_SOURCE_DIR "/tests/support/servers.py"),
			   servers.folder),
		      NULL);

	const char *line = stream_line(&servers.process.output);
	require(line);
	servers.http = (int)strtol(line, &end, 10);
	servers.https = (int)strtol(end, &end, 10);
	servers.babbler = (int)strtol(end, &end, 10);
	servers.nut = (int)strtol(end, NULL, 10);
	if (!servers.nut)
		stop_test("%s%s", line, stream_rest(&servers.process.output));
	return 0;
}

int servers_stop(void **state)
{
	(void)state;
	process_end(&servers.process, SIGKILL, NULL);
	return 0;
}
