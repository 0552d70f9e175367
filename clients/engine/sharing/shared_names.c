#include "clients/engine/sharing/shared_names.h"

const struct probe shared_probe = { WORDS(SHARED_PREFIX "**"), .steady = true };
const struct probe hosts_probe = { .names = WORDS(HOSTS_PREFIX "**") };
