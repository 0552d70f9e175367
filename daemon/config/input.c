#include "daemon/config/input.h"

#include <string.h>
#include <strings.h>

#include "common/duration.h"
#include "common/number.h"

#define NUMBER_MAX 65535

const struct repeat_config default_repeat = { "Up, Down, Left, Right", 500 * MILLISECOND,
					      250 * MILLISECOND };

static void read_bindings(struct reader *reader, const char *key, const char *example,
			  struct input_wiring *input)
{
	const char *list = reader_value(reader, key);
	char item[KEY_NAME_MAX + 16];

	while (list && list_next(&list, item, sizeof(item))) {
		char *name = strchr(item, ':');
		int number;

		if (name)
			*name++ = '\0';
		if (!name || !name[0] || strlen(name) > KEY_NAME_MAX ||
		    !number_within(item, 0, NUMBER_MAX, &number)) {
			reader_error(reader, key,
				     "write each as a number, a colon and a key's name, as in %s",
				     example);
			return;
		}
		if (input->binding_count == BINDINGS_MAX) {
			reader_error(reader, key, "more than the limit of %d keys", BINDINGS_MAX);
			return;
		}

		struct key_binding *binding = &input->bindings[input->binding_count++];
		binding->number = (unsigned)number;
		snprintf(binding->key, sizeof(binding->key), "%s", name);
	}
}

static void read_encoder_keys(struct reader *reader, struct input_wiring *input)
{
	const char *list = reader_value(reader, "encoder_keys");
	char keys[3][KEY_NAME_MAX + 2] = { "" };
	int count = 0;

	if (!list)
		return;
	while (count < 3 && list_next(&list, keys[count], sizeof(keys[0])))
		count++;
	if (count != 2) {
		reader_error(reader, "encoder_keys",
			     "give a key for each direction, as in encoder_keys = Down, Up");
	} else if (keys[0][KEY_NAME_MAX] || keys[1][KEY_NAME_MAX]) {
		reader_error(reader, "encoder_keys", "a key's name has a limit of %d bytes",
			     KEY_NAME_MAX);
	} else {
		memcpy(input->encoder_keys[0], keys[0], KEY_NAME_MAX + 1);
		memcpy(input->encoder_keys[1], keys[1], KEY_NAME_MAX + 1);
	}
}

static void read_encoder(struct reader *reader, struct input_wiring *input)
{
	static const char *const steps[] = { "1", "2", "4" };
	int index = 2;

	if (pins_read(reader, "encoder", false, true, &input->encoder) &&
	    input->encoder.count != 0 && input->encoder.count != 2)
		reader_error(reader, "encoder",
			     "give the encoder's two GPIO lines, as in encoder = 17, 27");
	read_encoder_keys(reader, input);
	reader_choice(reader, "encoder_steps", steps, ARRAY_SIZE(steps), &index);
	input->encoder_steps = 1 << index;
}

static void read_gpio(struct reader *reader, struct input_wiring *input,
		      struct repeat_config *repeat)
{
	static const char *const levels[] = { "low", "high" };
	static const char *const pulls[] = {
		[GPIO_PULL_NONE] = "none", [GPIO_PULL_UP] = "up", [GPIO_PULL_DOWN] = "down"
	};
	int high = 0;

	reader_string(reader, "chip", input->chip, sizeof(input->chip));
	read_bindings(reader, "buttons", "buttons = 5:Up, 6:Down", input);
	read_encoder(reader, input);
	reader_choice(reader, "active", levels, ARRAY_SIZE(levels), &high);

	int pull = high ? GPIO_PULL_DOWN : GPIO_PULL_UP;
	reader_choice(reader, "pull", pulls, ARRAY_SIZE(pulls), &pull);
	input->active_high = high;
	input->pull = (enum gpio_pull)pull;
	reader_duration(reader, "debounce", 0, SECOND, &input->debounce_ns);
	reader_string(reader, "repeat", repeat->keys, sizeof(repeat->keys));
	reader_duration(reader, "repeat_delay", 50 * MILLISECOND, MINUTE, &repeat->delay_ns);
	reader_duration(reader, "repeat_interval", 20 * MILLISECOND, MINUTE, &repeat->interval_ns);
}

static void set_defaults(struct input_wiring *input)
{
	*input = (struct input_wiring){ .pull = GPIO_PULL_UP,
					.debounce_ns = 20 * MILLISECOND,
					.encoder_keys = { "Down", "Up" } };
}

void input_config_read_board(struct reader *reader, const struct display_config *display,
			     struct input_config *config)
{
	*config = (struct input_config){ .section = display->section,
					 .on_board = true,
					 .repeat = default_repeat };
	set_defaults(&config->wiring);
	memcpy(config->name, display->name, sizeof(config->name));
	memcpy(config->wiring.chip, display->wiring.chip, sizeof(config->wiring.chip));
	read_bindings(reader, "buttons", "buttons = 5:Up, 6:Down", &config->wiring);
}

void input_config_read(struct reader *reader, struct input_config *config)
{
	struct input_wiring *input = &config->wiring;
	bool evdev = reader_has(reader, "device");

	set_defaults(input);
	/* The kernel repeats the keys of an evdev device. */
	config->repeat = evdev ? (struct repeat_config){ 0 } : default_repeat;
	reader_string(reader, "device", input->device, sizeof(input->device));
	reader_refuse_unless(reader, evdev, "this is for an input with a device");
	read_bindings(reader, "keys", "keys = 28:Enter, 59:F1", input);
	reader_bool(reader, "grab", &input->grab);
	reader_refuse_unless(reader, !evdev, "this is for GPIO, which needs an [input] of its own");
	read_gpio(reader, input, &config->repeat);
	reader_refuse_unless(reader, true, NULL);
	if (!evdev && !reader_has(reader, "buttons") && !reader_has(reader, "encoder"))
		reader_error(reader, NULL,
			     "an input needs buttons = 5:Up, 6:Down or the like, an encoder or a "
			     "device");
}

bool input_names_key(const struct input_wiring *input, const char *key)
{
	for (size_t i = 0; i < input->binding_count; i++) {
		if (strcasecmp(input->bindings[i].key, key) == 0)
			return true;
	}
	return input->encoder.count && (strcasecmp(input->encoder_keys[0], key) == 0 ||
					strcasecmp(input->encoder_keys[1], key) == 0);
}
