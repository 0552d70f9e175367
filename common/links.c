#include "common/links.h"

#include <limits.h>

#include "common/files.h"

#define LAYERS_MAX 4

static enum link_state own_state(const char *folder)
{
	char state[16];

	read_text(state, sizeof(state), folder, "operstate");
	if (strcmp(state, "up") == 0 || strcmp(state, "unknown") == 0)
		return LINK_UP;
	/* The kernel refuses to read the carrier of an interface that is set down. */
	return read_number(folder, "carrier", -1) >= 0 ? LINK_NO_CARRIER : LINK_OFF;
}

bool link_is_cut_off(const char *root, const char *name)
{
	char folder[PATH_MAX], pattern[16 * LAYERS_MAX] = "lower_*";
	bool has_hardware = false, has_carrier = false, deeper = true;

	snprintf(folder, sizeof(folder), "%s/sys/class/net/%s", root, name);
	for (size_t layer = 1; layer <= LAYERS_MAX && deeper && !has_carrier; layer++) {
		glob_t lower;

		find_paths(&lower, folder, pattern);
		for (size_t i = 0; i < lower.gl_pathc; i++) {
			if (path_exists(lower.gl_pathv[i], "device")) {
				has_hardware = true;
				has_carrier =
					has_carrier || own_state(lower.gl_pathv[i]) == LINK_UP;
			}
		}
		deeper = lower.gl_pathc > 0;
		globfree(&lower);
		memcpy(pattern + strlen(pattern), "/lower_*", sizeof("/lower_*"));
	}
	return has_hardware && !has_carrier;
}

enum link_state link_state(const char *root, const char *name)
{
	char folder[PATH_MAX];

	snprintf(folder, sizeof(folder), "%s/sys/class/net/%s", root, name);

	enum link_state state = own_state(folder);
	return state == LINK_UP && link_is_cut_off(root, name) ? LINK_NO_CARRIER : state;
}

bool link_is_inner(const char *name)
{
	static const char *const prefixes[] = { "docker", "br-",    "veth",    "virbr",	 "vnet",
						"lxcbr",  "lxdbr",  "incusbr", "podman", "cni",
						"cali",	  "cilium", "flannel", "kube",	 "hassio",
						"tap",	  "fwbr",   "fwpr",    "fwln",	 "ifb",
						"dummy",  "sit",    "tunl",    "gre",	 "erspan",
						"ip6",	  "ip_vti", "vboxnet", "vmnet" };

	return strcmp(name, "lo") == 0 || starts_with_any(name, prefixes, ARRAY_SIZE(prefixes));
}

bool link_is_tunnel(const char *name)
{
	static const char *const prefixes[] = { "tun",	  "wg", "tailscale", "zt",
						"nebula", "wt", "nordlynx",  "proton" };

	return starts_with_any(name, prefixes, ARRAY_SIZE(prefixes));
}
