#include "tests/support/web_fixture.h"

#include <sys/socket.h>

int web_read_port(struct process *web)
{
	return (int)strtol(strrchr(stream_skip_to(&web->output, "http://127.0.0.1:"), ':') + 1,
			   NULL, 10);
}

void web_start(struct daemon_fixture *fixture, const char *token)
{
	fixture_spawn(bridge, ARGS((PROGRAM("lcdmuxctl")), "-s", fixture->server, "web", "--listen",
				   "0", "--hosts", "lcd.lan", token ? "--token-file" : NULL,
				   token ? scratch_file(token, strlen(token)) : NULL));
	bridge->port = web_read_port(&bridge->daemon);
	snprintf(bridge->server, sizeof(bridge->server), "127.0.0.1:%d", bridge->port);
}

const char *web_request(const char *start, const char *headers, const char *body)
{
	static char answer[65536];
	struct stream stream;

	require(stream_connect(&stream, "127.0.0.1", bridge->port));
	stream_send(&stream, "%s HTTP/1.1\r\n%s%sContent-Length: %zu\r\nConnection: close\r\n\r",
		    start, strstr(headers, "Host: ") ? "" : "Host: localhost\r\n", headers,
		    strlen(body));
	stream_write(&stream, body, strlen(body));

	require(setsockopt(stream.fd, SOL_SOCKET, SO_RCVTIMEO,
			   &(struct timeval){ .tv_sec = PATIENCE_MS / 1000 },
			   sizeof(struct timeval)) == 0);

	ssize_t count = recv(stream.fd, answer, sizeof(answer) - 1, MSG_WAITALL);
	answer[max64(count, 0)] = '\0';
	stream_close(&stream);
	return answer;
}

void assert_status(const char *answer, int status)
{
	if (!starts_with(answer, "HTTP/1.") ||
	    strtol(answer + strlen("HTTP/1.1"), NULL, 10) != status)
		stop_test("the status is not %d:\n%s", status, answer);
}
