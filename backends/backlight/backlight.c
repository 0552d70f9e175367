#include "backends/backlight/backlight.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define KEY "backlight"
#define FILE_PATH_MAX (DEVICE_PATH_MAX + 48)
/* 1 kHz does not flicker. */
#define PWM_PERIOD_NS 1000000

static int open_file(const struct lamp *lamp, const char *name, int flags, char path[FILE_PATH_MAX],
		     struct fault *fault)
{
	bool led = lamp->wiring->lamp == LAMP_LED;

	snprintf(path, FILE_PATH_MAX, "%s/%s", lamp->wiring->lamp_path, name);

	int fd = open(path, flags | O_CLOEXEC | O_NONBLOCK);
	if (fd >= 0)
		return fd;
	return fault_set_open(fault, -errno, KEY, path,
			      led ? "ls /sys/class/leds lists the LEDs"
				  : "ls /sys/class/pwm lists the PWM chips");
}

static int write_text(const struct lamp *lamp, const char *name, const char *text,
		      struct fault *fault)
{
	char path[FILE_PATH_MAX];
	int fd = open_file(lamp, name, O_WRONLY | O_TRUNC, path, fault);

	if (fd < 0)
		return fd;

	int err = write(fd, text, strlen(text)) < 0 ? -errno : 0;
	close(fd);
	return err < 0 ? fault_set(fault, err, KEY, "cannot write %s to %s: %s", text, path,
				   strerror(-err))
		       : 0;
}

static int write_number(const struct lamp *lamp, const char *name, int64_t number,
			struct fault *fault)
{
	char text[24];

	snprintf(text, sizeof(text), "%" PRId64, number);
	return write_text(lamp, name, text, fault);
}

/* Rounds up, so that the lowest brightness is not dark. */
static int64_t scale(const struct lamp *lamp, int percent)
{
	int64_t level = divide_up(percent * lamp->full_scale, 100);

	return lamp->wiring->lamp_active_low ? lamp->full_scale - level : level;
}

static int set_gpio(struct lamp *lamp, int percent, struct fault *fault)
{
	lamp->full_scale = 1;
	if (lamp->open)
		return gpio_set(&lamp->gpio, (uint32_t)scale(lamp, percent), fault);
	lamp->gpio = (struct gpio){ 0 };
	gpio_add(&lamp->gpio, &lamp->wiring->lamp_line, KEY);
	return gpio_open(&lamp->gpio, lamp->wiring->chip, (uint32_t)scale(lamp, percent), fault);
}

static int set_led(struct lamp *lamp, int percent, struct fault *fault)
{
	if (!lamp->open) {
		char path[FILE_PATH_MAX], text[24] = "";
		int fd = open_file(lamp, "max_brightness", O_RDONLY, path, fault);

		if (fd < 0)
			return fd;
		lamp->full_scale = read(fd, text, sizeof(text) - 1) > 0
					   ? clamp64(strtoll(text, NULL, 10), 1, INT32_MAX)
					   : 1;
		close(fd);
		/* Not every LED has a trigger, and access may cover only its brightness. */
		write_text(lamp, "trigger", "none", fault);
	}
	return write_number(lamp, "brightness", scale(lamp, percent), fault);
}

static int set_pwm(struct lamp *lamp, int percent, struct fault *fault)
{
	char duty[32], period[32], enable[32];
	unsigned channel = lamp->wiring->lamp_channel;

	snprintf(duty, sizeof(duty), "pwm%u/duty_cycle", channel);
	snprintf(period, sizeof(period), "pwm%u/period", channel);
	snprintf(enable, sizeof(enable), "pwm%u/enable", channel);
	lamp->full_scale = PWM_PERIOD_NS;
	if (lamp->open)
		return write_number(lamp, duty, scale(lamp, percent), fault);

	int err = write_number(lamp, "export", channel, fault);
	if (err < 0 && err != -EBUSY)
		return err;
	/* The kernel refuses a period below the duty cycle that an earlier user left. */
	if (write_number(lamp, period, PWM_PERIOD_NS, fault) == -EINVAL)
		write_number(lamp, duty, 0, fault);
	err = write_number(lamp, period, PWM_PERIOD_NS, fault);
	if (err == 0)
		err = write_number(lamp, duty, scale(lamp, percent), fault);
	return err < 0 ? err : write_number(lamp, enable, 1, fault);
}

int lamp_set(struct lamp *lamp, int percent, struct fault *fault)
{
	int err = 0;

	if (lamp->wiring->lamp == LAMP_GPIO)
		err = set_gpio(lamp, percent, fault);
	else if (lamp->wiring->lamp == LAMP_LED)
		err = set_led(lamp, percent, fault);
	else if (lamp->wiring->lamp == LAMP_PWM)
		err = set_pwm(lamp, percent, fault);
	if (err < 0)
		lamp_close(lamp);
	lamp->open = err == 0;
	return err;
}

void lamp_close(struct lamp *lamp)
{
	if (lamp->open && lamp->wiring->lamp == LAMP_GPIO)
		gpio_close(&lamp->gpio);
	lamp->open = false;
}
