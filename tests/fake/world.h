/* world.h: the devices and the clock that the fake library shows a program.
 * It lies in memory shared with the test, so it holds no pointers. */
#ifndef TESTS_FAKE_WORLD_H
#define TESTS_FAKE_WORLD_H

#include <linux/fb.h>
#include <stdbool.h>
#include <stdint.h>

#include "tests/fake/module.h"
#include "tests/models/rack_bridge.h"
#include "tests/models/tft.h"
#include "tests/models/usb_screen.h"

#define FAKE_DEVICES_MAX 6
#define FAKE_MODULES_MAX 4

/* Each names a descriptor that the program inherits. */
#define FAKE_WORLD_VARIABLE "FAKE_WORLD_FD"
/* On this socket the test sends an int64_t of nanoseconds to let pass, and gets
 * a byte back once they have and the program has nothing left to do. */
#define FAKE_STEP_VARIABLE "FAKE_STEP_FD"

/* The GPIO line whose changes count as a light's. */
#define FAKE_LIGHT_LINE 17

enum fake_kind {
	FAKE_NONE,
	FAKE_GPIO,
	FAKE_I2C,
	FAKE_SPI,
	FAKE_EVDEV,
	FAKE_LED,
	FAKE_PWM,
	FAKE_LCD2USB,
	FAKE_FRAMEBUFFER,
};

/* An LED, or the one channel of a PWM chip. */
struct fake_light {
	long level;	     /* brightness, or duty_cycle */
	long period;	     /* PWM */
	bool enabled;	     /* PWM */
	bool exported;	     /* PWM */
	bool taken;	     /* PWM: by a kernel driver */
	int64_t exported_ns; /* PWM */
	bool triggered;	     /* LED */
	long changes;	     /* of what the eye sees */
};

struct fake_device {
	enum fake_kind kind;
	char path[32];	/* of a light, its folder */
	int open_errno; /* if not 0, opening fails with it */
	unsigned group;
	bool root_only;
	bool unbound;
	unsigned generation; /* a descriptor of an earlier one is dead */
	int64_t bound_ns;
	int64_t udev_ns;	 /* for so long a new node or file refuses everyone */
	long opens, descriptors; /* so far, and now */
	struct fake_light light;

	char label[32];	 /* GPIO, evdev */
	unsigned lines;	 /* GPIO */
	uint64_t levels; /* GPIO */
	/* Pipes that the program inherits: one for each GPIO input, and an evdev's at 0. */
	int event_fd[64], event_write_fd[64];
	bool events_v2;	    /* GPIO: the inputs were asked for through version 2 of the interface */
	uint64_t pulled_up; /* GPIO */
	uint64_t unbiased;  /* GPIO */
	bool queues_writes; /* GPIO: as on a Pi 5 */
	int64_t delivered_ns; /* GPIO: when the last of those reaches the pins */
	uint64_t busy_lines;  /* GPIO: held by another consumer */

	int hz;				 /* I2C: the real clock */
	bool hz_in_device_tree;		 /* I2C */
	int tree_hz;			 /* I2C: what the device tree says, if not the real clock */
	bool usb_bridge;		 /* I2C: it takes only short messages */
	int refusals;			 /* I2C: of longer ones */
	unsigned long functions;	 /* I2C */
	int64_t timeout_ns;		 /* I2C: how long a write that ends in ETIMEDOUT blocks */
	int good_bytes;			 /* I2C: of a write that fails, so many arrive */
	int nack_errno;			 /* I2C: for an address that nobody has, if not EREMOTEIO */
	uint8_t reads[128];		 /* I2C: at each address */
	int mode;			 /* SPI */
	int buttons, controllers;	 /* LCD2USB */
	int levels_stored[2], stores;	 /* LCD2USB: contrast and brightness, and their changes */
	struct fb_var_screeninfo screen; /* framebuffer; its memory is the file event_fd[0] */
	struct fb_fix_screeninfo layout; /* framebuffer */
	bool blanked;			 /* framebuffer */
	int write_errno;		 /* if not 0, writes fail with it */
	long messages, bytes;		 /* what has been written */
};

/* A colour screen on a USB serial port. */
struct fake_usb_port {
	uint64_t terminal;   /* the device number of its pseudo-terminal, or 0 while unplugged */
	unsigned generation; /* a descriptor of an earlier one is dead */
	long opens;
	bool stuck;	  /* The screen takes no bytes. */
	bool holds_bytes; /* The kernel still has a write that was made while it was stuck. */
	struct usb_screen screen;
};

/* A TFT on an SPI device, with its pins on any GPIO chip. */
struct fake_tft {
	bool present;
	int device; /* its index in the world */
	int cd, reset;
	bool cd_high;
	int64_t first_ns;    /* when the first transfer began since the test set this to 0 */
	int64_t last_ns;     /* when the latest one ended */
	long dark_transfers; /* after which the glass was off or asleep */
	struct tft_model model;
};

/* Time passes only in sleeps, on a serial wire, by steps, and by a few
 * nanoseconds for each look at the clock. So the program runs on the fastest
 * host there could be, and every wait that it needs has to be its own. */
struct world {
	bool real_time; /* for the benchmark, and LCDd on a serial panel: the machine's own clock,
			   and wires that take their time */
	int64_t now_ns;
	int64_t oversleep_ns;	/* how late a sleep ends */
	int64_t wall_offset_ns; /* from that clock to the time of day */
	int64_t asleep_ns;	/* how long the machine has been suspended */
	struct fake_usb_port usb_port;
	struct fake_device devices[FAKE_DEVICES_MAX];
	struct fake_module modules[FAKE_MODULES_MAX];
	struct fake_tft tft;
	bool has_rack; /* Every I2C adapter then has the bridge of a Pi Rack Pro. */
	struct rack_bridge rack;
	long sleeps;	       /* that the program has asked for */
	int saves_until_death; /* if not 0, it is killed at that many more calls of fsync or rename
				*/
	bool disk_stalled; /* fsync() does not return while this is set, and time passes meanwhile
			    */
	int sync_errno;	   /* if not 0, fsync() fails with it */
	_Atomic int syncs; /* calls of fsync() that have begun */
	bool forks_fail;
	int peer; /* the pid of a daemon that the program talks to; no time passes while that one is
		     at work */
	long wakeups;		 /* returns from epoll_wait */
	int64_t longest_turn_ns; /* between one of those and the next call */
};

/* The library's world: the shared one, or in a test that links it, a private one. */
struct world *fake_world(void);

#endif
