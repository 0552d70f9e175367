/* What a serial panel sends. Each module hears it, and the first byte is the command that was sent.
 */
#include "backends/catalogue.h"
#include "backends/controllers/serial/protocol.h"
#include "tests/fuzz/fuzz.h"

static void take_key(void *context, const char *key, enum key_action action)
{
	(void)action;
	assert(!key[0] || button_keys_have(context, key));
}

static void receive(const struct module *module, const uint8_t *data, size_t size)
{
	static const struct section empty;
	struct reader reader = reader_make(NULL, &empty);
	struct button_keys keys = { 0 };
	struct keypad keypad;

	button_keys_read(&reader, module->buttons, &keys);
	keypad_init(&keypad, &keys, take_key, &keys);

	const struct serial_protocol *protocol = module->controller->chip;
	struct protocol_state state = { module, &keypad, REPLY_AWAITED, .awaited = data[0] & 0x3f };
	for (size_t i = 1; i < size; i++) {
		protocol_receive(&state, protocol, data + i, 1);
		assert(state.received_count < 26 && keypad.held < 1U << 6);
		if (state.wake_ns && data[i] % 2)
			protocol->wake(&state);
	}
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	for (size_t i = 0; i < module_count && size > 1; i++) {
		if (modules[i].interfaces == INTERFACE_SERIAL)
			receive(&modules[i], data, size);
	}
	return 0;
}
