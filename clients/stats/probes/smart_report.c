#include "clients/stats/probes/smart_report.h"

#include <fcntl.h>
#include <math.h>
#include <stdlib.h>
#include <unistd.h>

#include "clients/engine/values/json_document.h"
#include "clients/stats/machine.h"
#include "common/alloc.h"
#include "common/text.h"

#define HARD_DISK_LIMIT 60
#define HARD_DISK_LIMIT_MOST 70
#define SOLID_STATE_LIMIT 70
#define LIMIT_LEAST 40
#define DEGREES_MOST 150
#define COUNT_MOST 1e15

/* The bit of smartctl's exit status for a device of unknown type, and the whole status that
 * lcdmux-smart has it give for a sleeping disk. */
#define STATUS_USAGE 1
#define STATUS_ASLEEP 3

/* These disks of hypervisors and clouds give a verdict that means nothing. */
#define VIRTUAL_MODELS "*Virtual*, Amazon?Elastic*, nvme_card*, MSFT?NVMe*"

#define NVME_TEMPERATURE_WARNING 2
#define NVME_LOG "nvme_smart_health_information_log"

#define AT(json, ...) member_at(json, WORDS(__VA_ARGS__))

static const json_t *member_at(const json_t *json, const char *const *keys)
{
	for (; *keys; keys++)
		json = json_object_get(json, *keys);
	return json;
}

static double within(const json_t *json, double least, double most)
{
	double number = json_is_number(json) ? json_number_value(json) : NAN;

	return number >= least && number <= most ? number : NAN;
}

static double either(double first, double second)
{
	return isnan(first) ? second : first;
}

static double larger(double first, double second)
{
	return second > first ? second : first;
}

static double count_at(const json_t *json)
{
	return within(json, 0, COUNT_MOST);
}

/* A raw value can hold several packed numbers, and smartctl's text starts with the count. */
static double raw_count(const json_t *attribute)
{
	const char *text = json_member_text(AT(attribute, "raw"), "string");
	char *end;
	double count = (double)strtoul(text, &end, 10);

	return end == text ? count_at(AT(attribute, "raw", "value")) : count;
}

/* Makers use an attribute's number for different things, so smartctl's name for it counts too. */
static void read_attribute(struct smart_report *report, const json_t *attribute)
{
	const char *name = json_member_text(attribute, "name");
	double id = count_at(AT(attribute, "id"));

	if (!report->failing_attribute && id <= 255 &&
	    strcmp(json_member_text(attribute, "when_failed"), "now") == 0)
		report->failing_attribute = (int)id;
	if (id == 5)
		report->reallocated = raw_count(attribute);
	else if (id == 197 && (!name[0] || strstr(name, "Pending_Sector")))
		report->pending = raw_count(attribute);
	else if ((id == 198 && !name[0]) || ((id == 187 || id == 198) && strstr(name, "Uncorr")))
		report->uncorrectable = larger(report->uncorrectable, raw_count(attribute));
	else if (patterns_find("Wear_Leveling_Count, SSD_Life_Left, Media_Wearout_Indicator, "
			       "Percent_Lifetime_Remain",
			       name) >= 0)
		report->wear = either(report->wear, 100 - within(AT(attribute, "value"), 0, 100));
}

static void read_counts(struct smart_report *report, const json_t *json)
{
	const json_t *table = AT(json, "ata_smart_attributes", "table");

	report->wear =
		either(within(AT(json, NVME_LOG, "percentage_used"), 0, 255),
		       either(within(AT(json, "scsi_percentage_used_endurance_indicator"), 0, 255),
			      within(AT(json, "endurance_used", "current_percent"), 0, 255)));
	/* Some makers' attributes for wear count the other way, or stay at 0. */
	report->worn_out = report->wear >= 100;
	report->pending = count_at(AT(json, "scsi_pending_defects", "count"));
	report->reallocated = count_at(AT(json, "scsi_grown_defect_list"));
	report->uncorrectable = either(count_at(AT(json, NVME_LOG, "media_errors")), 0);
	for (const char *const *way = WORDS("read", "write", "verify"); *way; way++)
		report->uncorrectable += either(count_at(AT(json, "scsi_error_counter_log", *way,
							    "total_uncorrected_errors")),
						0);
	for (size_t i = 0; i < json_array_size(table); i++)
		read_attribute(report, json_array_get(table, i));
}

static void read_temperature(struct smart_report *report, const json_t *json)
{
	/* Some hard disks give only the 85 degrees at which they shut down. */
	double most = count_at(AT(json, "rotation_rate")) > 0 ? HARD_DISK_LIMIT_MOST : DEGREES_MOST;

	report->temperature =
		either(within(AT(json, "temperature", "current"), 1, DEGREES_MOST),
		       within(AT(json, "scsi_environmental_reports", "temperature_1", "current"), 1,
			      DEGREES_MOST));
	report->limit = NAN;
	for (const char *const *key = WORDS("op_limit_max", "drive_trip", "limit_max"); *key; key++)
		report->limit = either(report->limit,
				       within(AT(json, "temperature", *key), LIMIT_LEAST, most));
	if (isnan(report->limit))
		report->limit = AT(json, NVME_LOG)			   ? USUAL_LIMIT
				: count_at(AT(json, "rotation_rate")) == 0 ? SOLID_STATE_LIMIT
									   : HARD_DISK_LIMIT;
}

static void read_verdict(struct smart_report *report, const json_t *json)
{
	const json_t *passed = AT(json, "smart_status", "passed");
	int warning = (int)either(within(AT(json, NVME_LOG, "critical_warning"), 0, 255), 0);

	report->has_verdict = json_is_boolean(passed) || warning;
	/* The same bit also warns of cold. */
	report->overheated =
		warning == NVME_TEMPERATURE_WARNING && report->temperature >= LIMIT_LEAST;
	if (report->overheated)
		report->limit =
			report->temperature < report->limit ? report->temperature : report->limit;
	else if (warning || json_is_false(passed))
		report->failure = warning & 8	 ? "read-only"
				  : warning & 1	 ? "spare blocks low"
				  : warning & ~4 ? "critical warning"
						 : "failing";
}

static void read_identity(struct smart_report *report, const json_t *json)
{
	const char *model = json_member_text(json, "model_name");
	int status = (int)either(within(AT(json, "smartctl", "exit_status"), 0, 255), 0);
	/* A virtual SCSI disk passes, at a temperature of 0. */
	bool pretends = strcmp(json_member_text(AT(json, "device"), "protocol"), "SCSI") == 0 &&
			count_at(AT(json, "temperature", "current")) == 0 &&
			isnan(report->reallocated);

	text_to_utf8(report->model, sizeof(report->model),
		     model[0] ? model : json_member_text(json, "scsi_model_name"));
	text_to_utf8(report->serial, sizeof(report->serial),
		     json_member_text(json, "serial_number"));
	text_strip_controls(report->model);
	text_strip_controls(report->serial);
	report->unanswered = !report->has_verdict && !report->serial[0] && status != STATUS_ASLEEP;
	report->lacks_smart =
		!report->failure &&
		(json_is_false(AT(json, "smart_support", "available")) || status == STATUS_USAGE ||
		 pretends || patterns_find(VIRTUAL_MODELS, report->model) >= 0);
}

static json_t *load(const char *path)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK | O_NOCTTY);
	char error[JSON_ERROR_BYTES];

	if (fd < 0)
		return NULL;

	char *bytes = or_exit(malloc(SMART_REPORT_BYTES_MAX + 1));
	ssize_t size = read(fd, bytes, SMART_REPORT_BYTES_MAX + 1);
	json_t *json = size > 0 && size <= SMART_REPORT_BYTES_MAX
			       ? json_document_read(bytes, (size_t)size, error)
			       : NULL;
	free(bytes);
	close(fd);
	return json;
}

bool smart_report_read(struct smart_report *report, const char *path)
{
	json_t *json = load(path);
	bool valid = json_is_object(json);

	*report = (struct smart_report){ 0 };
	read_counts(report, json);
	read_temperature(report, json);
	read_verdict(report, json);
	read_identity(report, json);
	json_decref(json);
	return valid;
}
