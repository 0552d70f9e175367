/* An MCP23008 or MCP23017. A pin that is an input floats, and is taken as low. */
#include "tests/fake/module.h"

enum {
	DIRECTION = 0,
	CONTROL = 5,
	PULL_UPS = 6,
	PINS = 9,
	LATCH = 10
};

static bool is_paired(const struct fake_module *module)
{
	return module->mcp_ports == 2 && !(module->mcp[0][CONTROL] & 0x80);
}

/* NULL for a number that is no register. */
static uint8_t *find_register(struct fake_module *module, int number)
{
	int port = is_paired(module) ? number % 2 : number / 16,
	    index = is_paired(module) ? number / 2 : number % 16;

	if (port >= module->mcp_ports || index > LATCH)
		return NULL;
	return &module->mcp[index == CONTROL ? 0 : port][index == PINS ? LATCH : index];
}

uint8_t fake_module_mcp_read(struct fake_module *module, uint8_t number)
{
	const uint8_t *port = module->mcp[0], *found = find_register(module, number);

	if (found == &port[LATCH])
		return (uint8_t)((port[LATCH] & ~port[DIRECTION]) |
				 (port[DIRECTION] & port[PULL_UPS] & ~module->mcp_held));
	return found ? *found : 0;
}

void fake_module_mcp_byte(struct fake_module *module, const uint8_t *message, size_t index,
			  int64_t now_ns)
{
	const uint8_t *port = module->mcp[module->mcp_ports - 1];
	uint8_t *found = find_register(module, module->mcp_register);

	if (index == 0) {
		module->mcp_register = message[0];
		return;
	}
	if (found)
		*found = message[index];
	if (!(module->mcp[0][CONTROL] & 0x20))
		module->mcp_register++;
	else if (is_paired(module))
		module->mcp_register ^= 1;
	fake_module_drive(module, port[LATCH] & (uint8_t)~port[DIRECTION], now_ns);
}
