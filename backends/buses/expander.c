#include "backends/buses/expander.h"

#define PCA9554_OUTPUT 0x01
#define PCA9554_DIRECTION 0x03

/* An MCP23017 has these too once its ports' registers lie in two banks. */
#define MCP_DIRECTION 0x00
#define MCP_CONTROL 0x05
#define MCP_PULL_UPS 0x06
#define MCP_PINS 0x09
#define MCP_PORT_B 0x10
#define MCP_CONTROL_IN_PAIRS 0x0a /* where it is after a reset */
#define MCP_STAY_AT_REGISTER 0x20
#define MCP_BANKS 0x80

static int track_result(struct expander *expander, int result)
{
	expander->working = expander->working && result >= 0;
	return result;
}

static int put(struct expander *expander, int number, uint8_t value, struct fault *fault)
{
	return track_result(expander, i2c_write(&expander->i2c, number, &value, 1, fault));
}

static int bank_of(const struct expander *expander, bool side)
{
	return expander->i2c.wiring->expander == EXPANDER_MCP23017 && expander->port_a == side
		       ? MCP_PORT_B
		       : 0;
}

int expander_open(struct expander *expander, const struct wiring *wiring, bool port_a,
		  uint8_t side_inputs, uint8_t side_outputs, struct fault *fault)
{
	*expander = (struct expander){ .port_a = port_a, side_inputs, side_outputs, side_outputs };
	return i2c_open(&expander->i2c, wiring, fault);
}

/* Other programs expect an MCP23017 to be as after a reset. */
void expander_restore(struct expander *expander)
{
	if (expander->working && expander->i2c.wiring->expander == EXPANDER_MCP23017)
		put(expander, MCP_CONTROL, 0, &(struct fault){ 0 });
}

/* An MCP23017's registers may be in banks or in pairs. In pairs, the first write below reaches
 * another register, which should be 0 anyway. */
static int set_up_mcp(struct expander *expander, uint8_t levels, struct fault *fault)
{
	bool two_ports = expander->i2c.wiring->expander == EXPANDER_MCP23017,
	     has_side = expander->side_outputs || expander->side_inputs;
	int bank = bank_of(expander, false), side = bank_of(expander, true), err = 0;
	const struct {
		bool needed;
		int number;
		uint8_t value;
	} steps[] = {
		{ true, MCP_CONTROL, two_ports ? 0 : MCP_STAY_AT_REGISTER },
		{ two_ports, MCP_CONTROL_IN_PAIRS, MCP_BANKS | MCP_STAY_AT_REGISTER },
		{ true, bank + MCP_PINS, levels },
		{ true, bank + MCP_DIRECTION, 0 },
		{ has_side, side + MCP_PINS, expander->side_levels },
		{ has_side, side + MCP_PULL_UPS, expander->side_inputs },
		{ has_side, side + MCP_DIRECTION, (uint8_t)~expander->side_outputs },
	};

	for (size_t i = 0; i < ARRAY_SIZE(steps) && err == 0; i++)
		err = steps[i].needed ? put(expander, steps[i].number, steps[i].value, fault) : 0;
	expander->working = err == 0;
	return err;
}

int expander_set_up(struct expander *expander, uint8_t levels, struct fault *fault)
{
	enum expander_kind kind = expander->i2c.wiring->expander;

	if (kind >= EXPANDER_MCP23008)
		return set_up_mcp(expander, levels, fault);
	return kind == EXPANDER_PCA9554 ? put(expander, PCA9554_DIRECTION, 0, fault) : 0;
}

int expander_write(struct expander *expander, const uint8_t *levels, size_t count,
		   struct fault *fault)
{
	enum expander_kind kind = expander->i2c.wiring->expander;
	int number =
		kind == EXPANDER_PCA9554 ? PCA9554_OUTPUT : bank_of(expander, false) + MCP_PINS;

	return track_result(expander, i2c_write(&expander->i2c,
						kind == EXPANDER_PCF8574 ? I2C_NO_HEAD : number,
						levels, count, fault));
}

int expander_write_side(struct expander *expander, uint8_t levels, struct fault *fault)
{
	if (levels == expander->side_levels)
		return 0;
	expander->side_levels = levels;
	return put(expander, bank_of(expander, true) + MCP_PINS, levels, fault);
}

int expander_read_side(struct expander *expander, struct fault *fault)
{
	return track_result(
		expander, i2c_read_register(&expander->i2c,
					    (uint8_t)(bank_of(expander, true) + MCP_PINS), fault));
}
