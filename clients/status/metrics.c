#include "clients/status/formats.h"
#include "common/number.h"

void status_write_metrics(const struct status *status, FILE *out)
{
	static const struct {
		const char *kind, *field, *name, *type, *help;
	} metrics[] = {
		{ "server", "uptime_seconds", "uptime_seconds", "gauge",
		  "Time since the daemon started." },
		{ "server", "client_count", "clients", "gauge", "Connected clients." },
		{ "server", "screen_count", "screens", "gauge", "Screens, kept ones included." },
		{ "server", "alert_count", "alerts", "gauge",
		  "Alerts, acknowledged ones included." },
		{ "server", "unacknowledged_count", "alerts_unacknowledged", "gauge",
		  "Alerts that nobody has acknowledged." },
		{ "server", "save_error", "saving_healthy", "gauge",
		  "Whether the daemon can save its state." },
		{ "display", "health", "display_healthy", "gauge",
		  "Whether the display's device works." },
		{ "display", "bytes", "display_flushed_bytes_total", "counter",
		  "Bytes sent to the controller." },
		{ "display", "frames", "display_frames_total", "counter", "Frames rendered." },
		{ "display", "errors", "display_errors_total", "counter",
		  "Failed attempts to use the device." },
		{ "display", "repairs", "display_repairs_total", "counter", "Periodic rewrites." },
		{ "display", "simulated", "display_simulated", "gauge",
		  "Whether the display is only simulated." },
		{ "display", "panel_error", "display_panel_healthy", "gauge",
		  "Whether the display's panel works." },
		{ "display", "light_error", "display_light_healthy", "gauge",
		  "Whether the display's light works." },
		{ "input", "health", "input_healthy", "gauge",
		  "Whether the input's device works." },
		{ "input", "errors", "input_errors_total", "counter",
		  "Failed attempts to use the device." },
	};
	static const char *const ones[] = { "ok", "yes", "" /* no error */ };

	fprintf(out,
		"# HELP lcdmux_up Whether the daemon answers.\n# TYPE lcdmux_up gauge\nlcdmux_up "
		"%d\n",
		status->count > 0);
	for (size_t i = 0; i < ARRAY_SIZE(metrics) && status->count > 0; i++) {
		fprintf(out, "# HELP lcdmux_%s %s\n# TYPE lcdmux_%s %s\n", metrics[i].name,
			metrics[i].help, metrics[i].name, metrics[i].type);
		for (const struct status_record *record = NULL;
		     (record = status_next(status, metrics[i].kind, record));) {
			const char *value = FIELD(metrics[i].field), *name = FIELD("name");

			if (!record_has(record, metrics[i].field))
				continue;
			if (!number_is_digits(value))
				value = token_find(value, ones, ARRAY_SIZE(ones)) >= 0 ? "1" : "0";
			if (name[0])
				fprintf(out, "lcdmux_%s{%s=\"%.*s\"} %s\n", metrics[i].name,
					metrics[i].kind, (int)strcspn(name, "\"\\"), name, value);
			else
				fprintf(out, "lcdmux_%s %s\n", metrics[i].name, value);
		}
	}
}
