/* Proxmox's guests, storages and quorum. */
#include <stdlib.h>

#include "clients/engine/values/json_document.h"
#include "clients/stats/items.h"
#include "clients/stats/probes/contact.h"
#include "clients/stats/probes/disks/space.h"
#include "clients/stats/probes/proxmox_files.h"
#include "common/alloc.h"

#define TIMEOUT_NS (5 * SECOND)
#define PATIENCE_NS (50 * SECOND)
#define ABSENT_NS (MINUTE * 60 * 24)

struct proxmox {
	struct contact contact;
	json_t *answer; /* as proxmox_files.h describes it */
	bool no_quorum;
};

static int compare_numbers(const void *left, const void *right)
{
	return strverscmp(*(const char *const *)left, *(const char *const *)right);
}

/* Proxmox lists things in no fixed order. The result ends with NULL, and the caller frees it. */
static const char **sorted_keys(json_t *object)
{
	const char **keys =
		(const char **)or_exit(calloc(json_object_size(object) + 1, sizeof(*keys)));
	size_t count = 0;

	for (void *at = json_object_iter(object); at; at = json_object_iter_next(object, at))
		keys[count++] = json_object_iter_key(at);
	qsort((void *)keys, count, sizeof(*keys), compare_numbers);
	return keys;
}

static void publish_guests(struct sample *sample, json_t *guests)
{
	const char **ids = sorted_keys(guests);
	int total = 0, running = 0;

	for (const char **id = ids; *id; id++) {
		const json_t *guest = json_object_get(guests, *id);
		const char *name = json_member_text(guest, "name"),
			   *state = json_member_text(guest, "state");

		if (!open_item(sample, "guest", WORDS(name[0] ? name : *id, *id)))
			continue;
		publish_text(sample, ".state", "%s", state);
		/* QEMU halts a guest in these states, as when the guest's storage is full. */
		if (patterns_find("io-error, internal-error, guest-panicked", state) >= 0)
			publish_text(sample, ".trouble", "%s", state);
		total++;
		running += strcmp(state, "running") == 0;
	}
	free((void *)ids);
	publish_number(sample, "guests.total", UNIT_NONE, total);
	publish_number(sample, "guests.running", UNIT_NONE, running);
}

static void publish_storages(struct sample *sample, json_t *storages)
{
	const char **names = sorted_keys(storages);

	for (const char **name = names; *name; name++) {
		const json_t *storage = json_object_get(storages, *name);
		const char *type = json_member_text(storage, "type");
		double total = json_number_value(json_object_get(storage, "total")),
		       used = json_number_value(json_object_get(storage, "used"));

		used = used < total ? used : total;
		if (total <= 0 || used < 0 || !open_item(sample, "pve_storage", WORDS(*name)))
			continue;
		publish_text(sample, ".type", "%s", type[0] ? type : "unknown");
		publish_number(sample, ".percent", UNIT_PERCENT, space_percent(used, total - used));
		publish_number(sample, ".used", UNIT_BYTES, used);
		publish_number(sample, ".free", UNIT_BYTES, total - used);
		publish_number(sample, ".total", UNIT_BYTES, total);
	}
	free((void *)names);
}

/* A storage that goes offline is no emptier for that, so it keeps its last figures. */
static void read_answer(const struct sample *sample, struct proxmox *proxmox, const char *text)
{
	json_t *answer = json_loads(text, 0, NULL),
	       *old = json_object_get(proxmox->answer, "storages"), *storage;
	const char *name;

	json_object_foreach(json_object_get(answer, "storages"), name, storage)
	{
		json_object_update_missing(storage, json_object_get(old, name));
	}
	json_decref(proxmox->answer);
	proxmox->answer = answer;
	/* A node that has just booted needs time to find the others. */
	proxmox->no_quorum = proxmox_lacks_quorum(answer) && boot_grace_ns(sample) == 0;
}

static void take(struct sample *sample)
{
	struct proxmox *proxmox = sample->state;

	sample->absent = !proxmox->contact.answered && !proxmox_files_exist(root_of(sample));
	if (sample->absent || is_among_patterns(machine_of(sample)->ignore, WORDS("Proxmox"))) {
		sample->good_for_ns = ABSENT_NS;
		return;
	}

	struct proxmox_question question = { root_of(sample),
					     json_object_get(proxmox->answer, "guests") != NULL };
	struct contact_news news = contact_ask(&proxmox->contact, sample,
					       (struct task){ proxmox_files_print, &question,
							      TIMEOUT_NS, .output_bytes = 4 << 20 },
					       PATIENCE_NS);
	if (news.answer)
		read_answer(sample, proxmox, news.answer);
	if (news.failure)
		sample_warn(sample, "Proxmox: %s", news.failure);
	if (proxmox->contact.lost && open_item(sample, "proxmox", WORDS("Proxmox")))
		publish_text(sample, ".trouble", "no answer");
	if (!contact_holds(&proxmox->contact))
		return;
	if (json_object_get(proxmox->answer, "denied"))
		sample_warn(sample,
			    "Proxmox is not watched, since this user may not read /etc/pve/.rrd; "
			    "add the user to the group www-data, or add Proxmox to ignore");
	sample->absent = !json_object_get(proxmox->answer, "guests");
	if (sample->absent)
		return;
	publish_guests(sample, json_object_get(proxmox->answer, "guests"));
	publish_storages(sample, json_object_get(proxmox->answer, "storages"));
	if (proxmox->no_quorum && open_item(sample, "proxmox", WORDS("Cluster")))
		publish_text(sample, ".trouble", "no quorum");
}

static void free_proxmox(void *state)
{
	json_decref(((struct proxmox *)state)->answer);
}

static bool is_same_root(const void *machine, const void *old)
{
	return strcmp(((const struct machine *)machine)->root,
		      ((const struct machine *)old)->root) == 0;
}

const struct probe guests_probe = {
	WORDS("guests.total", "guests.running", "guest.*.name", "guest.*.state", "guest.*.trouble",
	      "pve_storage.*.name", "pve_storage.*.type", "pve_storage.*.percent",
	      "pve_storage.*.used", "pve_storage.*.free", "pve_storage.*.total", "proxmox.*.name",
	      "proxmox.*.trouble"),
	take,
	.shown_ns = 10 * SECOND,
	.watched_ns = 30 * SECOND,
	.state_bytes = sizeof(struct proxmox),
	.free_state = free_proxmox,
	.keeps_state = is_same_root
};
