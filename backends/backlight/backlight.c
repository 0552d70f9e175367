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

static int open_file(const struct backlight *backlight, const char *name, int flags,
		     char path[FILE_PATH_MAX], struct fault *fault)
{
	bool led = backlight->wiring->backlight == BACKLIGHT_LED;

	snprintf(path, FILE_PATH_MAX, "%s/%s", backlight->wiring->backlight_path, name);

	int fd = open(path, flags | O_CLOEXEC | O_NONBLOCK);
	if (fd >= 0)
		return fd;
	return fault_set_open(fault, -errno, KEY, path,
			      led ? "ls /sys/class/leds lists the LEDs"
				  : "ls /sys/class/pwm lists the PWM chips");
}

static int write_text(const struct backlight *backlight, const char *name, const char *text,
		      struct fault *fault)
{
	char path[FILE_PATH_MAX];
	int fd = open_file(backlight, name, O_WRONLY | O_TRUNC, path, fault);

	if (fd < 0)
		return fd;

	int err = write(fd, text, strlen(text)) < 0 ? -errno : 0;
	close(fd);
	return err < 0 ? fault_set(fault, err, KEY, "cannot write %s to %s: %s", text, path,
				   strerror(-err))
		       : 0;
}

static int write_number(const struct backlight *backlight, const char *name, int64_t number,
			struct fault *fault)
{
	char text[24];

	snprintf(text, sizeof(text), "%" PRId64, number);
	return write_text(backlight, name, text, fault);
}

/* Rounds up, so that the lowest brightness is not dark. */
static int64_t scale(const struct backlight *backlight, int percent)
{
	int64_t level = divide_up(percent * backlight->full_scale, 100);

	return backlight->wiring->backlight_active_low ? backlight->full_scale - level : level;
}

static int set_gpio(struct backlight *backlight, int percent, struct fault *fault)
{
	backlight->full_scale = 1;
	if (backlight->open)
		return gpio_set(&backlight->gpio, (uint32_t)scale(backlight, percent), fault);
	backlight->gpio = (struct gpio){ 0 };
	gpio_add(&backlight->gpio, &backlight->wiring->backlight_line, KEY);
	return gpio_open(&backlight->gpio, backlight->wiring->chip,
			 (uint32_t)scale(backlight, percent), fault);
}

static int set_led(struct backlight *backlight, int percent, struct fault *fault)
{
	if (!backlight->open) {
		char path[FILE_PATH_MAX], text[24] = "";
		int fd = open_file(backlight, "max_brightness", O_RDONLY, path, fault);

		if (fd < 0)
			return fd;
		backlight->full_scale = read(fd, text, sizeof(text) - 1) > 0
						? clamp64(strtoll(text, NULL, 10), 1, INT32_MAX)
						: 1;
		close(fd);
		/* Not every LED has a trigger, and access may cover only its brightness. */
		write_text(backlight, "trigger", "none", fault);
	}
	return write_number(backlight, "brightness", scale(backlight, percent), fault);
}

static int set_pwm(struct backlight *backlight, int percent, struct fault *fault)
{
	char duty[32], period[32], enable[32];
	unsigned channel = backlight->wiring->backlight_channel;

	snprintf(duty, sizeof(duty), "pwm%u/duty_cycle", channel);
	snprintf(period, sizeof(period), "pwm%u/period", channel);
	snprintf(enable, sizeof(enable), "pwm%u/enable", channel);
	backlight->full_scale = PWM_PERIOD_NS;
	if (backlight->open)
		return write_number(backlight, duty, scale(backlight, percent), fault);

	int err = write_number(backlight, "export", channel, fault);
	if (err < 0 && err != -EBUSY)
		return err;
	/* The kernel refuses a period below the duty cycle that an earlier user left. */
	if (write_number(backlight, period, PWM_PERIOD_NS, fault) == -EINVAL)
		write_number(backlight, duty, 0, fault);
	err = write_number(backlight, period, PWM_PERIOD_NS, fault);
	if (err == 0)
		err = write_number(backlight, duty, scale(backlight, percent), fault);
	return err < 0 ? err : write_number(backlight, enable, 1, fault);
}

int backlight_set(struct backlight *backlight, int percent, struct fault *fault)
{
	int err = 0;

	if (backlight->wiring->backlight == BACKLIGHT_GPIO)
		err = set_gpio(backlight, percent, fault);
	else if (backlight->wiring->backlight == BACKLIGHT_LED)
		err = set_led(backlight, percent, fault);
	else if (backlight->wiring->backlight == BACKLIGHT_PWM)
		err = set_pwm(backlight, percent, fault);
	if (err < 0)
		backlight_close(backlight);
	backlight->open = err == 0;
	return err;
}

void backlight_close(struct backlight *backlight)
{
	if (backlight->open && backlight->wiring->backlight == BACKLIGHT_GPIO)
		gpio_close(&backlight->gpio);
	backlight->open = false;
}
