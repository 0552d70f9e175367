#include "backends/backlight/backlight.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define KEY "backlight"
/* 1 kHz does not flicker. */
#define PWM_PERIOD_NS 1000000
/* The file bl_power takes a framebuffer's blanking levels. */
#define POWER_ON 0
#define POWER_OFF 4

static int open_file(const struct backlight *backlight, struct node *file, const char *folder,
		     const char *name, int flags, struct fault *fault)
{
	bool led = backlight->wiring->backlight == BACKLIGHT_LED;
	char path[NODE_PATH_MAX];

	snprintf(path, sizeof(path), "%s%s/%s", backlight->wiring->backlight_path, folder, name);

	int err = node_open(file, path, flags | O_NONBLOCK);
	if (err == 0)
		return 0;
	return fault_set_open(fault, err, KEY, path,
			      led ? "ls /sys/class/leds /sys/class/backlight lists the lights"
				  : "ls /sys/class/pwm lists the PWM chips, and a Raspberry Pi "
				    "needs dtoverlay=pwm");
}

static int write_text(const struct node *file, const char *text, struct fault *fault)
{
	size_t length = strlen(text);

	/* sysfs needs no truncation, but a plain file would keep the end of a longer text. */
	if (lseek(file->fd, 0, SEEK_SET) == 0)
		(void)!ftruncate(file->fd, 0);

	int err = write(file->fd, text, length) < 0 ? -errno : 0;
	return err < 0 ? fault_set(fault, err, KEY, "cannot write %s to %s: %s", text, file->path,
				   strerror(-err))
		       : 0;
}

static int write_number(const struct node *file, int64_t number, struct fault *fault)
{
	char text[24];

	snprintf(text, sizeof(text), "%" PRId64, number);
	return write_text(file, text, fault);
}

/* Rounds up, so that the lowest brightness is not dark. */
static int64_t scale(const struct backlight *backlight, int percent)
{
	int64_t level = divide_up(max64(percent, 0) * backlight->full_scale, 100);

	return backlight->wiring->backlight_active_low ? backlight->full_scale - level : level;
}

static int set_gpio(struct backlight *backlight, int percent, struct fault *fault)
{
	backlight->full_scale = 1;
	if (backlight->open)
		return gpio_write(&backlight->gpio, (uint32_t)scale(backlight, percent), fault);
	backlight->gpio = (struct gpio){ 0 };
	gpio_add(&backlight->gpio, &backlight->wiring->backlight_line, KEY);
	return gpio_open(&backlight->gpio, backlight->wiring->chip,
			 (uint32_t)scale(backlight, percent), fault);
}

static int open_led(struct backlight *backlight, struct fault *fault)
{
	struct node most;
	char text[24] = "";
	int err = open_file(backlight, &most, "", "max_brightness", O_RDONLY, fault);

	if (err < 0)
		return err;

	int64_t levels = read(most.fd, text, sizeof(text) - 1) > 0 ? strtoll(text, NULL, 10) : 1;
	backlight->only_switched = levels == 0;
	backlight->full_scale = clamp64(levels, 1, INT32_MAX);
	most.keep = false;
	node_close(&most);
	return open_file(backlight, &backlight->level, "",
			 backlight->only_switched ? "bl_power" : "brightness", O_WRONLY, fault);
}

static int set_led(struct backlight *backlight, int percent, struct fault *fault)
{
	int err = backlight->open ? 0 : open_led(backlight, fault);

	/* Not every LED has a trigger, and access may cover only its brightness. */
	if (err == 0 && !backlight->set_up && !backlight->trigger.open)
		open_file(backlight, &backlight->trigger, "", "trigger", O_WRONLY, fault);
	/* A panel's backlight may start powered down, and its brightness then has no effect. */
	if (err == 0 && !backlight->set_up && !backlight->only_switched && !backlight->power.open)
		open_file(backlight, &backlight->power, "", "bl_power", O_WRONLY, fault);
	if (err < 0 || percent < 0)
		return err;
	if (!backlight->set_up && backlight->trigger.open)
		write_text(&backlight->trigger, "none", fault);

	int64_t level = scale(backlight, percent), power = level > 0 ? POWER_ON : POWER_OFF;
	err = write_number(&backlight->level, backlight->only_switched ? power : level, fault);
	return err == 0 && backlight->power.open ? write_number(&backlight->power, power, fault)
						 : err;
}

/* Exports the PWM channel. One that exists already is left alone, which needs no permission. */
static int export_channel(const struct backlight *backlight, const char *folder,
			  struct fault *fault)
{
	const struct wiring *wiring = backlight->wiring;
	char path[NODE_PATH_MAX];
	struct stat status;
	struct node export;

	snprintf(path, sizeof(path), "%s%s", wiring->backlight_path, folder);
	if (stat(path, &status) == 0)
		return 0;

	int err = open_file(backlight, &export, "", "export", O_WRONLY, fault);
	if (err < 0)
		return err;
	err = write_number(&export, wiring->backlight_channel, fault);
	export.keep = false;
	node_close(&export);
	if (err == -EBUSY)
		return fault_set(fault, err, KEY,
				 "a kernel driver has channel %u of %s; use another channel, or "
				 "remove that driver's overlay",
				 wiring->backlight_channel, wiring->backlight_path);
	if (err == -ENODEV)
		return fault_set(
			fault, err, KEY,
			"%s has no channel %u; the chip's file npwm says how many channels it has",
			wiring->backlight_path, wiring->backlight_channel);
	return err;
}

static int open_pwm(struct backlight *backlight, struct fault *fault)
{
	char folder[16];

	snprintf(folder, sizeof(folder), "/pwm%u", backlight->wiring->backlight_channel);
	backlight->full_scale = PWM_PERIOD_NS;

	int err = export_channel(backlight, folder, fault);
	if (err == 0)
		err = open_file(backlight, &backlight->period, folder, "period", O_WRONLY, fault);
	if (err == 0)
		err = open_file(backlight, &backlight->level, folder, "duty_cycle", O_WRONLY,
				fault);
	return err < 0 ? err
		       : open_file(backlight, &backlight->enable, folder, "enable", O_WRONLY,
				   fault);
}

static int set_pwm(struct backlight *backlight, int percent, struct fault *fault)
{
	int err = backlight->open ? 0 : open_pwm(backlight, fault);

	if (err < 0 || percent < 0)
		return err;
	if (backlight->set_up)
		return write_number(&backlight->level, scale(backlight, percent), fault);
	err = write_number(&backlight->period, PWM_PERIOD_NS, fault);
	/* The kernel refuses a period below the duty cycle that an earlier user left. */
	if (err == -EINVAL) {
		write_number(&backlight->level, 0, fault);
		err = write_number(&backlight->period, PWM_PERIOD_NS, fault);
	}
	if (err == 0)
		err = write_number(&backlight->level, scale(backlight, percent), fault);
	return err < 0 ? err : write_number(&backlight->enable, 1, fault);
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
	backlight->open = true;
	backlight->set_up = percent >= 0;
	if (err < 0)
		backlight_close(backlight);
	return err;
}

void backlight_close(struct backlight *backlight)
{
	gpio_close(&backlight->gpio);
	node_close(&backlight->level);
	node_close(&backlight->trigger);
	node_close(&backlight->power);
	node_close(&backlight->period);
	node_close(&backlight->enable);
	backlight->open = backlight->set_up = false;
}

int backlight_check(const struct backlight *backlight, struct fault *fault)
{
	int err = node_check(&backlight->gpio.chip, KEY, fault);

	return err < 0 ? err : node_check(&backlight->level, KEY, fault);
}
