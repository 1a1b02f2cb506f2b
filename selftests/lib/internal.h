/* SPDX-License-Identifier: GPL-2.0 */
/* Shared by the fixture's own files; tests have no use for it. */
#ifndef SELFTESTS_INTERNAL_H
#define SELFTESTS_INTERNAL_H

#include <stdarg.h>
#include <stdio.h>

#include "lcd.h"

#define RUN_DIR		"/run/rig"
#define TEXT_MAX	8192

struct bus {
	const char *name;
	const char *model;
	unsigned int baud;
	const char *link_option;	/* moemu's */
	const char *link_path;		/* NULL for a pty */
	const char *driver;		/* a glob for its directory; NULL for a tty */
	bool through_qemu;
	/* Make the port exist, and fill in lcd->port. */
	int (*plug)(struct lcd *lcd);
	/* Make it vanish, if it is there; NULL where it cannot. */
	int (*unplug)(const struct lcd *lcd);
};

extern const struct bus buses[LCD_BUSES];

void pty_path(const struct lcd *lcd, char *path, size_t size);
int bus_bind(const struct lcd *lcd);
int bus_unbind(const char *device);
int release_gpio_leds(void);
/* Unbind and unplug whatever outlives its emulator. */
int buses_reset(void);

pid_t tty_hold(const char *path, unsigned int baud, bool model_follows);
pid_t tty_find_holder(const char *path, pid_t emulator);
int tty_stop_output(const char *path, bool stop);

#define QMP_QUIET	1	/* a refusal is not worth a diagnostic */
#define QMP_PAUSED	2	/* the guest stands still meanwhile */

/* Run a QMP command; the arguments are the members of a JSON object. */
int qmp_run(int flags, const char *command, const char *arguments);

/* A lock that all of the guest shares. */
int rig_lock(const char *name);
void rig_unlock(int lock);
void rig_chomp(char *text);
long long rig_number(int error, const char *text);
const char *rig_string(int error, char *text, size_t size);

/* Note that this test has displays, having swept up after the one before it. */
int sweep_claim(void);
/* Note a process that has left the test's process group. */
void sweep_add(pid_t pid);
int sweep(void);

/* Format a variadic function's "format, ..." into an array. */
#define FORMAT_TEXT(text) ({						\
	va_list arguments;						\
									\
	va_start(arguments, format);					\
	vsnprintf(text, sizeof(text), format, arguments);		\
	va_end(arguments);						\
})

#endif
