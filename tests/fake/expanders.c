/* The chips on backpacks. An MCP's pin that is an input floats, and is taken as low. */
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

static void take_mcp(struct fake_module *module, const uint8_t *message, size_t index,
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

/* The first byte picks a register. A pin that is an input is pulled high. */
static void take_pca9554(struct fake_module *module, const uint8_t *message, size_t index,
			 int64_t now_ns)
{
	if (message[0] != 1 && message[0] != 3)
		fake_module_complain(module, "an unknown register");
	if (index == 0)
		return;
	*(message[0] == 1 ? &module->pca9554_output : &module->pca9554_inputs) = message[index];
	fake_module_drive(module, module->pca9554_output | module->pca9554_inputs, now_ns);
}

void fake_module_expander_byte(struct fake_module *module, const uint8_t *message, size_t index,
			       int64_t now_ns)
{
	if (module->mcp_ports)
		take_mcp(module, message, index, now_ns);
	else if (module->pca9554)
		take_pca9554(module, message, index, now_ns);
	else
		fake_module_drive(module, message[index], now_ns);
}
