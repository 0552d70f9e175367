// SPDX-License-Identifier: MIT OR GPL-2.0-only
/* A Raspberry Pi's header, for the system test's guest: GPIO, I2C, SPI and PWM with nothing behind
 * them. Each is a platform driver of its own, so that it can be unbound alone. What is sent shows
 * in the kernel's trace. */
#include <linux/delay.h>
#include <linux/gpio/driver.h>
#include <linux/i2c.h>
#include <linux/irq.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/pwm.h>
#include <linux/spi/spi.h>
#include <linux/version.h>

#define LINES 58
#define BACKPACK_ADDRESS 0x27
#define I2C_BYTE_US 90
#define TRACED_BYTES 32

static DECLARE_BITMAP(levels, LINES);
static struct gpio_chip *bound_chip;

static int get_line(struct gpio_chip *chip, unsigned int line)
{
	return test_bit(line, levels);
}

static void set_line(struct gpio_chip *chip, unsigned int line, int level)
{
	assign_bit(line, levels, level);
}

static int make_input(struct gpio_chip *chip, unsigned int line)
{
	set_bit(line, levels);
	return 0;
}

static int make_output(struct gpio_chip *chip, unsigned int line, int level)
{
	set_line(chip, line, level);
	return 0;
}

/* Writing a line's number to the parameter "toggle" works the button on it. */
static int toggle(const char *text, const struct kernel_param *parameter)
{
	unsigned int line;

	if (kstrtouint(text, 10, &line) || line >= LINES || !bound_chip)
		return -EINVAL;
	change_bit(line, levels);
	return generic_handle_domain_irq_safe(bound_chip->irq.domain, line);
}

module_param_call(toggle, toggle, NULL, NULL, 0200);

static void leave_interrupt(struct irq_data *data)
{
}

static int take_any_edge(struct irq_data *data, unsigned int type)
{
	return 0;
}

static void forget_chip(void *unused)
{
	bound_chip = NULL;
}

static int probe_gpio(struct platform_device *device)
{
	static const struct irq_chip interrupts = { .name = "lcdmux",
						    .irq_mask = leave_interrupt,
						    .irq_unmask = leave_interrupt,
						    .irq_set_type = take_any_edge,
						    .flags = IRQCHIP_IMMUTABLE };
	struct gpio_chip *chip = devm_kzalloc(&device->dev, sizeof(*chip), GFP_KERNEL);
	int err;

	if (!chip)
		return -ENOMEM;
	*chip = (struct gpio_chip){ .label = "pinctrl-bcm2711",
				    .parent = &device->dev,
				    .owner = THIS_MODULE,
				    .base = -1,
				    .ngpio = LINES,
				    .get = get_line,
				    .set = set_line,
				    .direction_input = make_input,
				    .direction_output = make_output,
				    .irq.handler = handle_simple_irq };
	gpio_irq_chip_set_chip(&chip->irq, &interrupts);
	err = devm_gpiochip_add_data(&device->dev, chip, NULL);
	if (err)
		return err;
	bound_chip = chip;
	return devm_add_action_or_reset(&device->dev, forget_chip, NULL);
}

/* It takes as long as the wire would at 100 kHz, which a driver counts on. */
static int transfer_i2c(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	for (struct i2c_msg *message = messages; message < messages + count; message++) {
		if (message->addr != BACKPACK_ADDRESS)
			return -EREMOTEIO;
		if (message->flags & I2C_M_RD)
			memset(message->buf, 0xff, message->len);
		fsleep((message->len + 1UL) * I2C_BYTE_US);
	}
	return count;
}

static u32 list_functions(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static int probe_i2c(struct platform_device *device)
{
	static const struct i2c_algorithm algorithm = { .master_xfer = transfer_i2c,
							.functionality = list_functions };
	struct i2c_adapter *adapter = devm_kzalloc(&device->dev, sizeof(*adapter), GFP_KERNEL);

	if (!adapter)
		return -ENOMEM;
	adapter->owner = THIS_MODULE;
	adapter->algo = &algorithm;
	adapter->dev.parent = &device->dev;
	strscpy(adapter->name, "bcm2835 (i2c@7e804000)", sizeof(adapter->name));
	return devm_i2c_add_adapter(&device->dev, adapter);
}

/* The kernel's own event has only the first 64 bytes. */
static int transfer_spi(struct spi_controller *controller, struct spi_device *device,
			struct spi_transfer *transfer)
{
	const u8 *bytes = transfer->tx_buf;

	for (unsigned int at = 0; bytes && at < transfer->len; at += TRACED_BYTES) {
		unsigned int count =
			transfer->len - at < TRACED_BYTES ? transfer->len - at : TRACED_BYTES;

		trace_printk("spi_write: mode=%u hz=%u [%*phD]\n", device->mode & 3,
			     transfer->speed_hz, count, bytes + at);
		fsleep(8UL * USEC_PER_SEC * count / transfer->speed_hz + 1);
	}
	return 0;
}

static int probe_spi(struct platform_device *device)
{
	/* spidev binds to this name. */
	struct spi_board_info info = { .modalias = "dh2228fv", .max_speed_hz = 125000000 };
	struct spi_controller *controller = __devm_spi_alloc_controller(&device->dev, 0, false);
	int err;

	if (!controller)
		return -ENOMEM;
	controller->bus_num = 0;
	controller->num_chipselect = 1;
	controller->mode_bits = SPI_CPOL | SPI_CPHA;
	controller->transfer_one = transfer_spi;
	err = devm_spi_register_controller(&device->dev, controller);
	return err || spi_new_device(controller, &info) ? err : -ENODEV;
}

static int apply_pwm(struct pwm_chip *chip, struct pwm_device *channel,
		     const struct pwm_state *state)
{
	return 0;
}

static int probe_pwm(struct platform_device *device)
{
	static const struct pwm_ops operations = { .apply = apply_pwm };
#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 9, 0)
	struct pwm_chip *chip = devm_pwmchip_alloc(&device->dev, 1, 0);
#else
	struct pwm_chip *chip =
		devm_kmemdup(&device->dev, &(struct pwm_chip){ .dev = &device->dev, .npwm = 1 },
			     sizeof(*chip), GFP_KERNEL);
#endif

	if (IS_ERR_OR_NULL(chip))
		return -ENOMEM;
	chip->ops = &operations;
	return devm_pwmchip_add(&device->dev, chip);
}

static struct platform_driver drivers[] = {
	{ .probe = probe_gpio, .driver.name = "lcdmux-gpio" },
	{ .probe = probe_i2c, .driver.name = "lcdmux-i2c" },
	{ .probe = probe_spi, .driver.name = "lcdmux-spi" },
	{ .probe = probe_pwm, .driver.name = "lcdmux-pwm" },
};

/* It is never unloaded. Of a machine that is no Pi, --detect searches only adapters below USB. */
static int __init start(void)
{
	struct device *parent = root_device_register("usb-stand-in");
	int err = PTR_ERR_OR_ZERO(parent);

	for (size_t i = 0; i < sizeof(drivers) / sizeof(drivers[0]) && !err; i++) {
		err = platform_driver_register(&drivers[i]);
		if (!err)
			err = PTR_ERR_OR_ZERO(platform_device_register_data(
				parent, drivers[i].driver.name, PLATFORM_DEVID_NONE, NULL, 0));
	}
	return err;
}

module_init(start);
MODULE_DESCRIPTION("Buses with nothing behind them, for lcdmux's system test");
MODULE_LICENSE("Dual MIT/GPL");
