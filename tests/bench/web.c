/* The peak memory of the web server and of the MQTT bridge under the worst loads. */
#include <png.h>
#include <signal.h>
#include <sys/socket.h>

#include "tests/bench/measure.h"
#include "tests/support/broker_fixture.h"
#include "tests/support/web_fixture.h"

#define TOKEN "0123456789abcdef"
#define GET(path) "GET " path " HTTP/1.1\r\nHost: localhost\r\n\r\n"
#define BODY_BYTES (2 << 20)
#define CLIENTS 128
#define COLOUR "controller = framebuffer\nbus = sim\nsize = 2560x1600\n"
/* These are the units' MemoryMax. */
#define WEB_MAX_MIB 384
#define BRIDGE_MAX_MIB 256

static char bytes[BODY_BYTES + 1000];
static struct stream clients[CLIENTS];

static void print_peak(const char *load, pid_t pid, int goal_mib)
{
	double mib = (double)measure_status(pid, "VmHWM:") / 1024;

	printf("| %s | %.1f | under %d | %s |\n", load, mib, goal_mib,
	       mib < goal_mib ? "yes" : "no");
}

/* Makes a request whose body is JSON of about this size, with the part over and over. */
static const char *make_post(const char *path, const char *start, const char *part, size_t size)
{
	size_t count = (size - strlen(start) - 2) / (strlen(part) + 1);
	char *at =
		bytes + sprintf(bytes,
				"POST %s?token=" TOKEN " HTTP/1.1\r\nContent-Length: %zu\r\n\r\n%s",
				path, strlen(start) + count * (strlen(part) + 1) + 1, start);

	while (count-- > 0)
		at = stpcpy(stpcpy(at, part), ",");
	stpcpy(at - 1, "]}");
	return bytes;
}

/* Each client sends the request this many times, as far as the server takes it, and never reads. */
static void measure(const struct daemon_fixture *fixture, const char *load, const char *request,
		    size_t times, int count, int goal_mib)
{
	size_t sent[CLIENTS] = { 0 }, size = strlen(request);
	struct process web;

	process_start(&web,
		      ARGS((PROGRAM("lcdmuxctl")), "-s", fixture->server, "web", "--listen", "0",
			   "--token-file", scratch_file(TOKEN, strlen(TOKEN))),
		      NULL);

	int port = web_read_port(&web);
	for (int i = 0; i < count; i++)
		require(stream_connect(&clients[i], "127.0.0.1", port));
	/* The load is over when the server has had nothing to do for a while. */
	for (int64_t used_ns = -1; used_ns != measure_family_ns(web.pid);) {
		used_ns = measure_family_ns(web.pid);
		for (int64_t end_ns = clock_now_ns() + SECOND; clock_now_ns() < end_ns;) {
			for (int i = 0; i < count; i++) {
				size_t at = sent[i] % size;

				if (sent[i] < times * size)
					sent[i] += (size_t)max64(send(clients[i].fd, request + at,
								      size - at,
								      MSG_DONTWAIT | MSG_NOSIGNAL),
								 0);
			}
			measure_pause(MILLISECOND / 20);
		}
	}
	print_peak(load, web.pid, goal_mib);
	for (int i = 0; i < count; i++)
		stream_close(&clients[i]);
	require(process_end(&web, SIGTERM, NULL) == 0);
}

static void measure_requests(void)
{
	static const char alert[] = "{\"status\":\"firing\",\"labels\":{\"alertname\":\"A\"}}",
			  batch[] = "{\"alerts\":[", message[] = "{\"message\":\"a\",\"b\":[";
	struct daemon_fixture *fixture = measure_open();

	measure_start(fixture, SIM_20X4);
	measure(fixture, "One client sends requests and never reads", GET("/"), SIZE_MAX / 100, 1,
		32);
	measure(fixture, "2 MiB of `{},` to `/alerts`",
		make_post("/alerts", batch, "{}", BODY_BYTES), 1, 1, 32);
	measure(fixture, "2 MiB of the smallest alerts",
		make_post("/alerts", batch, alert, BODY_BYTES), 1, 1, 32);
	measure(fixture, "As many `{},` as `/message` takes",
		make_post("/message", message, "{}", 138000), 1, 1, 32);
	measure(fixture, "128 clients send 2 MiB of `{},` each",
		make_post("/alerts", batch, "{}", BODY_BYTES), 1, CLIENTS, WEB_MAX_MIB);
	measure(fixture, "128 clients send 30 KiB of `{},` to `/message`",
		make_post("/message", message, "{}", 30 << 10), 1, CLIENTS, WEB_MAX_MIB);
	for (int i = 0; i < 8000; i++)
		client_do(&fixture->client, "value_set v%d %0200d", i, 0);
	measure(fixture, "32 clients ask for 8,000 long values and never read", GET("/values"), 1,
		32, WEB_MAX_MIB);
	measure_close(fixture);
}

/* The image is the largest that the daemon takes, and no PNG can compress it. */
static void show_noise(struct daemon_fixture *fixture)
{
	static uint8_t pixels[1920 * 1080 * 3];
	png_image image = { .version = PNG_IMAGE_VERSION,
			    .width = 1920,
			    .height = 1080,
			    .format = PNG_FORMAT_RGB };
	char path[64];
	uint64_t seed = 1;

	for (size_t i = 0; i < sizeof(pixels); i++) {
		seed = seed * 6364136223846793005U + 1;
		pixels[i] = (uint8_t)(seed >> 56);
	}
	snprintf(path, sizeof(path), "%s/noise.png", fixture->folder);
	require(png_image_write_to_file(&image, path, 0, pixels, 0, NULL));
	require(process_run(ARGS((PROGRAM("lcdmuxctl")), "-s", fixture->server, "show",
				 "--priority", "foreground", "--image", path, "noise"),
			    NULL) == 0);
}

static void measure_pictures(void)
{
	struct daemon_fixture *fixture = measure_open();

	measure_start(fixture, COLOUR);
	show_noise(fixture);
	measure_pause(2 * SECOND);
	measure(fixture, "32 clients ask for 2560x1600 pixels with noise and never read",
		GET("/display/front.png"), 1, 32, WEB_MAX_MIB);
	measure_close(fixture);
}

static void measure_bridge(void)
{
	void *state;

	broker_setup(&state);

	struct daemon_fixture *fixture = state;
	mqtt_start_all(fixture, SIM_20X4, "[value a]\ntopic = a\njson = b\n");
	bridge_shell(fixture, "(printf [; yes {}, | head -87000 | tr -d '\\n'; printf {}]) >parts; "
			      "head -c 64M /dev/zero >large");
	process_end(&broker.listener, SIGTERM, NULL);
	PUBLISH("-t a -f parts");
	AWAIT_LOG("limit of 12 MiB");
	print_peak("The bridge gets 256 KiB of `{},`", bridge->daemon.pid, 32);
	PUBLISH("-t a -f large");
	PUBLISH("-t " PREFIX "/notify -m done");
	bridge_await_glass(fixture, "done");
	print_peak("The bridge gets a payload of 64 MiB", bridge->daemon.pid, BRIDGE_MAX_MIB);
	broker_teardown(&state);

	broker_setup(&state);
	fixture = state;
	mqtt_start_all(fixture, COLOUR, "");
	show_noise(fixture);
	for (int i = 0; i < 300; i++) {
		bridge_pass(fixture, 100);
		measure_pause(20 * MILLISECOND);
	}
	print_peak("The bridge publishes 2560x1600 pixels with noise", bridge->daemon.pid,
		   BRIDGE_MAX_MIB);
	broker_teardown(&state);
}

void bench_web(void)
{
	printf("\n| Load | Peak resident, MiB | Goal | Met |\n|---|---|---|---|\n");
	measure_requests();
	measure_pictures();
	measure_bridge();
}
