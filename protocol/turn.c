#include "protocol/turn.h"

const char *const turn_names[TURNS] = { "previous", "next", "hold", "rotate" };
